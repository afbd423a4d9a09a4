"""A Weibull fit with bounds against scipy's without: python -m tests.benchmarks.life_fit"""

import subprocess
import sys

import numpy as np

from tests.benchmarks.measuring import median_times, peak_megabytes, set_up_site, show

ROWS = 100_000


def records(count):
    """About half the items are suspended, each at an age of its own."""
    random = np.random.default_rng(1)
    lives, limits = 9000 * random.weibull(1.7, count), random.uniform(1, 16_000, count)
    failed = lives <= limits
    return {"failures": lives[failed].tolist(), "suspensions": limits[~failed].tolist()}


def fit(data):
    """All that a user waits for: reading the inputs, the fit, its bounds, steps and charts."""
    from calculations.problems import solve

    return solve("life-fit", data).sheet


def against_scipy(data):
    from scipy import stats

    censored = stats.CensoredData(data["failures"], right=data["suspensions"])
    found = []
    ours, theirs = median_times(
        lambda: fit(data), lambda: found.append(stats.weibull_min.fit(censored, floc=0)), rounds=3
    )
    show(f"Weibull fit of {ROWS:,} rows, with bounds", ours, "s")
    show("scipy.stats.weibull_min.fit, without bounds", theirs, "s")
    show("times as fast as scipy", theirs / ours, target="10 or more")
    answers, (shape, _location, scale) = fit(data).answers, found[0]
    for key, expected in (("shape", shape), ("scale", scale)):
        difference = abs(answers[key].quantities[0].value / expected - 1)
        show(f"relative difference from scipy in the {key}", difference)


def page_sizes(data):
    """The records are typed to a tenth of an hour. The form gives them back for editing."""
    from django.test import Client
    from django.urls import reverse

    typed = {name: "\n".join(f"{t + 0.1:.1f}" for t in times) for name, times in data.items()}
    page = Client(SERVER_NAME="localhost").post(reverse("calculator", args=["life-fit"]), typed)
    assert b"data-figure" in page.content, page.status_code
    size, echoed = len(page.content), sum(map(len, typed.values()))
    show(f"page for {ROWS:,} rows", size / 1e6, "MB", target="under 1")
    show("the same without the typed records", (size - echoed) / 1e6, "MB")


def main():
    set_up_site(database=True)
    if "--memory" in sys.argv:
        fit(records(10 * ROWS))
        show(f"peak memory for {10 * ROWS:,} rows", peak_megabytes(), "MB", target="400 or less")
        return
    small, large = records(ROWS), records(10 * ROWS)
    against_scipy(small)
    short, long = median_times(lambda: fit(small), lambda: fit(large), rounds=3)
    show(f"Weibull fit of {10 * ROWS:,} rows, with bounds", long, "s")
    show("cost of ten times the rows", long / short, target="12 or less")
    subprocess.run([sys.executable, "-m", __spec__.name, "--memory"], check=True)
    page_sizes(small)


if __name__ == "__main__":
    main()
