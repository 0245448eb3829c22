"""The inch-pound editions, which round their constants and limits differently."""

from typing import Any

from slabcheck.formula import Formula
from slabcheck.rules import Annex
from slabcheck_codes.aci318 import anchorage, bending, cracking, deflection, inch_pound, materials, punching, shear
from slabcheck_codes.aci318.materials import INCH, KSI
from slabcheck_rulesets.common.cover import by_severity

_Formulas = dict[Formula[...], Formula[...]]

_IN_BOTH: _Formulas = {
    anchorage.casting_factor: inch_pound.casting_factor,
    anchorage.bond_divisor: inch_pound.bond_divisor,
    anchorage.minimum_length: inch_pound.minimum_length,
    anchorage.minimum_embedment: inch_pound.minimum_embedment,
    materials.root_strength: inch_pound.root_strength,
    materials.steel_modulus: inch_pound.steel_modulus,
    materials.elastic_modulus: inch_pound.elastic_modulus,
    bending.block_depth: inch_pound.block_depth,
    cracking.maximum_spacing: inch_pound.maximum_spacing,
    deflection.modulus_of_rupture: inch_pound.modulus_of_rupture,
    deflection.one_way_thickness: inch_pound.one_way_thickness,
    deflection.grade_factor_on_beams: inch_pound.grade_factor_on_beams,
    deflection.minimum_thickness_on_beams: inch_pound.minimum_thickness_on_beams,
    punching.maximum_concrete_factor: inch_pound.maximum_concrete_factor,
    punching.concrete_stress: inch_pound.concrete_stress,
    punching.cracked_concrete_stress: inch_pound.cracked_concrete_stress,
    punching.shear_yield_strength: inch_pound.shear_yield_strength,
    punching.minimum_steel_stress: inch_pound.minimum_steel_stress,
    punching.maximum_stress: inch_pound.maximum_stress,
}
_IN_2019: _Formulas = {
    materials.size_factor: inch_pound.size_factor,
    shear.shear_strength: inch_pound.shear_strength,
    punching.minimum_steel_at_column: inch_pound.minimum_steel_at_column,
}
_IN_2014: _Formulas = {
    bending.minimum_steel_by_grade: inch_pound.minimum_steel_by_grade,
    shear.axial_factor: inch_pound.axial_factor,
    shear.constant_shear_strength: inch_pound.constant_shear_strength,
}


def _mm(inches: float) -> float:
    return round(inches * INCH, 6)


def _edition(base: str, title: str, edition: str, formulas: _Formulas, last_row: tuple[int, ...], **more: Any) -> Annex:
    """`last_row` is that of Table 8.3.1.1: f_y in ksi, and then l_n/h in each column."""
    rows = ((40, 33, 36, 36, 40), (60, 30, 33, 33, 36), last_row)
    columns = enumerate(("outer", "inner", "outer_drops", "inner_drops"), 1)
    parameters = {
        "flat_slab_thickness": {name: [[round(row[0] * KSI, 4), row[at]] for row in rows] for at, name in columns},
        "flat_slab_minimum": {"plain": _mm(5), "drops": _mm(4)},
        "spacing_max": _mm(18),
        "clearance_min": _mm(1),
        "stirrup_depth_min": _mm(6),
        "stud_length_max": _mm(10),
        "least_cover": by_severity(_mm(0.75), _mm(1.5), _mm(2)),
        "large_bar_cover": {"sheltered": _mm(1.5), "exposed": _mm(2)},
        **more,
    }
    unconfirmed = ("clearance_min", "least_cover", "large_bar_cover", *more)
    return Annex(f"{base}-us", title, base, parameters, edition, unconfirmed, formulas=_IN_BOTH | formulas)


EDITIONS = (
    _edition(
        "aci318-19",
        "The American concrete code, with its inch-pound constants",
        "ACI 318-19",
        _IN_2019,
        (80, 27, 30, 30, 33),
    ),
    _edition(
        "aci318-14",
        "The American concrete code, earlier edition, with its inch-pound constants",
        "ACI 318-14",
        _IN_2014,
        (75, 28, 31, 31, 34),
        f_y_max=round(80 * KSI, 4),
    ),
)
