"""Runs SCIP or ojAlgo in a child process, and values its solution independently."""

import json
import re
import subprocess
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from .bench import Bench, RunFailed, java
from .instances import Array

TOLERANCE = 1e-4

# A line of SCIP's log starts with the time, and ends with the primal bound, the gap and the
# share of the tree that is done.
LOG_LINE = re.compile(r"^.? *([\d.]+)s\|.*\| *([-+.\de]+) *\|[^|]*\|[^|]*$", re.MULTILINE)


@dataclass(frozen=True)
class Model:
    """Minimise scale * |Ax - y|^2 over binary x, with a given number of ones in each group.

    Peers get A and y divided by `unit`. SCIP does far better when its residuals are near 1.
    """

    matrix: Array
    target: Array
    scale: float
    unit: float
    groups: tuple[tuple[range, int], ...] = ()

    def value(self, x: Array) -> float:
        if any(x[list(group)].sum() != ones for group, ones in self.groups):
            raise RunFailed("a solution breaks the model's constraints")
        return self.scale * float(np.sum((self.matrix @ x - self.target) ** 2))

    def save(self, path: Path) -> Path:
        """Writes what LeastSquares.java reads."""
        numbers: list[float] = [self.matrix.shape[1], len(self.target)]
        for line, target in zip(self.matrix / self.unit, self.target / self.unit, strict=True):
            used = np.flatnonzero(line)
            numbers += [len(used), *np.column_stack([used, line[used]]).ravel(), target]
        numbers.append(len(self.groups))
        for group, ones in self.groups:
            numbers += [len(group), *(number for i in group for number in (i, 1)), ones]
        np.array(numbers, dtype=">f8").tofile(path)
        return path


@dataclass(frozen=True)
class Outcome:
    """How a peer did, in the model's scale. `found` is when it came within 1e-4 of its value."""

    status: str
    seconds: float
    value: float | None = None
    bound: float | None = None
    found: float | None = None


def solve(bench: Bench, peer: str, formulation: str, model: Model) -> Outcome:
    """Both peers overrun their limit on large models, so they are stopped at 1.5 times it + 3 s."""
    folder = bench.folder()
    command = [java(), "-XX:MaxRAMPercentage=50", "-cp", bench.classpath]
    command += ["org.aggopt.benchmarks.peers.Peer", peer, formulation, str(bench.peer_limit)]
    command += [str(model.save(folder / "model")), str(folder / "answer.json")]
    patience = 1.5 * bench.peer_limit + 3
    try:
        done = subprocess.run(command, capture_output=True, text=True, timeout=patience)
    except subprocess.TimeoutExpired:
        return Outcome("overran, stopped", patience)
    if done.returncode != 0:
        raise RunFailed(f"{peer} failed: {done.stderr[-600:]}")
    answer = json.loads((folder / "answer.json").read_text())
    status, seconds, bound = answer["status"].replace("_", " "), answer["seconds"], answer["bound"]
    if bound is not None:
        # Where the sum of |r| is at least b, the sum of squares is at least b^2 / M.
        squares = max(bound, 0) ** 2 / len(model.target) if formulation == "absolute" else bound
        bound = model.scale * model.unit**2 * squares
    if answer["ones"] is None:
        return Outcome("no solution", seconds, bound=bound)
    x = np.zeros(model.matrix.shape[1])
    x[answer["ones"]] = 1
    return Outcome(status, seconds, model.value(x), bound, _found(done.stdout))


def _found(log: str) -> float | None:
    trace = [(float(t), float(v)) for t, v in LOG_LINE.findall(log) if v != "--"]
    return next((t for t, v in trace if v <= trace[-1][1] + TOLERANCE * abs(trace[-1][1])), None)
