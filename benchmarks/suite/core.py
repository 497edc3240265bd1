"""Problems with few agents, or one that dominates, beside HiGHS on the whole model."""

import re
from dataclasses import replace
from datetime import datetime

import numpy as np
import scipy.sparse as sparse

from . import depots, instances
from .bench import DATA, Bench, RunFailed
from .depots import Depot
from .instances import Words
from .limits import Assignment, Programme
from .markdown import precise, row, table

NEW_YEAR, JUNE = datetime(2018, 1, 1), datetime(2018, 6, 1)
ALLOCATION_SECONDS = 30

# The best known costs. A knapsack's is its value, negated.
RECORDS = {
    "d20100": 6185,
    "d40400": 24356,
    "c801600": 16285,
    "10.100-10": -41395,
    "30.250-00": -56693,
}


def _beside_highs(bench: Bench, name: str, depot: Depot, on_off: bool) -> None:
    if not re.search(bench.only, name):
        return
    ours = bench.solve(*depot.arguments(bench), "--charging", "on-off" if on_off else "continuous")
    theirs, seconds = depot.highs(on_off, bench.peer_limit if on_off else 600)
    bill, bound = ours.result["objective"], ours.result["lowerBound"]
    if theirs is None or bound > theirs * (1 + 1e-7):
        raise RunFailed(f"{name}: HiGHS found {theirs}, and aggopt's bound is {bound}")
    row(name, precise(bill), bill / theirs - 1, ours.result["relativeGap"], ours.seconds, seconds)


def core(bench: Bench) -> None:
    """One battery, some vans and a month or a year, against HiGHS."""
    table(
        "Ordinary sites against HiGHS",
        "Each site pays a time-of-use tariff and a demand charge, and a battery comes with an"
        f" office's load. With on/off vehicles HiGHS gets {bench.peer_limit:g} s.",
        *("Site", "Bill", "Above HiGHS", "Certified gap", "Solve (s)", "HiGHS (s)"),
    )
    is_real = depots.DUTCH_STAYS.exists() and not bench.tiny
    for days in (1,) if bench.tiny else (30, 365):
        battery = depots.generated(0, days, bench.seed).with_building(bench.seed)
        _beside_highs(bench, f"A battery, {days} days", battery, False)
        if is_real:
            depot = depots.dutch(JUNE if days == 30 else NEW_YEAR, days).with_building(bench.seed)
            _beside_highs(bench, f"With {len(depot.stays):,} real stays", depot, False)
    for vehicles in (3,) if bench.tiny else (6, 20):
        depot = depots.generated(vehicles, 1, bench.seed).with_building(bench.seed)
        _beside_highs(bench, f"{vehicles} on/off vehicles and a battery, a day", depot, True)
    if not is_real:
        return
    table(
        "A month of real on/off stays",
        "The Dutch stays of June. With fewer of them, a few chargers set the peak.",
        *("Stays", "Bill", "Certified gap", "Solve (s)"),
    )
    month = depots.dutch(JUNE, 30)
    for stays in month.stays, month.stays[::2]:
        if re.search(bench.only, "month"):
            ours = bench.solve(*replace(month, stays=stays).arguments(bench))
            row(
                len(stays),
                precise(ours.result["objective"]),
                ours.result["relativeGap"],
                ours.seconds,
            )


def _assignment(bench: Bench, numbers: instances.Array) -> tuple[Words, Programme]:
    machines, jobs = int(numbers[0]), int(numbers[1])
    cost, weight = (part.reshape(machines, jobs).T for part in np.split(numbers[2:-machines], 2))
    machine = np.tile(np.arange(machines), (jobs, 1))
    problem = Assignment(cost, weight, machine, np.full(machines, -np.inf), numbers[-machines:])
    return problem.save(bench), problem.programme()


def _knapsack(bench: Bench, numbers: instances.Array) -> tuple[Words, Programme]:
    items, count, folder = int(numbers[0]), int(numbers[1]), bench.folder()
    value, room = numbers[3 : 3 + items], numbers[-count:]
    weight, names = (
        numbers[3 + items : -count].reshape(count, items),
        [f"r{j}" for j in range(count)],
    )
    lines = ([i, k, -k * value[i], *k * weight[:, i]] for i in range(items) for k in (0, 1))
    menu = instances.save_table(folder / "menu.csv", ["agent", "option", "cost", *names], lines)
    bounds = zip(names, room, strict=True)
    limits = instances.save_table(folder / "limits.csv", ["coordinate", "upper"], bounds)
    model = Programme(-value, sparse.csr_matrix(weight), np.full(count, -np.inf), room)
    return ("choice", "--menu", menu, "--limits", limits), model


def allocation(bench: Bench) -> None:
    """Published assignment and knapsack cases, against their records and HiGHS."""
    table(
        "Published allocations",
        f"Each solver gets {ALLOCATION_SECONDS} s. The figures are distances from the best known.",
        *("Case", "aggopt", "HiGHS"),
    )
    above = []
    for name, record in RECORDS.items():
        file = DATA / "allocation" / name
        if bench.tiny or not file.exists() or not re.search(bench.only, name):
            continue
        numbers = np.array(file.read_text().split(), float)
        words, model = (_assignment if record > 0 else _knapsack)(bench, numbers)
        ours = bench.solve(*words, "--gap", 1e-6, "--time-limit", f"{ALLOCATION_SECONDS}s").result
        costs = ours["objective"] * ours["agents"], model.highs(True, ALLOCATION_SECONDS) or np.inf
        above.append([(cost - record) / abs(record) for cost in costs])
        row(name, *(f"{share:.3%}" for share in above[-1]))
    if above:
        row("Mean", *(f"{share:.3%}" for share in np.mean(above, axis=0)))
