"""A network, with its sources on the left and power flowing to the right."""

from collections import defaultdict, deque
from itertools import pairwise

from calculations.worksheet import NetworkDiagram, clipped

from .canvas import SMALL_FONT_SIZE, Canvas, Drawing, Point, draw, text_width
from .layout import layered_layout


@draw.register
def _(diagram: NetworkDiagram) -> Drawing:
    # Each branch is a vertex of its own, so that parallel ones and their names stay apart.
    index = {node.name: number for number, node in enumerate(diagram.nodes)}
    depth = _depths(diagram)
    arcs = []
    for number, link in enumerate(diagram.links, len(index)):
        near, far = sorted((link.start, link.end), key=lambda name: depth[name])
        arcs += [(index[near], number), (number, index[far])]
    names = [clipped(name, 24) for name in (*index, *(link.name for link in diagram.links))]
    layout = layered_layout(arcs, [text_width(name) + 14 for name in names])
    places, canvas = layout.places, Canvas()
    for route in layout.routes:
        link = diagram.links[max(route[0], route[-1]) - len(index)]
        canvas.path(
            _curve([places[vertex] for vertex in route]), "marked" if link.marked else "wire"
        )
    for number, link in enumerate(diagram.links, len(index)):
        (x, y), size = places[number], text_width(names[number], SMALL_FONT_SIZE) + 12
        canvas.box(x - size / 2, y - 11, size, 22, "weak" if link.marked else "box")
        canvas.text(x, y, names[number], SMALL_FONT_SIZE)
    for number, node in enumerate(diagram.nodes):
        x, y = places[number]
        if node.role == "source":
            canvas.circle(x, y, 11, "weak" if node.marked else "accent")
            canvas.path(f"M{x - 6:.1f} {y:.1f}q3 -7 6 0t6 0")
        else:
            canvas.box(x - 2.5, y - 12, 5, 24, "weak" if node.marked else "solid")
        if node.role == "load":
            canvas.line((x, y + 12), (x, y + 20))
            canvas.path(f"M{x - 5:.1f} {y + 19:.1f}h10l-5 9z", "solid")
        canvas.text(x, y - 22, names[number])
    return canvas.finish(diagram.title, layout.width, layout.height)


def _depths(diagram: NetworkDiagram) -> dict[str, int]:
    """The order in which power reaches the nodes, the load last. Arcs run along it."""
    neighbours = defaultdict(list)
    for link in diagram.links:
        neighbours[link.start].append(link.end)
        neighbours[link.end].append(link.start)
    waiting = deque(node.name for node in diagram.nodes if node.role == "source")
    order: dict[str, int] = {}
    while waiting:
        name = waiting.popleft()
        if name not in order:
            order[name] = len(order)
            waiting.extend(neighbours[name])
    for node in diagram.nodes:
        order.setdefault(node.name, len(order))
    return order | {node.name: len(order) for node in diagram.nodes if node.role == "load"}


def _curve(points: list[Point]) -> str:
    commands = "M{:.1f} {:.1f}".format(*points[0])
    for (x1, y1), (x2, y2) in pairwise(points):
        bend = (x1 + x2) / 2
        commands += f"C{bend:.1f} {y1:.1f} {bend:.1f} {y2:.1f} {x2:.1f} {y2:.1f}"
    return commands
