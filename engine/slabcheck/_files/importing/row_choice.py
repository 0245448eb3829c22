"""A mapping's `where` and `skip`: which rows of a table are read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from slabcheck._basics.errors import InputError, suggestion
from slabcheck._notation.numbers import plain, quoted


def matches(text: str, pattern: str) -> bool:
    """Returns whether a text matches in any case. * stands for any letters and ? for one."""
    return fnmatchcase(plain(text).casefold(), plain(pattern).casefold().replace("[", "[[]"))


@dataclass
class RowChoice:
    where: dict[str, list[str]]
    """By header, the patterns of which a row must match one."""
    skip: dict[str, list[str]]
    seen: dict[str, dict[str, None]] = field(default_factory=dict)
    read: int = 0
    left_out: int = 0

    @property
    def headers(self) -> list[str]:
        return [*self.where, *self.skip]

    def takes(self, cells: Mapping[str, str]) -> bool:
        for header in self.where:
            self.seen.setdefault(header, {})[cells[header]] = None
        is_taken = all(
            any(matches(cells[header], one) for one in patterns) for header, patterns in self.where.items()
        ) and not any(matches(cells[header], one) for header, patterns in self.skip.items() for one in patterns)
        self.read += 1
        self.left_out += not is_taken
        return is_taken

    def notes(self) -> list[str]:
        """Returns what was left out. A value that no row has is refused: a typing error would drop its rows."""
        for header, values in self.seen.items():
            for pattern in self.where[header]:
                if not any(matches(value, pattern) for value in values):
                    raise InputError(f"has no {quoted(pattern)} under {quoted(header)}. {suggestion(pattern, values)}")
        empty = [
            f"The rows with an empty cell under {quoted(header)} are left out. If a value is written only in its "
            "first row, list that column under `fill_down`."
            for header, values in self.seen.items()
            if "" in values and not any(matches("", pattern) for pattern in self.where[header])
        ]
        return [f"The mapping leaves out {self.left_out:,} of the {self.read:,} rows.", *empty] * bool(self.left_out)
