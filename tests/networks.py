"""Networks for tests and benchmarks, and their figures found by listing every state."""

import math
import random
from fractions import Fraction
from itertools import combinations, product


def network(pairs, source, load, **data):
    """Alike branches between numbered nodes."""
    branches = [
        {"name": f"E{row}", "from": f"N{a}", "to": f"N{b}", **(data or {"p": 0.9})}
        for row, (a, b) in enumerate(pairs)
    ]
    return {"branches": branches, "sources": [f"N{source}"], "load": f"N{load}"}


def grid(rows, columns, **data):
    """Fed at one corner, with the load at the opposite one."""
    count = rows * columns
    pairs = [(node, node + 1) for node in range(count) if (node + 1) % columns]
    pairs += [(node, node + columns) for node in range(count - columns)]
    return network(sorted(pairs), 0, count - 1, **data)


DIAMOND = [(0, 1), (0, 2), (1, 3), (2, 3)]
BRIDGE = [(0, 1), (0, 2), (1, 2), (1, 3), (2, 3)]


def in_series(cell, count, **data):
    pairs = [(3 * index + a, 3 * index + b) for index in range(count) for a, b in cell]
    return network(pairs, 0, 3 * count, **data)


def complete(nodes, **data):
    return network(combinations(range(nodes), 2), 0, nodes - 1, **data)


def shuffled(data, seed):
    """The same network with its rows in another order, and some branches turned round."""
    chance = random.Random(seed)
    branches = [
        row | {"from": row["to"], "to": row["from"]} if chance.random() < 0.5 else row
        for row in data["branches"]
    ]
    tables = {"branches": branches, "sources": data["sources"], "nodes": data.get("nodes", [])}
    return data | {name: chance.sample(rows, len(rows)) for name, rows in tables.items()}


def tables(sheet):
    """The rows of a worksheet's tables, by title."""
    blocks = [*sheet.lead, *sheet.blocks]
    return {str(block.title): block.rows for block in blocks if hasattr(block, "rows")}


class Enumeration:
    """Exact fractions from the definitions, sharing nothing with the product."""

    def __init__(self, data):
        self.data = data
        rows = [*data["branches"], *data.get("nodes", [])]
        self.omega = {r["name"]: _exact(r.get("omega", 0)) * r.get("quantity", 1) for r in rows}
        self.q = {}
        for row in rows:
            hours = self.omega[row["name"]] * _exact(row.get("restore_time", 0))
            given = 1 - _exact(row["p"]) if "p" in row else _exact(row.get("q", 0))
            self.q[row["name"]] = hours / (8760 + hours) if hours else given

    def cut_off(self, down):
        reached = set(self.data["sources"]) - down
        links = [
            {row["from"], row["to"]}
            for row in self.data["branches"]
            if down.isdisjoint((row["name"], row["from"], row["to"]))
        ]
        while further := [link for link in links if len(link & reached) == 1]:
            reached = reached.union(*further)
        return self.data["load"] not in reached

    def figures(self):
        """Q, ω as the rate of steps from a supplied state to a cut-off one, and each ∂Q/∂q."""
        names, outage, omega = list(self.q), 0, 0
        scale = math.prod(q.denominator for q in self.q.values())
        sides = [(q.denominator - q.numerator, q.numerator) for q in self.q.values()]
        states = list(product((0, 1), repeat=len(names)))
        cut = {s: self.cut_off({n for n, d in zip(names, s, strict=True) if d}) for s in states}
        critical = dict.fromkeys(names, 0)
        for state in states:
            weights = [side[down] for side, down in zip(sides, state, strict=True)]
            if cut[state]:
                outage += math.prod(weights)
                continue
            for i, name in enumerate(names):
                if not state[i] and cut[(*state[:i], 1, *state[i + 1 :])]:
                    critical[name] += math.prod(weights[:i] + weights[i + 1 :]) * sum(sides[i])
        importance = {name: Fraction(weight, scale) for name, weight in critical.items()}
        omega = sum(importance[n] * (1 - self.q[n]) * self.omega[n] for n in names)
        return Fraction(outage, scale), omega, importance

    def minimal_cuts(self):
        failing = [name for name, q in self.q.items() if q]
        return [
            frozenset(names)
            for order in (1, 2, 3)
            for names in combinations(failing, order)
            if self.cut_off(set(names)) and not any(self.cut_off(set(names) - {n}) for n in names)
        ]


def _exact(number):
    return Fraction(str(number))
