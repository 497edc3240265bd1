"""Agents that are a Python function, against enumeration and a linear programme."""

import itertools
import pickle

import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.optimize import linprog

import aggopt
from aggopt import _jvm


def menus(agents, seed=0):
    random = np.random.default_rng(seed)
    return random.uniform(0, 5, (agents, 3)), random.integers(0, 4, (agents, 3, 2)).astype(float)


def responding(cost, use, form=lambda amounts: amounts):
    def respond(agent, price):
        option = int(np.argmin(cost[agent] + use[agent] @ price))
        return option, form(use[agent, option]), cost[agent, option]

    return respond


@pytest.mark.parametrize("seed", range(4))
def test_the_bound_and_the_cost_enclose_the_enumerated_optimum(seed):
    cost, use = menus(6, seed)
    target = np.array([7.0, 12.0])

    def value(picks):
        total = use[range(6), picks].sum(axis=0)
        within = total[1] <= 10
        return cost[range(6), picks].sum() + np.sum((total - target) ** 2) if within else np.inf

    best = min(map(value, itertools.product(range(3), repeat=6)))
    form = (lambda amounts: dict(enumerate(amounts))) if seed % 2 else list

    result = aggopt.solve_agents(responding(cost, use, form), 6, 2, {1: 10}, target, exact=True)

    assert result.objective == pytest.approx(value(result.decisions))
    assert result.bound_kind == "certified"
    assert result.lower_bound <= best <= result.objective + 1e-9


@pytest.mark.parametrize("form", [None, np.array, sparse.csr_array])
def test_many_agents_come_near_the_linear_programme_with_its_prices(form):
    cost, use = menus(400)
    calls = []

    def respond(agents, price):
        calls.append(len(agents))
        options = np.argmin(cost[agents] + use[agents] @ price, axis=1)
        return options, form(use[agents, options]), cost[agents, options]

    one_each = sparse.kron(sparse.eye(400), np.ones((1, 3)))
    peer = linprog(cost.ravel(), use.reshape(-1, 2).T, [450, 500], one_each, np.ones(400))
    limits = pd.DataFrame({"coordinate": [0, 1], "upper": [450, 500], "name": ["oven", None]})

    result = aggopt.solve_agents(
        respond if form else responding(cost, use),
        agents=400,
        dimension=2,
        limits=limits,
        exact=True,
        vectorized=bool(form),
    )

    assert np.all(use[range(400), result.decisions].sum(axis=0) <= [450, 500])
    assert result.objective == pytest.approx(cost[range(400), result.decisions].sum())
    assert result.lower_bound <= peer.fun <= result.objective <= 1.002 * peer.fun
    table = result.tables["limits"]
    assert table.limit.tolist() == ["oven", "coordinate 1"]
    np.testing.assert_allclose(table.price, -peer.ineqlin.marginals, rtol=0.05)
    assert not form or np.mean(calls) > 20
    assert pickle.loads(pickle.dumps(result)).solution.decision.tolist() == result.decisions


def test_a_decision_is_kept_as_it_was_when_it_was_returned():
    cost, use = menus(20)
    inner, buffer = responding(cost, use), {"option": np.zeros(1, int)}

    def respond(agent, price):
        buffer["option"][0], amounts, its_cost = inner(agent, price)
        price[:] = 99
        return buffer, amounts, its_cost

    result = aggopt.solve_agents(respond, 20, 2, limits={0: (15, 20)})

    picks = [decision["option"][0] for decision in result.decisions]
    assert result.objective == pytest.approx(cost[range(20), picks].sum())
    assert result.bound_kind != "certified"


def test_a_false_claim_of_exactness_is_caught():
    cost, use = menus(30)
    exact = responding(cost, use)

    def respond(agent, price):
        return exact(agent, 20 * price if agent % 2 else price)

    with pytest.raises(aggopt.InputError, match=r"`exact` is false for agent \d*[13579]:"):
        aggopt.solve_agents(respond, 30, 2, limits={0: 25, 1: 35}, exact=True)


@pytest.mark.slow
@pytest.mark.parametrize("kind", [ZeroDivisionError, KeyboardInterrupt])
def test_an_exception_comes_back_as_itself_and_leaves_nothing(kind, tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    raised, inner = kind("no stock"), responding(*menus(9))
    aggopt.domains()
    process = _jvm._idle[-1]._process

    def respond(agent, price):
        if agent == 7 and price.any():
            raise raised
        return inner(agent, price)

    with pytest.raises(kind) as caught:
        aggopt.solve_agents(respond, 9, 2, target=[0, 0])

    assert caught.value is raised
    assert kind is KeyboardInterrupt or (raised.agent, *raised.__notes__) == (
        7,
        "aggopt was asking agent 7",
    )
    assert process.poll() is not None
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (("x", [1, 2, 3], 0), r"agent 0.*shape \(3,\), not \(2,\)"),
        (("x", {2: 1}, 0), "agent 0.*the coordinate 2; use 0 to 1"),
        (("x", [np.nan, 0], 0), "agent 0.*NaN"),
    ],
)
def test_a_bad_answer_is_named(answer, message):
    with pytest.raises(aggopt.InputError, match=message):
        aggopt.solve_agents(lambda agent, price: answer, 1, 2, target=[0, 0])


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"limits": {0: np.nan}}, "row 0, column 'upper': give a number, or inf"),
        ({"limits": {2: 1}}, "from 0 to 1"),
        ({"limits": {0: (2, 1)}}, "below the lower"),
        ({"limits": pd.DataFrame({"coordinate": [0], "lower": 0, "max": 1})}, "column 'max'"),
        ({"target": [1]}, "give 2 numbers"),
        ({"checkpoint": "file"}, "does not apply"),
    ],
)
def test_a_bad_argument_is_refused_before_any_call(keywords, message):
    with pytest.raises(aggopt.InputError, match=message):
        aggopt.solve_agents(None, 3, 2, **keywords)
