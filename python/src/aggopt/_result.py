"""What a solve returns."""

import html
import json
import os
import tempfile
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from aggopt import _jvm
from aggopt._errors import InputError
from aggopt._reading import Spelling, read_table


class Tables(Mapping[str, pd.DataFrame]):
    """The CSV files of a solve, by name without the extension. Each is parsed when first used."""

    def __init__(
        self, files: Mapping[str, bytes], types: Mapping[str, list[str]], spelling: Spelling
    ):
        self._files = {name[:-4]: data for name, data in files.items() if name.endswith(".csv")}
        self._types, self._spelling = types, spelling
        self._frames: dict[str, pd.DataFrame] = {}

    def __getitem__(self, name: str) -> pd.DataFrame:
        if name not in self._frames:
            types = self._types.get(f"{name}.csv")
            self._frames[name] = read_table(self._files[name], types, self._spelling)
        return self._frames[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._files)

    def __len__(self) -> int:
        return len(self._files)

    def __repr__(self) -> str:
        return f"<tables: {', '.join(self)}>"


class Result:
    """A solution with its certificate. It holds the whole output folder, and can be pickled."""

    def __init__(
        self, files: Mapping[str, bytes], summary: str, warnings: list[str], spelling: Spelling
    ):
        self._files = dict(files)
        self.json: dict[str, Any] = json.loads(files["result.json"])
        """All of result.json."""
        self.status: str = self.json["status"]
        """Why the solver stopped, such as "optimal", "time-limit" or "infeasible"."""
        self.objective: float = self.json["objective"]
        self.lower_bound: float | None = self.json["lowerBound"]
        self.bound_kind: str = self.json["boundKind"]
        """Whether the lower bound is "certified", an "estimate" or "none"."""
        self.gap: float | None = self.json["gap"]
        self.relative_gap: float | None = self.json["relativeGap"]
        self.details: dict[str, Any] = self.json["details"]
        """The domain's own figures."""
        self.warnings = warnings
        self.summary = summary
        """What the command prints at the end of a solve."""
        self.tables = Tables(self._files, self.json["columnTypes"], spelling)
        self.decisions: list[Any] | None = None
        """From `solve_agents`, each agent's decision as its function gave it."""

    @property
    def solution(self) -> pd.DataFrame:
        """The decisions, in the domain's own terms."""
        return self.tables["solution"]

    @property
    def report(self) -> str:
        """The report, as one HTML page."""
        return self._files["report.html"].decode()

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Writes the output folder that the command would have written.

        An earlier run there is replaced. Raises InputError, and writes nothing, if that would cost
        an input, an output that was edited, or any other file that aggopt did not write.
        """
        with tempfile.TemporaryDirectory(prefix="aggopt-") as scratch, _jvm.borrowed() as jvm:
            self._unpack(Path(scratch))
            reply = jvm.run(["save", f"--from={scratch}", f"--out={os.path.abspath(folder)}"])
        if reply.status:
            raise InputError("\n".join(reply.errors).replace(" with --out", ""))

    def _unpack(self, folder: Path) -> None:
        """Writes the files into a folder that is this package's own."""
        folder.mkdir(parents=True, exist_ok=True)
        for name, data in self._files.items():
            (folder / name).write_bytes(data)

    def __repr__(self) -> str:
        return self.summary or f"<{self.status} result with objective {self.objective}>"

    def _repr_html_(self) -> str:
        # In a frame of its own, the page and the notebook cannot change each other.
        return (
            f'<div><iframe sandbox="allow-scripts" srcdoc="{html.escape(self.report)}"'
            ' style="width:100%;height:45em;border:0"></iframe></div>'
        )
