"""The supply of one load through a network of branches."""

from django.utils.translation import gettext_lazy as _

from calculations.methods.names import name_key
from calculations.methods.series_parallel import (
    SUPPLY,
    Edge,
    edges_on_paths,
    find_groups,
    merge_sources,
)
from calculations.methods.trees import boxes
from calculations.problems.problem import Problem
from calculations.worksheet import Box, Link, NetworkDiagram, Node, Worksheet, listed, refusal

from .frequencies import answer_flow, element_flows, reduce_flows
from .network_inputs import Bus, NetworkInputs
from .probabilities import element_chances, solve_probabilities
from .reduction import MOST_SHOWN


def solve(inputs: NetworkInputs, sheet: Worksheet) -> None:
    branches = {Box(row.name): row for row in inputs.branches}
    buses = {name_key(row.name): Box(row.name) for row in inputs.nodes}
    rows: dict[Box, Bus] = {**branches, **dict(zip(buses.values(), inputs.nodes, strict=True))}
    edges = merge_sources(
        [Edge(name_key(row.start), name_key(row.end), box) for box, row in branches.items()],
        set(map(name_key, inputs.sources)),
        buses.keys(),
    )
    load = name_key(inputs.load)
    if not any(SUPPLY in edge[:2] for edge in edges_on_paths(edges, load)):
        message = _("No path joins a source to the load “%(name)s”.")
        raise refusal("no_path", message % {"name": inputs.load}, "load")
    root = find_groups(edges, load, buses)
    if root is None:
        message = _(
            "This network does not reduce to series and parallel groups. "
            "Choose the exact method (exact)."
        )
        raise refusal("not_reducible", message, "method")
    used = {box: rows.pop(box) for box in boxes(root)}
    if rows:
        names = listed([row.name for row in rows.values()])
        sheet.warn(_("These have no effect on the load's supply: %(names)s.") % {"names": names})
    if sheet.detailed and len(branches) <= MOST_SHOWN:
        sheet.lead.append(_diagram(inputs))
    if len(inputs.sources) > 1:
        sheet.note(_("Any source can carry the load, so the sources are merged into one node."))
    if inputs.branches[0].by_frequency:
        data = {
            box: (row.name, row.omega or 0, row.quantity, row.restore_time or 0)
            for box, row in used.items()
        }
        answer_flow(sheet, reduce_flows(sheet, root, element_flows(sheet, data))[root])
    else:
        chances = {box: element_chances(row.name, row.p, row.q) for box, row in used.items()}
        solve_probabilities(sheet, root, chances)


def _diagram(inputs: NetworkInputs) -> NetworkDiagram:
    nodes = {name_key(name): Node(name, "source") for name in inputs.sources}
    nodes[name_key(inputs.load)] = Node(inputs.load, "load")
    links = []
    for row in inputs.branches:
        start, end = (nodes.setdefault(name_key(n), Node(n)).name for n in (row.start, row.end))
        links.append(Link(row.name, start, end))
    return NetworkDiagram(_("The network"), list(nodes.values()), links)


PROBLEM = Problem(
    slug="network",
    title=_("Network"),
    summary=_("The supply of a load through any network, from one source or several."),
    inputs=NetworkInputs,
    example={
        "branches": [
            {"name": name, "from": a, "to": b, "omega": 0.02, "quantity": km, "restore_time": 18}
            for name, a, b, km in [
                ("L1", "S1", "A", 40),
                ("L2", "S2", "A", 35),
                ("L3", "A", "C", 18),
            ]
        ],
        "sources": ["S1", "S2"],
        "load": "C",
    },
    solver=solve,
)
