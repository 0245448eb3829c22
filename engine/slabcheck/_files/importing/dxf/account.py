"""The notes of an import, and everything that it did not use."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator

from slabcheck._files.importing.dxf.figures import Figure, at
from slabcheck._files.importing.plan_summary import number_of
from slabcheck.model.plan_layout import Shape

_MAXIMUM_PLACES = 40


class Account:
    def __init__(self) -> None:
        self.notes: list[str] = []
        self.left_out: list[Shape] = []
        self.refused: list[str] = []
        """The slabs that cannot be plans."""
        self.unused: list[tuple[Figure, str]] = []
        """The shapes on used layers that are not in the model, each with the reason."""
        self._places: dict[str, list[str]] = defaultdict(list)
        self._counted: dict[tuple[str, str], Counter[str]] = defaultdict(Counter)

    def say(self, message: str, shape: Shape) -> None:
        """Add a note. `message` contains {} for the place. All places of one message are listed together."""
        self._places[message].append(at(shape))

    def leave(self, figures: Iterable[Figure], reason: str) -> None:
        """Record shapes on a used layer that are not in the model."""
        for figure in figures:
            self.left_out.append(figure.shape)
            self.unused.append((figure, reason))

    def count(self, figures: Iterable[Figure], reason: str = "") -> None:
        """Record shapes whose places do not matter: those on other layers, and duplicates of used shapes."""
        for figure in figures:
            self._counted[figure.layer, reason][figure.kind] += 1

    def lines(self) -> Iterator[str]:
        yield from self.notes
        for message, places in self._places.items():
            yield message.replace("{}", _listed(places), 1)
        unused = defaultdict(list)
        for figure, reason in self.unused:
            place = "at an unknown place" if figure.shape.is_empty else at(figure.shape)
            unused[figure.layer, figure.kind, reason].append(place)
        for (layer, kind, reason), places in sorted(unused.items()):
            yield f"Not used on layer '{layer}' ({reason}): {number_of(len(places), kind)} {_listed(places)}."
        for (layer, reason), kinds in sorted(self._counted.items(), key=lambda item: (not item[0][1], item[0])):
            numbers = ", ".join(number_of(count, kind) for kind, count in sorted(kinds.items()))
            yield f"Not used on layer '{layer}' ({reason or 'the layer is not used'}): {numbers}."


def _listed(places: list[str]) -> str:
    more = len(places) - _MAXIMUM_PLACES
    return ", ".join(places[:_MAXIMUM_PLACES]) + f" and at {more} more places" * (more > 0)
