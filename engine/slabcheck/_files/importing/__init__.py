"""From another program's file to the start of a model."""

from pathlib import Path
from typing import Any

from slabcheck._basics.errors import Fault, InputError, suggestion
from slabcheck._basics.text_files import faults_in
from slabcheck._files.importing.guard import refuse_faults
from slabcheck._files.importing.mapping import TableMapping
from slabcheck._files.importing.plan_document import PlanDocument
from slabcheck._files.importing.plates import is_for_plate_results, read_plate_results
from slabcheck._files.importing.renaming import mapped_document
from slabcheck._files.reading import ETABS_SUFFIXES, read_document, read_model, reader_for
from slabcheck._files.reading.document import Document
from slabcheck._files.reading.names import kind_named
from slabcheck._files.reading.plate_exports import PlateResults
from slabcheck._files.reading.sheets import ExportedTables, is_saf_sheet
from slabcheck._files.reading.values import defaults_for, tidy_fields
from slabcheck._files.reading.workbook_file import SUFFIXES, workbook_grids
from slabcheck._running.plugins import installed
from slabcheck.hooks import Reader
from slabcheck.model import KINDS, Model


def imported(path: Path, reader: str | None, mapping: Path | None) -> tuple[Model | dict[str, Any], list[str]]:
    """Returns a finished `Model` or a mapping that may be incomplete, and the notes for the engineer."""
    if _is_drawing(path, reader):
        from slabcheck._files.importing.dxf import read_dxf

        with faults_in(path):
            return _unfinished(read_document(path, Reader("dxf", (), lambda path: read_dxf(path, mapping))))
    if mapping and _is_saf(path, reader):
        from slabcheck._files.importing.saf import read_saf

        with faults_in(path):
            return _unfinished(read_document(path, Reader("saf", (), lambda path: read_saf(path, mapping))))
    if _is_etabs_model(path, reader, mapping):
        from slabcheck._files.importing.etabs.model import read_etabs_model

        with faults_in(path):
            return _unfinished(read_document(path, Reader("etabs", (), lambda path: read_etabs_model(path, mapping))))
    if is_for_plate_results(path, reader, mapping):
        with faults_in(path):
            return _unfinished(read_document(path, Reader("plates", (), lambda at: read_plate_results(at, mapping))))
    if mapping and reader:
        raise InputError("Give --map or --from, not both.")
    if mapping:
        with faults_in(mapping):
            table_mapping = TableMapping.read(mapping)
        with faults_in(path):
            return _unfinished(mapped_document(table_mapping, path))
    readers = {found.name.lower(): found for found in installed().readers.values()}
    if reader and reader.lower() not in readers:
        raise InputError(Fault(f"there is no reader '{reader}'. {suggestion(reader, readers)}", field="--from"))
    with faults_in(path):
        try:
            document = read_document(path, readers[reader.lower()] if reader else reader_for(path))
        except PlateResults:
            document, reader = read_document(path, readers["rfem"]), "rfem"
        except ExportedTables as export:
            document, reader = read_document(path, readers[export.reader]), export.reader
        if reader:
            return _unfinished(document)
    model = read_model(path)
    return model, list(model.source.warnings)


def _is_drawing(path: Path, reader: str | None) -> bool:
    if reader:
        return reader.lower() == "dxf"
    # A plugin's own reader of drawings comes first.
    return path.suffix.lower() in (".dxf", ".dwg") and path.suffix.lower() not in installed().readers


def _is_saf(path: Path, reader: str | None) -> bool:
    if reader or path.suffix.lower() not in SUFFIXES:
        return (reader or "").lower() == "saf"
    with faults_in(path):
        return bool(workbook_grids(path, is_saf_sheet))


def _is_etabs_model(path: Path, reader: str | None, mapping: Path | None) -> bool:
    suffix, name = path.suffix.lower(), (reader or "").lower()
    if name == "etabs-model" or (suffix in ETABS_SUFFIXES and name == "etabs"):
        return True
    if suffix in ETABS_SUFFIXES:
        return not name and suffix not in installed().readers
    if not mapping or suffix not in SUFFIXES or name not in ("", "etabs"):
        return False
    from slabcheck._files.importing.etabs.model import asks_for_plans

    return asks_for_plans(path, mapping)


def _unfinished(document: Document) -> tuple[dict[str, Any], list[str]]:
    """Returns the content in the model's names and units, with its defaults. Input may be missing, but not wrong."""
    if not document.faults and not any(kind_named(str(key)) and value for key, value in document.items()):
        raise InputError(" ".join(["contains no members to import.", *document.warnings]))
    refuse_faults(document)
    if isinstance(document, PlanDocument):
        document.apply_display()
        return document, document.warnings
    # Members that a table has converted already must not be converted again.
    ready = {kind: document[kind] for kind in KINDS if kind in document and document.members_are_tidy}
    rest = {key: value for key, value in document.items() if key != "defaults" and key not in ready}
    content = tidy_fields(rest, Model, document.decimals) | ready
    for kind, member in KINDS.items():
        defaults = defaults_for(member, document.get("defaults") or {}, document.decimals)
        if content.get(kind):
            content[kind] = [member.with_defaults(own, defaults) for own in content[kind]]
    return content, document.warnings
