import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy import optimize

from core.estimation import autoregression as ar
from fancast import FancastError, FancastWarning
from fancast.base.executor import Executor
from fancast.estimation import estimate


def mode(posterior):
    return estimate(posterior, "mode", executor=Executor(1))


def highest(function):
    options = {"xatol": 1e-7, "fatol": 1e-10}
    start = list(ar.TRUTH.values())
    return optimize.minimize(
        lambda x: -function(*x), start, method="Nelder-Mead", options=options
    ).x


def test_the_mode_and_laplaces_approximation():
    result, (_, stds, evidence) = mode(ar.posterior()), ar.by_quadrature()
    assert_allclose(result.summary["mode"], highest(ar.log_posterior), atol=1e-3)
    assert_allclose(result.summary["std"], stds, rtol=0.2)
    assert result.log_marginal_likelihood == pytest.approx(evidence, abs=0.15)


@pytest.mark.parametrize("start", [(0.5, 0, 1), (1.5, 0, 1), (-0.999, 500, 0.001)])
def test_maximum_likelihood_survives_a_bad_start(start):
    posterior = ar.posterior("rho, {}; mu, {}; stderr e, {};".format(*start))
    result = estimate(posterior, executor=Executor(1))
    assert result.sampler == "mode"
    assert_allclose(result.summary["mode"], highest(ar.log_likelihood), atol=2e-3)


def test_a_mode_on_a_bound_has_no_standard_deviation():
    with pytest.warns(FancastWarning, match="on a bound.* in rho:"):
        summary = mode(ar.posterior("rho, 0.1, 0, 0.3; mu, 0; stderr e, 1;")).summary
    assert summary["mode"]["rho"] == pytest.approx(0.3, abs=1e-4)
    assert list(summary["std"].isna()) == [True, False, False]


def test_a_ridge_has_no_definite_hessian_but_still_a_mode(monkeypatch):
    ridge = ar.MODEL.replace("y - mu = rho*(y(-1) - mu)", "y - mu - nu = rho*(y(-1) - mu - nu)")
    monkeypatch.setattr(ar, "MODEL", ridge.replace("rho mu;", "rho mu nu; nu = 0;"))
    with pytest.warns(FancastWarning, match="not positive definite"):
        result = mode(ar.posterior("rho, 0.5; mu, 0; nu, 0; stderr e, 1;"))
    total = result.mode["mu"] + result.mode["nu"]
    assert total == pytest.approx(highest(ar.log_likelihood)[1], abs=2e-3)
    assert np.isnan(result.log_marginal_likelihood)


@pytest.mark.parametrize("sampler", ["mode", "smc"])
def test_a_posterior_that_is_zero_everywhere_gives_the_cause(sampler):
    posterior = ar.posterior("rho, uniform_pdf, , , 1.5, 2;")
    with pytest.raises(FancastError, match=r"too few of the values.*At the initial values.*root"):
        estimate(posterior, sampler, executor=Executor(1))
