"""The search for the first of a series of changes that makes a member pass."""

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace

from slabcheck._auditing.changing import Changes
from slabcheck._auditing.finding import Finding
from slabcheck._auditing.increments import Increments, increments_for
from slabcheck._auditing.trials import Outcome, ResultPlace, Scope, Search, Trial, checks_in, scope_of
from slabcheck._notation.display import Display

_AT_ONCE = 8
_LEAP = 6
_GUESSES = 4  # after which every other trial halves the range
_NOISE = 1e-9
_LEVEL = 0.98


@dataclass(frozen=True)
class SearchStep:
    value: float
    """The size of the change, as the advice states it."""
    changes: Changes


@dataclass
class RemedySearch:
    before: Outcome
    display: Display
    describe: Callable[[Changes], str]
    """Writes changes as they would be typed."""
    costly: bool
    """Whether a trial is so slow that the search should skip steps."""
    is_slow: bool
    """Whether the search runs only the checks that fail, and all checks only on its answer."""
    aim: set[ResultPlace] = field(default_factory=set)
    """The failures that a local remedy is meant for; by default all. It is offered only if no failure is left."""
    has_helped: bool = False
    """Whether a step has improved a result of the aim."""
    _outcomes: dict[str, Outcome] = field(default_factory=dict)
    _spoilt: frozenset[str] = frozenset()
    """The checks that have stopped a promising step from being a remedy."""
    _found: tuple[SearchStep, Outcome] | None = None
    _nearest: tuple[tuple[int, float], str] | None = None
    _furthest: float = 0.0

    def first(self, steps: Sequence[SearchStep], start: int | None = None) -> Search[SearchStep | None]:
        """Returns the first step that passes every check. `start` is the number of a likely one."""
        return self.confirmed(lambda: self.promising(steps, start))

    def confirmed(self, attempt: Callable[[], Search[SearchStep | None]]) -> Search[SearchStep | None]:
        """Returns the step that `attempt` finds, if it passes every check. If not, it searches with more checks."""
        while step := (yield from attempt()):
            outcome = yield from self._tried(step, None)
            if not (left := self._left(outcome)):
                self._found = step, outcome
                return step
            if scope_of(left) <= self._spoilt:
                break
            self._spoilt |= scope_of(left)
        return None

    def promising(self, steps: Sequence[SearchStep], start: int | None = None) -> Search[SearchStep | None]:
        """Returns the first step that passes the checks that are known to matter. It still has to be confirmed."""
        if not self.costly:
            return (yield from self._one_by_one(steps))
        low = yield from self.first_to_meet_aim(steps, start)
        if low is None:
            return None
        scope = self._scope(self._spoilt)
        outcome = yield from self._tried(steps[low], scope)
        if not (left := self._left(outcome)):
            return steps[low]
        if _stems(outcome.failed) & _stems(self.before.failed):
            return None
        # The step has a new fault, such as a deflection that only just passes. A larger one may not have it.
        while True:
            further = range(low + 1, min(low + _LEAP + 1, len(steps)))
            high = next((one for one in further if _key(steps[one]) in self._outcomes), max(further, default=low))
            outcome = yield from self._tried(steps[high], scope)
            if not (left := self._left(outcome)):
                break
            if high == low or not left <= outcome.sensitive:
                return None
            low = high
        while high - low > 1:
            middle = (low + high) // 2
            low, high = (middle, high) if self._left((yield from self._tried(steps[middle], scope))) else (low, middle)
        return steps[high]

    def first_to_meet_aim(self, steps: Sequence[SearchStep], start: int | None = None) -> Search[int | None]:
        """Returns the number of the first step that removes the failures that it can help, by interpolation.

        The step `start`, or else one at a leap, is tried first. If no step has improved anything, the search ends.
        """
        target, scope = _stems(self._aim), self._scope()
        known = {number: one for number, step in enumerate(steps) if (one := self._outcomes.get(_key(step)))}
        if steps and (start is not None or not known):
            trial = min(_LEAP, len(steps)) - 1 if start is None else start
            known[trial] = yield from self._tried(steps[trial], scope)
        while steps:
            valid = {number: one for number, one in sorted(known.items()) if one.statuses}
            if valid:
                helped = {place.check for place in target if any(self._helps(one, place) for one in valid.values())}
                self.has_helped |= bool(helped)
                if not (target := {place for place in target if place.check in helped}):
                    return None
            # A step that the model refuses is too large.
            high = min((number for number, one in known.items() if not _stems(one.failed) & target), default=len(steps))
            low = max((number for number in known if number < high), default=-1)
            if high - low <= 1:
                return high if high in valid else None
            figures = {number: _highest(one, target) for number, one in ({-1: self.before} | valid).items()}
            trial = _next_trial(figures, low, high, is_bounded=high < len(steps))
            known[trial] = yield from self._tried(steps[trial], scope)
        return None

    def _one_by_one(self, steps: Sequence[SearchStep]) -> Search[SearchStep | None]:
        self.has_helped = True
        for start in range(0, len(steps), _AT_ONCE):
            batch = steps[start : start + _AT_ONCE]
            outcomes = yield [Trial(step.changes) for step in batch]
            for step, outcome in zip(batch, outcomes, strict=True):
                self._record(step, outcome)
                if not self._left(outcome):
                    return step
        return None

    def _tried(self, step: SearchStep, scope: Scope) -> Search[Outcome]:
        outcome = self._outcomes.get(_key(step))
        if not (outcome and outcome.covers(scope)):
            [outcome] = yield [Trial(step.changes, scope)]
            self._record(step, outcome)
        return outcome

    def _scope(self, more: frozenset[str] = frozenset()) -> Scope:
        return scope_of(self.before.failed | self.aim) | more if self.is_slow else None

    @property
    def increments(self) -> Increments:
        return increments_for(self.display)

    @property
    def _aim(self) -> set[ResultPlace]:
        return self.aim or self.before.failed

    def _helps(self, after: Outcome, place: ResultPlace) -> bool:
        if place not in _stems(after.failed):
            return True
        return not after.by_stem.get(place, math.nan) >= (1 - _NOISE) * self.before.by_stem.get(place, math.nan)

    def _record(self, step: SearchStep, outcome: Outcome) -> None:
        """Keep the outcome, and what to say if no remedy is found."""
        self._outcomes[_key(step)] = outcome
        if not outcome.statuses:
            return
        self._furthest = max(self._furthest, step.value)
        if not (left := self._left(outcome)):
            return
        is_local = left <= self.before.failed - self._aim
        # A change that replaces one failure with another, or solves one of several checks, is still worth reporting.
        passing = {place.check for place in self.before.failed | self.aim} - {place.check for place in left}
        rank = len({place.check for place in left})
        if (passing or not outcome.failed or is_local) and (
            self._nearest is None or (rank, step.value) <= self._nearest[0]
        ):
            said = (
                ("passes there", checks_in(self._aim)) if is_local else ("passes", ", ".join(sorted(passing))),
                ("fails elsewhere" if is_local else "fails", checks_in(outcome.failed)),
                ("cannot be checked", checks_in(left - outcome.failed - outcome.sensitive)),
                ("would fail if the slab cracked earlier", checks_in(left & outcome.sensitive)),
            )
            effect = "; ".join(f"{checks} {verb}" for verb, checks in said if checks)
            self._nearest = (
                (rank, step.value),
                f"This is not a remedy by itself. With {self.describe(step.changes)}, {effect}.",
            )

    def _left(self, after: Outcome) -> set[ResultPlace]:
        """Returns what prevents a remedy: a failure, a lost verdict, a new utilisation above 1, or a sensitive pass."""
        before = self.before
        if _stems(after.statuses).isdisjoint(_stems(before.statuses)):
            return before.failed | self.aim | after.open
        lost = {place for place in after.open if place in before.statuses} - before.open
        sensitive = after.sensitive - before.sensitive
        return after.failed | lost | (after.open & self.aim) | (after.exceeded - before.exceeded) | sensitive

    def finding(self, about: Finding, no_remedy: str = "", doubt: str = "") -> Finding:
        if self._found:
            step, outcome = self._found
            return replace(about, value=step.value).confirmed(
                self.describe(step.changes), outcome, self.before.failed | self.aim, doubt
            )
        if self._nearest:
            return replace(about, note=self._nearest[1])
        if self._furthest:
            return replace(about, note=no_remedy or f"No remedy up to {self._furthest:.6g} {about.unit}.")
        return replace(about, note="No such change is possible for this member.")


def first_from(steps: Sequence[SearchStep], estimate: float) -> int | None:
    """Returns the number of the first step that reaches an estimate, if any does."""
    return next((number for number, step in enumerate(steps) if step.value >= estimate - _NOISE), None)


def _stems(places: Iterable[ResultPlace]) -> set[ResultPlace]:
    return {place.stem for place in places}


def _key(step: SearchStep) -> str:
    return repr(sorted(step.changes.items()))


def _highest(outcome: Outcome, places: set[ResultPlace]) -> float:
    return max((outcome.by_stem.get(place, 0.0) for place in places), default=0.0)


def _next_trial(utilisations: dict[int, float], low: int, high: int, is_bounded: bool) -> int:
    """Returns a step between `low` and `high`: where the resistance, as a straight line, meets the demand."""
    # Far beyond the steps that are known, a change may cause other failures, so the steps grow gradually.
    furthest = high - 1 if is_bounded else min(high - 1, max(3 * low + 2, low + _LEAP))
    guess = (low + high) / 2 if is_bounded else furthest
    pair = [low, high] if is_bounded else sorted(utilisations)[-2:]
    is_slow_to_close = len(utilisations) > _GUESSES and len(utilisations) % 2
    if len(pair) == 2 and not is_slow_to_close:
        more, less = (utilisations.get(number, math.nan) for number in pair)
        if math.inf > more > less > 0:
            guess = pair[0] + (pair[1] - pair[0]) * (1 - 1 / more) / (1 / less - 1 / more)
    # Where the utilisation has stopped falling, the line is too flat, and the answer lies well before its guess.
    beyond = [one for number, one in utilisations.items() if number > high]
    if high in utilisations and beyond and min(beyond) > _LEVEL * utilisations[high]:
        guess = min(guess, low + (high - low) / 4)
    return min(max(math.ceil(guess), low + 1), furthest)
