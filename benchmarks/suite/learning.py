"""The regression domains beside scikit-learn."""

import csv
import time
import warnings
from collections.abc import Iterator

import numpy as np
from sklearn.exceptions import ConvergenceWarning
from sklearn.linear_model import OrthogonalMatchingPursuit
from sklearn.neural_network import MLPRegressor
from sklearn.preprocessing import StandardScaler

from . import instances
from .bench import DATA, Bench
from .instances import Array
from .markdown import precise, row, table


def _real(bench: Bench, *files: tuple[str, str, str]) -> Iterator[tuple[str, Array]]:
    """Each file that is present, from its name, its separator and its target, which goes last."""
    for name, separator, target in files:
        path = DATA / "regression" / name
        if path.exists() and not bench.tiny:
            text = np.loadtxt(path, dtype=str, delimiter=separator, quotechar='"')
            last = text[0] == target
            yield name.split(".")[0], np.hstack([text[1:, ~last], text[1:, last]]).astype(float)


def _rmse(predicted: Array, actual: Array) -> str:
    return f"{np.sqrt(np.mean((predicted - actual) ** 2)):.4g}"


def neural(bench: Bench) -> None:
    """The neural domain against scikit-learn's MLPRegressor."""
    table(
        "Networks against scikit-learn",
        "100 ReLU neurons, with every fifth row held out. aggopt has its defaults, and its time"
        " includes choosing the weight bound. MLPRegressor gets standardised inputs and target and"
        " 2,000 iterations, and is otherwise not tuned.",
        *("Data", "Training rows", "Solver", "Test RMSE", "Time (s)"),
    )
    warnings.simplefilter("ignore", ConvergenceWarning)
    real = _real(bench, ("concrete.csv", ",", "strength"), ("winequality-red.csv", ";", "quality"))
    for name, data in *real, ("teacher network", instances.teacher(bench.size(2000), bench.seed)):
        held_out = np.arange(len(data)) % 5 == 4
        train, test = data[~held_out], data[held_out]
        files = [instances.save_regression(bench, part) for part in (train, test)]
        ours = bench.solve("neural-net", "--data", files[0], "--target", "y")
        printed = bench.aggopt("predict", "--model", ours.folder / "model.json", "--data", files[1])
        lines = csv.DictReader(printed.output.splitlines())
        predicted = np.array([float(line["prediction"]) for line in lines])
        row(name, len(train), "aggopt", _rmse(predicted, test[:, -1]), ours.seconds)
        scaler = StandardScaler().fit(train)
        scaled, unseen = scaler.transform(train), scaler.transform(test)
        for solver in "adam", "lbfgs":
            peer = MLPRegressor(solver=solver, max_iter=2000, random_state=bench.seed)
            start = time.perf_counter()
            peer.fit(scaled[:, :-1], scaled[:, -1])
            seconds = time.perf_counter() - start
            predicted = peer.predict(unseen[:, :-1]) * scaler.scale_[-1] + scaler.mean_[-1]
            row(name, len(train), f"MLPRegressor, {solver}", _rmse(predicted, test[:, -1]), seconds)


def sparse(bench: Bench) -> None:
    """The sparse domain against scikit-learn's orthogonal matching pursuit."""
    table(
        "Best subsets against orthogonal matching pursuit",
        "The residual sum of squares with k features and an intercept. OMP gets standardised"
        " columns.",
        *("Data", "Shape", "k", "aggopt", "OMP", "OMP / aggopt", "aggopt (s)", "OMP (s)"),
    )
    cases = [
        (name, data[:, :-1], data[:, -1], size)
        for name, data in _real(
            bench, ("diabetes64.csv", ",", "y"), ("riboflavin.csv.gz", ",", "y")
        )
        for size in (7, 10)
    ]
    for correlation in 0, 0.9:
        shape = bench.size(1000 if correlation == 0 else 200), bench.size(5000)
        planted = instances.planted(*shape, bench.seed, correlation)
        cases.append((f"Gaussian, correlation {correlation}", *planted, 20))
    for name, features, target, size in cases:
        files = instances.save_least_squares(bench, features, target)
        ours = bench.solve("sparse", *files, "--max-nonzeros", size)
        scaled = StandardScaler().fit_transform(features)
        start = time.perf_counter()
        peer = OrthogonalMatchingPursuit(n_nonzero_coefs=size).fit(scaled, target)
        seconds = time.perf_counter() - start
        theirs, mine = (
            float(np.sum((peer.predict(scaled) - target) ** 2)),
            2 * ours.result["objective"],
        )
        figures = precise(mine), precise(theirs), f"{theirs / mine:.3f}", ours.seconds, seconds
        row(name, f"{len(target):,} x {features.shape[1]:,}", size, *figures)
