"""Solves a problem whose agents are a Python function."""

from collections.abc import Callable, Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from aggopt._commands import solve_with
from aggopt._errors import InputError, SolverError
from aggopt._frames import as_pandas
from aggopt._responder import Floats, Responder
from aggopt._result import Result
from aggopt._shapes import limits_frame

_DOMAIN = "python-agents"
# The function and its decisions live in this process, and on one thread.
_UNAVAILABLE = "backend", "master", "threads", "checkpoint", "resume", "warm_start"
_COLUMNS = ["coordinate", "lower", "upper", "name"]


def solve_agents(
    respond: Callable[[Any, Floats], tuple[Any, Any, Any]],
    agents: int,
    dimension: int,
    limits: Any = None,
    target: Any = None,
    exact: bool = False,
    *,
    vectorized: bool = False,
    progress: bool | None = None,
    **options: Any,
) -> Result:
    """Minimises Σ cost + ‖Σ contribution − target‖² within limits on Σ contribution.

    `respond(i, price)` returns the `(decision, contribution, cost)` of agent i that has the least
    cost + price · contribution. The decision is any value, and comes back in `Result.decisions`.
    The contribution is an array of `dimension` numbers, or a dict `{coordinate: amount}`. With
    `vectorized`, i is an array of agents, and each of the three has a row for each of them.

    `limits` is a table of `coordinate`, counted from 0, and `lower` or `upper`; or a dict from a
    coordinate to its upper bound, or to `(lower, upper)`. Without a target there is no second term.

    The bound is certified only if `exact` says that every answer is a true minimum. Other keywords
    are those of `solve`, such as `gap` and `time_limit`. What `respond` raises is raised from here.
    """
    for keyword in _UNAVAILABLE:
        if options.get(keyword) is not None:
            raise InputError(f"`{keyword}` does not apply to a Python function; leave it out")
    if not isinstance(dimension, int | np.integer) or dimension < 1:
        raise InputError(f"`dimension` is {dimension!r}; give the number of coordinates")
    options |= {"agents": agents, "dimension": dimension, "threads": 1}
    options |= {"limits": _limits(limits, dimension), "target": _target(target, dimension)}
    options |= {"exact": exact, "vectorized": vectorized}
    responder = Responder(respond, dimension, vectorized)
    try:
        return _with_decisions(solve_with(_DOMAIN, options, progress, responder), responder)
    except SolverError as error:
        if error.result and error.result.json["domain"] == _DOMAIN:
            _with_decisions(error.result, responder)
        raise


def _with_decisions(result: Result, responder: Responder) -> Result:
    if result.decisions is None:
        result.decisions = [responder.decision(it) for it in result.solution.pop("answer").tolist()]
        result.solution.insert(
            1, "decision", pd.Series(result.decisions, dtype=object).infer_objects()
        )
    return result


def _target(target: Any, dimension: int) -> Floats | None:
    if target is None:
        return None
    if isinstance(target := as_pandas(target), Mapping):
        target = pd.Series(target)
    if isinstance(target, pd.Series) and set(target.index) == set(range(dimension)):
        target = target.sort_index()
    totals = np.atleast_1d(np.asarray(target, float))
    if totals.shape != (dimension,):
        raise InputError(f"`target` has the shape {totals.shape}; give {dimension} numbers")
    return totals


def _limits(limits: Any, dimension: int) -> pd.DataFrame | None:
    """All four columns, with NaN for no bound. In the user's table, NaN is refused."""
    if limits is None:
        return None
    frame = limits_frame(limits) if isinstance(limits, Mapping) else as_pandas(limits)
    if not isinstance(frame, pd.DataFrame):
        raise InputError("`limits` is no table; give a DataFrame or a dict")
    if frame.empty:
        return None
    if "coordinate" not in frame and frame.index.name == "coordinate":
        frame = frame.assign(coordinate=frame.index)
    for column in frame.columns.difference(_COLUMNS, sort=False):
        raise _fault(f"it would not be read; the columns are {', '.join(_COLUMNS)}", column)
    if "coordinate" not in frame or not {"lower", "upper"} & set(frame):
        raise _fault("it needs the column coordinate, and lower or upper")
    rows = frame.index
    numbers = frame.reindex(columns=["coordinate", "lower", "upper"]).apply(
        pd.to_numeric, errors="coerce"
    )
    coordinate = numbers["coordinate"].to_numpy(float, na_value=np.nan)
    for row in rows[~np.isin(coordinate, np.arange(dimension))].tolist():
        raise _fault(f"give a coordinate from 0 to {dimension - 1}", "coordinate", row)
    bounds = {}
    for side, none in ("lower", -np.inf), ("upper", np.inf):
        bounds[side] = (
            numbers[side].to_numpy(float, na_value=np.nan)
            if side in frame
            else np.full(len(rows), none)
        )
        for row in rows[np.isnan(bounds[side]) | (bounds[side] == -none)].tolist():
            raise _fault(f"give a number, or {none} for no bound", side, row)
    for row in rows[bounds["lower"] > bounds["upper"]].tolist():
        raise _fault("it is below the lower bound; swap or correct them", "upper", row)
    names = [f"coordinate {j:.0f}" for j in coordinate]
    if "name" in frame:
        names = [
            usual if pd.isna(it) else str(it)
            for it, usual in zip(frame["name"], names, strict=True)
        ]
    finite = {side: np.where(np.isinf(values), np.nan, values) for side, values in bounds.items()}
    return pd.DataFrame({"coordinate": coordinate, **finite, "name": names})


def _fault(problem: str, column: Hashable = None, row: Hashable = None) -> InputError:
    place = "".join(
        f", {word} {it!r}" for word, it in (("row", row), ("column", column)) if it is not None
    )
    error = InputError(f"limits{place}: {problem}")
    error.argument, error.column, error.row = "limits", column, row
    return error
