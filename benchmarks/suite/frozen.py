"""A fixed set of instances from every domain, which guards quality and speed during a change."""

import json
import re
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from . import depots, instances, sites
from .bench import DATA, ROOT, Bench, RunFailed
from .instances import Words
from .limits import Assignment
from .markdown import precise, row, table

RECORD = ROOT / "benchmarks/frozen.json"
COST_TOLERANCE = 1e-4
CONTINUOUS = "--charging", "continuous"


def _subsets(bench: Bench, rows: int, columns: int, size: int) -> Words:
    files = instances.save_least_squares(bench, *instances.planted(rows, columns, 0, 0.8))
    return "sparse", *files, "--max-nonzeros", size


def _logistic(bench: Bench) -> Words:
    features, score = instances.planted(500, 100, 0, 0.8)
    data = instances.save_regression(bench, np.c_[features, score > 0])
    return "sparse", "--data", data, "--target", "y", "--loss", "logistic", "--max-nonzeros", 8


def _least_squares(bench: Bench, *values: object) -> Words:
    random = np.random.default_rng(0)
    matrix = random.normal(size=(60, 200))
    return (
        "miqp",
        *instances.save_least_squares(bench, matrix, matrix @ random.random(200)),
        *values,
    )


def _assignment(kind: str, jobs: int, machines: int, options: int) -> Callable[[Bench], Words]:
    return Assignment.drawn(0, kind, jobs, machines, options).save


def _commitment(name: str) -> Callable[[Bench], Words]:
    case = DATA / "commitment" / f"{name}.json"
    return lambda _: ("unit-commitment", "--case", case) if case.exists() else ()


# Each gives the arguments of its solve, or none if its file is absent.
CASES: dict[str, Callable[[Bench], Words]] = {
    "miqp-800": lambda b: instances.generated(b, "miqp", 800),
    "miqp-3200": lambda b: instances.generated(b, "miqp", 3200),
    "miqp-wide": _least_squares,
    "choice-target": lambda b: instances.menus(b, 10_000),
    "choice-c200": _assignment("C", 200, 10, 10),
    "choice-d200": _assignment("D", 200, 10, 10),
    "choice-d1600": _assignment("D", 1600, 20, 20),
    "choice-equalities": _assignment("E", 2000, 10, 10),
    "choice-100000": _assignment("C", 100_000, 20, 4),
    "fleet-10000": lambda b: instances.generated(b, "optimal-control", 10_000),
    "fleet-million": lambda b: instances.generated(b, "optimal-control", 1_000_000),
    "fleet-batteries": lambda b: instances.fleet(b, "battery", 300),
    "fleet-thermostats": lambda b: instances.fleet(b, "thermostat", 500),
    "site-roof": lambda b: sites.arguments(b, sites.with_roof(sites.depot(300, 0))),
    "site-feeders": lambda b: sites.arguments(b, sites.with_feeders(sites.depot(300, 0), 50)),
    "site-undersized": lambda b: sites.arguments(b, sites.undersized(sites.depot(300, 0))),
    "site-10000": lambda b: (
        *sites.arguments(b, sites.with_roof(sites.depot(10_000, 0))),
        *CONTINUOUS,
    ),
    "site-20-feeders": lambda b: (
        *sites.arguments(b, sites.with_feeders(sites.depot(2000, 0), 100)),
        *CONTINUOUS,
    ),
    "site-small": lambda b: depots.generated(12, 1, 0).with_building(0).arguments(b),
    "commitment-rts": _commitment("rts_gmlc_2020-01-27"),
    "commitment-ca": _commitment("ca_2015-06-01_reserves_3"),
    "commitment-ferc": _commitment("ferc_2015-01-01_lw"),
    "sparse-tall": lambda b: _subsets(b, 500, 100, 12),
    "sparse-wide": lambda b: _subsets(b, 200, 2000, 20),
    "sparse-logistic": _logistic,
    "neural": lambda b: instances.network(b, 2000),
}


def _measure(bench: Bench, words: Words) -> dict[str, float]:
    run = bench.solve(*words)
    times = {"seconds": run.process.seconds, "cpuSeconds": run.process.cpu_seconds}
    return {"cost": run.result["objective"], **{k: round(v, 2) for k, v in times.items()}}


def frozen(bench: Bench) -> None:
    """Costs and times in every domain, against frozen.json or another release."""
    table(
        "The frozen set",
        "Times are the whole process's. Without --baseline they are compared with the times in"
        " frozen.json, which means something only on the machine that wrote it.",
        *("Case", "Cost", "Its change", "Process (s)", "Times as long", "Times the processor time"),
    )
    bench = replace(bench, seed=0)
    baseline = bench.baseline and replace(bench, program=bench.baseline, _solves={})
    record, worse = json.loads(RECORD.read_text()), []
    for name in [*CASES][: 1 if bench.tiny else None]:
        if not re.search(bench.only, name) or not (words := CASES[name](bench)):
            continue
        now = _measure(bench, words)
        if bench.freeze:
            record[name] = now
            RECORD.write_text(json.dumps(record, indent=2) + "\n")
        before = _measure(baseline, words) if baseline else record[name]
        change = (now["cost"] - before["cost"]) / abs(before["cost"])
        ratios = (now[time] / before[time] for time in ("seconds", "cpuSeconds"))
        row(name, precise(now["cost"]), change, now["seconds"], *ratios)
        worse += [name] * (change > COST_TOLERANCE)
    if worse:
        raise RunFailed(f"the cost is higher in {', '.join(worse)}")
