"""The structure in a text model. A point, line or area is drawn once, and exists in each storey that is assigned."""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path

from slabcheck._files.importing.building.description import XYZ
from slabcheck._files.importing.etabs.model.gravity import kind_of
from slabcheck._files.importing.etabs.model.statements import Fields, Statement, Text
from slabcheck._files.importing.etabs.model.structure import (
    CENTROID,
    Frame,
    Item,
    Joint,
    Shell,
    Structure,
    overwrite_material,
)
from slabcheck._files.importing.etabs.model.text_curves import bend
from slabcheck._files.importing.etabs.model.text_loads import actions, patterns
from slabcheck._files.importing.etabs.model.text_properties import Properties
from slabcheck._notation.numbers import quoted

_READ = (
    r"UNITS|STORY|MATERIAL|FRAMESECTION|SHELLPROP|(?:POINT|LINE|AREA)(?:ASSIGN|LOAD|CURVEDATA)?|LOADPATTERN|LOADCASE"
    r"|SHELLUNIFORMLOADSET"
)
# Definitions that act only through an assignment, lateral loads, and settings of analysis, design and display.
_WITHOUT_EFFECT = (
    r"PROGRAM|TITLE\d|\w*PREFERENCES?|RLLF|TOWER|\w*GRID\w*|COORDSYSTEM|REFERENCE\w+|REF(?:PLANE|LINE)|DIAPHRAGM"
    r"|REBAR\w*|\w+SECTION|LINKPROP\w*|PANELZONE|PIER\w+|SPANDREL\w+|(?:POINT|LINE|AREA)SPRING|SOILPROFILE"
    r"|ISOLATEDCOLUMNFOOTING|NAMED\w+|SEISMIC|WIND\w*|NOTIONAL\w*|ACTIVEDOF|\w*HINGE\w*|PDELTA|AUTO\w+|MASS\w*"
    r"|DYNAMICS|FUNCTION|RSCASE|THCASE|NLCASE|STATICNL\w*|GENDISPL|COMBO|GROUP|SECTIONCUT|\w+OVERWRITES?|DIMLINE"
    r"|(?:STEEL|CONCRETE|COMPOSITE|WALL)\w*DATA|PUNCHINGSHEAR\w+|STRIP|SUPPORTLINE|SLABPANEL|\w+GAUGE\w+|ELEVATION"
    r"|\w*TABLE\w*|PROJECTINFO|STARTCOMMENTS|END|ANALYSIS\w+|\w+VIBRATION\w*|PERFORMANCECHECK\w*|\w+ACCEPTANCE"
    r"|\w*PLOT\w*|LATERALOPTIMIZATION|SPECIALSEISMIC\w*"
)
_KNOWN = re.compile(f"{_READ}|{_WITHOUT_EFFECT}")
_FAMILIES = {"TENDON": "prestressing tendons", "LINK": "links between joints"}
_JOINT_KEYS = re.compile(r"RESTRAINT|SPRING\w*|DIAPH\w*|USERJOINT|PANELZONE|MASS\w*|INCLUDEINANALYSISMESH")
_FRAME_KEYS = re.compile(
    r"SECTION|ANG|RELEASE|CARDINALPT|MIRROR[23]|OFFSET[XYZ][IJ]|PROPMOD\w+|MATERIALOVERWRITE|LENGTHOFF[IJ]|RIGIDZONE"
    r"|SELFWEIGHTOPTION|TRANSFORMSTIFF\w*|MAXSTASPC|MINNUMSTA|PIER|SPANDREL|\w*MESH\w*|DESIGN\w*|COLSPLICE\w+|\w*MASS\w*"
    r"|REBARRATIO\w*|CONSIDERFLOORCRACKING"
)
_SHELL_KEYS = re.compile(
    r"SECTION|OPENING|ANG|DIAPH\w*|PIER|SPANDREL|\w*MESH\w*|ADDRESTRAINT|\w*LINECONSTRAINT|CARDINALPOINT|PROPMOD\w+"
    r"|TRANSFORMSTIFF\w*|MATERIALOVERWRITE|\w*MASS\w*|REBARRATIO\w*|CONSIDERFLOORCRACKING|SPRINGPROP"
)
_PINNED = frozenset(("M2I", "M2J", "M3I", "M3J"))


def read_text_model(path: Path) -> Structure:
    text = Text(path)
    drawn, properties = _Drawn(text), Properties(text)
    structure = Structure(dict(zip(drawn.names, drawn.levels, strict=True)), notes=list(text.warnings))
    items: dict[tuple[str, str, str], Item] = {}

    def item(kind: str, statement: Statement) -> Item:
        """A load may name an object that has nothing assigned to it."""
        key = kind, statement.word(0).upper(), statement.word(1).upper()
        if key not in items:
            items[key] = {"POINT": Joint, "LINE": Frame, "AREA": Shell}[kind](*drawn.place(kind, statement))
        return items[key]

    for kind in ("POINT", "LINE", "AREA"):
        for fields in text.merged(f"{kind}ASSIGN", 2).values():
            _assign(item(kind, fields.first), fields, properties)
    bend(text, item)
    structure.patterns = patterns(text)
    structure.actions = list(actions(text, structure.patterns, item))
    structure.joints = [one for one in items.values() if isinstance(one, Joint)]
    structure.frames = [one for one in items.values() if isinstance(one, Frame)]
    structure.shells = [one for one in items.values() if isinstance(one, Shell)]
    structure.bar_strengths = properties.bar_strengths()
    gravity = {one.name for one in structure.patterns if kind_of(one) != "other"}
    structure.doubts = list(dict.fromkeys(_doubts(text, drawn.names, gravity)))
    return structure


class _Drawn:
    """The storeys, from the top down, and the points, lines and areas that they share."""

    def __init__(self, text: Text) -> None:
        storeys = list(text.merged("STORY", 1).values())
        for one in storeys[:-1]:
            if "ELEV" in one.values and "HEIGHT" not in one.values:
                one.first.refuse(
                    "the base is not the last storey. For a model with several towers, export its tables to Excel."
                )
            if one.number("HEIGHT") <= 0:
                one.first.refuse("the storey has no height. Correct it in ETABS.")
        self.names = [one.first.word(0) for one in storeys]
        self.levels = [storeys[-1].number("ELEV", length=1)]
        for one in reversed(storeys[:-1]):
            self.levels.insert(0, self.levels[0] + one.number("HEIGHT", length=1))
        self._numbers = {name.upper(): number for number, name in enumerate(self.names)}
        self._shapes: dict[tuple[str, str], Statement] = {}
        for kind in ("POINT", "LINE", "AREA"):
            for line in text.all(kind):
                if (first := self._shapes.setdefault((kind, line.word(0).upper()), line)).words != line.words:
                    line.refuse(f"{quoted(line.word(0))} is also defined in line {first.line}. Keep only one of them.")
        self._coordinates = cache(self._read_coordinates)

    def _shape(self, kind: str, label: str, user: Statement) -> Statement:
        found = self._shapes.get((kind, label.upper()))
        return found or user.refuse(f"the {kind.lower()} {quoted(label)} is not defined. Export the whole model again.")

    def _read_coordinates(self, label: str) -> list[float]:
        point = self._shapes["POINT", label]
        # A third number is the distance below the storey.
        return [point.number(word, length=1) for word in (point.word(1), point.word(2), *point.words[3:4], "0")]

    def place(self, kind: str, user: Statement) -> tuple[str, str, list[XYZ]]:
        """Returns the label, the storey and the points of the object that a line names."""
        if (storey := self._numbers.get(user.word(1).upper())) is None:
            user.refuse(f"the storey {quoted(user.word(1))} is not defined. Export the whole model again.")
        shape = self._shape(kind, user.word(0), user)
        if kind == "POINT":
            corners = [(shape.word(0), 0)]
        elif kind == "LINE":
            corners = [(shape.word(2), shape.count(4)), (shape.word(3), 0)]
        else:
            count = shape.count(2)
            has_offsets = len(shape.words) > 3 + count
            corners = [(shape.word(3 + n), shape.count(3 + count + n) if has_offsets else 0) for n in range(count)]
            if count < 3:
                shape.refuse("an area needs three corners. Export the model again.")
        points = []
        for label, storeys_down in corners:
            if not 0 <= storey + storeys_down < len(self.levels):
                user.refuse(f"{quoted(shape.word(0))} reaches beyond the storeys. Export the model again.")
            x, y, below, *_ = self._coordinates(self._shape("POINT", label, shape).word(0).upper())
            points.append((x, y, self.levels[storey + storeys_down] - below))
        return shape.word(0), self.names[storey], points


def _assign(item: Item, fields: Fields, properties: Properties) -> None:
    if isinstance(item, Joint):
        item.restraints = frozenset(fields.text("RESTRAINT").upper().split())
        item.has_spring = any(key.startswith("SPRING") for key in fields.values)
        item.doubts += [] if item.has_spring else fields.doubts(_JOINT_KEYS)
    elif isinstance(item, Frame):
        item.section = properties.frame(fields.text("SECTION"), fields.first)
        item.angle = fields.number("ANG", default=0)
        item.cardinal_point = round(fields.number("CARDINALPT", default=CENTROID))
        item.is_mirrored = fields.says("MIRROR2") or fields.says("MIRROR3")
        x, y, z = ([fields.number(f"OFFSET{axis}{end}", length=1, default=0) for end in "IJ"] for axis in "XYZ")
        item.offsets = (x[0], y[0], z[0]), (x[1], y[1], z[1])
        item.releases = frozenset(fields.text("RELEASE").upper().split())
        if "PINNED" in item.releases:
            item.releases = item.releases - {"PINNED"} | _PINNED
        item.doubts += fields.doubts(_FRAME_KEYS)
    elif isinstance(item, Shell):
        name = fields.text("SECTION")
        item.is_opening = fields.says("OPENING") or name.upper() == "OPENING"
        item.section = None if item.is_opening else properties.shell(name, fields.first)
        item.cardinal_point = fields.text("CARDINALPOINT").lower()
        item.doubts += fields.doubts(_SHELL_KEYS) + ["an area on springs"] * ("SPRINGPROP" in fields.values)
    if isinstance(item, Frame | Shell):
        item.modifiers = {key[7:]: fields.number(key) for key in fields.values if key.startswith("PROPMOD")}
        if fields.text("MATERIALOVERWRITE").upper() not in ("", "NONE"):
            overwrite_material(item, properties.material(fields, "MATERIALOVERWRITE"))


def _doubts(text: Text, storeys: list[str], gravity: set[str]) -> Iterator[tuple[str, str | None]]:
    if not text.has_its_end:
        yield "a file without the line END: it may have been cut short, and loads may be missing", None
    for case in (one.fields(1) for one in text.all("LOADCASE") if one.is_whole):
        name = case.first.word(0)
        if case.text("LOADPAT").upper() == name.upper() and name in gravity and case.number("SF", default=1) > 1:
            yield f"the scale factor {case.text('SF')} of the load case {name}, which is not used", None
    named = {name.upper(): name for name in storeys}
    for keyword, statements in text.statements.items():
        if _KNOWN.fullmatch(keyword):
            continue
        family = next((name for name in _FAMILIES if keyword.startswith(name)), "")
        if family and keyword != f"{family}ASSIGN" and text.all(f"{family}ASSIGN"):
            continue
        what = _FAMILIES.get(family) or f"the keyword {quoted(keyword)} in line {statements[0].line}, which is not read"
        for one in statements:
            yield what, named.get(one.words[1].upper()) if len(one.words) > 1 else None
