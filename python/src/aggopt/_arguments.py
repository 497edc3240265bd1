"""Turns keywords into a command line, and the program's messages back into Python's terms."""

import datetime
import difflib
import os
import re
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from aggopt._errors import InputError
from aggopt._frames import as_pandas
from aggopt._reading import Spelling, Zone
from aggopt._result import Result
from aggopt._writing import (
    Unwritable,
    as_frame,
    is_table,
    levels,
    whole_names,
    write_frame,
    write_matrix,
)


@dataclass(frozen=True)
class Option:
    """An option as the program's help describes it. A flag has an empty label."""

    name: str
    label: str
    description: str
    repeatable: bool
    default: str | None = None

    @property
    def keyword(self) -> str:
        return self.name.replace("-", "_")


@dataclass(frozen=True)
class _Table:
    """A table that went to a file: its name in messages, and its labels unless it is a matrix."""

    argument: str
    frame: pd.DataFrame | None

    def row(self, position: int) -> Hashable:
        if self.frame is None or not 0 <= position < len(self.frame):
            return position
        label: Hashable = self.frame.index[position : position + 1].tolist()[0]
        return label

    def row_in_words(self, number: str) -> str:
        label = self.row(int(number) - 1)
        return f"row {label!r}" if isinstance(label, str) else f"row {label}"

    def column(self, name: str) -> Hashable:
        if self.frame is None:
            return int(name.removeprefix("V")) - 1 if re.fullmatch(r"V?\d+", name) else name
        return next((label for label in self.frame.columns if str(label) == name), name)

    def column_opening(self, sentence: str) -> Hashable | None:
        """The column with whose name a sentence starts."""
        labels = [] if self.frame is None else self.frame.columns.tolist()
        named = [label for label in labels if sentence.startswith((f"{label} ", f"{label}:"))]
        return max(named, key=lambda label: len(str(label)), default=None)


class Arguments:
    """The words of one call. Tables go to files in a folder that the caller removes."""

    def __init__(self, known: list[Option], given: Mapping[str, Any], folder: Path):
        self._known = {option.keyword: option for option in known}
        self._folder = folder
        self._tables: dict[str, _Table] = {}
        self._given = given
        self._zones: dict[str, Zone] = {}
        self.words: list[str] = []
        for keyword, value in given.items():
            self._add(self._option(keyword), value)
        # An offset alone would not tell the program when the clocks change.
        if "time_zone" in self._known and given.get("time_zone") is None and self._place():
            self.words.append(f"--time-zone={self._place()}")
        if "levels" in self._known and isinstance(given.get("data"), pd.DataFrame):
            self.words[:0] = [f"--levels={listed}" for listed in levels(given["data"])]

    def spelling(self) -> Spelling:
        """How the results are to read like the arguments."""
        only = next(iter(self._zones.values())) if len(self._zones) == 1 else None
        zone = self._given.get("time_zone") or self._zones.get(self._place()) or only
        frames = [table.frame for table in self._tables.values() if table.frame is not None]
        mapped = self._given.get("column")
        ids = (
            [it for key, it in mapped.items() if key.split(".")[-1] == "id"]
            if isinstance(mapped, Mapping)
            else []
        )
        return Spelling(zone, whole_names(frames, ids))

    def _place(self) -> str:
        """The one zone among the arguments that names a place. UTC does not say where a site is."""
        places = [name for name in self._zones if "/" in name and not name.startswith("Etc/")]
        return places[0] if len(places) == 1 else ""

    def _note_zone(self, zone: Zone) -> None:
        if zone is not None:
            self._zones[getattr(zone, "key", None) or str(zone)] = zone

    def translate(self, message: str) -> str:
        """Names arguments in place of files and flags, and a frame's rows by their labels."""
        table = self._subject(message)
        if table:
            message = _ROW.sub(lambda at: table.row_in_words(at[1]) if at[1] else at[0], message)
        if table and table.frame is None:
            message = _NUMBERED.sub(lambda at: f"column {table.column(at[1])}", message)
        for path in sorted(self._tables, key=len, reverse=True):
            message = message.replace(path, self._tables[path].argument)
        message = message.replace(f"{self._folder}{os.sep}", "")
        message = re.sub(r"\s*See '[^']* --help'\.", "", message)
        return re.sub(r"(?<![\w\"-])--([a-z][a-z0-9-]*)", self._keyword, message)

    def error(self, message: str) -> InputError:
        error = InputError(self.translate(message))
        if table := self._subject(message):
            error.argument = table.argument
            if number := next(filter(None, _ROW.findall(message)), None):
                error.row = table.row(int(number) - 1)
            if column := _COLUMN.search(message) or _NUMBERED.search(message):
                error.column = table.column(column[1])
            elif number:
                error.column = table.column_opening(message.partition(f" {number}: ")[2])
            if element := _ELEMENT.search(message):
                error.row, error.column = int(element[1]), element[2] and int(element[2])
        return error

    def _subject(self, message: str) -> _Table | None:
        """The table that a message names first."""
        named = [(message.find(path), -len(path), path) for path in self._tables if path in message]
        return self._tables[min(named)[2]] if named else None

    def _keyword(self, flag: re.Match[str]) -> str:
        keyword = flag[1].replace("-", "_")
        return f"`{keyword}`" if keyword in self._known else flag[0]

    def _option(self, keyword: str) -> Option:
        if keyword in self._known:
            return self._known[keyword]
        near = "".join(
            f" Did you mean `{name}`?"
            for name in difflib.get_close_matches(keyword, self._known, n=1)
        )
        raise InputError(f"there is no option `{keyword}`.{near} aggopt.options(domain) lists them")

    def _add(self, option: Option, value: Any) -> None:
        if value is None:
            return
        if not option.label:
            if not isinstance(value, bool | np.bool_):
                raise InputError(f"`{option.keyword}` is {value!r}; give True or False")
            self.words += [f"--{option.name}"] if value else []
        elif option.repeatable:
            self.words += [f"--{option.name}={text}" for text in self._texts(option, value)]
        else:
            self.words.append(f"--{option.name}={','.join(self._texts(option, value))}")

    def _texts(self, option: Option, value: Any) -> list[str]:
        """One text for each value in a list or each entry of a dict, unless it is a table."""
        name, takes_files = option.keyword, "FILE" in option.label
        if isinstance(value, Mapping):
            if takes_files and "=" not in option.label:
                is_column = all(np.ndim(it) == 0 for it in value.values())
                return [self._text(name, (pd.Series if is_column else pd.DataFrame)(dict(value)))]
            return [f"{key}={self._text(f'{name}[{key!r}]', it)}" for key, it in value.items()]
        if isinstance(value, list | tuple | range):
            if takes_files and not any(isinstance(as_pandas(it), _ONE_FILE) for it in value):
                return [self._text(name, np.asarray(value))]
            return [self._text(f"{name}[{k}]", it) for k, it in enumerate(value)]
        if not takes_files and isinstance(value, pd.Index):
            return self._texts(option, value.tolist())
        return [self._text(name, value)]

    def _text(self, argument: str, value: Any) -> str:
        if is_table(value := as_pandas(value)):
            return self._file(argument, value)
        if isinstance(value, Result):
            folder = self._folder / argument
            value._unpack(folder)
            return str(folder)
        if isinstance(value, datetime.timedelta | np.timedelta64):
            return f"{pd.Timedelta(value).total_seconds():.6f}s"
        if isinstance(value, datetime.date):
            self._note_zone(getattr(value, "tzinfo", None))
            return value.isoformat()
        if isinstance(value, np.floating):
            return repr(float(value))
        return os.fspath(value) if isinstance(value, os.PathLike) else str(value)

    def _file(self, argument: str, value: Any) -> str:
        name = argument if argument.isidentifier() else f"table-{len(self._tables)}"
        path = self._folder / name
        table = _Table(argument, None)
        try:
            # Each column of `data` is a feature, which an index must not become unasked.
            table = _Table(argument, as_frame(value, with_index=argument != "data"))
            if table.frame is None:
                write_matrix(value, path)
            else:
                write_frame(table.frame, path)
                for dtype in table.frame.dtypes:
                    self._note_zone(getattr(dtype, "tz", None))
        except Unwritable as fault:
            row = "" if fault.position is None else f", row {fault.position + 1}"
            column = "" if fault.column is None else f', column "{fault.column}"'
            self._tables[str(path)] = table
            raise self.error(f"{path}{row}{column}: {fault}") from None
        self._tables[str(path)] = table
        return str(path)


_ONE_FILE = str, os.PathLike, pd.DataFrame, pd.Series
# The program counts from 1. What it quotes is the user's own text, and is passed over.
_ROW = re.compile(r'"[^"]*"|\b(?:line|record|row) (\d+)\b')
_NUMBERED = re.compile(r'\bcolumn "?V?(\d+)\b"?')
_COLUMN = re.compile(r'\bcolumn "([^"]*)"')
# Of an array's elements, it speaks as NumPy does.
_ELEMENT = re.compile(r"\belement \[(\d+)(?:, (\d+))?\]")
