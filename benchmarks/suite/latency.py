"""How soon aggopt answers in a JVM that is warm, and how soon it stops when it is told to."""

import json
import signal
import statistics
import subprocess
import time
from datetime import timedelta

import numpy as np

from . import instances
from .bench import PATIENCE_SECONDS, ROOT, Bench, RunFailed
from .instances import Words
from .markdown import row, table
from .speed import paper, product_seconds

GAP = "--gap", 2e-6
WARM_SOLVES = 20
INTERRUPTED = 130


def warm(bench: Bench) -> None:
    """The paper's MIQP to a gap of 2e-6, in a new JVM and in one that has solved it before."""
    note = f"Warm is the median of the later half of {WARM_SOLVES} solves in one JVM."
    columns = "Solve (s)", "Certified gap", "Product (ms)", "Products"
    table("The paper's MIQP, cold and warm", note, "N = M", "JVM", *columns)
    size = bench.size(3200)
    words = "solve", *instances.generated(bench, "miqp", f"{size}x{size}"), *GAP
    folders = [bench.folder() for _ in range(WARM_SOLVES)]
    common = *map(str, words), "--seed", str(bench.seed), "--quiet", "--out"
    lines = [json.dumps([*common, str(out)]) for out in folders]
    subprocess.run(
        [ROOT / "aggopt", "--pipe"],
        input="\n".join([*lines, "", ""]),
        text=True,
        capture_output=True,
        check=True,
        timeout=PATIENCE_SECONDS,
    )
    later = [json.loads((out / "result.json").read_text()) for out in folders[WARM_SOLVES // 2 :]]
    seconds = statistics.median(result["seconds"]["solve"] for result in later)
    cold, product = paper(bench, size, *GAP), product_seconds(size, size)
    row(
        size, "new", cold.seconds, cold.result["relativeGap"], 1e3 * product, cold.seconds / product
    )
    row(size, "warm", seconds, later[0]["relativeGap"], 1e3 * product, seconds / product)


def interrupt(bench: Bench) -> None:
    """The time from Ctrl-C to the end of the process, on a year's horizon."""
    note = "Forty devices, in steps of 15 minutes. The result and the report are written meanwhile."
    table("Ctrl-C", note, "Devices", "Days", "Signal after (s)", "Ends after it (s)")
    days = 2 if bench.tiny else 365
    for kind in "thermostat", "battery":
        words = _long_fleet(bench, kind, days)
        for delay in (0,) if bench.tiny else (5, 10, 15):
            row(kind, days, delay, _seconds_to_stop(words, delay))


def _long_fleet(bench: Bench, kind: str, days: int) -> Words:
    folder, count = bench.folder(), 40
    instances.save_fleet(folder, kind, count, bench.seed)
    hours = np.arange(24 * days)
    daily, yearly = np.cos(hours / 24 * 2 * np.pi), np.cos(hours / 8760 * 2 * np.pi)
    times = [(instances.START + timedelta(hours=int(hour))).isoformat() for hour in hours]
    series = {"base-load": count * (1.5 + 0.5 * daily), "outdoor": 8 - 4 * daily - 5 * yearly}
    words: Words = "optimal-control", f"--{kind}", folder / f"{kind}.csv", "--out", folder / "out"
    for name in series if kind == "thermostat" else ["base-load"]:
        rows = zip(times, series[name], strict=True)
        words += f"--{name}", instances.save_table(folder / f"{name}.csv", ["time", "value"], rows)
    return *words, "--start", times[0], "--horizon", f"{days}d"


def _seconds_to_stop(words: Words, delay: float) -> float:
    """Sends the signal so long after the solver's first line of progress."""
    with subprocess.Popen(
        [str(word) for word in (ROOT / "aggopt", "solve", *words)],
        stdout=subprocess.DEVNULL,
        stderr=subprocess.PIPE,
        text=True,
        # A job in the background inherits an ignored SIGINT, which Java would keep ignoring.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        next((line for line in process.stderr or () if "objective" in line), None)
        time.sleep(delay)
        start = time.perf_counter()
        process.send_signal(signal.SIGINT)
        _, said = process.communicate(timeout=PATIENCE_SECONDS)
    if process.returncode != INTERRUPTED:
        raise RunFailed(f"exit status {process.returncode} after Ctrl-C\n{said[-600:]}")
    return time.perf_counter() - start
