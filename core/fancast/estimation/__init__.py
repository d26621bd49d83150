"""Bayesian estimation of a DSGE model: priors, the mode, samplers and their results."""

from fancast.estimation.posterior import Posterior
from fancast.estimation.result import Estimate
from fancast.estimation.run import estimate
from fancast.estimation.store import open_posterior

__all__ = ["Estimate", "Posterior", "estimate", "open_posterior"]
