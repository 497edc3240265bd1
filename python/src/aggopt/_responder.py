"""Answers the program's questions with a user's function, as its class CallerOracle describes."""

import contextlib
from collections.abc import Callable, Mapping
from typing import Any

import numpy as np
from numpy.typing import NDArray

from aggopt._errors import InputError
from aggopt._writing import is_sparse

Floats = NDArray[np.float64]
Indexes = NDArray[np.int64]
# The decisions, their costs, how many non-zeros each contributes, and the places and amounts.
_Batch = tuple[Any, Floats, Indexes, Indexes, Floats]

_INTEGER, _FLOAT = np.dtype("<i4"), np.dtype("<f8")
_CONTAINERS = np.ndarray, list, tuple, dict, set


class Responder:
    """Keeps the decisions, each under the number of the answer that first gave it."""

    def __init__(self, respond: Callable[[Any, Floats], Any], dimension: int, vectorized: bool):
        self._respond, self._dimension = respond, dimension
        self._ask = self._all_at_once if vectorized else self._one_by_one
        self._price: Floats = np.zeros(0)
        self._kept: dict[int, Any] = {}
        self._last: Any = []
        self._before_last = 0

    def decision(self, number: int) -> Any:
        place = number - self._before_last
        return self._last[place] if place >= 0 else self._kept[number]

    def __call__(self, question: bytes) -> bytes:
        fresh, agents, price = _unpacked(question, _INTEGER, _INTEGER, _FLOAT)
        for place in fresh.tolist():
            self._kept[self._before_last + place] = self._last[place]
        self._before_last += len(self._last)
        self._price = price if len(price) else self._price
        self._last, costs, counts, places, amounts = self._ask(agents.astype(np.int64))
        owners = np.repeat(agents, counts)
        for agent in (*agents[~np.isfinite(costs)], *owners[~np.isfinite(amounts)]):
            raise _fault(agent, "a cost or a contribution that is NaN or infinite")
        for k in np.flatnonzero((places < 0) | (places >= self._dimension)):
            raise _fault(owners[k], f"the coordinate {places[k]}; use 0 to {self._dimension - 1}")
        parts = (costs, _FLOAT), (counts, _INTEGER), (places, _INTEGER), (amounts, _FLOAT)
        return b"".join(
            len(it).to_bytes(4, "little") + it.astype(as_).tobytes() for it, as_ in parts
        )

    def _one_by_one(self, agents: Indexes) -> _Batch:
        decisions, costs, places, amounts = [], [], [], []
        for agent in agents.tolist():
            answer = self._call(agent)
            try:
                decision, contribution, cost = answer
                costs.append(float(cost))
                where, how_much = self._non_zeros(contribution)
            except (TypeError, ValueError) as fault:
                raise _fault(agent, f"no (decision, contribution, cost): {fault}") from None
            decisions.append(_detached(decision))
            places.append(where)
            amounts.append(how_much)
        counts = np.array([len(where) for where in places])
        return decisions, np.array(costs), counts, np.concatenate(places), np.concatenate(amounts)

    def _non_zeros(self, contribution: Any) -> tuple[Indexes, Floats]:
        if isinstance(contribution, Mapping):
            places = np.array(list(contribution) or np.zeros(0, int))
            if places.dtype.kind not in "iu" or places.ndim != 1:
                raise ValueError("the keys of a contribution are coordinates, counted from 0")
            return places.astype(np.int64), np.fromiter(contribution.values(), float, len(places))
        dense = np.asarray(contribution, float)
        if dense.size != self._dimension or dense.ndim > 1:
            raise ValueError(
                f"the contribution has the shape {dense.shape}, not ({self._dimension},)"
            )
        dense = dense.reshape(-1)
        places = dense.nonzero()[0]
        return places, dense[places]

    def _all_at_once(self, agents: Indexes) -> _Batch:
        answer = self._call(agents.copy())
        try:
            decisions, contributions, costs = answer
            decisions = (
                decisions.copy()
                if isinstance(decisions, np.ndarray)
                else _detached(list(decisions))
            )
            costs = np.asarray(costs, float)
            matrix = (
                contributions.tocsr()
                if is_sparse(contributions)
                else np.asarray(contributions, float)
            )
            shapes = (len(decisions),), matrix.shape, costs.shape
            wanted = (len(agents),), (len(agents), self._dimension), (len(agents),)
            if shapes != wanted:
                raise ValueError(f"their shapes are {shapes}, not {wanted}")
        except (TypeError, ValueError) as fault:
            raise InputError(
                f"`respond` returned no (decisions, contributions, costs): {fault}"
            ) from None
        if isinstance(matrix, np.ndarray):
            rows, places = matrix.nonzero()
            return (
                decisions,
                costs,
                np.bincount(rows, minlength=len(agents)),
                places,
                matrix[rows, places],
            )
        return decisions, costs, np.diff(matrix.indptr), matrix.indices, matrix.data

    def _call(self, agent: int | Indexes) -> Any:
        try:
            # A copy, so that a function which changes its price harms no other agent.
            return self._respond(agent, self._price.copy())
        except Exception as error:
            who = f"agent {agent}" if isinstance(agent, int) else f"the agents {agent}"
            with contextlib.suppress(AttributeError):
                error.__notes__ = [*getattr(error, "__notes__", []), f"aggopt was asking {who}"]
                vars(error).setdefault("agent", agent)
            raise


def _fault(agent: object, what: str) -> InputError:
    return InputError(f"for agent {agent}, `respond` returned {what}")


def _detached(decision: Any) -> Any:
    """Copies arrays and containers, which a function may fill again in its next call."""
    if not isinstance(decision, _CONTAINERS):
        return decision
    if isinstance(decision, np.ndarray):
        return decision.copy()
    if type(decision) is dict:
        return {key: _detached(value) for key, value in decision.items()}
    if type(decision) in _CONTAINERS:
        return type(decision)(map(_detached, decision))
    return decision


def _unpacked(data: bytes, *types: np.dtype[Any]) -> list[NDArray[Any]]:
    lists, offset = [], 0
    for dtype in types:
        length = int.from_bytes(data[offset : offset + 4], "little")
        lists.append(np.frombuffer(data, dtype, length, offset + 4))
        offset += 4 + length * dtype.itemsize
    return lists
