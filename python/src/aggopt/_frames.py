"""Turns the tables of Polars and Arrow into those of pandas, without importing either."""

from typing import Any

import pandas as pd


def as_pandas(value: Any) -> Any:
    """A DataFrame or a Series for a table or a column of those libraries; else the value itself."""
    library, kind = type(value).__module__.partition(".")[0], type(value).__name__
    if library == "pyarrow" and hasattr(value, "to_pandas"):
        return value.to_pandas()
    if library == "polars" and kind == "Series":
        return _from_polars(value)
    if library == "polars" and kind in ("DataFrame", "LazyFrame"):
        columns = value.lazy().collect().get_columns()
        return pd.DataFrame({column.name: _from_polars(column) for column in columns})
    return value


def _from_polars(column: Any) -> "pd.Series[Any]":
    """Polars' own conversion would need Arrow to be installed."""
    dtype, kind = column.dtype, type(column.dtype).__name__
    values: Any
    if kind == "Enum":
        values = pd.Categorical(column.to_list(), dtype.categories.to_list())
    elif kind == "Categorical":
        values = pd.Categorical(column.to_list())
    elif kind == "Datetime" and dtype.time_zone:
        values = pd.DatetimeIndex(column.to_numpy(), tz="UTC").tz_convert(dtype.time_zone)
    elif column.null_count() and (dtype.is_integer() or kind == "Boolean"):
        values = pd.array(column.to_list(), "Int64" if dtype.is_integer() else "boolean")
    else:
        values = column.to_numpy()
    series: pd.Series[Any] = pd.Series(values, name=column.name or None)
    return series
