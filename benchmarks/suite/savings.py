"""Published rates and the back-test: the least bill, and what is saved without foresight."""

import json
import re
from datetime import datetime
from typing import Any

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import linprog

from . import depots
from .bench import DATA, ROOT, Bench, RunFailed
from .depots import BATTERY, HOURS, Depot
from .instances import STEP, STEPS, Words, save_table
from .markdown import precise, row, table

SCE = DATA / "rates/sce_gs2_tou_b.json"
SAMPLE_RATE = ROOT / "examples/workplace/rate.json"
NEW_YEAR, MAY = datetime(2018, 1, 1), datetime(2018, 5, 1)


def _arguments(bench: Bench, depot: Depot, start: datetime) -> Words:
    folder = bench.folder()
    stays = (
        [start + s.steps.start * STEP, start + s.steps.stop * STEP, s.kwh, s.kw]
        for s in depot.stays
    )
    header = ["arrival", "departure", "energy_kwh", "max_power_kw"]
    words: list[object] = ["optimal-control", "--ev", save_table(folder / "ev.csv", header, stays)]
    words += "--start", start.isoformat(), "--horizon", f"{len(depot.base) // STEPS}d"
    words += "--charging", "continuous", "--export-tariff", 0
    if depot.has_battery:
        base = ([start + step * STEP, kw] for step, kw in enumerate(depot.base))
        words += "--base-load", save_table(folder / "base.csv", ["time", "kw"], base)
        words += "--battery", save_table(folder / "store.csv", [*BATTERY], [BATTERY.values()])
    return tuple(words)


def _least_bill(depot: Depot, start: datetime, rate: dict[str, Any]) -> float:
    """That of a depot with a battery, under a rate with no tiers, as one LP.

    The variables are each stay's power in each of its steps; the battery's charging, discharging
    and energy; the import; and each peak.
    """
    steps = len(depot.base)
    times = [start + step * STEP for step in range(steps)]
    month = np.array([time.month - 1 for time in times])

    def by_step(kind: str) -> list[int]:
        days = rate[f"{kind}weekdayschedule"], rate[f"{kind}weekendschedule"]
        return [days[time.weekday() > 4][time.month - 1][time.hour] for time in times]

    def prices(kind: str) -> list[float]:
        return [tiers[0]["rate"] + tiers[0].get("adj", 0) for tiers in rate[f"{kind}structure"]]

    period, months = np.array(by_step("demand")), np.unique(month)
    peaks = [(prices("flatdemand")[rate["flatdemandmonths"][m]], month == m) for m in months]
    for k, price in enumerate(prices("demandrate")):
        peaks += [(price, (month == m) & (period == k)) for m in months if price]
    slots = np.array([(k, step) for k, stay in enumerate(depot.stays) for step in stay.steps])
    ones, each, one = np.ones(len(slots)), np.arange(len(slots)), sparse.eye(steps, format="csr")
    got = sparse.coo_matrix((HOURS * ones, (slots[:, 0], each)))
    drawn = sparse.coo_matrix((ones, (slots[:, 1], each)), (steps, len(slots)))
    seen = sparse.vstack([one[mask] for _, mask in peaks])
    owner = sparse.block_diag([np.ones((mask.sum(), 1)) for _, mask in peaks])
    gain, stored = BATTERY["efficiency"], one - sparse.eye(steps, k=-1)
    matrix = sparse.bmat(
        [
            [got, None, None, None, None, None],
            [None, -HOURS * gain * one, HOURS / gain * one, stored, None, None],
            [drawn, one, -one, None, -one, None],
            [None, None, None, None, seen, -owner],
        ],
        format="csr",
    )
    exact = np.r_[[s.kwh for s in depot.stays], BATTERY["start_kwh"], np.zeros(steps - 1)]
    bounds = [(0.0, depot.stays[k].kw) for k in slots[:, 0]]
    bounds += [(0, BATTERY["power_kw"])] * 2 * steps + [(0, BATTERY["capacity_kwh"])] * steps
    bounds[-1] = BATTERY["end_kwh"], BATTERY["capacity_kwh"]
    energy = HOURS * np.array(prices("energyrate"))[by_step("energy")]
    found = linprog(
        np.r_[np.zeros(len(bounds)), energy, [price for price, _ in peaks]],
        matrix[len(exact) :],
        np.r_[-depot.base, np.zeros(seen.shape[0])],
        matrix[: len(exact)],
        exact,
        bounds + [(0, np.inf)] * (steps + len(peaks)),
    )
    fee = rate.get("fixedmonthlycharge") or rate["fixedchargefirstmeter"]
    return float(found.fun + fee * len(months))


def savings(bench: Bench) -> None:
    """A published rate against its LP, and back-tests against hindsight."""
    is_real = depots.DUTCH_STAYS.exists() and SCE.exists() and not bench.tiny
    rate = SCE if is_real else SAMPLE_RATE

    def stays(start: datetime, days: int) -> Depot:
        return depots.dutch(start, days) if is_real else depots.generated(12, 3, bench.seed)

    table(
        "The least bill under a published rate",
        "The stays of May and June, an office and a battery, against HiGHS on the whole LP.",
        *("Rate", "Bill", "Above the LP", "Solve (s)"),
    )
    if re.search(bench.only, "rate"):
        depot = stays(MAY, 61).with_building(bench.seed)
        ours = bench.solve(*_arguments(bench, depot, MAY), "--rate", rate)
        bill, least = (
            ours.result["objective"],
            _least_bill(depot, MAY, json.loads(rate.read_text())),
        )
        if ours.result["lowerBound"] > least * (1 + 1e-7):
            raise RunFailed(f"the LP gives {least}, below the bound {ours.result['lowerBound']}")
        row(rate.name, precise(bill), bill / least - 1, ours.seconds)

    table(
        "Back-tests",
        "The same stays and rate, at continuous chargers, planned anew at each arrival.",
        *("Stays of", "Stays", "Uncontrolled", "As run", "Hindsight", "Share of its saving"),
        *("Needs not met", "Process (s)"),
    )
    for name, start, days in ("May to July", MAY, 92), ("The year", NEW_YEAR, 365):
        if not re.search(bench.only, name):
            continue
        depot = stays(start, days)
        ours = bench.solve(*_arguments(bench, depot, start), "--rate", rate, "--backtest")
        details = ours.result["details"]
        was, paid, best = (details[k]["cost"] for k in ("uncontrolled", "scheduled", "hindsight"))
        row(
            name if is_real else "Three made-up days",
            len(depot.stays),
            *map(precise, (was, paid, best)),
            f"{(was - paid) / (was - best):.1%}",
            details["unmetDevices"],
            ours.process.seconds,
        )
        if not is_real:
            break
