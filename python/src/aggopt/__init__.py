"""Solves large nonconvex aggregative problems, with DataFrames in and out.

The package holds no model and no solver. It hands its arguments to the aggopt command, which it
keeps running in a JVM between calls.
"""

from aggopt._agents import solve_agents
from aggopt._commands import domains, options, predict, solve
from aggopt._errors import AggoptWarning, InputError, JavaNotFoundError, SolverError
from aggopt._jvm import close
from aggopt._result import Result

__all__ = [
    "AggoptWarning",
    "InputError",
    "JavaNotFoundError",
    "Result",
    "SolverError",
    "close",
    "domains",
    "options",
    "predict",
    "solve",
    "solve_agents",
]
