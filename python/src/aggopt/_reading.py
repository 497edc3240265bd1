"""Reads the program's CSV files as frames, with times and names as they went in."""

import csv
import datetime
import io
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd

Zone = datetime.tzinfo | str | None

_NUMBER = r"-?(?:(?:0|[1-9]\d*)(?:\.\d+)?(?:E-?\d+)?|Infinity)"
_TIME = r"\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?"
_OFFSET = r"(?:Z|[+-]\d\d:\d\d)"
# The apostrophe that keeps a spreadsheet from running text as a formula.
_GUARD = r"^'(['\x00- ]*[=+\-@])"


@dataclass(frozen=True)
class Spelling:
    """What the files do not say of the arguments."""

    zone: Zone
    whole_names: Mapping[str, "pd.Index[Any]"]
    """The names that went in as integers, by the header of their column; a device's under "id"."""


def read_table(data: bytes, types: Sequence[str] | None, spelling: Spelling) -> pd.DataFrame:
    """Without `types`, a column is text unless its cells are spelled as numbers are."""
    header = next(csv.reader(io.TextIOWrapper(io.BytesIO(data), encoding="utf-8", newline="")))
    names = _unguarded(pd.Series(header)).tolist()
    texts = [j for j in range(len(names)) if types is None or types[j] == "text"]
    numbers = [j for j, kind in enumerate(types or []) if kind == "number"]
    frame = pd.read_csv(
        io.BytesIO(data),
        header=0,
        names=range(len(names)),
        dtype={**dict.fromkeys(texts, str), **dict.fromkeys(numbers, float)},
        keep_default_na=False,
        na_values=[""],
        skip_blank_lines=False,
        float_precision="round_trip",
    )
    for j in texts:
        # Names and times repeat, so each distinct one is converted once.
        codes, distinct = pd.factorize(frame[j])
        values = _converted(pd.Series(distinct), types is None, spelling.zone)
        whole = spelling.whole_names.get(
            names[j], spelling.whole_names.get("id") if names[j] == "device" else None
        )
        if whole is not None:
            values = _with_integers(values, whole)
        frame[j] = pd.api.extensions.take(values.array, codes, allow_fill=True)
    return frame.set_axis(names, axis="columns")


def _converted(texts: "pd.Series[Any]", may_be_numbers: bool, zone: Zone) -> "pd.Series[Any]":
    if texts.empty:
        return texts
    if may_be_numbers and texts.str.fullmatch(_NUMBER).all():
        return texts.map(lambda text: int(text) if text.lstrip("-").isdigit() else float(text))
    if texts.str.fullmatch(_TIME).all():
        return pd.to_datetime(texts, format="ISO8601")
    if texts.str.fullmatch(_TIME + _OFFSET).all():
        times = pd.to_datetime(texts, format="ISO8601", utc=True)
        return times.dt.tz_convert(zone or pd.Timestamp(texts.iloc[0]).tzinfo)
    return _unguarded(texts)


def _with_integers(names: "pd.Series[Any]", whole: "pd.Index[Any]") -> "pd.Series[Any]":
    places = whole.astype(str).get_indexer(pd.Index(names))
    if (places < 0).all():
        return names
    restored: pd.Series[Any] = pd.Series(np.where(places < 0, names, whole[places].astype(object)))
    return restored.astype(whole.dtype) if (places >= 0).all() else restored


def _unguarded(texts: "pd.Series[str]") -> "pd.Series[str]":
    return texts.str.replace(_GUARD, r"\1", regex=True)
