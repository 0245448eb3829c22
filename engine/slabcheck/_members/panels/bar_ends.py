"""The bars of a panel that end, and the sections across it at which less steel counts."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from slabcheck._basics.caching import cached_property
from slabcheck._members import curtailment
from slabcheck._members.analysis import shared_columns
from slabcheck._members.anchorage import (
    CONCRETE_ALONE,
    anchorage_assumptions,
    anchorage_basis,
    anchorage_of,
    end_support_columns,
    needs_full_length,
)
from slabcheck._members.curtailment import BarRun, Moments, ResistanceDiagram
from slabcheck._members.panels.loading import PanelEnvelope
from slabcheck._members.panels.places import PanelRows, Row, at_edge
from slabcheck._members.panels.shape import ACROSS, DIRECTION_OF, DIRECTIONS, ENDS, Direction
from slabcheck.model.layers import FACES, Face
from slabcheck.rules import Loading, RuleSet

_STATIONS = np.linspace(0, 1, 401)
_FOR_SHEAR = np.linspace(0, 1, 101)
_SHAPE = (
    "Where a panel's bars end, its moments have the shape of an elastic plate's and the peaks of its method. "
    "top_reach is measured from the line of support."
)


class PanelBars:
    """Places are in m from the west or the south edge."""

    def __init__(self, rows: PanelRows, ruleset: RuleSet) -> None:
        self.rows, self.panel, self.shape, self._ruleset = rows, rows.panel, rows.shape, ruleset
        self._in_full_only = needs_full_length(ruleset)

    @cached_property
    def _loading(self) -> Loading:
        return self._ruleset.loading(self.panel.category, self.panel.consequence_class, self.panel.uniform_own_share)

    def _whole(self, direction: Direction, face: Face, instead: str = "") -> BarRun:
        layer = self.rows.layer(face, direction, instead)
        opposite = self.rows.layer("top" if face == "bottom" else "bottom", direction)
        return BarRun(face, layer, opposite, anchorage_of(self.panel, self._ruleset, layer, face))

    def runs(self, direction: Direction, face: Face) -> list[BarRun]:
        """Returns the bars that end; none if no reach is given for them."""
        reach, length = self.panel.reach(face, direction), self.shape.span(direction)
        if reach is None:
            return []
        whole = self._whole(direction, face).from_peak(self.panel, reach)
        if face == "bottom":
            continuing = self.rows.layer(face, direction, "at_supports")
            return [replace(whole, start=length / 2 - reach, end=length / 2 + reach, continuing=continuing)]
        is_free = [self.shape.edge(edge) == "free" for edge in ENDS[direction]]
        roots = [root if free else None for root, free in zip((length, 0.0), is_free, strict=True)]
        return [
            replace(whole, start=at - reach, end=at + reach).up_to_edges(self.panel, (0.0, length), roots)
            for at, free in zip((0.0, length), is_free, strict=True)
            if not free
        ]

    def area(self, direction: Direction, face: Face, x: np.ndarray) -> np.ndarray:
        """Returns the steel that counts; infinite where no bars end, as an upper limit."""
        return curtailment.developed_area(self.runs(direction, face), x)

    @property
    def have_ends(self) -> bool:
        return any(self.panel.reach(face, way) for face in FACES for way in DIRECTIONS)

    def span_rows(self) -> Iterator[Row]:
        """Returns the rows for deflection: with the whole bars, and with the steel that counts."""
        yield from self.rows.spans(self._ruleset)
        if self.have_ends:
            doubt = next(filter(None, (run.anchorage.doubt for _, _, runs in self._ending() for run in runs)), None)
            yield from (row | {"analysis_doubt": doubt} for row in self.rows.spans(self._ruleset, self.area))

    def _ending(self) -> Iterator[tuple[Direction, Face, list[BarRun]]]:
        return ((way, face, runs) for way in DIRECTIONS for face in FACES if (runs := self.runs(way, face)))

    def _peak(self, effects: PanelEnvelope, key: tuple[str, str], on_G: float, on_Q: float) -> float:
        permanent, imposed = effects.permanent.get(key, 0.0), effects.imposed.get(key, 0.0)
        return on_G * self.panel.permanent * permanent + on_Q * self.panel.imposed * imposed

    def _along(
        self, direction: Direction, face: Face, x: np.ndarray, factors: tuple[float, float], is_ultimate: bool
    ) -> np.ndarray:
        """Returns the plate's moments, raised to the method's peaks if those are higher, and cut off if lower."""
        from slabcheck._members.panels import profiles

        found, shape, panel = self.rows.found, self.shape, self.panel
        effects, kind = (found.ultimate, found.kind) if is_ultimate else (found.elastic, "")
        if kind == "strip":
            shape = shape._replace(**dict.fromkeys(ENDS[ACROSS[direction]], "free"))  # type: ignore[arg-type]
        loads = factors[0] * panel.permanent, factors[1] * panel.imposed
        own = profiles.profile(shape, direction, face, *loads, with_twist=found.kind == "plate")
        at = x / shape.span(direction)
        moments = np.interp(at, profiles.STATIONS, own)

        def fitted(peak: float, own_peak: float) -> np.ndarray:
            ratio = peak / own_peak if own_peak > 0 else 1.0
            return np.asarray(np.minimum(moments * (ratio if kind == "strip" else max(ratio, 1.0)), peak))

        hogging = [self._peak(effects, ("support", edge), *factors) for edge in ENDS[direction]]
        if face == "bottom":
            peak = self._peak(effects, ("span", direction), *factors)
            if kind != "design-table":
                return fitted(peak, own.max())
            # Such a table moves moment into the span, which then sags nearer to the supports.
            parabola = (peak + np.mean(hogging)) * 4 * at * (1 - at) - np.interp(at, (0, 1), hogging)
            return np.asarray(np.maximum(fitted(peak, own.max()), np.minimum(parabola, peak)))
        in_field = self._peak(effects, ("top", direction), *factors)
        halves = [fitted(max(peak, in_field), own[-side]) for side, peak in enumerate(hogging) if peak > 0]
        return np.where(at <= 0.5, halves[0], halves[-1]) if halves else moments

    def _moments(self, direction: Direction, face: Face, x: np.ndarray) -> Moments:
        """Returns the moments that need bars."""
        combinations, shares = curtailment.combinations_of(self._loading), curtailment.service_shares(self._loading)
        design = [self._along(direction, face, x, (one.gamma_G, one.gamma_Q), True) for one in combinations]
        service = {name: self._along(direction, face, x, (1.0, share), False) for name, share in shares.items()}
        moments = Moments(*curtailment.governing(combinations, design), service)
        return curtailment.beyond_concrete(self.panel, self.runs(direction, face), x, moments, self._tip(direction))

    def _tip(self, direction: Direction) -> int | None:
        """Returns the side of a free edge, unless the panel spans across as well."""
        along, across = ([self.shape.edge(edge) for edge in ENDS[way]] for way in (direction, ACROSS[direction]))
        return along.index("free") if "free" in along and "free" in across else None

    def _location(self, direction: Direction, face: Face, x: float) -> str:
        if face == "bottom":
            return f"span {direction}"
        edges = ENDS[direction][:: 1 if x <= self.shape.span(direction) / 2 else -1]
        return next((at_edge(edge) for edge in edges if self.shape.is_clamped(edge)), f"top {direction}")

    @staticmethod
    def _placed(row: Row, direction: Direction, x: float, location: str) -> Row:
        where = f"At {x:.2f} m from the {ENDS[direction][0]} edge."
        return row | {
            "location": location,
            "analysis_note": f"{where} {row['analysis_note']}".strip(),
        }

    def _shared(self, direction: Direction) -> Row:
        ending = [*anchorage_assumptions(self.panel, self._ruleset), _SHAPE] if self.have_ends else []
        ending += [CONCRETE_ALONE] * bool(self.panel.top_reach)
        return shared_columns(self.panel) | {
            "system": self.rows.system(direction),
            "role": "span",
            "plastic": self.rows.found.kind == "strip",
            "psi_1": self._loading.psi_1,
            "psi_2": self._loading.psi_2,
            "analysis_assumptions": self.rows.assumed(*ending, self._loading.assumption).strip(),
            "analysis_basis": min(
                self.rows.found.basis, self._loading.basis, anchorage_basis(self.panel, self._ruleset)
            ),
        }

    def bending_rows(self) -> Iterator[Row]:
        for direction, face, runs in self._ending():
            x, shared = curtailment.with_steps(_STATIONS * self.shape.span(direction), runs), self._shared(direction)
            places, moments = (
                np.array([self._location(direction, face, at) for at in x]),
                self._moments(direction, face, x),
            )
            for place in map(str, np.unique(places)):
                here = moments._replace(design=np.where(places == place, moments.design, 0.0))
                for at, row in curtailment.bending_sections(self.panel, runs, x, here):
                    yield shared | self._placed(row, direction, x[at], place)

    def _edge_shear(self, edge: str) -> tuple[float, str]:
        effects = self.rows.found.ultimate
        found = [(self._peak(effects, ("shear", edge), c.gamma_G, c.gamma_Q), c.name) for c in self._loading.ultimate]
        return max(found, key=lambda one: one[0])

    def shear_rows(self) -> Iterator[Row]:
        """The shear force falls in a straight line from each edge, which is safe for a slab that spans both ways."""
        for direction, face, runs in self._ending():
            length, edges = self.shape.span(direction), ENDS[direction]
            x, shared = curtailment.with_steps(_FOR_SHEAR * length, runs), self._shared(direction)
            shears = [self._edge_shear(edge) for edge in edges]
            v = np.interp(x, (0, length), (shears[0][0], -shears[1][0]))
            m = self._moments(direction, face, x).design
            for at, row in curtailment.shear_sections(self.panel, runs, x, np.abs(v), m, self._in_full_only):
                side = int(v[at] < 0)
                yield (
                    shared
                    | self._placed(row, direction, x[at], at_edge(edges[side]))
                    | {"combination": shears[side][1]}
                )
        for edge, run in self._in_end_supports() if self._in_full_only else ():
            if self.shape.edge(edge) == "pinned":
                v_Ed, name = self._edge_shear(edge)
                actions = {"v_Ed": v_Ed, "m_with_v": v_Ed * self.panel.h / 1000, "combination": name}
                place = {"location": at_edge(edge), "role": "simple-support"}
                yield self._shared(DIRECTION_OF[edge]) | curtailment.in_end_support(self.panel, run) | actions | place

    def _in_end_supports(self) -> Iterator[tuple[str, BarRun]]:
        """Returns the bottom bars that enter each edge that has no slab beyond it, of the middle and edge strips."""
        for edge in self.shape.edges("pinned", "fixed") if self.panel.bottom_embedment else ():
            runs = [self._whole(DIRECTION_OF[edge], "bottom", name) for name in ("at_supports", "edge_strip")]
            yield from (
                (edge, run) for run in runs[: 2 if getattr(self.panel, f"edge_strip_{DIRECTION_OF[edge]}") else 1]
            )

    def anchorage_rows(self) -> Iterator[Row]:
        for edge, run in self._in_end_supports():
            if self.shape.is_clamped(edge) and ("span", DIRECTION_OF[edge]) not in self.rows.found.ultimate.imposed:
                continue
            v_Ed, name = self._edge_shear(edge)
            # At a fixed edge the bottom bars are in compression, and need only the minimum length.
            bars = end_support_columns(self.panel, run.layer, 0.0 if self.shape.is_clamped(edge) else v_Ed)
            said = {"location": at_edge(edge), "combination": name}
            yield self._shared(DIRECTION_OF[edge]) | bars | said

    def diagrams(self) -> list[ResistanceDiagram]:
        found = []
        for direction in (one for one in DIRECTIONS if self.shape.supported(one)):
            length, runs = self.shape.span(direction), {face: self.runs(direction, face) for face in FACES}
            x = curtailment.with_steps(_STATIONS * length, [*runs["bottom"], *runs["top"]])
            demand, shifted, sections = {}, {}, {}
            for face in FACES:
                moments = self._moments(direction, face, x).design
                drawn = curtailment.drawn_face(self.panel, runs[face] or [self._whole(direction, face)], x, moments)
                demand[face], shifted[face], sections[face] = *drawn[:2], drawn[2].assign(**shared_columns(self.panel))
            held = zip(ENDS[direction], (0.0, length), strict=True)
            supports = {edge[0].upper(): at for edge, at in held if self.shape.edge(edge) != "free"}
            found.append(ResistanceDiagram(f"along {direction}", x, supports, demand, shifted, sections))
        return found
