"""Dynare's model language, the steady state and the first-order solution."""

from fancast.dsge.estimated import Estimated
from fancast.dsge.loading import parse_mod, read_mod
from fancast.dsge.model import Model
from fancast.dsge.solution import Solution, SolutionError

__all__ = ["Estimated", "Model", "Solution", "SolutionError", "parse_mod", "read_mod"]
