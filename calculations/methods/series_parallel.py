"""Finds the series and parallel groups of a network."""

from collections import defaultdict
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass
from typing import Literal, NamedTuple

from calculations.worksheet import Box, Group

SUPPLY = ""  # the merged sources; no real node has an empty name


class Edge(NamedTuple):
    start: str
    end: str
    box: Box | None  # None never fails


@dataclass(frozen=True, eq=False)
class _Path:
    """What joins `start` to another node. A series' parts run from `start`, through `middle`."""

    kind: Literal["series", "parallel"]
    start: str
    parts: Sequence["_Path | Box"]
    row: int  # of its first branch, to keep the user's order
    middle: str = SUPPLY


def merge_sources(edges: Sequence[Edge], sources: Set[str], failing: Set[str]) -> list[Edge]:
    """One supply node for all sources. A source that can fail stays a node, fed without fail."""
    merged = dict.fromkeys(sources - failing, SUPPLY)
    return [Edge(SUPPLY, source, None) for source in sorted(sources & failing)] + [
        Edge(merged.get(start, start), merged.get(end, end), box)
        for start, end, box in edges
        if not (start in sources and end in sources)
    ]


def edges_on_paths(edges: Sequence[Edge], load: str) -> list[Edge]:
    """The edges on some simple path from the supply to the load.

    These share a cycle with an imagined edge from the load back to the supply, so they are its
    biconnected component, found by depth-first search.
    """
    neighbours = defaultdict(list)
    for start, end, _box in edges:
        neighbours[start].append(end)
        neighbours[end].append(start)
    order, low = {SUPPLY: 0, load: 1}, {SUPPLY: 0, load: 1}
    kept, trail = [SUPPLY, load], [(load, iter(neighbours[load]))]
    while trail:
        node, untried = trail[-1]
        other = next(untried, None)
        if other is None:
            trail.pop()
            if trail:
                parent = trail[-1][0]
                low[parent] = min(low[parent], low[node])
                while low[node] >= order[parent] and order[kept[-1]] >= order[node]:
                    kept.pop()  # it hangs on `parent` alone
        elif other in order:
            low[node] = min(low[node], order[other])
        else:
            order[other] = low[other] = len(order)
            kept.append(other)
            trail.append((other, iter(neighbours[other])))
    nodes = set(kept)
    return [edge for edge in edges if edge.start in nodes and edge.end in nodes]


def find_groups(edges: Sequence[Edge], load: str, buses: Mapping[str, Box]) -> Box | Group | None:
    """The scheme between the supply and the load; None if the network does not reduce."""
    links: dict[str, dict[str, _Path]] = defaultdict(dict)

    def join(start: str, end: str, path: _Path) -> None:
        if other := links[start].get(end):
            both = sorted((other, path), key=lambda part: part.row)
            # Beside a link that never fails, the other one does not matter.
            path = both[0] if not both[0].parts else _Path("parallel", start, both, both[0].row)
        links[start][end] = links[end][start] = path

    for row, (start, end, box) in enumerate(edges_on_paths(edges, load)):
        join(start, end, _Path("series", start, [box] if box else [], row))
    waiting = list(links)
    while waiting:
        node = waiting.pop()
        if node in (SUPPLY, load) or len(links.get(node, ())) != 2:
            continue
        (start, first), (end, second) = links.pop(node).items()
        del links[start][node], links[end][node]
        parts: list[_Path | Box] = [first, *([buses[node]] if node in buses else []), second]
        row = min(path.row for path in (first, second) if path.parts)
        join(start, end, _Path("series", start, parts, row, node))
        waiting += [start, end]
    if links.keys() != {SUPPLY, load}:
        return None
    whole = _flattened(links[SUPPLY][load])
    if load in buses:
        whole.members.append(buses[load])
    return whole.members[0] if len(whole.members) == 1 else whole


def _flattened(root: _Path) -> Group:
    """Nested paths as a series of groups, running from the supply, with like groups joined."""
    whole = Group("series", [])
    waiting: list[tuple[_Path | Box, str, Group]] = [(root, SUPPLY, whole)]
    while waiting:
        part, entered_at, group = waiting.pop()
        if isinstance(part, Box):
            group.members.append(part)
            continue
        if part.kind != group.kind and len(part.parts) > 1:
            inner = Group(part.kind, [])
            group.members.append(inner)
            group = inner
        forward = part.kind == "parallel" or entered_at == part.start
        members = part.parts if forward else part.parts[::-1]
        for index in reversed(range(len(members))):
            start = part.middle if part.kind == "series" and index else entered_at
            waiting.append((members[index], start, group))
    return whole
