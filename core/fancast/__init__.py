"""Fancast's public API. Names load on first use, so that importing the package is instant."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from fancast.analysis.moments import moments as moments
    from fancast.analysis.moments import variance_decomposition as variance_decomposition
    from fancast.analysis.responses import impulse_responses as impulse_responses
    from fancast.analysis.through_time import responses_through_time as responses_through_time
    from fancast.analysis.through_time import variances_through_time as variances_through_time
    from fancast.base.errors import FancastError as FancastError
    from fancast.base.errors import FancastWarning as FancastWarning
    from fancast.base.executor import Executor as Executor
    from fancast.data.dataset import Dataset as Dataset
    from fancast.data.providers import Reader as Reader
    from fancast.data.providers import Source as Source
    from fancast.data.series import Series as Series
    from fancast.ensemble.combiner import Combiner as Combiner
    from fancast.ensemble.forecaster import Forecaster as Forecaster
    from fancast.ensemble.history import History as History
    from fancast.ensemble.paths import Draws as Draws
    from fancast.ensemble.paths import Gaussian as Gaussian
    from fancast.ensemble.record import TrackRecord as TrackRecord
    from fancast.estimation.drift import estimate_drift as estimate_drift
    from fancast.estimation.drift import open_drift as open_drift
    from fancast.estimation.run import estimate as estimate
    from fancast.estimation.store import open_posterior as open_posterior
    from fancast.hookspecs import hookimpl as hookimpl
    from fancast.plugins.checks import check_plugin as check_plugin
    from fancast.plugins.loading import load_dsge as load_dsge
    from fancast.plugins.loading import read_data as read_data
    from fancast.round.backtest.result import Backtest as Backtest
    from fancast.round.backtest.run import run_backtest as run_backtest
    from fancast.round.decomposing import decompose as decompose
    from fancast.round.fitting import coherence as coherence
    from fancast.round.fitting import local_projections as local_projections
    from fancast.round.fitting import spectra as spectra
    from fancast.round.fitting import svar as svar
    from fancast.round.fitting import volatility as volatility
    from fancast.round.fitting import watson_fit as watson_fit
    from fancast.round.pipeline import run_round as run_round
    from fancast.round.policies import compare_policies as compare_policies
    from fancast.round.result import Round as Round
    from fancast.round.scenario_result import ScenarioResult as ScenarioResult
    from fancast.round.store import open_round as open_round

_HOMES = {
    "Backtest": "round.backtest.result",
    "Combiner": "ensemble.combiner",
    "Dataset": "data.dataset",
    "Draws": "ensemble.paths",
    "Executor": "base.executor",
    "FancastError": "base.errors",
    "FancastWarning": "base.errors",
    "Forecaster": "ensemble.forecaster",
    "Gaussian": "ensemble.paths",
    "History": "ensemble.history",
    "Reader": "data.providers",
    "Round": "round.result",
    "ScenarioResult": "round.scenario_result",
    "Series": "data.series",
    "Source": "data.providers",
    "TrackRecord": "ensemble.record",
    "coherence": "round.fitting",
    "compare_policies": "round.policies",
    "decompose": "round.decomposing",
    "check_plugin": "plugins.checks",
    "estimate": "estimation.run",
    "estimate_drift": "estimation.drift",
    "hookimpl": "hookspecs",
    "impulse_responses": "analysis.responses",
    "load_dsge": "plugins.loading",
    "local_projections": "round.fitting",
    "moments": "analysis.moments",
    "open_drift": "estimation.drift",
    "open_posterior": "estimation.store",
    "open_round": "round.store",
    "read_data": "plugins.loading",
    "responses_through_time": "analysis.through_time",
    "run_backtest": "round.backtest.run",
    "run_round": "round.pipeline",
    "spectra": "round.fitting",
    "svar": "round.fitting",
    "variance_decomposition": "analysis.moments",
    "variances_through_time": "analysis.through_time",
    "volatility": "round.fitting",
    "watson_fit": "round.fitting",
}
__all__ = sorted(_HOMES)


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'fancast' has no attribute {name!r}")
    return getattr(import_module(f"fancast.{_HOMES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
