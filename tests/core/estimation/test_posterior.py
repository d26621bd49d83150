import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import fancast
from core.estimation import autoregression as ar
from fancast import FancastError, FancastWarning
from fancast.statespace import simulate


@pytest.fixture(scope="module")
def posterior():
    return ar.posterior()


@given(st.floats(0.01, 0.999), st.floats(-3, 3), st.floats(0.05, 3))
def test_the_log_posterior_has_its_closed_form(posterior, rho, mu, sigma):
    assert posterior([rho, mu, sigma]) == pytest.approx(ar.log_posterior(rho, mu, sigma))


@pytest.mark.parametrize("rho", [1.2, np.nan, np.inf])
def test_it_is_zero_where_there_is_no_solution(rho):
    assert ar.posterior("rho, normal_pdf, 0.5, 1;")([rho]) == -np.inf


def test_only_the_models_own_unit_roots_are_diffuse():
    y, priors = ar.sample().y, "rho, 0.5, 0, 1; stderr e, 1;"
    walk = stats.norm.logpdf(y.diff().dropna(), scale=0.5).sum() - np.log(2 * np.pi) / 2
    assert ar.posterior(priors)([1, 0.5]) == -np.inf
    asked = ar.posterior(priors, more="estimation(datafile=d, diffuse_filter);")
    assert asked([1, 0.5]) == pytest.approx(walk)
    assert ar.posterior("stderr e, 1;", more="rho = 1;")([0.5]) == pytest.approx(walk)


@pytest.mark.parametrize("name", ["sw2007", "compass2013"])
def test_the_compiled_path_agrees_with_qz_and_the_plain_filter(name):
    dsge, random = fancast.load_dsge(name), np.random.default_rng(0)
    observables = dsge.model.observables
    frame = pd.DataFrame(simulate(dsge.solution.state_space(observables), 40, random))
    posterior = dsge.posterior(frame.set_axis(observables, axis=1))
    centre = posterior.prior.unbounded(posterior.start)
    for values in posterior.prior.values(centre + 0.2 * random.normal(size=(3, len(centre)))):
        plain = posterior.evaluate(dict(zip(posterior.names, values, strict=True)))
        assert posterior(values) == pytest.approx(plain.log_posterior, abs=1e-6)


def test_a_missing_row_is_a_gap():
    frame = ar.sample()
    blank = frame.mask(frame.index.to_series() == "2000Q1")
    values = [0.7, 1, 0.5]
    assert ar.posterior(frame=blank.dropna()[::-1])(values) == ar.posterior(frame=blank)(values)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda frame: frame.rename(columns={"y": "Y"}), 'no series "y".*Did you mean "Y"'),
        (lambda frame: frame.assign(y="1,5"), "1995Q1 is not a finite number"),
        (lambda frame: frame * np.nan, "no observations"),
        (lambda frame: pd.concat([frame, frame]), "two rows for 1995Q1"),
    ],
)
def test_bad_data_are_refused(change, message):
    with pytest.raises(FancastError, match=message):
        ar.posterior(frame=change(ar.sample()))


def test_an_option_that_is_not_applied_is_announced():
    with pytest.warns(FancastWarning, match="first_obs is not applied"):
        posterior = ar.posterior(more="estimation(datafile=d, first_obs=9, presample=3);")
    assert len(posterior.dates) == 97
