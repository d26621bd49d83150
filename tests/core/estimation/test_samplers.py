import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy import signal

from core.estimation import autoregression as ar
from fancast import FancastError, FancastWarning
from fancast.base import progress
from fancast.base.executor import Executor
from fancast.estimation import estimate
from fancast.estimation.checkpoint import Checkpoint
from fancast.estimation.diagnostics import convergence_warning
from fancast.estimation.result import summarise

SHORT = {"draws": 40, "chains": 2, "executor": Executor(1)}
unconverged = pytest.mark.filterwarnings("ignore:the sampler has not converged")


@pytest.fixture(scope="module")
def posterior():
    return ar.posterior()


@pytest.mark.parametrize(("sampler", "draws"), [("rwmh", 800), ("smc", 150)])
def test_a_sampler_matches_quadrature_and_recovers_the_truth(posterior, sampler, draws):
    result = estimate(posterior, sampler, draws=draws, executor=Executor(1))
    summary, (means, stds, evidence) = result.summary, ar.by_quadrature()
    assert_allclose((summary["mean"] - means) / stds, 0, atol=0.15)
    assert_allclose(summary["std"], stds, rtol=0.15)
    assert result.log_marginal_likelihood == pytest.approx(evidence, abs=0.3)
    assert_allclose((summary["mean"] - pd.Series(ar.TRUTH)) / stds, 0, atol=2.5)
    assert_allclose(result.log_posterior.ravel(), ar.log_posterior(*result.draws.to_numpy().T))
    assert result.warning is None


@unconverged
@pytest.mark.parametrize(("sampler", "saves"), [("rwmh", 5), ("rwmh", 14), ("smc", 2)])
def test_a_stopped_run_resumes_to_the_same_draws(posterior, tmp_path, monkeypatch, sampler, saves):
    save, saved = Checkpoint.save, []

    def save_then_stop(checkpoint, **arrays):
        save(checkpoint, **arrays)
        saved.append(arrays)
        if len(saved) == saves:
            raise KeyboardInterrupt

    monkeypatch.setattr(Checkpoint, "save", save_then_stop)
    with pytest.raises(KeyboardInterrupt):
        estimate(posterior, sampler, out=tmp_path, **SHORT)
    resumed, in_two_parts = estimate(posterior, sampler, out=tmp_path, **SHORT), len(saved)
    whole = estimate(posterior, sampler, **SHORT)
    assert_array_equal(resumed.chains, whole.chains)
    assert resumed.log_marginal_likelihood == whole.log_marginal_likelihood
    assert in_two_parts <= len(saved) - in_two_parts + 1, "it started again"
    assert not list(tmp_path.glob("checkpoint*"))


def test_a_damaged_checkpoint_is_dropped(tmp_path):
    checkpoint = Checkpoint.within(tmp_path, "a run")
    checkpoint.save(points=np.arange(1000.0))
    checkpoint.path.write_bytes(checkpoint.path.read_bytes()[:4000])
    with pytest.warns(FancastWarning, match="damaged, so the run starts again"):
        assert checkpoint.load() == {}


def test_a_short_run_warns_and_a_log_gets_the_time_left(posterior, monkeypatch, capsys):
    monkeypatch.setattr(progress, "_FIRST_LINE", 0)
    with pytest.warns(FancastWarning, match="has not converged.*effective sample size"):
        estimate(posterior, "rwmh", **SHORT)
    assert "% done, about" in capsys.readouterr().err


def test_diagnostics_tell_good_chains_from_bad():
    noise = np.random.default_rng(0).standard_normal((4, 4000))
    chains = {
        "sticky": signal.lfilter([1], [1, -0.8], noise),
        "apart": noise + np.arange(4)[:, None],
        "drifting": noise + 0.5 * (np.arange(4000) < 400),
    }
    summary = summarise(tuple(chains), np.zeros(3), np.stack(list(chains.values()), -1), True)
    assert summary.ess["sticky"] == pytest.approx(noise.size * 0.2 / 1.8, rel=0.15)
    assert convergence_warning(summary[:1]) is None
    assert "R-hat is above 1.05 for apart;" in convergence_warning(summary)
    assert "Geweke's statistic is beyond 4 for drifting" in convergence_warning(summary)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"sampler": "rwhm"}, 'Did you mean "rwmh"'),
        ({"draws": 10**9}, "Ask for 10 to 10,000,000"),
        ({"sampler": "smc", "draws": 10**6}, "Ask for 13 to 50,000"),
        ({"sampler": "smc", "chains": 1}, "Ask for 2 to 256"),
    ],
)
def test_bad_options_are_refused(posterior, options, message):
    with pytest.raises(FancastError, match=message):
        estimate(posterior, **options)


def test_a_sampler_needs_priors():
    with pytest.raises(FancastError, match="rwmh needs priors, and there are none for mu"):
        estimate(ar.posterior("mu, 0;"), "rwmh")
