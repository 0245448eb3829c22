"""Write a PDF, and read it back with an independent library."""

import re

from pypdf import PdfReader

import slabcheck

SECTION = {"id": "S", "concrete": "C30/37", "f_yk": 500, "h": 200, "cover": 25, "bottom": "12-150", "m_Ed": 40}


def text_of(path):
    return " ".join(" ".join(page.extract_text() for page in PdfReader(path).pages).split())


def written(model, tmp_path, **options):
    slabcheck.check(model, **options).write(tmp_path / "report.pdf")
    return text_of(tmp_path / "report.pdf")


def headings(path, level=0):
    outline = PdfReader(path).outline
    items = [one for group in outline if isinstance(group, list) for one in group] if level else outline
    return [re.sub(r"^[\d.]+ ", "", one.title) for one in items if not isinstance(one, list)]
