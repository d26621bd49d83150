"""The parameter vectors behind a round's fans."""

import pandas as pd

from fancast.base.executor import Executor
from fancast.data.snapshot import Snapshot
from fancast.registry import Registry
from fancast.registry.schema import Parameters
from fancast.structural.model import Dsge
from fancast.structural.simulation import Exercise


def parameter_draws(
    asked: Parameters, dsge: Dsge, data: Snapshot, seed: int, executor: Executor
) -> pd.DataFrame:
    """A row for each vector. Parameters without a column keep the model file's values."""
    return pd.DataFrame(asked.values, index=[0])


def describe_parameters(registry: Registry, exercise: Exercise) -> str:
    hindsight = exercise.dsge.declaration.hindsight
    return f"Hindsight: {hindsight}" if hindsight else ""
