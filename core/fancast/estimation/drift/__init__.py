"""Parameters that drift: the quasi-Bayesian local likelihood of Kapetanios et al. (2019)."""

from fancast.estimation.drift.local import LocalPosterior, end_of_sample, kernel_weights
from fancast.estimation.drift.result import Drift
from fancast.estimation.drift.run import estimate_drift
from fancast.estimation.drift.store import open_drift

__all__ = [
    "Drift",
    "LocalPosterior",
    "end_of_sample",
    "estimate_drift",
    "kernel_weights",
    "open_drift",
]
