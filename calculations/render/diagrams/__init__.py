"""Diagrams as SVG that stands alone, in a page or in a report.

To add a kind: subclass `worksheet.Diagram`, draw it on a `Canvas` in a module here under
`@draw.register`, and import that module below.
"""

from . import blocks, feeders, networks, states, stations
from .canvas import Drawing, draw

__all__ = ["Drawing", "blocks", "draw", "feeders", "networks", "states", "stations"]
