"""A depot that is replanned again and again, in one warm process."""

import importlib
import statistics
import time
from typing import Any

import numpy as np

from .bench import Bench
from .bindings import package
from .markdown import row, table

BOARDS = 8


def replan(bench: Bench) -> None:
    """Replans of 200 vehicles with readings, from Python. It needs pandas."""
    aggopt, pandas = package(bench), importlib.import_module("pandas")
    random, count = np.random.default_rng(bench.seed), bench.size(200)
    noon = pandas.Timestamp("2025-06-11 12:00", tz="Europe/Paris")
    vehicles = pandas.DataFrame(
        {
            "id": [f"van-{number}" for number in range(count)],
            "arrival": noon + pandas.to_timedelta(random.integers(240, 480, count), "min"),
            "departure": noon + pandas.to_timedelta(random.integers(1020, 1200, count), "min"),
            "energy_kwh": random.uniform(10, 40, count).round(1),
            "max_current_a": 16,
            "phases": 3,
            "transaction_id": range(count),
            "node": [f"board-{number % BOARDS}" for number in range(count)],
        }
    )
    hours = pandas.date_range(noon, periods=24, freq="h")
    site = {
        "ev": vehicles,
        "tariff": pandas.Series(random.uniform(0.1, 0.4, 24), index=hours),
        "site_limit": 3 * count,
        "unmet_cost": 2,
        "gap": 1e-3,
        "time_zone": "Europe/Paris",
    }
    boards = {"node": vehicles["node"].unique(), "parent": "", "limit_a": 5.5 * count / BOARDS}
    cases: dict[str, dict[str, Any]] = {
        "Means over a step": {"charging": "continuous"},
        "Profiles": {"ocpp": "1.6"},
        "Profiles and eight fuses": {"ocpp": "1.6", "network": pandas.DataFrame(boards)},
    }
    table(
        "Replanning in a warm process",
        f"{count} vehicles under a site limit, in steps of 15 minutes, replanned every 20 minutes"
        " from 20:00 with a reading of each meter, to a gap of 0.1%. A call includes reading the"
        " earlier plan and writing the new one. The first three only warm the process up.",
        *("Limits", "Call, median (s)", "Call, slowest (s)", "Solve, median (s)", "Widest gap"),
    )
    for name, options in cases.items():
        folder = bench.folder()
        plan = aggopt.solve("optimal-control", out=folder, **site, **options)
        calls, solves, gaps = [], [], []
        for number in range(4 if bench.tiny else 15):
            now = noon + pandas.Timedelta(minutes=480 + 20 * number)
            over = plan.solution[plan.solution["time"] + pandas.Timedelta("15min") <= now]
            drawn = over.groupby("device")["power_kw"].sum().reindex(vehicles["id"], fill_value=0)
            meters = {"id": drawn.index, "time": now.floor("15min"), "energy_kwh": drawn / 4}
            readings = pandas.DataFrame(meters).reset_index(drop=True)
            start = time.perf_counter()
            plan = aggopt.solve(
                "optimal-control",
                replan=folder,
                out=folder,
                now=now,
                readings=readings,
                **site,
                **options,
            )
            calls.append(time.perf_counter() - start)
            solves.append(plan.json["seconds"]["solve"])
            gaps.append(plan.relative_gap)
        warm = calls[3:]
        row(name, statistics.median(warm), max(warm), statistics.median(solves[3:]), max(gaps))
    aggopt.close()
