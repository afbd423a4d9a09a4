"""Places the vertices of a graph without cycles in columns, from left to right."""

from collections import defaultdict
from typing import NamedTuple

from fast_sugiyama import from_edges

from .canvas import Point

ROW, GAP = 58, 14


class Layout(NamedTuple):
    places: dict[int, Point]
    routes: list[list[int]]  # each arc, with the bends that lead it round other vertices
    width: float
    height: float


def layered_layout(arcs: list[tuple[int, int]], widths: list[float]) -> Layout:
    """Vertices are numbered from 0, and `widths` gives the room that each needs."""
    cells: dict[int, tuple[int, float]] = {}
    routes, rows = [], 0.0
    for positions, _width, _height, edges in from_edges(arcs, vertex_spacing=1):
        first_row = min(row for _vertex, (row, _layer) in positions)
        layers = sorted({layer for _vertex, (_row, layer) in positions}, reverse=True)
        offset = max([len(widths), *cells]) + 1  # each component numbers its bends afresh

        def own(vertex: int, offset: int = offset) -> int:
            return vertex if vertex < len(widths) else vertex + offset

        for vertex, (row, layer) in positions:
            cells[own(int(vertex))] = (layers.index(layer), rows + row - first_row)
        routes += _routes([(own(int(a)), own(int(b))) for a, b in edges or []], len(widths))
        rows = max(row for _column, row in cells.values()) + 1
    columns: dict[int, float] = defaultdict(float)
    for vertex, (column, _row) in cells.items():
        columns[column] = max(
            columns[column], GAP + (widths[vertex] if vertex < len(widths) else 0)
        )
    middles = {c: sum(w for o, w in columns.items() if o < c) + columns[c] / 2 for c in columns}
    places: dict[int, Point] = {
        vertex: (middles[column], (row + 0.5) * ROW) for vertex, (column, row) in cells.items()
    }
    return Layout(places, routes, sum(columns.values()), rows * ROW)


def _routes(edges: list[tuple[int, int]], vertices: int) -> list[list[int]]:
    after_bend = {start: end for start, end in edges if start >= vertices}
    routes = [[start, end] for start, end in edges if start < vertices]
    for route in routes:
        while route[-1] in after_bend:
            route.append(after_bend[route[-1]])
    return routes
