"""The course, a module per chapter: theory, worked examples and tasks."""

from . import damage, lifetimes, networks, outages, structures, supply

CHAPTERS = [
    structures.CHAPTER,
    outages.CHAPTER,
    supply.CHAPTER,
    networks.CHAPTER,
    damage.CHAPTER,
    *lifetimes.CHAPTERS,
]
