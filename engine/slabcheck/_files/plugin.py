"""The built-in readers, as a plugin."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from slabcheck._files.reading.grids import csv_grid
from slabcheck._files.reading.headers import known_headers
from slabcheck._files.reading.sheets import document_of
from slabcheck._files.reading.workbook_file import SUFFIXES, workbook_grids
from slabcheck.hooks import Reader, hookimpl


def _yaml(path: Path) -> Mapping[str, Any]:
    from slabcheck._files.reading.yaml_file import read_yaml

    return read_yaml(path)


def _json(path: Path) -> Mapping[str, Any]:
    from slabcheck._files.reading.yaml_file import read_json

    return read_json(path)


def _etabs(path: Path) -> Mapping[str, Any]:
    from slabcheck._files.importing.etabs import read_etabs

    return read_etabs(path)


def _etabs_model(path: Path) -> Mapping[str, Any]:
    from slabcheck._files.importing.etabs.model import read_etabs_model

    return read_etabs_model(path)


def _plate_results(path: Path) -> Mapping[str, Any]:
    from slabcheck._files.importing.plates import read_plate_results

    return read_plate_results(path)


def _saf(path: Path) -> Mapping[str, Any]:
    from slabcheck._files.importing.saf import read_saf

    return read_saf(path)


def _dxf(path: Path) -> Mapping[str, Any]:
    from slabcheck._files.importing.dxf import read_dxf

    return read_dxf(path)


@hookimpl
def slabcheck_readers() -> Iterator[Reader]:
    yield Reader("yaml", (".yaml", ".yml"), _yaml)
    yield Reader("json", (".json",), _json)
    yield Reader("csv", (".csv", ".tsv", ".txt"), lambda path: document_of([csv_grid(path, known_headers)]))
    yield Reader("workbook", SUFFIXES, lambda path: document_of(workbook_grids(path)))
    yield Reader("etabs", (), _etabs)
    yield Reader("rfem", (), _plate_results)
    yield Reader("robot", (), _plate_results)
    yield Reader("etabs-model", (), _etabs_model)
    yield Reader("saf", (), _saf)
    # No suffix: a drawing is not a model, and `check` must skip drawings in a folder.
    yield Reader("dxf", (), _dxf)
