import numpy as np
import pandas as pd
import pytest
from scipy.signal import lfilter
from statsmodels.tsa.filters.hp_filter import hpfilter

import fancast
from fancast.analysis import potential

DATES = pd.period_range("1970Q1", periods=200, freq="Q")
TIME = pd.Series(np.arange(200.0), DATES)
CYCLE = lfilter([1], [1, -1.4, 0.55], np.random.default_rng(1).normal(0, 0.5, 200))


def test_the_filter_matches_statsmodels():
    output = 0.5 * TIME + CYCLE
    assert potential.hodrick_prescott(output, 1600).to_numpy() == pytest.approx(
        hpfilter(output, 1600)[0].to_numpy(), abs=1e-8
    )


def test_the_filter_passes_over_missing_quarters():
    cycle = potential.hodrick_prescott((3 + 0.5 * TIME).mask(TIME.between(90, 97)), 1600)
    assert cycle.isna().sum() == 8
    assert cycle.abs().max() < 1e-8


def test_unobserved_components_recover_a_simulated_cycle():
    estimate = potential.unobserved_components(0.5 * TIME + CYCLE)
    assert np.corrcoef(estimate, CYCLE)[0, 1] > 0.9
    assert estimate.std() == pytest.approx(CYCLE.std(), rel=0.25)


def test_a_production_function_counts_labour_and_not_capital_as_slack():
    labour, capital = 0.1 * TIME + CYCLE, 0.6 * TIME + 5 * np.sin(TIME)
    output = 0.2 * TIME + 0.7 * labour + 0.3 * capital
    gap = potential.production_function(output, labour, capital, 0.7, 1600, 1e5)
    assert gap.to_numpy() == pytest.approx(0.7 * hpfilter(labour, 1e5)[0].to_numpy(), abs=1e-6)


def test_capital_grows_with_steady_investment():
    stock = potential.capital_stock(1.01**TIME, 0.015)
    assert stock.iloc[:200].to_numpy() == pytest.approx(1.01**TIME / 0.025)


def test_a_round_sets_its_own_gap_beside_the_others(small_round):
    result = fancast.open_round(small_round)
    with pytest.warns(fancast.FancastWarning, match="no production-function gap"):
        gaps = result.gaps({"gap": "gap"})
    output = 100 * np.log(result.data.quarterly("output"))
    assert gaps.model.to_numpy() == pytest.approx(result.history("gap").to_numpy())
    assert gaps.hodrick_prescott.to_numpy() == pytest.approx(hpfilter(output)[0], abs=1e-7)

    settings = {"gap": "x", "unemployment": "rate", "exclude": [{"from": "2008Q1", "to": "2008Q4"}]}
    assert result.gaps(settings).isna().sum().tolist() == [0, 4, 4, 4]
