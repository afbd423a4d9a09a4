"""The life of diagnosed equipment, lived through event by event.

It knows no transition probability and imports nothing from the site: it only draws the times
at which defects and failures come.
"""

import math
import random
from collections import Counter

YEAR = 8760


class Equipment:
    def __init__(self, data, seed):
        self.data, self.random = data, random.Random(seed)
        self.hours, self.events = Counter(), Counter()

    def wait(self, rate):
        return self.random.expovariate(self.data[rate] / YEAR) if self.data[rate] else math.inf

    def spend(self, state, mean):
        """Repairs and diagnoses vary in length; only their means should matter."""
        self.hours[state] += self.random.uniform(0.5, 1.5) * self.data[mean]
        self.events[state] += 1

    def live_once(self):
        """From new until the end of the first repair. The clock counts hours of work."""
        sudden, defect = self.wait("failure_rate"), self.wait("defect_rate")
        failure = sudden if sudden < defect else defect + self.wait("defect_failure_rate")
        clock, missed = 0.0, False
        while True:
            diagnosis = clock + self.data["period"]
            self.hours["missed" if missed else "working"] += min(diagnosis, failure) - clock
            if failure <= diagnosis:
                return self.spend("emergency", "restore_time")
            clock, missed = diagnosis, defect < diagnosis
            self.spend("diagnosed defective" if missed else "diagnosed sound", "diagnosis_time")
            alarm = 1 - self.data["miss"] if missed else self.data["false_alarm"]
            if self.random.random() < alarm:
                return self.spend("routine", "repair_time")

    def figures(self, lives):
        for _ in range(lives):
            self.live_once()
        states = ["working", "diagnosed defective", "emergency"]
        states += ["diagnosed sound", "routine", "missed"]
        hours, events, whole = self.hours, self.events, self.hours.total()
        useful = hours["working"] + hours["missed"]
        if self.data.get("online"):
            useful += hours["diagnosed defective"] + hours["diagnosed sound"]
        diagnoses = events["diagnosed defective"] + events["diagnosed sound"]
        profit = (
            self.data["income"] * useful
            - self.data["diagnosis_cost"] * diagnoses
            - self.data["repair_cost"] * events["routine"]
            - self.data["failure_cost"] * events["emergency"]
        )
        return {
            **{f"S{number}": hours[state] / whole for number, state in enumerate(states, 1)},
            "K_utilisation": useful / whole,
            "K_availability": useful / (useful + hours["emergency"] + hours["routine"]),
            "profit": profit / whole * YEAR,
        }


def simulate(data, seed, lives):
    """The figures of one run, and those that need a second run with no diagnosis."""
    diagnosed = Equipment(data, seed).figures(lives)
    left_alone = Equipment({**data, "period": math.inf}, -seed - 1000).figures(lives)
    gain = diagnosed.pop("profit") - left_alone["profit"]
    return {**diagnosed, "K_without": left_alone["K_utilisation"], "gain": gain}
