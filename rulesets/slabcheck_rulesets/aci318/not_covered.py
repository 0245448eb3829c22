"""The other requirements of ACI 318 for a slab."""

from slabcheck.rules import Requirement
from slabcheck_rulesets.common import not_covered as common

ALSO_ASKS = (
    *common.in_every_code(anchorage="25.4.2", fire="ACI 216.1", checks_fire=True),
    common.FREE_EDGES,
    common.FREE_SIDES,
    Requirement("the integrity bars of a one-way slab", members=("one_way",)),
    Requirement("the bars added around openings", members=common.WITH_COLUMNS),
    Requirement("the minimum length of a zone's bars", "8.7.4.1.3", members=("plans",)),
    Requirement("the slab as a diaphragm", members=common.SLABS),
)
