"""The exact network method beside RePyability, and its refusal of dense networks.

Needs the `benchmark` dependency group.
"""

import math
import random
import time

from tests.benchmarks.measuring import median_times, peak_megabytes, set_up_site, show
from tests.networks import BRIDGE, DIAMOND, complete, grid, in_series, network

RACES = [
    ("250 diamonds in series", in_series(DIAMOND, 250), "3 or more"),
    ("100 bridges in series", in_series(BRIDGE, 100), "3 or more"),
    ("8×8 grid", grid(8, 8), "1 or more"),
    ("10×10 grid", grid(10, 10), "1 or more"),
]
FLOW = {"omega": 0.5, "restore_time": 10}


def ours(data, detailed=False):
    """P or Q, from the raw data to the API's answer; None for a refusal."""
    from calculations.problems import solve
    from calculations.render.json_data import solution_data
    from calculations.worksheet import InputError

    try:
        results = solution_data(solve("network", data, detailed=detailed).sheet)["results"]
    except InputError:
        return None
    return results.get("P", results["Q"])["value"]


def peer(data):
    from repyability import Network

    links = {row["name"]: (row["from"], row["to"], 1 - row["p"]) for row in data["branches"]}
    return float(Network(links, data["sources"][0], data["load"]).sf())


def tangle(nodes, branches):
    chance = random.Random(1)
    ring = [(node, (node + 1) % nodes) for node in range(nodes)]
    chords = [chance.sample(range(nodes), 2) for _ in range(branches - nodes)]
    return network(ring + chords, 0, nodes // 2, **FLOW)


def once(what, data, detailed, target=""):
    start = time.perf_counter()
    outcome = "refused" if ours(data, detailed) is None else "solved"
    steps = "with steps" if detailed else "no steps"
    show(f"{what}, {steps}: {outcome} in", time.perf_counter() - start, "s", target)


def main():
    set_up_site()
    ours(grid(3, 3), detailed=True)
    once("11×11 grid", grid(11, 11), False)
    once("11×11 grid", grid(11, 11, **FLOW), True)
    for what, data in [
        ("1000 bridges in series", in_series(BRIDGE, 1000, **FLOW)),
        ("6×450 grid", grid(450, 6, **FLOW)),
        ("7×380 grid", grid(380, 7, **FLOW)),
        ("12×12 grid", grid(12, 12, **FLOW)),
        ("12×200 grid", grid(200, 12, **FLOW)),
        ("50×50 grid", grid(50, 50, **FLOW)),
        ("14 nodes, all joined", complete(14, **FLOW)),
        ("100 nodes, all joined", complete(100, **FLOW)),
        ("5000 random branches", tangle(3000, 5000)),
    ]:
        once(what, data, True, "15 or less")
    show("Peak memory so far", peak_megabytes(), "MB", "1024 or less")
    for what, data, target in RACES:
        assert math.isclose(ours(data), peer(data), rel_tol=1e-10), what
        own, other = median_times(lambda d=data: ours(d), lambda d=data: peer(d), rounds=5)
        show(f"{what}: ours", own, "s")
        show(f"{what}: RePyability's time over ours", other / own, "×", target)


if __name__ == "__main__":
    main()
