"""Lot sizing under a shared capacity, with each item's best response in Python."""

import time
from dataclasses import dataclass
from typing import Any

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import Bounds, LinearConstraint, milp

from .bench import Bench, RunFailed
from .bindings import package
from .instances import Array
from .markdown import precise, row, table

PERIODS = 20
GAP = 5e-3
SECONDS = 60


@dataclass
class Plant:
    """A lot takes its item's setup time of the machine, and one unit for each piece."""

    demand: Array
    setup_cost: Array
    setup_time: Array
    holding: Array
    seconds_in_calls: float = 0

    @property
    def capacity(self) -> float:
        """It is a twentieth more than a lot for each item takes in the first period."""
        return float(1.05 * (self.demand[:, 0] + self.setup_time).sum())

    def respond(self, item: int, prices: Array) -> tuple[Any, dict[int, float], float]:
        """The dynamic programme of Wagner and Whitin."""
        start = time.perf_counter()
        price, demand = prices.tolist(), self.demand[item].tolist()
        setup, lost, holding = (
            float(it[item]) for it in (self.setup_cost, self.setup_time, self.holding)
        )
        best = [(0.0, 0, 0.0, 0.0)]
        for end in range(1, PERIODS + 1):
            size, cost, options = 0.0, setup, []
            for period in reversed(range(end)):
                cost += holding * size
                size += demand[period]
                options.append(
                    (best[period][0] + cost + price[period] * (size + lost), period, size, cost)
                )
            best.append(min(options))
        use, total, end = {}, 0.0, PERIODS
        while end:
            _, end, size, cost = best[end]
            use[end], total = size + lost, total + cost
        self.seconds_in_calls += time.perf_counter() - start
        return use, use, total

    def highs(self) -> tuple[float | None, float | None, float]:
        """The cost, the bound and the time. The variables are lots, stocks and setups."""
        items, cells = len(self.demand), self.demand.size
        one, each = sparse.eye(cells), np.ones((1, items))
        carried = sparse.kron(sparse.eye(items), sparse.eye(PERIODS, k=-1))
        rest = np.cumsum(self.demand[:, ::-1], axis=1)[:, ::-1].ravel()
        by_period = (sparse.kron(it, sparse.eye(PERIODS)) for it in (each, self.setup_time[None]))
        matrix = sparse.bmat(
            [
                [one, carried - one, None],
                [one, None, -sparse.diags(rest)],
                [next(by_period), None, next(by_period)],
            ]
        )
        need = self.demand.ravel()
        upper = np.r_[need, np.zeros(cells), np.full(PERIODS, self.capacity)]
        start = time.perf_counter()
        found = milp(
            np.r_[np.zeros(cells), self.holding.repeat(PERIODS), self.setup_cost.repeat(PERIODS)],
            integrality=np.repeat([0, 0, 1], cells),
            bounds=Bounds(0, np.repeat([np.inf, np.inf, 1], cells)),
            constraints=LinearConstraint(
                matrix, np.r_[need, np.full(cells + PERIODS, -np.inf)], upper
            ),
            options={"time_limit": SECONDS, "mip_rel_gap": GAP},
        )
        return found.fun, found.mip_dual_bound, time.perf_counter() - start


def lots(bench: Bench) -> None:
    """Lot sizing from a Python function, against HiGHS. It needs pandas."""
    aggopt, random, items = package(bench), np.random.default_rng(bench.seed), bench.size(1000)
    setup, lost, holding = (random.uniform(*ends, items) for ends in ((100, 600), (10, 50), (1, 3)))
    plant = Plant(random.integers(20, 180, (items, PERIODS)).astype(float), setup, lost, holding)
    table(
        "Lot sizing from Python",
        f"{items:,} items over {PERIODS} periods, to a gap of {GAP:.1%} or for {SECONDS} s. Added"
        " is all of the call's time outside the function, the engine's included, for each answer.",
        *("Solver", "Cost", "Bound", "Time (s)", "Answers", "Added (µs)"),
    )
    aggopt.domains()
    start = time.perf_counter()
    limits = dict.fromkeys(range(PERIODS), plant.capacity)
    ours = aggopt.solve_agents(
        plant.respond, items, PERIODS, limits, exact=True, gap=GAP, time_limit=SECONDS
    )
    seconds, calls = time.perf_counter() - start, ours.json["oracleCalls"] + items
    loads = [sum(use.get(period, 0) for use in ours.decisions) for period in range(PERIODS)]
    if max(loads) > plant.capacity * (1 + 1e-9):
        raise RunFailed("aggopt's plan passes the capacity")
    added = 1e6 * (seconds - plant.seconds_in_calls) / calls
    row("aggopt", precise(ours.objective), precise(ours.lower_bound), seconds, calls, added)
    cost, bound, seconds = plant.highs()
    if cost is not None and cost < ours.lower_bound * (1 - 1e-7):
        raise RunFailed(f"HiGHS found {cost}, below aggopt's bound")
    row("HiGHS", precise(cost), precise(bound), seconds, "", "")
