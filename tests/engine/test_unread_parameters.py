"""An annex file's value that nothing reads is not reported as taken."""

import pytest

import slabcheck
from annex_support import annex_file, model_of, over_en1992
from slabcheck._running.plugins import installed
from slabcheck._running.unread_parameters import unread_parameters
from slabcheck.formula import formula
from slabcheck.points import ConnectionPoint
from slabcheck.rules import Parameters, compare, parameter, rule
from slabcheck_codes.en1992 import materials


def run_with(folder, base, lines):
    annex = annex_file(folder, f'id = "mine"\nextends = "{base}"\n{lines}')
    return slabcheck.check(model_of("connections"), codes="mine", annex=annex, only="punching")


@pytest.mark.parametrize(
    ("base", "head", "name", "value"),
    [
        ("en1992-2023", "", "nu", 0.5),  # Only its first generation has ν.
        ("en1992-de", "", "v_Rd_max_factor", 0.4),  # The German annex limits u_1, not the column's face.
        ("en1992", 'without = ["concrete-strength"]', "existing_structure", "true"),
    ],
)
def test_a_value_without_effect_gives_a_warning(tmp_path, base, head, name, value):
    results = run_with(tmp_path, base, f"{head}\n[parameters]\ngamma_s = 1.2\n{name} = {value}")
    (warning,) = (one for one in results.warnings if "mine.toml" in one)
    assert warning.endswith(f"reads them: {name}.")
    assert any("mine takes gamma_s from mine.toml" in one.text for one in results.assumptions)


def test_a_value_that_only_another_member_reads_gives_none(tmp_path):
    results = run_with(tmp_path, "en1992", "[parameters]\nk_1_redistribution = 0.5\nv_Rd_max_factor = 0.4")
    assert not any("mine.toml" in one for one in results.warnings)


@pytest.mark.parametrize("id", ["en1992", "en1992-nl", "nen6720", "ebcs2", "aci318-19", "sia262"])
def test_a_whole_code_reads_all_its_parameters(id):
    assert not unread_parameters(installed().ruleset(id))


class More(Parameters):
    own_x: float = parameter(1.0, "Read by a name that is put together", clause="1")
    own_limit: float = parameter(1.8, "Read by a formula", clause="1")
    own_spare: float = parameter(1.0, "Never read", clause="1")


@rule("own", on=ConnectionPoint, clause="1")
def by_axis(c, p, axis="x"):
    """A rule."""
    return compare(getattr(p, f"own_{axis}"), 1)


@rule("own", on=ConnectionPoint, clause="1")
def by_all(c, p):
    """A rule."""
    return compare(sum(p.model_dump().values()), 1)


@formula("k", clause="1")
def limited(d, *, own_limit):
    """A size factor."""
    return own_limit + 0 * d


@pytest.mark.parametrize(("own", "unread"), [(by_axis, {"own_spare"}), (by_all, set())])
def test_indirect_reading_counts(own, unread):
    ruleset = over_en1992(new_parameters=More, rules=(own,), formulas={materials.size_factor: limited})
    assert unread_parameters(ruleset) == unread
