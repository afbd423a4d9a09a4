"""Algorithms that show no steps: scheme notation, graphs, fitting."""
