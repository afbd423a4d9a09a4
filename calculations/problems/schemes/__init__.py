"""Problems about a scheme of elements."""

from . import damage, network, outage_table, structure, supply_scheme

PROBLEMS = [
    structure.PROBLEM,
    outage_table.PROBLEM,
    supply_scheme.PROBLEM,
    network.PROBLEM,
    damage.PROBLEM,
]
