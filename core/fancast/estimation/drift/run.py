"""The entry point of time-varying estimation."""

from collections.abc import Callable, Sequence
from pathlib import Path

from fancast.base.errors import FancastError, suggest, warn
from fancast.base.executor import Executor
from fancast.estimation.drift.alternating import alternate
from fancast.estimation.drift.anchors import by_metropolis
from fancast.estimation.drift.block import Block
from fancast.estimation.drift.job import Job, Parts, Sample
from fancast.estimation.drift.local import default_bandwidth, kernel_weights
from fancast.estimation.drift.modes import by_mode
from fancast.estimation.drift.particles import by_particles
from fancast.estimation.drift.result import Drift
from fancast.estimation.drift.store import save_drift
from fancast.estimation.drift.summary import describe_sample
from fancast.estimation.drift.volatility import Volatility, disturbance_sizes, uncorrelated
from fancast.estimation.folder import claim
from fancast.estimation.posterior import Posterior
from fancast.estimation.run import check_request

VOLATILITIES = "volatilities"

_SAMPLERS: dict[str, Callable[[Job], Sample]] = {
    "mode": by_mode,
    "rwmh": by_metropolis,
    "smc": by_particles,
    "block": lambda job: alternate(Block(job)),
    "gibbs": lambda job: alternate(Volatility(job)),
}


def estimate_drift(
    posterior: Posterior,
    sampler: str | None = None,
    *,
    kernel: str = "normal",
    bandwidth: float | None = None,
    drifting: Sequence[str] = (),
    constant: Sequence[str] = (),
    draws: int | None = None,
    chains: int = 4,
    seed: int = 0,
    executor: Executor | None = None,
    out: Path | str | None = None,
) -> Drift:
    """The quasi-posterior at every date. The bandwidth is by default the root of their number.

    Every parameter drifts, unless `drifting` names some or `constant` holds some; "volatilities"
    stands for all sizes of shocks and measurement errors. A mix is sampled by block Metropolis, or
    by Metropolis-within-Gibbs if only sizes drift. The rest is as for `estimate`.
    """
    asked = sampler or ("mode" if posterior.prior.flat else "rwmh")
    names = _drifting(posterior, drifting, constant)
    sampler = asked if names == posterior.names else _for_a_mix(posterior, names, sampler)
    draws = _default_draws(sampler, len(posterior.names)) if draws is None else draws
    check_request(
        posterior, "rwmh" if sampler in ("block", "gibbs") else asked, draws, chains, seed
    )
    periods = len(posterior.dates)
    weights = kernel_weights(periods, kernel, bandwidth)
    bandwidth = float(bandwidth or default_bandwidth(periods))
    settings: dict[str, str | float] = {"kernel": kernel, "bandwidth": bandwidth}

    folder = None if out is None else Path(out)
    if folder:
        claim(folder)  # a bad folder should fail before the long work
    posterior(posterior.start)  # compiles the kernels once, and not in every worker
    identity = posterior.fingerprint(), sampler, settings, names, draws, chains, seed
    parts = Parts.within(folder, executor or Executor(), *identity)
    job = Job(posterior, weights, names, draws, chains, seed, parts)
    result = describe_sample(job, sampler, _SAMPLERS[sampler](job), settings)
    if folder:
        save_drift(result, folder)
    parts.clear()
    if result.warning:
        warn(result.warning)
    return result


def _default_draws(sampler: str, parameters: int) -> int:
    if sampler == "smc":
        return max(250, 6 * parameters)
    return 1000 if sampler == "block" else max(2000, 1000 * round(parameters / 7))


def _drifting(
    posterior: Posterior, drifting: Sequence[str], constant: Sequence[str]
) -> tuple[str, ...]:
    chosen = _named(posterior, drifting) if drifting else set(posterior.names)
    chosen -= _named(posterior, constant)
    if posterior.names and not chosen:
        raise FancastError("no parameter is left to drift. Hold fewer constant, or name others.")
    return tuple(name for name in posterior.names if name in chosen)


def _named(posterior: Posterior, words: Sequence[str]) -> set[str]:
    model, names = posterior.model, set()
    for word in [words] if isinstance(words, str) else words:
        if word in posterior.names:
            names.add(word)
        elif word != VOLATILITIES:
            cure = suggest(word, [*posterior.names, VOLATILITIES])
            raise FancastError(f'{model.name} does not estimate "{word}". {cure}')
        elif sizes := set(disturbance_sizes(model)) & set(posterior.names):
            names |= sizes
        else:
            raise FancastError(
                f"{model.name} estimates no stderr, so it has no {VOLATILITIES}. "
                "Name the parameters that scale its shocks."
            )
    return names


def _for_a_mix(posterior: Posterior, drifting: tuple[str, ...], sampler: str | None) -> str:
    if sampler not in (None, "rwmh"):
        raise FancastError(
            f'the sampler "{sampler}" cannot hold some parameters constant. Leave it out, or let '
            "every parameter drift."
        )
    model = posterior.model
    return (
        "gibbs"
        if set(drifting) <= set(disturbance_sizes(model)) and uncorrelated(model)
        else "block"
    )
