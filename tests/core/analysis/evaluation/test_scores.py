import numpy as np
import pandas as pd
import pytest
import scoringrules
import statsmodels.api as sm
from scipy import signal, stats

from fancast import Series
from fancast.analysis.evaluation.densities import density_of_draws
from fancast.analysis.evaluation.outturns import outturns
from fancast.analysis.evaluation.sample import common_sample
from fancast.analysis.evaluation.scores import comparison_table, recursive_rmse, score_table
from fancast.analysis.evaluation.significance import mean_test, pit_test
from fancast.data.units import Link
from fancast.ensemble.crps import crps

ORIGINS = pd.period_range("2000Q1", periods=40, freq="Q")
OUTTURNS = np.random.default_rng(0).normal(size=40)


def forecasts(source, mean):
    density = stats.norm(mean)
    scores = {"pit": density.cdf(OUTTURNS), "log_score": density.logpdf(OUTTURNS)}
    labels = {"source": source, "variable": "x", "origin": ORIGINS, "horizon": 0}
    return pd.DataFrame(labels | {"mean": mean, "outturn": OUTTURNS} | scores)


def overlapping(rng, count, horizon):
    sums = signal.lfilter(np.ones(horizon + 1), 1, rng.normal(size=count + horizon))
    return sums[horizon:] / np.sqrt(horizon + 1)


def test_scores_match_their_definitions_in_any_row_order():
    both = pd.concat([forecasts("biased", 1.0), forecasts("true", 0.0)])
    row = score_table(both, ["absent", "true"]).iloc[0]
    errors = OUTTURNS - 1
    assert row.rmse == pytest.approx(np.sqrt(np.mean(errors**2)))
    assert row.rmedse == pytest.approx(np.sqrt(np.median(errors**2)))
    assert row.rmse_lower < row.rmse < row.rmse_upper
    assert row.bias == pytest.approx(errors.mean()) and row.bias_p < 0.001
    assert row.coverage_90 == np.mean(np.abs(errors) < 1.6449)
    assert row.rmse_ratio == pytest.approx(row.rmse / np.sqrt(np.mean(OUTTURNS**2)))
    assert row.benchmark == "true" and row.dm > 2

    shuffled = score_table(both.sample(frac=1, random_state=0), ["true"]).set_index("source")
    assert shuffled.dm["biased"] == row.dm
    assert recursive_rmse(both).biased.iloc[[0, -1]].tolist() == pytest.approx(
        [abs(errors[0]), row.rmse]
    )


def test_a_point_forecast_is_compared_on_squared_error_alone():
    points = forecasts("points", 1.0).drop(columns=["pit", "log_score"])
    table = comparison_table(pd.concat([forecasts("true", 0.0), points]))
    assert list(table.loss) == ["squared error"]
    assert table.difference.item() == pytest.approx(np.mean(OUTTURNS**2 - (OUTTURNS - 1) ** 2))


@pytest.mark.parametrize("horizon, lags", [(0, 3), (6, 6)])
def test_diebold_mariano_matches_statsmodels_newey_west(horizon, lags):
    fit = sm.OLS(OUTTURNS, np.ones(40)).fit(cov_type="HAC", cov_kwds={"maxlags": lags})
    steps = horizon + 1
    expected = fit.tvalues[0] * np.sqrt((41 - 2 * steps + steps * (steps - 1) / 40) / 40)
    verdict = mean_test(OUTTURNS, horizon)
    assert verdict.statistic == pytest.approx(expected)
    assert verdict.p_value == pytest.approx(2 * stats.t.sf(abs(expected), 39))


def test_there_is_no_verdict_without_evidence():
    assert np.isnan(mean_test(OUTTURNS[:5], 0).p_value)
    assert np.isnan(mean_test(np.zeros(40), 0).p_value)


@pytest.mark.parametrize(
    ("count", "horizon", "power"), [(150, 0, 0.95), (150, 3, 0.95), (40, 8, 0.6)]
)
def test_the_pit_test_has_its_size_and_finds_narrow_fans(count, horizon, power):
    rng = np.random.default_rng(horizon)
    errors = [overlapping(rng, count, horizon) for _ in range(300)]

    def rejected(scale):
        return np.mean([pit_test(stats.norm.cdf(scale * e), horizon).p_value < 0.1 for e in errors])

    assert 0.05 < rejected(1) < 0.16
    assert rejected(2) > power


def test_the_rmse_interval_covers_the_truth_about_nine_times_in_ten():
    rng = np.random.default_rng(2)
    samples = [forecasts(str(n), 0.0).assign(outturn=rng.normal(size=40)) for n in range(100)]
    table = score_table(pd.concat(samples))
    assert 0.75 < np.mean((table.rmse_lower < 1) & (table.rmse_upper > 1)) < 0.97


def test_a_gap_costs_everyone_the_origin_but_a_short_record_costs_only_its_owner():
    parts = [forecasts("whole", 0.0), forecasts("gap", 0.0)[1:], forecasts("short", 0.0)[20:]]
    table = pd.concat(parts, ignore_index=True)
    scored = table[common_sample(table)]
    assert scored.groupby("source").size().to_dict() == {"whole": 39, "gap": 39}
    assert scored.origin.min() == ORIGINS[1]


def test_an_outturn_is_growth_within_its_own_vintage():
    dates = ORIGINS[:3]
    levels = {ORIGINS[2]: [100, 101, np.nan], ORIGINS[3]: [50, 51, 51], ORIGINS[4]: [10, 11, 22]}
    series = Series("x", pd.DataFrame(levels, dates))
    assert outturns(series, "qoq", dates[1:], 1).tolist() == pytest.approx([1, 0])
    assert outturns(series, "qoq", dates[1:], 2).tolist() == pytest.approx([2, 100])
    assert outturns(series, "qoq", dates[1:], 13).tolist() == pytest.approx([10, 100])


def test_draws_are_scored_as_their_own_density_even_far_out():
    rng = np.random.default_rng(3)
    draws = np.column_stack([rng.normal(size=10_000), rng.gamma(9, size=10_000), np.ones(10_000)])
    density = density_of_draws(draws, Link())
    assert density[0].logpdf(7.0) == pytest.approx(stats.norm.logpdf(7), rel=0.03)
    expected = scoringrules.crps_gamma(13.0, 9.0, scale=1.0, backend="numpy")
    assert crps(density[1], 13.0) == pytest.approx(expected, rel=0.04)
    assert list(density.present) == [True, True, False]
