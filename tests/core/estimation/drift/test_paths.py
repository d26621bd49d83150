import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose

from core.estimation.drift import drifting
from fancast import estimate_drift
from fancast.base.executor import Executor
from fancast.estimation import estimate
from fancast.estimation.cliffs import ascend
from fancast.estimation.drift import end_of_sample, kernel_weights
from fancast.estimation.drift.anchors import anchor_dates
from fancast.estimation.drift.peaks import proposal_at
from fancast.estimation.target import Target

pytestmark = pytest.mark.filterwarnings("ignore::fancast.FancastWarning")

RHO, SIGMA = np.linspace(-0.6, 0.8, 60), np.linspace(1.6, 0.5, 60)
FRAME = drifting.sample(RHO, SIGMA)


def run(frame, sampler=None, **options):
    options = {"chains": 2, "executor": Executor(1)} | options
    return estimate_drift(drifting.posterior(frame), sampler, **options)


def assert_matches_quadrature(result, frame, dates, **kernel):
    for date in dates:
        mean, std, mode = drifting.by_quadrature(frame, date, **kernel)
        found = result.at(result.dates[date]).summary
        assert (abs(found["mean"] - mean) < 4 * std / np.sqrt(found["ess"])).all()
        assert (found["ess"] > 50).all()
        assert_allclose(found["std"], std, rtol=0.2)
        assert_allclose(found["mode"], mode, rtol=0.01, atol=0.01)


def assert_recovers(result, name, truth):
    path = result.summary.loc[name]
    assert np.corrcoef(path["mean"], truth)[0, 1] > 0.85
    assert np.sqrt((((path["mean"] - truth) / path["std"]) ** 2).mean()) < 2


@given(st.integers(1, 200), st.sampled_from(["normal", "flat"]), st.floats(1, 500))
def test_weights_add_up_to_their_effective_number(periods, kernel, bandwidth):
    weights = kernel_weights(periods, kernel, bandwidth)
    assert_allclose(weights.sum(axis=1), weights.sum(axis=1) ** 2 / (weights**2).sum(axis=1))
    assert_allclose(weights, weights[::-1, ::-1])
    anchors = anchor_dates(weights, 53)
    assert (anchors[0], anchors[-1]) == (0, periods - 1)


def test_the_kernels_have_their_closed_forms():
    assert kernel_weights(400)[200].sum() == pytest.approx(2 * np.sqrt(np.pi) * 20)
    assert_allclose(kernel_weights(7, "flat", 2)[1], [1, 1, 1, 1, 0, 0, 0])


@pytest.mark.parametrize(("sampler", "draws"), [("rwmh", 300), ("smc", 100)])
def test_the_quasi_posterior_matches_quadrature_and_recovers_the_drift(sampler, draws):
    result = run(FRAME, sampler, draws=draws, bandwidth=10)
    assert_matches_quadrature(result, FRAME, range(0, 60, 11), bandwidth=10)
    assert_recovers(result, "rho", RHO)
    assert_recovers(result, "stderr e", SIGMA)


def test_dates_around_an_outlier_get_chains_of_their_own():
    frame = FRAME[:24].copy()
    frame.iloc[14] = 40.0
    result = run(frame, draws=300, kernel="flat", bandwidth=11)
    assert result.details["anchors"] > len(anchor_dates(kernel_weights(24, "flat", 11), 2))
    assert_matches_quadrature(
        result, frame, range(6), kernel=lambda x: 1.0 * (abs(x) <= 1), bandwidth=11
    )


def test_the_path_of_the_mode_matches_the_grids():
    result = run(FRAME, "mode")
    for date in (0, 31, 59):
        _, std, mode = drifting.by_quadrature(FRAME, date)
        found = result.at(result.dates[date]).summary
        assert_allclose(found["mode"], mode, rtol=0.005, atol=0.005)
        assert_allclose(found["std"], std, rtol=0.35)


def test_plain_metropolis_at_the_last_date_matches_quadrature():
    local = end_of_sample(drifting.posterior(FRAME))
    found = estimate(local, draws=600, chains=2, executor=Executor(1)).summary
    mean, std, mode = drifting.by_quadrature(FRAME, 59)
    assert (abs(found["mean"] - mean) < 4 * std / np.sqrt(found["ess"])).all()
    assert_allclose(found["mode"], mode, atol=0.005)
    assert local.fingerprint() != drifting.posterior(FRAME).fingerprint()


def test_block_metropolis_recovers_a_drifting_slope_and_a_constant_size():
    frame = drifting.sample(RHO, np.full(60, 0.7))
    result = run(frame, drifting=["rho"], draws=60, chains=1)
    assert (result.sampler, result.drifting) == ("block", ["rho"])
    assert_recovers(result, "rho", RHO)
    size = result.summary.loc["stderr e"]
    assert size["mean"].nunique() == 1
    # The ordinary likelihood of all 60 periods: a kernel's would leave it half as wide again.
    assert size["mean"].iloc[0] == pytest.approx(0.7, abs=0.13)
    assert size["std"].iloc[0] == pytest.approx(0.7 / np.sqrt(120), rel=0.35)


def test_gibbs_recovers_the_drifting_sizes_of_a_shock_and_a_measurement_error():
    shocks, noise = np.linspace(2, 0.5, 240), np.linspace(0.4, 1.6, 240)
    frame = drifting.sample(np.full(240, 0.9), shocks)
    frame["y"] += noise * np.random.default_rng(1).standard_normal(240)
    priors = drifting.PRIORS + "stderr y, gamma_pdf, 1, 0.5;"
    posterior = drifting.ar.posterior(priors, frame, presample=2)
    result = estimate_drift(
        posterior,
        drifting=["volatilities"],
        bandwidth=30,
        draws=120,
        chains=1,
        executor=Executor(1),
    )
    assert result.sampler == "gibbs"
    for name, truth in (("stderr e", shocks), ("stderr y", noise)):
        path = result.paths([name])["mean"]
        assert np.corrcoef(path, truth[2:])[0, 1] > 0.8
        assert np.abs(path - truth[2:]).mean() < 0.25
    assert result.at().mean["rho"] == pytest.approx(0.9, abs=0.07)


def test_gibbs_matches_quadrature_where_the_shocks_are_seen():
    """With rho all but known, the sizes' quasi-posterior is the plain one."""
    frame = drifting.sample(np.zeros(60), SIGMA)
    priors = "rho, normal_pdf, 0, 0.001; stderr e, gamma_pdf, 1, 0.5;"
    posterior = drifting.ar.posterior(priors, frame)
    result = estimate_drift(posterior, constant=["rho"], draws=300, chains=1, executor=Executor(1))
    weights, sigma = kernel_weights(60), np.linspace(0.1, 5, 2000)[:, None]
    heights = (3 - weights.sum(axis=1)) * np.log(sigma) - 4 * sigma
    mass = np.exp(heights - weights @ frame.y.to_numpy() ** 2 / (2 * sigma**2))
    means = (mass * sigma).sum(axis=0) / mass.sum(axis=0)
    assert_allclose(result.paths(["stderr e"])["mean"], means, rtol=0.06)


def test_a_proposal_at_a_cliff_has_the_cut_normals_moments():
    covariance, random = np.array([[1.0, 0.6], [0.6, 2.0]]), np.random.default_rng(0)
    precision = np.linalg.inv(covariance)
    target = Target(
        lambda x: np.array([-x @ precision @ x / 2]) if x[0] > 1.5 else None, np.ones(1)
    )
    proposal = proposal_at(target, ascend(target, np.array([3.0, 0.0]), covariance, loose=True))
    draws = random.multivariate_normal([0, 0], covariance, 400_000)
    draws = draws[draws[:, 0] > 1.5]
    assert_allclose(proposal.centre, draws.mean(axis=0), atol=0.04)
    assert_allclose(proposal.root @ proposal.root.T, np.cov(draws.T), atol=0.04)
