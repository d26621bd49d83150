"""Systematic and non-systematic monetary policy (Albuquerque et al. 2025, figure 9).

The paper gives no formula. Here the systematic part is what the rule's answer to the other shocks
achieved, against a history in which surprises to policy had held the rate at its trend.
"""

from dataclasses import replace

import numpy as np
from scipy.linalg import solve_triangular, toeplitz

from fancast.analysis.contributions import INITIAL_STATE, Contributions
from fancast.analysis.responses import response_paths
from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest
from fancast.dsge import Solution
from fancast.dsge.mandate import RULE_TAG
from fancast.structural.model import Dsge
from fancast.structural.outputs import find_output

SYSTEMATIC = "systematic policy"
NON_SYSTEMATIC = "non-systematic policy"
OTHER_SHOCKS = "other shocks"
# How far the surprises that hold the rate may grow over the sample, as a multiple of the first.
_MOST_GROWTH = 100


def policy_rule(dsge: Dsge, rate: str | None, shock: str | None) -> tuple[str, str]:
    """The policy rate and the rule's shock: as given, or else as the model declares them."""
    rate = rate or dsge.declaration.policy.variables.published
    shocks = [shock] if shock else _policy_shocks(dsge)
    if not rate or len(shocks) != 1:
        raise FancastError(
            f"{dsge.name} declares no policy rate and shock. Name them with --rate and --shock."
        )
    return find_output(dsge, rate).variable, shocks[0]


def _policy_shocks(dsge: Dsge) -> list[str]:
    """The group called "monetary policy", or else the shocks in the tagged rule."""
    for group, shocks in dsge.declaration.shock_groups.items():
        if group.casefold() == "monetary policy":
            return list(shocks)
    tags, solution = dsge.model.equation_tags, dsge.solution
    rows = [row for row, tag in enumerate(tags) if tag.get("name") == RULE_TAG]
    return [solution.shocks[j] for j in np.flatnonzero(solution.impact[rows].any(axis=0))]


def by_policy(parts: Contributions, solution: Solution, rate: str, shock: str) -> Contributions:
    """`parts` has a source for each shock. `rate` is the variable that the rule sets."""
    if shock not in solution.shocks:
        cure = suggest(shock, solution.shocks)
        raise FancastError(f'{solution.name}: no shock "{shock}". {cure}')
    periods, column = len(parts.dates), solution.positions([rate])[0]
    own_effect = np.linalg.pinv(solution.shock_factor)[:, solution.shocks.index(shock)]
    responses = response_paths(solution, periods)[:, : solution.declared] @ own_effect
    holding = _holding(responses[:, column], f'{solution.name}: "{shock}"', rate)

    others = [name for name in solution.shocks if name != shock]
    sources = dict(parts.grouped({NON_SYSTEMATIC: [shock], OTHER_SHOCKS: others}).sources)
    systematic = np.zeros_like(sources[OTHER_SHOCKS])
    for name in (OTHER_SHOCKS, INITIAL_STATE):
        effect = np.tril(toeplitz(holding @ sources[name][:, column])) @ responses
        systematic, sources[name] = systematic + effect, sources[name] - effect
    return replace(parts, sources={SYSTEMATIC: systematic, **sources})


def _holding(response: Array, shock: str, rate: str) -> Array:
    """The matrix that takes a path of the rate to the surprises that would deliver it."""
    if abs(response[0]) <= 1e-12:
        raise FancastError(f'{shock} does not move "{rate}" at once. Name the rule\'s own shock.')
    inverse = solve_triangular(toeplitz(response), np.eye(len(response)), lower=True)
    if not np.abs(inverse).max() <= _MOST_GROWTH * abs(inverse[0, 0]):
        raise FancastError(
            f'{shock} can hold "{rate}" still only by ever larger surprises, so the rule has no '
            "finite contribution. Check the rate and the shock, or start the sample later."
        )
    return inverse
