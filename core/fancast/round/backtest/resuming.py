"""Each origin's outcome is cached as it finishes, so that a stopped backtest resumes."""

import hashlib
import io
import json

import numpy as np
import pandas as pd

from fancast.base.executor import Executor
from fancast.ensemble import cache
from fancast.round.backtest.origin import Origin, Outcome, forecast_origin
from fancast.round.structure import record_exercise


def forecast_origins(tasks: list[Origin], executor: Executor, cached: bool) -> list[Outcome]:
    if not cached:
        return executor.map(forecast_origin, tasks, "Backtesting")
    keys = [_key(task) for task in tasks]
    outcomes = {key: outcome for key in keys if (outcome := _load(key))}
    pending = [at for at, key in enumerate(keys) if key not in outcomes]
    waiting = [tasks[at] for at in pending]
    for position, outcome in executor.as_finished(forecast_origin, waiting, "Backtesting"):
        outcomes[key := keys[pending[position]]] = outcome
        _store(key, outcome)
    return [outcomes[key] for key in keys]


def _key(task: Origin) -> str:
    """Of everything in the task, and of the code that works on it."""
    parts: list[object] = [
        cache.file_key(task.data, (), task.exercise.seed if task.exercise else 0),
        {name: target.options() for name, target in task.targets.items()},
        {name: values.to_csv() for name, values in task.outturns.items()},
    ]
    for name, pool in task.pools.items():
        numbers = np.array([pool.weights, pool.means, pool.stds])
        parts += [name, pool.link, hashlib.sha256(numbers.tobytes()).hexdigest()]
    if task.exercise:
        structure, vectors = record_exercise(task.exercise)
        parts += [structure.options(), vectors.to_csv()]
    return cache.digest(*parts)


def _store(key: str, outcome: Outcome) -> None:
    contents = {
        "forecasts": outcome.forecasts.to_parquet(),
        "levels": outcome.levels.to_parquet(),
        "cautions": json.dumps(outcome.cautions).encode(),
    }
    cache.store_arrays(key, {name: np.frombuffer(one, np.uint8) for name, one in contents.items()})


def _load(key: str) -> Outcome | None:
    if not (stored := cache.load_arrays(key)):
        return None
    forecasts, levels = (
        pd.read_parquet(io.BytesIO(stored[n].tobytes())) for n in ("forecasts", "levels")
    )
    return Outcome(forecasts, levels, json.loads(stored["cautions"].tobytes()))
