"""The bottom bars at an end support, as a design point."""

from slabcheck.points.point import Label, Number, Point

_SIZES = "the bottom bars"


class AnchoragePoint(Point):
    """The bottom bars that enter an end support, per metre of its length."""

    noun = "anchorage at an end support"

    embedment = Number("mm", "Length of the bars beyond the support's face", ask="bottom_embedment")
    support_width = Number("mm", "Width of the support along the bars")
    room = Number("mm", "Length from the face to the far side of the support, or to the slab's edge beyond it")
    v_Ed = Number("kN/m", "Design shear force at the support")
    As = Number("mm²/m", "Bottom steel that enters the support", ask=_SIZES)
    d = Number("mm", "Effective depth", ask="cover")
    diameter = Number("mm", "Largest diameter of the bars", ask=_SIZES)
    spacing = Number("mm", "Spacing of the bars", ask=_SIZES)
    bar_cover = Number("mm", "Cover to the bars", ask="cover")
    system = Label("Kind of slab: one-way, two-way (on line supports) or flat (on columns)", "one-way")
