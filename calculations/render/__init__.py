"""Drawings of a worksheet: MathML, text, LaTeX, JSON, charts, diagrams and reports."""
