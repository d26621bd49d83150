"""An AR(1), whose posterior can be had without a filter or a sampler."""

from itertools import pairwise

import numpy as np
import pandas as pd
from scipy import special, stats

from fancast.dsge import parse_mod
from fancast.estimation import Posterior

TRUTH = {"rho": 0.7, "mu": 1.0, "stderr e": 0.5}
MODEL = """
var y; varexo e; parameters rho mu; rho = 0.5; mu = 0;
model(linear); y - mu = rho*(y(-1) - mu) + e; end;
shocks; var e; stderr 1; end;
varobs y;
"""
PRIORS = """
rho, beta_pdf, 0.5, 0.2;
mu, normal_pdf, 0, 2;
stderr e, gamma_pdf, 1, 0.5;
"""


def text(priors=PRIORS, more=""):
    return f"{MODEL} estimated_params; {priors} end; {more}"


def sample(periods=100):
    y = [0.0]
    for shock in np.random.default_rng(2).standard_normal(periods):
        y.append(TRUTH["rho"] * y[-1] + TRUTH["stderr e"] * shock)
    dates = pd.period_range("1995Q1", periods=periods, freq="Q")
    return pd.DataFrame({"y": TRUTH["mu"] + np.array(y[1:])}, dates)


def posterior(priors=PRIORS, frame=None, more="", presample=None):
    frame = sample() if frame is None else frame
    return Posterior(parse_mod(text(priors, more), "ar.mod"), frame, presample)


def log_likelihood(rho, mu, sigma):
    y = sample().y.to_numpy()
    squares = (1 - rho**2) * (y[0] - mu) ** 2
    for before, now in pairwise(y):
        squares = squares + (now - mu - rho * (before - mu)) ** 2
    constant = np.log(1 - rho**2) - len(y) * np.log(2 * np.pi * sigma**2)
    return (constant - squares / sigma**2) / 2


def log_posterior(rho, mu, sigma):
    prior = stats.beta.logpdf(rho, 2.625, 2.625) + stats.norm.logpdf(mu, 0, 2)
    return prior + stats.gamma.logpdf(sigma, 4, scale=0.25) + log_likelihood(rho, mu, sigma)


def by_quadrature():
    """The posterior's means, standard deviations and log marginal likelihood."""
    axes = np.linspace(0.2, 0.999, 80), np.linspace(-2, 4, 150), np.linspace(0.3, 0.8, 40)
    grid = np.ix_(*axes)
    heights = log_posterior(*grid)
    weights = special.softmax(heights)
    means = np.array([(weights * x).sum() for x in grid])
    squares = np.array([(weights * x**2).sum() for x in grid])
    cell = np.prod([x[1] - x[0] for x in axes])
    return means, np.sqrt(squares - means**2), special.logsumexp(heights) + np.log(cell)
