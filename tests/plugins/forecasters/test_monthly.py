import numpy as np
import pandas as pd
import pytest
from numpy.testing import assert_allclose
from statsmodels.tsa.api import AutoReg, DynamicFactorMQ

from economies import autoregressive, by_month, history, moments
from fancast import FancastError
from fancast_plugins.forecasters import Bridge, Components, DynamicFactor, Midas, MonthlyVar
from fancast_plugins.forecasters.filtered import path_density
from fancast_plugins.forecasters.months import seasonal_part

NOISE = np.random.default_rng(1).standard_normal((8, 362))
X = by_month(autoregressive(NOISE[0], 0.8), "x", extra=2)


def quarterly(monthly):
    return monthly.groupby(monthly.index.asfreq("Q")).mean()[:-1].rename("y")


def test_a_monthly_target_is_the_mean_of_published_and_forecast_months():
    fit = AutoReg(X.to_numpy(), 2).fit()
    model = MonthlyVar(series=["x"], lags=2, window=200, tightness=1e4)
    mean, std = moments(model.forecast(history(X, target="x")))
    assert_allclose(
        mean, np.append(X[-2:], fit.forecast(37)).reshape(13, 3).mean(axis=1), atol=1e-5
    )
    assert std[0] == pytest.approx(np.sqrt(fit.sigma2) / 3, rel=0.02)


@pytest.mark.parametrize("adjusted", [True, False])
def test_seasons_are_put_back_only_if_the_target_has_them(adjusted):
    growth = 0.2 + 0.01 * NOISE[1]
    pattern = np.resize([-0.9, 0, 0, 0.6, 0.3, 0, 0, 0, 0, 0, 0, 0], 362 + 37)
    index = by_month(np.exp((growth + pattern[:362]).cumsum() / 100), "x", extra=2)
    logs = (0.2 + pattern * (not adjusted)).cumsum()
    target = quarterly(by_month(np.exp(growth.cumsum() / 100), "x", 2) if adjusted else index)
    found = MonthlyVar(series=["x"]).forecast(history(index, target, growth="xy"))
    assert_allclose(found.mean, np.diff(logs.reshape(-1, 3).mean(axis=1))[-13:], atol=0.03)


def test_noise_has_no_seasons():
    assert not seasonal_part(NOISE[2]).any()


def test_a_bridge_recovers_its_equation():
    y = quarterly(X)
    y[:] = autoregressive(1 + 2 * y + 0.01 * NOISE[1, :120], 0.5)
    months = np.append(X[-2:], AutoReg(X.to_numpy(), 1).fit().forecast(37))
    drivers = np.append(y.iloc[-1], 1 + 2 * months.reshape(13, 3).mean(axis=1))
    found = Bridge(series=["x"], lags=1, window=200).forecast(history(X, y))
    assert_allclose(found.mean, autoregressive(drivers, 0.5)[1:], atol=0.01)


@pytest.mark.parametrize("weights", [None, (30, 70)])
def test_components_add_up(weights):
    other = by_month(3 + autoregressive(NOISE[1], 0.4), "z", extra=2)
    paths = [np.append(s[-2:], AutoReg(s.to_numpy(), 1).fit().forecast(37)) for s in (X, other)]
    model = Components(series=["x", "z"], lags=1, window=200, weights=weights)
    found = model.forecast(history(X, other, quarterly(0.3 * X + 0.7 * other)))
    assert_allclose(found.mean, (0.3 * paths[0] + 0.7 * paths[1]).reshape(13, 3).mean(axis=1))


def test_midas_recovers_its_weights_from_the_months_of_the_quarter():
    weights = np.exp(-0.5 * np.arange(6))
    signal = 1 + 2 * np.convolve(X, weights / weights.sum())[1:362:3]
    y = pd.Series(signal[:-1] + 0.05 * NOISE[1, :120], quarterly(X).index, name="y")
    mean, std = moments(Midas(indicator="x").forecast(history(X, y)))
    assert mean[0] == pytest.approx(signal[-1], abs=0.03)
    assert std[0] == pytest.approx(0.05, rel=0.2)
    assert std[12] == pytest.approx(y.std(), rel=0.25)


def test_a_dynamic_factor_reads_the_ragged_edge():
    factor = X.copy()
    factor.iloc[-2:] = 5.0
    indicators = [(factor + 0.2 * NOISE[i]).rename(f"x{i}") for i in (1, 2, 3)]
    indicators[1:] = indicators[1][100:], indicators[2][:-4]
    y = quarterly(factor)
    y[:] = np.convolve(factor, [1, 2, 3, 2, 1])[2:360:3] / 3 + 0.1 * NOISE[4, :120]
    past = history(*indicators, y)
    mean, std = moments(DynamicFactor(series=["x1", "x2", "x3"], lags=1, window=60).forecast(past))
    expected = np.dot([*factor[-4:], 0.8 * 5], [1, 2, 3, 2, 1]) / 3
    assert mean[0] == pytest.approx(expected, abs=0.5)
    assert std[0] < 0.2 * std[12]


def test_a_filtered_path_matches_the_smoother_of_statsmodels():
    values = np.column_stack([X + NOISE[1], X + NOISE[2], X + NOISE[3]])[-60:]
    values[-8:], values[-10:, 1], values[-12:, 2] = np.nan, np.nan, np.nan
    model = DynamicFactorMQ(values, standardize=False, idiosyncratic_ar1=False)
    smoothed = model.smooth(model.start_params, return_ssm=True)
    wanted = np.zeros((15, 3), bool)
    wanted[-12:, 2] = True
    mean, std = moments(path_density(smoothed, 45, values[45:], wanted))
    row = smoothed.design[2, :, 0]
    variances = np.einsum("i,ijt,j->t", row, smoothed.smoothed_state_cov, row)
    assert_allclose(mean, (row @ smoothed.smoothed_state)[-12:])
    assert_allclose(std**2, variances[-12:] + smoothed.obs_cov[2, 2, 0])


@pytest.mark.parametrize("model", [Bridge(series=["x"]), Midas(indicator="x")])
def test_unfit_indicators_are_named(model):
    y = quarterly(X) + NOISE[1, :120]
    with pytest.raises(FancastError, match='"x" is not monthly'):
        model.forecast(history(y, quarterly(X).rename("x")))
    with pytest.raises(FancastError, match='"x" ends in 2021-08'):
        model.forecast(history(y, X[:-30]))
