"""A connection's fields as the columns of a `ConnectionPoint`."""

from typing import Any

from slabcheck._members.analysis import shared_columns
from slabcheck._members.as_found import maximum_design_strength
from slabcheck._notation.old_steels import design_strength
from slabcheck.model import Connection
from slabcheck.model.connection_parts import (
    CHARACTERISTIC_MOMENTS,
    MOMENTS,
    Enlargement,
    IntegrityBars,
    PunchingSteel,
    Reaction,
)
from slabcheck.model.findings import FINDINGS, Finding, finding
from slabcheck.model.member import UNIT_WEIGHT, Member

_DEPTHS = {
    axis: f"The depths follow from h, the cover and the top bars, with those along {axis} outermost." for axis in "xy"
}
_ECCENTRIC = frozenset({"e_x", "e_y", *MOMENTS})
_AS_THEY_ARE = frozenset(
    """position shape c_x c_y overhang_x overhang_y As_x As_y span_x span_y r_s_x r_s_y beta alpha_e biaxial collar
    embedment
    duct sigma_cp V_P m_Dd m_Rd_x m_Rd_y sia_level imposed_deformations_included remote_restraint""".split()  # noqa: SIM905
)


def connection_columns(connection: Connection) -> dict[str, Any]:
    """Returns all columns except the loads."""
    columns = shared_columns(connection)
    columns |= {name: getattr(connection, name) for name in connection.model_fields_set & _AS_THEY_ARE}
    columns["c_y"] = connection.c_y or connection.c_x
    columns["d_x"], columns["d_y"] = depths = connection.depths
    for side in connection.free_sides:
        columns[f"free_{side[1]}"] = side
    if connection.r_s is not None:
        columns["r_s_x"] = columns["r_s_y"] = connection.r_s
    for axis, top, bottom in (
        ("x", connection.top_x, connection.bottom_x),
        ("y", connection.top_y, connection.bottom_y),
    ):
        if top is not None:
            columns[f"As_{axis}"] = top.area
        if bottom is not None:
            columns[f"bottom_spacing_{axis}"] = bottom.spacing
            columns[f"As_bottom_{axis}"] = bottom.area
    columns["cover"] = columns["cover_bottom"]
    if not connection.model_fields_set.isdisjoint(FINDINGS):
        columns |= _after_corrosion(columns, connection)
    if depths != (connection.d_x, connection.d_y):
        columns["analysis_assumptions"] = _DEPTHS[connection.outer_layer or "x"]
    if connection.openings:
        columns["openings"] = tuple((one.x, one.y, one.size_x, one.size_y) for one in connection.openings)
    for name, enlargement in (("head", connection.head), ("drop", connection.drop)):
        if enlargement is not None:
            columns |= enlargement_columns(name, enlargement)
    if connection.punching_steel is not None:
        columns |= steel_columns(connection.punching_steel, connection, columns["cover"])
    if connection.integrity_bars is not None:
        columns |= integrity_columns(connection.integrity_bars)
    return columns


def _after_corrosion(columns: dict[str, Any], connection: Connection) -> dict[str, Any]:
    top, bottom = finding(connection, "top"), finding(connection, "bottom")
    faces = {"As_": top, "m_Rd_": top, "As_bottom_": bottom}
    shares = {f"{name}{axis}": found.remaining for name, found in faces.items() for axis in "xy"}
    reduced = {name: share * columns[name] for name, share in shares.items() if columns.get(name)}
    return reduced | loss_columns(top, bottom)


def loss_columns(top: Finding, bottom: Finding) -> dict[str, Any]:
    """Returns the loss of section of the legs, which reach both faces, and of the added bottom bars."""
    return {"sw_section_loss": max(top.loss, bottom.loss) or None, "integrity_section_loss": bottom.loss or None}


def integrity_columns(bars: IntegrityBars | None) -> dict[str, Any]:
    return {f"integrity_{field}": value for field, value in bars or ()}


def enlargement_columns(name: str, enlargement: Enlargement) -> dict[str, Any]:
    """Returns the columns of a `head` or a `drop`."""
    return {f"{name}_{field}": value for field, value in enlargement}


def steel_columns(steel: PunchingSteel, slab: Member, cover: float | None) -> dict[str, Any]:
    """Returns the columns of punching reinforcement, in a slab with this cover."""
    columns = {f"sw_{field}": value for field, value in steel}
    columns["sw_f_yk"] = steel.f_yk or slab.f_yk
    columns["sw_f_yd_max"] = design_strength(steel.f_yk) if steel.f_yk else maximum_design_strength(slab)
    return columns | {"sw_cover": steel.cover or cover, "sw_angle": steel.angle or 90.0}


def load_columns(reaction: Reaction, connection: Connection, shared: dict[str, Any]) -> dict[str, Any]:
    given = reaction.given_loads()
    columns = {name: getattr(reaction, name) for name in given}
    if given.isdisjoint(_ECCENTRIC) and connection.imposed is None:
        return columns
    unknown = {f"e_{side[1]}" for side in connection.free_sides} - given if given & {"e_x", "e_y"} else set()
    if unknown and not any(columns.get(name) for name in ("e_x", "e_y")):
        # A 0 along the edge says nothing about the eccentricity across it, so the standard factors apply.
        given -= {"e_x", "e_y"}
        columns = {name: columns[name] for name in given}
    for together in ({"e_x", "e_y"}, {"M_x", "M_y"}, CHARACTERISTIC_MOMENTS):
        if not given.isdisjoint(together) and (absent := sorted(together - given)):
            columns |= dict.fromkeys(absent, 0.0)
            assumed = f"Not given, and taken as 0: {', '.join(absent)}."
            columns["analysis_assumptions"] = "\n".join(filter(None, (shared.get("analysis_assumptions"), assumed)))
    if connection.position == "interior" and given & MOMENTS and not any(columns.get(name) for name in MOMENTS):
        # Moments of 0 state that the load is concentric. Giving rules one form of that keeps every code consistent.
        columns = {name: value for name, value in columns.items() if name not in MOMENTS} | {"e_x": 0.0, "e_y": 0.0}
    if reaction.V_Ed is None and connection.finishes is not None and connection.imposed is not None and connection.h:
        columns |= {"g_k": UNIT_WEIGHT * connection.h / 1000 + connection.finishes, "q_k": connection.imposed}
    return columns
