"""What an importer of plans gives."""

from typing import Any

from slabcheck._files.reading.document import Document
from slabcheck._notation.display import SI


class PlanDocument(Document):
    """Its `plans` are mappings in the model's names and units. `slabcheck import` draws them and summarises them."""

    def __init__(self, content: Any = ()) -> None:
        super().__init__(content)
        self.source = "drawing"
        """What the picture is to be compared with."""
        self.unresolved: dict[str, list[Any]] = {}
        """By plan, the Shapely shapes in m of the items that it does not represent."""
        self.left_out: list[Any] = []
        """Shapely shapes in m that might have been parts of a plan, but are not in the model."""
        self.background: list[Any] = []
        """The other shapes in the source."""
        self.mapping: list[str] = []
        """The lines of a mapping file that states what the importer guessed."""
        self.display = SI
        """The units that the mapping asks for."""

    def apply_display(self) -> None:
        """Give the model its units, and convert its texts. Validate it before, because its numbers stay in SI."""
        if self.display.is_us:
            self["units"] = "us"
            self.warnings = list(map(self.display.text, self.warnings))
            for owner in (one for one in (self, *self["plans"]) if "unresolved" in one):
                owner["unresolved"] = list(map(self.display.text, owner["unresolved"]))
