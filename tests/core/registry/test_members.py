import numpy as np
import pytest

import fancast
from fancast.registry import load_registry
from fancast_suite.registries import ready_made
from rounds import REGISTRY, write_registry

UNIVARIATE = "{model: ar, grid: {lags: [1, 2]}}"
NO_DSGE = (REGISTRY[REGISTRY.index("dsge:") :], "")
SHORT = ("from: 2016Q1", "from: 2019Q3")


@pytest.mark.parametrize("name", ["uk", "norway"])
def test_the_ready_made_suites_are_as_large_as_norges_banks(name):
    members = load_registry(ready_made()[name]).members
    for target, least in {"gdp": 237, "cpi": 167}.items():
        assert len({one.name for one in members if target in one.targets}) >= least


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ("{model: bvar, series: [rate], tightness: best}", 'positive number, or "auto"'),
        ("{model: vecm, series: [rate], rank: 3}", "rank of 3"),
        ("{model: components, series: [rate], weights: [1, 2]}", "2 weights for 1 series"),
        ("{model: arima, order: [1, 0]}", "order"),
        ("{model: dsge, name: uk2052}", 'Did you mean "uk2025"'),
        ("{model: dsge, name: small.yaml, series: {nothing: rate}}", 'no observable "nothing"'),
        ("{model: dsge, name: small.yaml, parameters: absent}", "absent"),
        ("{model: outside, file: absent.csv}", "absent.csv"),
        ("{model: ar, grid: {lags: [1, 1]}}", "twice"),
    ],
)
def test_a_bad_model_is_refused_at_its_line(tmp_path, entry, message):
    with pytest.raises(fancast.FancastError, match=f"registry.yaml:7: .*{message}"):
        load_registry(write_registry(tmp_path, (UNIVARIATE, entry)))


def test_a_model_without_its_optional_series_is_dropped(tmp_path):
    optional = ("targets:", "series: {survey: {optional: true}}\ntargets:")
    entry = (UNIVARIATE, "{model: var, series: [survey]}")
    with pytest.warns(fancast.FancastWarning, match='no series "survey"'):
        result = fancast.run_round(
            write_registry(tmp_path, optional, entry, NO_DSGE, SHORT), jobs=1
        )
    assert result.weights().groupby("ensemble").across.max().to_dict() == {
        "joint": 1,
        "univariate": 0,
    }


def test_a_dsge_member_alone_gives_the_unconditional_stage(tmp_path):
    ensembles = REGISTRY[REGISTRY.index("  univariate") : REGISTRY.index("combine")]
    member = (ensembles, "  structural: {model: dsge, name: small.yaml}\n")
    result = fancast.run_round(write_registry(tmp_path, member, SHORT), jobs=1)
    for variable in ("gdp", "cpi"):
        pooled, own = (result.fan(variable, stage) for stage in ("ensemble", "unconditional"))
        width = (own.p95 - own.p05).to_numpy()[:, None]
        assert (np.abs(pooled - own).to_numpy() < 0.06 * width).all()
