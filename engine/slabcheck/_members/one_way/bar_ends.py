"""The bars of a one-way slab that end, and the sections along its spans at which less steel counts."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import pandas as pd

from slabcheck._analysis.beam import Side
from slabcheck._members import curtailment
from slabcheck._members.analysis import shared_columns
from slabcheck._members.anchorage import anchorage_of, end_support_columns, needs_full_length
from slabcheck._members.curtailment import BarRun, Moments, ResistanceDiagram
from slabcheck._members.one_way.envelope import StripEnvelope, span_name
from slabcheck._members.one_way.sections import Row, shear_rows, top_in_span
from slabcheck._members.one_way.strip import Effect
from slabcheck.methods.anchorage import AnchorageMethod
from slabcheck.model.layers import FACES, Face
from slabcheck.rules import RuleSet

_FOR_SHEAR = 101  # stations in a span
_FOR_INFLECTION = 2001


class StripBars:
    """Places on the slab are in m from its left end, and stations from the start of their effective span."""

    def __init__(self, envelope: StripEnvelope, ruleset: RuleSet) -> None:
        self.envelope, self.slab, self.strip, self._ruleset = envelope, envelope.slab, envelope.strip, ruleset
        self.nodes = np.cumsum([0.0, *self.slab.spans])
        self.origins = self.nodes[:-1] + self.strip.insets[:-1]
        self._top = [self._over(node) for node in self.slab.supports] if self.slab.reaches("top") else []
        self._in_full_only = needs_full_length(ruleset)
        self._combinations = curtailment.combinations_of(envelope.loading)

    def _face_of(self, node: int, sign: int) -> float:
        return float(self.nodes[node] + sign * self.slab.support_width(node) / 2000)

    def _over(self, node: int) -> BarRun:
        slab, last = self.slab, len(self.slab.spans)
        layer, reach = slab.top_layer(node), slab.reaches("top")[slab.supports.index(node)]
        below = slab.bottom_layer(min(node, last - 1), at_support=True)
        start, end = self._face_of(node, -1) - reach, self._face_of(node, 1) + reach
        run = BarRun("top", layer, below, anchorage_of(slab, self._ruleset, layer, "top"), start, end)
        beside = (self._face_of(1, -1), self._face_of(last - 1, 1))
        roots = [root if kind == "free" else None for root, kind in zip(beside, slab.ends, strict=True)]
        return run.from_peak(slab, reach).up_to_edges(slab, (0.0, self.nodes[-1]), roots)

    def _whole(self, span: int, face: Face, at_support: bool = False) -> BarRun:
        bottom, top = self.slab.bottom_layer(span, at_support), top_in_span(self.slab, span)
        layer, opposite = (bottom, top) if face == "bottom" else (top, bottom)
        return BarRun(face, layer, opposite, anchorage_of(self.slab, self._ruleset, layer, face))

    def runs(self, span: int, face: Face) -> list[BarRun]:
        """Returns the bars that end in or beside a span; none if no reach is given for this face."""
        if face == "top":
            left, right = self.nodes[span : span + 2]
            return [run for run in self._top if run.start < right and run.end > left]
        if not self.slab.reaches("bottom") or self.strip.elastic.tip(span) is not None:
            return []
        middle, reach = self.nodes[span] + self.slab.spans[span] / 2, self.slab.reaches("bottom")[span]
        continuing = self.slab.bottom_layer(span, at_support=True)
        run = replace(self._whole(span, face), start=middle - reach, end=middle + reach, continuing=continuing)
        return [run.from_peak(self.slab, reach)]

    def area(self, span: int, face: Face, x: np.ndarray) -> np.ndarray:
        """Returns the steel that counts at these stations; infinite where no bars end, as an upper limit."""
        return curtailment.developed_area(self.runs(span, face), self.origins[span] + x)

    @property
    def have_ends(self) -> bool:
        return any(map(self.slab.reaches, FACES))

    @property
    def doubt(self) -> str | None:
        return next(filter(None, (run.anchorage.doubt for _, _, runs in self._ending() for run in runs)), None)

    def _moments(self, span: int, face: Face, x: np.ndarray) -> Moments:
        """Returns the moments that need bars."""
        side = None if self.strip.elastic.tip(span) is None else int(span in self.slab.supports)
        moments = self._all_moments(span, face, x)
        return curtailment.beyond_concrete(self.slab, self.runs(span, face), self.origins[span] + x, moments, side)

    def _all_moments(self, span: int, face: Face, x: np.ndarray) -> Moments:
        envelope, strip = self.envelope, self.strip
        elastic, moved = (envelope.moment(beam, span, x, face) for beam in (strip.elastic, strip.redistributed))
        # Redistribution lowers the hogging moments, but does not shorten the zone in which the elastic ones hog.
        share = strip.delta if face == "top" else 1.0
        effects = [Effect(share * elastic.G, share * elastic.Q), moved, *self._by_coefficients(span, face, x, elastic)]
        by_combination = [
            np.max([one.gamma_G * effect.G + one.gamma_Q * effect.Q for effect in effects], axis=0)
            for one in self._combinations
        ]
        shares = curtailment.service_shares(envelope.loading)
        service = {name: elastic.G + part * elastic.Q for name, part in shares.items()}
        return Moments(*curtailment.governing(self._combinations, by_combination), service)

    def _by_coefficients(self, span: int, face: Face, x: np.ndarray, elastic: Effect) -> Iterator[Effect]:
        """Coefficients give only the peaks: sagging takes the elastic shape, and hogging follows from statics."""
        coefficients, slab = self.envelope.coefficients, self.slab
        if coefficients is None:
            return
        if face == "bottom":
            total = elastic.G + elastic.Q
            unit = coefficients.sagging[span] * total / max(total.max(), curtailment.NIL)
        else:
            clear = slab.clear_span(span)
            at = np.clip(self.origins[span] + x - self._face_of(span, 1), 0, clear)
            unit = np.interp(at, (0, clear), coefficients.hogging[span : span + 2]) - at * (clear - at) / 2
        yield Effect(slab.permanent * unit, slab.imposed * unit)

    def _placed(self, row: Row, span: int, x: float, location: str) -> Row:
        where = f"At {x + self.strip.insets[span]:.2f} m from the left end of {span_name(span)}."
        return row | {"location": location, "role": "span", "analysis_note": f"{where} {row['analysis_note']}".strip()}

    def _hogging_support(self, span: int, x: float) -> str:
        """Returns the name of the nearest support that can hog."""
        ends = sorted((span, span + 1), key=lambda node: abs(self.nodes[node] - self.origins[span] - x))
        held = [node for node in ends if node in self.slab.supports]
        return self.envelope.support_name(
            held[0] if self.slab.end_restraint else min(held, key=self.slab.is_simple_support)
        )

    def _ending(self) -> Iterator[tuple[int, Face, list[BarRun]]]:
        return ((span, face, runs) for span in self.strip.spans for face in FACES if (runs := self.runs(span, face)))

    def bending_rows(self) -> Iterator[Row]:
        for span, face, runs in self._ending():
            stations = curtailment.with_steps(self.strip.stations(span), runs, self.origins[span])
            places = np.array(
                [span_name(span) if face == "bottom" else self._hogging_support(span, x) for x in stations]
            )
            moments = self._moments(span, face, stations)
            for place in map(str, np.unique(places)):
                here = moments._replace(design=np.where(places == place, moments.design, 0.0))
                for at, row in curtailment.bending_sections(self.slab, runs, self.origins[span] + stations, here):
                    yield self._placed(row, span, stations[at], place)

    def reach_rows(self) -> Iterator[Row]:
        """Returns the rows for the top bars' extension beyond the hogging, if the code asks for one."""
        slab, method = self.slab, self._ruleset.method(AnchorageMethod)
        reaches = dict(zip(slab.supports, slab.reaches("top"), strict=False))
        for span, side in self.envelope.span_ends() if reaches and method and method.shift_is_extension else ():
            node, layer = span + side, slab.top_layer(span + side)
            if self.strip.elastic.tip(span) is None and (hogging := self._hogging_length(span, side)) > 0:
                yield {
                    "location": self.envelope.support_name(node),
                    "strip": "one-way",
                    "reach": reaches[node],
                    "clear_span": slab.clear_span(span),
                    "hogging": hogging,
                    "meeting": max(slab.clear_span(span) - reaches[span + 1 - side], 0.0),
                    "d": layer.depth(slab.h, slab.cover) if slab.cover else None,
                    "diameter": layer.bars.diameter if layer.bars else None,
                }

    def _hogging_length(self, span: int, side: Side) -> float:
        """Returns the distance from a support's face to the point of inflection."""
        sense, from_face = 1 - 2 * side, np.linspace(0, self.slab.clear_span(span), _FOR_INFLECTION)
        x = self._face_of(span + side, sense) + sense * from_face - self.origins[span]
        is_sagging = self._all_moments(span, "top", x.clip(0, self.strip.lengths[span])).design <= curtailment.NIL
        return float(from_face[is_sagging.argmax() if is_sagging.any() else -1])

    def shear_rows(self) -> Iterator[Row]:
        for span, face, runs in self._ending():
            for side in (side for own, side in self.envelope.span_ends() if own == span):
                yield from self._shear_from(span, side, face, runs)
        yield from self._shear_at_end_supports()

    def _shear_from(self, span: int, side: Side, face: Face, runs: list[BarRun]) -> Iterator[Row]:
        envelope, strip, length = self.envelope, self.strip, self.strip.lengths[span]
        critical = envelope.critical_distance(span, side)
        x = np.union1d(np.linspace(0, length, _FOR_SHEAR), strip.under_loads(span))
        x = curtailment.with_steps(x, runs, self.origins[span])
        from_end = length - x if side else x
        from_end = np.append(critical, from_end[from_end > critical])
        x = length - from_end if side else from_end
        effects = []
        for beam in strip.beams:
            rows = strip.shears_along(beam, span, side, from_end)
            rows[:, [0]] = strip.shears(beam, span, side, critical)
            effects.append(strip.worst(rows))
        by_combination = [
            np.max([one.gamma_G * effect.G + one.gamma_Q * effect.Q for effect in effects], axis=0)
            for one in envelope.combinations
        ]
        v, names = curtailment.governing(envelope.combinations, by_combination)
        m, places = self._moments(span, face, x).design, self.origins[span] + x
        is_plastic = face == "top" and strip.delta < 1 and strip.elastic.is_redundant(span + side)
        for at, row in curtailment.shear_sections(self.slab, runs, places, v, m, self._in_full_only):
            location = span_name(span) if at else envelope.support_name(span + side)
            yield self._placed(row, span, x[at], location) | {
                "combination": names[at],
                "plastic": is_plastic and not at,
            }

    def _end_supports(self) -> list[tuple[int, Side]]:
        ends = self.envelope.span_ends() if self.slab.bottom_embedment else []
        return [(span, side) for span, side in ends if span + side in (0, len(self.slab.spans))]

    def _shear_at_end_supports(self) -> Iterator[Row]:
        """Returns the rows that rely on the bottom bars in an end support, with the steel that is anchored there."""
        for span, side in self._end_supports() if self._in_full_only else ():
            place = (self.envelope.support_name(span + side), "bottom")
            bars = curtailment.in_end_support(self.slab, self._whole(span, "bottom", at_support=True))
            yield from (row | bars for row in shear_rows(self.envelope) if (row["location"], row["face"]) == place)

    def anchorage_rows(self) -> Iterator[Row]:
        envelope, slab = self.envelope, self.slab
        for span, side in self._end_supports():
            node, shear = span + side, self._face_shear(span, side)
            if self.strip.elastic.tip(span) is not None:
                continue
            # At a fixed end the bottom bars are in compression, and need only the minimum length.
            v_Ed = max(envelope.maximum(shear), 0.0) if slab.is_simple_support(node) else 0.0
            yield end_support_columns(slab, slab.bottom_layer(span, at_support=True), v_Ed) | {
                "location": envelope.support_name(node),
                "combination": envelope.governing(shear).name,
                "support_width": slab.support_width(node) or None,
                # At a fixed end the bars may continue into the slab beyond.
                "room": slab.support_width(node) * slab.is_simple_support(node) or None,
            }

    def _face_shear(self, span: int, side: Side) -> Effect:
        if self.envelope.coefficients:
            return self.envelope.end_shear(span, side)
        strip = self.strip
        at_face = strip.bearings[span + side]
        return Effect.either(strip.worst(strip.shears(beam, span, side, at_face)) for beam in strip.beams)

    def diagrams(self) -> list[ResistanceDiagram]:
        spans = self.strip.spans
        stations = [
            curtailment.with_steps(self.strip.stations(span), self._drawn_steps(span), self.origins[span])
            for span in spans
        ]
        demand, shifted, sections = {}, {}, {}
        for face in FACES:
            parts = [
                curtailment.drawn_face(
                    self.slab, self._drawn(span, face), self.origins[span] + x, self._moments(span, face, x).design
                )
                for span, x in zip(spans, stations, strict=True)
            ]
            demand[face], shifted[face] = (np.concatenate([part[n] for part in parts]) for n in (0, 1))
            sections[face] = pd.concat([part[2] for part in parts], ignore_index=True).assign(
                **shared_columns(self.slab)
            )
        x = np.concatenate([self.origins[span] + stations[span] for span in spans])
        supports = {str(number): float(self.nodes[node]) for number, node in enumerate(self.slab.supports, start=1)}
        return [ResistanceDiagram("along the spans", x, supports, demand, shifted, sections)]

    def _drawn_steps(self, span: int) -> list[BarRun]:
        return [run for face in FACES for run in self.runs(span, face)]

    def _drawn(self, span: int, face: Face) -> list[BarRun]:
        """Returns the bars to draw. Without a reach, the bars over a support are shown up to mid-span."""
        if runs := self.runs(span, face):
            return runs
        whole = self._whole(span, face)
        if face == "bottom":
            return [whole]
        middle = self.nodes[span] + self.slab.spans[span] / 2
        unlimited = whole.anchorage._replace(length=curtailment.NIL, minimum=0)
        halves = ((span, -np.inf, middle), (span + 1, middle, np.inf))
        return [whole] + [
            replace(whole, layer=self.slab.top_layer(node), anchorage=unlimited, start=start, end=end)
            for node, start, end in halves
            if node in self.slab.supports
        ]
