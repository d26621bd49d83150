"""An AR(1) that drifts, and its quasi-posterior without a filter or a sampler."""

import numpy as np
import pandas as pd
from scipy import special, stats

from core.estimation import autoregression as ar

PRIORS = "rho, uniform_pdf, , , -0.99, 0.99; stderr e, gamma_pdf, 1, 0.5;"


def sample(rho, sigma, seed=0):
    """`rho` and `sigma` have a value for each period."""
    y = [0.0]
    for slope, shock in zip(
        rho, sigma * np.random.default_rng(seed).standard_normal(len(rho)), strict=True
    ):
        y.append(slope * y[-1] + shock)
    return pd.DataFrame({"y": y[1:]}, pd.period_range("1980Q1", periods=len(rho), freq="Q"))


def posterior(frame, presample=None):
    return ar.posterior(PRIORS, frame, presample=presample)


def by_quadrature(frame, date, kernel=stats.norm.pdf, bandwidth=None):
    """The means, standard deviations and mode of (rho, sigma) at a date."""
    y = frame.y.to_numpy()
    shares = kernel((np.arange(len(y)) - date) / (bandwidth or np.sqrt(len(y))))
    weights = shares * shares.sum() / (shares**2).sum()
    grid = rho, sigma = np.ix_(np.linspace(-0.989, 0.989, 400), np.geomspace(0.1, 20, 800))
    errors = np.hstack([y[0] * np.sqrt(1 - rho**2), y[1:] - rho * y[:-1]])
    heights = stats.gamma.logpdf(sigma, 4, scale=0.25) + weights[0] * np.log(1 - rho**2) / 2
    heights -= weights.sum() * np.log(sigma) + (errors**2 @ weights)[:, None] / (2 * sigma**2)
    mass = special.softmax(heights + np.log(sigma))
    means, squares = (np.array([(mass * x**k).sum() for x in grid]) for k in (1, 2))
    top = np.unravel_index(heights.argmax(), heights.shape)
    return means, np.sqrt(squares - means**2), np.array([rho[top[0], 0], sigma[0, top[1]]])
