"""Restates arguments that Python users give in forms which the command has no word for."""

import math
from collections.abc import Hashable, Mapping
from typing import Any

import numpy as np
import pandas as pd

from aggopt._errors import InputError
from aggopt._frames import as_pandas


def restated(given: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords, with limits as a frame, and a target or weights as columns of `data`."""
    keywords = {name: as_pandas(value) for name, value in given.items()}
    if isinstance(keywords.get("limits"), Mapping):
        keywords["limits"] = limits_frame(keywords["limits"])
    for name in "time_limit", "checkpoint_interval":
        if isinstance(keywords.get(name), int | float | np.integer | np.floating):
            keywords[name] = f"{float(keywords[name]):.6f}s"
    for name in "target", "weights":
        column = keywords.get(name)
        if isinstance(keywords.get("data"), pd.DataFrame) and np.ndim(column) == 1:  # type: ignore[arg-type]
            keywords["data"], keywords[name] = _with_column(keywords["data"], column, name)
    return keywords


def limits_frame(limits: Mapping[Any, Any]) -> pd.DataFrame:
    """Takes the frame's own columns, or for each coordinate its upper bound, a pair or a dict."""
    if "coordinate" in limits:
        columns = {name: as_pandas(cells) for name, cells in limits.items()}
        is_one_row = all(np.ndim(cells) == 0 for cells in columns.values())
        frame = pd.DataFrame([columns] if is_one_row else columns)
        for side, none in _NO_BOUND.items():
            if isinstance(limits.get(side), list | tuple):
                frame[side] = [none if bound is None else bound for bound in limits[side]]
        return frame
    rows = [_limit(coordinate, bounds) for coordinate, bounds in limits.items()]
    return pd.DataFrame(rows, pd.Index(list(limits), name="coordinate", tupleize_cols=False))


_NO_BOUND = {"lower": -math.inf, "upper": math.inf}


def _limit(coordinate: Hashable, bounds: Any) -> dict[str, Any]:
    if isinstance(bounds, list | tuple) and len(bounds) == 2:
        bounds = dict(zip(_NO_BOUND, bounds, strict=True))
    elif not isinstance(bounds, Mapping):
        bounds = {"upper": bounds}
    if all(bounds.get(side) is None for side in _NO_BOUND) or np.ndim(bounds.get("upper", 0)):
        raise InputError(
            f"limits[{coordinate!r}]: give an upper bound, a pair (lower, upper),"
            " or a dict with lower or upper"
        )
    stated = {name: value for name, value in bounds.items() if value is not None}
    return {"coordinate": coordinate, **_NO_BOUND, **stated}


def _with_column(data: pd.DataFrame, values: Any, keyword: str) -> tuple[pd.DataFrame, str]:
    """It takes the place of a column of its name, which would otherwise become a feature."""
    if len(values) != len(data):
        raise InputError(f"`{keyword}` has {len(values)} values, but `data` has {len(data)} rows")
    if isinstance(values, pd.Series) and not values.index.equals(data.index):
        raise InputError(
            f"`{keyword}` has another index than `data`; give {keyword}.loc[data.index] to match"
            f" the rows by label, or {keyword}.to_numpy() to match them by position"
        )
    name = getattr(values, "name", None)
    name = f"({keyword})" if name is None else name
    joined = data.copy(deep=False)
    joined[name] = values.array if isinstance(values, pd.Series) else values
    return joined, str(name)
