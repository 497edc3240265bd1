"""What the Python package adds to a solve."""

import importlib
import os
import statistics
import sys
import time
from typing import Any

import numpy as np

from .bench import ROOT, Bench
from .markdown import row, table


def package(bench: Bench) -> Any:
    """The Python package, on the program that is measured."""
    is_checkout = bench.program == ROOT / "aggopt"
    home = ROOT / "target/launcher-builds/current" if is_checkout else bench.program.parents[1]
    os.environ["AGGOPT_HOME"] = str(home.resolve())
    sys.path.insert(0, str(ROOT / "python/src"))
    return importlib.import_module("aggopt")


def campaign(bench: Bench) -> None:
    """A marketing allocation from frames: loading beside solving. It needs pandas."""
    aggopt, pandas = package(bench), importlib.import_module("pandas")
    random, customers = np.random.default_rng(bench.seed), bench.size(200_000)
    spend = np.tile([0, 0.5, 1, 2, 5], customers)
    menu = pandas.DataFrame(
        {
            "agent": np.arange(customers).repeat(5),
            "option": ["none", "email", "text", "letter", "call"] * customers,
            "value": np.sqrt(spend) * random.gamma(2, 1, len(spend)),
            "spend": spend,
            "region": random.integers(0, 50, customers).repeat(5),
        }
    )
    limits = {"coordinate": "spend", "by": ["", "region"], "upper": [customers, customers / 49.5]}
    table(
        "An allocation from frames",
        f"{customers:,} customers with five offers each, a budget and 50 regional caps, in a new"
        " JVM. Loading is writing the frames in Python and reading them in Java.",
        *("Loading (s)", "Solve (s)", "Whole call (s)", "Certified gap"),
    )
    aggopt.close()
    aggopt.options("choice")
    start = time.perf_counter()
    result = aggopt.solve("choice", menu=menu, limits=limits, maximize=True)
    whole, seconds = time.perf_counter() - start, result.json["seconds"]
    row(whole - seconds["total"] + seconds["read"], seconds["solve"], whole, result.relative_gap)


def python(bench: Bench) -> None:
    """Small solves from Python, beside Java's own time for them. It needs pandas."""
    aggopt, pandas = package(bench), importlib.import_module("pandas")
    random = np.random.default_rng(bench.seed)
    cars = pandas.read_csv(ROOT / "examples/fleet/ev.csv", parse_dates=["arrival", "departure"])
    sales = pandas.read_csv(ROOT / "examples/houses/sales.csv").dropna()
    cases: dict[str, dict[str, Any]] = {
        "miqp": {"matrix": random.random((20, 20)), "target": 5 * random.random(20)},
        "optimal-control": {"ev": cars.head(20), "time_step": "1h"},
        "sparse": {"data": sales, "target": "price", "max_nonzeros": 3},
    }
    table(
        "From Python",
        "Each domain gets a new JVM. A call ends when its solution is a DataFrame. Added is the"
        " call's time less the time that Java spent solving. Later calls show their median.",
        *("Domain", "First call (s)", "Second, added (ms)", "Later (ms)", "Later, added (ms)"),
    )
    for domain, options in cases.items():
        aggopt.close()
        whole, added = [], []
        for _ in range(3 if bench.tiny else 30):
            start = time.perf_counter()
            result = aggopt.solve(domain, **options)
            len(result.solution)
            whole.append(time.perf_counter() - start)
            added.append(whole[-1] - result.json["seconds"]["solve"])
        later = (1e3 * statistics.median(times[2:]) for times in (whole, added))
        row(f"`{domain}`", whole[0], 1e3 * added[1], *later)
    aggopt.close()
