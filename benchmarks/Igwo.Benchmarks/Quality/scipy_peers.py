"""Times SciPy to a target on one of the paper's designs: scipy_peers.py DESIGN TARGET RUNS.

Prints each run's seconds and evaluations as JSON. The peers get every benefit of the doubt: the clock stops at
the first point that is good enough, a constraint may be missed by 1e-9, and a run that never gets there counts
only the time that it took.
"""
import contextlib
import json
import sys
import time
import warnings
from math import pi, sqrt

import numpy as np
from scipy.optimize import NonlinearConstraint, differential_evolution, minimize

BUDGET = 50_000


# Each gives the cost and the constraints, met when at least 0 and scaled to order 1, which SLSQP needs.
# For the same reason it sees the cost relative to that of its start.
def pressure_vessel(ts, th, r, length):
    cost = 0.6224 * ts * r * length + 1.7781 * th * r**2 + 3.1661 * ts**2 * length + 19.84 * ts**2 * r
    return cost, [ts - 0.0193 * r, th - 0.00954 * r, (pi * r**2 * length + 4 / 3 * pi * r**3) / 1296000 - 1, 1 - length / 240]


def spring(d, coil, n):
    shear = (4 * coil**2 - d * coil) / (12566 * (coil * d**3 - d**4)) + 1 / (5108 * d**2)
    return (n + 2) * coil * d**2, [coil**3 * n / (71785 * d**4) - 1, 1 - shear, 140.45 * d / (coil**2 * n) - 1, 1.5 - d - coil]


def welded_beam(h, length, t, b):
    radius = sqrt(length**2 / 4 + ((h + t) / 2) ** 2)
    direct = 6000 / (sqrt(2) * h * length)
    twist = 6000 * (14 + length / 2) * radius / (2 * sqrt(2) * h * length * (length**2 / 12 + ((h + t) / 2) ** 2))
    shear = sqrt(direct**2 + direct * twist * length / radius + twist**2)
    buckling = 4.013 * 30e6 * t * b**3 / 6 / 14**2 * (1 - t / 28 * sqrt(30 / 48))
    bar = 0.04811 * t * b * (14 + length)
    return 1.10471 * h**2 * length + bar, [
        1 - shear / 13600, 1 - 6 * 6000 * 14 / (b * t**2) / 30000, b - h, h - 0.125,
        0.25 - 4 * 6000 * 14**3 / (30e6 * t**3 * b), buckling / 6000 - 1, 5 - 0.10471 * h**2 - bar]


def three_bar_truss(a1, a2):
    q = sqrt(2) * a1**2 + 2 * a1 * a2
    return (2 * sqrt(2) * a1 + a2) * 100, [1 - (sqrt(2) * a1 + a2) / q, 1 - a2 / q, 1 - 1 / (sqrt(2) * a2 + a1)]


DESIGNS = {
    "pressure-vessel": (pressure_vessel, [(0.0625, 6.1875)] * 2 + [(10, 200)] * 2),
    "spring": (spring, [(0.05, 2), (0.25, 1.3), (2, 15)]),
    "welded-beam": (welded_beam, [(0.1, 2), (0.1, 10), (0.1, 10), (0.1, 2)]),
    "three-bar-truss": (three_bar_truss, [(1e-9, 1)] * 2),
}


class Finished(Exception):
    pass


class Watch:
    """Evaluates each point once, for the cost and the constraints together, and ends the run."""

    def __init__(self, design, target):
        self.design, self.target, self.seen = design, target, {}

    def __call__(self, x):
        point = tuple(x.tolist())
        if point not in self.seen:
            cost, slacks = self.seen[point] = self.design(*point)
            if (cost <= self.target and min(slacks) >= -1e-9) or len(self.seen) >= BUDGET:
                raise Finished
        return self.seen[point]


def evolution(watch, bounds, seed):
    constraints = NonlinearConstraint(lambda x: watch(x)[1], 0, np.inf)
    differential_evolution(lambda x: watch(x)[0], bounds, constraints=constraints, seed=seed, tol=0, polish=False)


def slsqp(watch, bounds, seed):
    random, (low, high) = np.random.default_rng(seed), np.array(bounds).T
    while True:
        with contextlib.suppress(ZeroDivisionError):
            start = random.uniform(low, high)
            size = watch(start)[0]
            minimize(lambda x: watch(x)[0] / size, start, method="SLSQP", bounds=bounds,
                     constraints={"type": "ineq", "fun": lambda x: watch(x)[1]}, options={"ftol": 1e-12})


def measure(peer, name, target, seed):
    design, bounds = DESIGNS[name]
    watch, start = Watch(design, target), time.perf_counter()
    with contextlib.suppress(Finished):
        peer(watch, bounds, seed)
    return time.perf_counter() - start, len(watch.seen)


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    name, target, runs = sys.argv[1], float(sys.argv[2]), int(sys.argv[3])
    print(json.dumps({peer.__name__: [measure(peer, name, target, seed) for seed in range(runs)] for peer in (evolution, slsqp)}))
