"""The models in a folder."""

import re
import zipfile
import zlib
from collections.abc import Iterable
from os import PathLike
from pathlib import Path
from typing import Any

from slabcheck._basics import limits
from slabcheck._basics.errors import Fault, InputError
from slabcheck._basics.text_files import is_lock_file
from slabcheck._files.reading.grids import csv_grid
from slabcheck._files.reading.headers import known_headers, looks_like_members
from slabcheck._files.reading.names import kind_named
from slabcheck._running.plugins import installed

# How saved results, other tables of results and the schema begin.
_OWN_TEXT = re.compile(
    rb"""(?:\xef\xbb\xbf)? member[,;]
       | \[\r?\n\{"member":
       | \{\s* (?:"format_version":\ \d+,\s*)? "slabcheck":
       | \{\s* "\$schema":\ "https://json-schema""",
    re.VERBOSE,
)
_OWN_WORKBOOK = re.compile(rb"<dc:creator[^<>]*>slabcheck<")
_SHEET = re.compile(rb'<sheet\s[^<>]*?\bname="([^"]*)"')
_HIDDEN = ("~$", ".")


def model_files(source: Any) -> list[Path]:
    """Returns the given files, and the models in the given folders. `source` is one path or several."""
    files: dict[Path, Path] = {}
    paths = _paths(source)
    # A wildcard also matches the lock files of open workbooks.
    for path in [path for path in paths if not is_lock_file(path)] or paths:
        try:
            found = sorted(filter(_is_model, path.iterdir())) if path.is_dir() else [path]
        except OSError as error:
            raise InputError(Fault(f"cannot be read: {error.strerror or error}.", file=str(path))) from None
        if not found:
            raise InputError(Fault("is a folder without models: YAML, JSON, CSV or workbooks.", file=str(path)))
        for file in found:
            files.setdefault(file.absolute(), file)
    if not files:
        raise InputError("No model was given.")
    return list(files.values())


def skipped_file_warnings(source: Any) -> list[str]:
    """Returns for each folder a warning that names the subfolders and the readable files that were not read."""
    paths, warnings = _paths(source), []
    given = {path.absolute() for path in paths}
    for folder in filter(Path.is_dir, paths):
        names = [
            path.name + "/" * path.is_dir()
            for path in sorted(folder.iterdir())
            if path.absolute() not in given
            and not path.name.startswith(_HIDDEN)
            and (path.is_dir() or (path.suffix.lower() in installed().readers and not _is_model(path)))
        ]
        if names:
            warnings.append(f"Not read in {folder}, because they are subfolders, notes or results: {', '.join(names)}.")
    return warnings


def path_of(source: Any) -> Path:
    if not isinstance(source, str | PathLike):
        given = "None" if source is None else f"a value of the type {type(source).__name__}"
        raise InputError(f"A model is a file's path, a Model, a mapping or a DataFrame, but {given} was given.")
    if source == "":
        raise InputError("No model was given: the path is empty.")
    return Path(source)


def _paths(source: Any) -> list[Path]:
    several = isinstance(source, Iterable) and not isinstance(source, str | bytes | PathLike)
    return [path_of(one) for one in (source if several else [source])]


def _is_model(path: Path) -> bool:
    suffix = path.suffix.lower()
    if path.name.startswith(_HIDDEN) or suffix not in installed().readers or not path.is_file():
        return False
    try:
        if suffix == ".xlsx":
            return not _is_own_workbook(path)
        with path.open("rb") as file:
            if _OWN_TEXT.match(file.read(200)):
                return False
        return suffix != ".txt" or _holds_members(path)
    except (OSError, KeyError, RuntimeError, EOFError, zipfile.BadZipFile, zlib.error):
        return True  # reading it will say what is wrong


def _is_own_workbook(path: Path) -> bool:
    """Returns whether a workbook is only a slabcheck report, with no sheet of members added."""
    with zipfile.ZipFile(path) as archive:
        with archive.open("docProps/core.xml") as properties, archive.open("xl/workbook.xml") as book:
            is_own, sheets = _OWN_WORKBOOK.search(properties.read(100_000)), _SHEET.findall(book.read(1_000_000))
        return bool(is_own) and not any(kind_named(name.decode(errors="replace")) for name in sheets)


def _holds_members(path: Path) -> bool:
    """Returns whether a text file contains members. Excel saves a table as .txt, but most such files are notes."""
    try:
        return path.stat().st_size <= limits.FILE_BYTES and looks_like_members(csv_grid(path, known_headers))
    except InputError:
        return False
