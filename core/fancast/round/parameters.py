"""The parameter vectors behind a round's fans."""

from importlib import metadata
from pathlib import Path
from typing import TYPE_CHECKING

import pandas as pd

from fancast.base.arrays import random_stream
from fancast.base.errors import FancastError, warn
from fancast.base.executor import Executor
from fancast.base.files import cache_folder
from fancast.data.snapshot import Snapshot
from fancast.registry import Registry
from fancast.structural.model import Dsge
from fancast.structural.observations import observe
from fancast.structural.parameter_source import Parameters
from fancast.structural.simulation import Exercise

# Estimation is imported where it is used, so that a round at published parameters starts sooner.
if TYPE_CHECKING:
    from fancast.estimation import Estimate


def parameter_draws(
    asked: Parameters,
    dsge: Dsge,
    data: Snapshot,
    seed: int,
    executor: Executor,
    cache: bool = True,
) -> pd.DataFrame:
    """A row for each vector. Parameters without a column keep the model file's values."""
    values = {dsge.model.parameter_name(name): value for name, value in asked.values.items()}
    if asked.posterior:
        result = _with_warning(stored_estimate(asked.posterior, dsge))
    elif asked.estimate:
        result = _fresh_estimate(asked, dsge, data, seed, executor, cache)
    else:
        return pd.DataFrame(values, index=[0])
    count = min(asked.draws, result.log_posterior.size)
    draws = pd.DataFrame(result.sample(count, random_stream(seed, "parameters")))
    return draws.rename(columns=dsge.model.parameter_name).assign(**values)


def stored_estimate(path: Path, dsge: Dsge) -> "Estimate":
    """The posterior at `path`, if it can be one of this model's."""
    from fancast.estimation import open_posterior

    result = open_posterior(path)
    try:
        for name in result.names:
            dsge.model.parameter_name(name)
    except FancastError:
        raise FancastError(
            f'{path}: a posterior of {result.model}, with "{name}", which is no parameter of '
            f"{dsge.name}. Name that model, or estimate this one."
        ) from None
    if result.model != Path(dsge.model.name).stem:
        warn(f"{path}: a posterior of {result.model} gives its parameters to {dsge.name}.")
    return result


def describe_parameters(registry: Registry, exercise: Exercise) -> str:
    """Where the parameters came from, and whether that gave them hindsight."""
    assert registry.schema.dsge is not None
    asked, dsge, count = registry.schema.dsge.parameters, exercise.dsge, len(exercise.parameters)
    vectors = "one vector" if count == 1 else f"{count} draws"
    if asked.estimate:
        kind = "the end-of-sample quasi-posterior" if asked.estimate.time_varying else "a posterior"
        return (
            f"The parameters are {vectors} from {kind} on the data known at the origin. "
            "The priors and the fixed parameters are the model file's."
        )
    if not asked.posterior:
        return f"Hindsight: {dsge.declaration.hindsight}" if dsge.declaration.hindsight else ""
    return describe_stored(stored_estimate(asked.posterior, dsge), vectors, exercise.data.origin)


def describe_stored(result: "Estimate", vectors: str, origin: pd.Period) -> str:
    kind = "end-of-sample quasi-posterior" if "kernel" in result.details else "posterior"
    source, span = f"parameters are {vectors} from a stored {kind}", result.span
    if span is None:
        return f"Hindsight is possible: the {source}, on data that have no dates."
    source += f", on data from {span[0]} to {span[1]}"
    if span[1].asfreq("Q", "end") >= origin:
        return f"Hindsight: the {source}, which were not all known at the origin."
    return f"The {source}, which may include revisions published after the origin."


def _fresh_estimate(
    asked: Parameters, dsge: Dsge, data: Snapshot, seed: int, executor: Executor, cache: bool
) -> "Estimate":
    """An estimate takes minutes, so it is kept, and resumed if it was stopped."""
    from fancast.estimation import estimate, open_posterior

    assert asked.estimate is not None
    sampler, draws = asked.estimate.sampler, asked.estimate.draws
    posterior = dsge.posterior(observe(dsge, data).frame)
    if kernel := asked.estimate.time_varying:
        from fancast.estimation.drift import end_of_sample

        posterior = end_of_sample(posterior, kernel.kernel, kernel.bandwidth)
    key = posterior.fingerprint()[:20], metadata.version("fancast"), sampler, draws, seed
    folder = cache_folder() / "posteriors" / "-".join(map(str, key))
    if cache:
        try:
            return _with_warning(open_posterior(folder))
        except FancastError:
            cache = _make_room(folder)
    out = folder if cache else None
    return estimate(posterior, sampler, draws=draws, seed=seed, executor=executor, out=out)


def _with_warning(result: "Estimate") -> "Estimate":
    if result.warning:
        warn(result.warning)
    return result


def _make_room(folder: Path) -> bool:
    """Make the folder, without any damaged estimate but with its checkpoint."""
    from fancast.estimation.folder import POSTERIOR, SUMMARY

    try:
        folder.mkdir(parents=True, exist_ok=True)
        for name in (SUMMARY, POSTERIOR):
            (folder / name).unlink(missing_ok=True)
    except OSError as error:
        warn(f"the estimate is not cached in {folder}: {error.strerror}. Set FANCAST_CACHE.")
        return False
    return True
