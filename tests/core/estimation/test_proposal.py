import numpy as np
import pytest
from scipy import stats

from fancast.estimation import proposal
from fancast.estimation.cliffs import ascend
from fancast.estimation.proposal import Proposal, walk
from fancast.estimation.target import Target


@pytest.mark.parametrize("leaps", [0.0, 0.99])
def test_each_kind_of_step_keeps_a_skewed_target(monkeypatch, leaps):
    monkeypatch.setattr(proposal, "_LEAP_SHARE", leaps)
    # The log of an exponential, and a normal around it. The proposal is a poor fit on purpose.
    target = Target(
        lambda z: np.array([z[0] - np.exp(min(z[0], 50)), -((z[1] - z[0]) ** 2) / 2]), np.ones(2)
    )
    fit, start = Proposal.around(np.zeros(2), np.array([[1, 0.3], [0.3, 2]]), 0.7), np.zeros(2)
    points = walk(target, fit, start, target.terms(start), 15_000, np.random.default_rng(0)).points
    assert stats.kstest(np.exp(points[:, 0]), "expon").statistic < 0.04
    assert stats.kstest(points[:, 1] - points[:, 0], "norm").statistic < 0.04


def test_a_climb_slides_along_a_cliff():
    def terms(z):
        return None if z[0] > 0 else -((z - 5) ** 2)

    peak = ascend(Target(terms, np.ones(3)), np.array([-0.1, 0, 0]))
    assert peak.point == pytest.approx([0, 5, 5], abs=0.02)
