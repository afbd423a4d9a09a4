"""Expressions, steps and figures as data, and numbers as people type and read them."""

from .expressions import (
    PI,
    Binomial,
    Const,
    Expr,
    Sum,
    call,
    exp,
    integral,
    ln,
    product,
    product_over,
    sqrt,
    sum_over,
    total,
)
from .faults import Fault, InputError, refusal
from .figures import (
    BlockDiagram,
    Box,
    Cell,
    Chart,
    Diagram,
    Figure,
    Group,
    Link,
    NetworkDiagram,
    Node,
    Series,
    Table,
)
from .numerals import as_typed, show
from .quantities import Measure, Quantity, Symbol, letter
from .sheet import Answer, Block, Formula, Heading, Note, Step, Worksheet
from .typed import read_number
from .words import Words, clipped, listed

__all__ = ['Answer', 'Binomial', 'Block', 'BlockDiagram', 'Box', 'Cell', 'Chart', 'Const', 'Diagram', 'Expr', 'Fault', 'Figure', 'Formula', 'Group', 'Heading', 'InputError', 'Link', 'Measure', 'NetworkDiagram', 'Node', 'Note', 'PI', 'Quantity', 'Series', 'Step', 'Sum', 'Symbol', 'Table', 'Words', 'Worksheet', 'as_typed', 'call', 'clipped', 'exp', 'integral', 'letter', 'listed', 'ln', 'product', 'product_over', 'read_number', 'refusal', 'show', 'sqrt', 'sum_over', 'total']
