"""Priors beside posteriors, and the paths of the chains."""

from collections.abc import Callable, Sequence
from math import ceil

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from scipy.ndimage import gaussian_filter1d

from fancast.base.arrays import Array
from fancast.estimation import Estimate
from fancast.estimation.prior import Prior
from fancast_suite.charts.style import BLUE, GREY, RED, chart

_MOST_TRACED = 400  # draws of each chain


def prior_and_posterior(result: Estimate, prior: Prior) -> Figure:
    """A panel for each parameter. With only a mode, the posterior is its normal approximation."""
    label = "Normal approximation" if result.sampler == "mode" else "Posterior"

    def draw(axes: Axes, i: int) -> None:
        mode, std, ess = result.summary[["mode", "std", "ess"]].iloc[i]
        draws = result.chains[..., i].ravel()
        grid = np.linspace(*_range(prior, i, draws, mode, std), 400)
        if prior.distributions[i]:
            axes.plot(grid, np.exp(prior.marginal(i, grid)), color=GREY, lw=1.2, label="Prior")
        if std > 0:
            normal = np.exp(-(((grid - mode) / std) ** 2) / 2) / (std * np.sqrt(2 * np.pi))
            density = normal if result.sampler == "mode" else _density(draws, ess, grid)
            axes.fill_between(grid, density, color=BLUE, alpha=0.55, lw=0, label=label)
            # A prior that is unbounded at its limit must not flatten the posterior.
            axes.set_ylim(0, min(axes.get_ylim()[1], 2.5 * density.max()))
        axes.axvline(mode, color=RED, lw=1, label="Mode")
        axes.set_yticks([])
        axes.xaxis.set_major_locator(MaxNLocator(4))

    return panels(result.names, f"{result.model}: priors and posteriors", draw)


def traces(result: Estimate) -> Figure:
    """Chains that have converged overlap, and do not drift."""
    stride = ceil(result.chains.shape[1] / _MOST_TRACED)

    def draw(axes: Axes, i: int) -> None:
        for number, chain in enumerate(result.chains[:, ::stride, i], 1):
            axes.plot(chain, lw=0.5, alpha=0.8, label=f"Chain {number}")
        axes.set_xticks([])
        axes.yaxis.set_major_locator(MaxNLocator(3))

    return panels(result.names, f"{result.model}: the chains after their warm-up", draw)


def panels(names: Sequence[str], title: str, draw: Callable[[Axes, int], None]) -> Figure:
    count = len(names)
    columns = min(count, max(3, ceil(np.sqrt(count) * 0.8)))
    rows = ceil(count / columns)
    width, height = max(6.5, 2.2 * columns), 1.45 * rows + 1.0
    with chart(width, height) as figure:
        # Fixed margins, since laying out eighty panels automatically takes many seconds.
        figure.set_layout_engine("none")
        margins = {"left": 0.6 / width, "right": 1 - 0.25 / width, "wspace": 0.3}
        margins |= {"top": 1 - 1.0 / height, "bottom": 0.35 / height, "hspace": 0.7}
        grid, legend = figure.add_gridspec(rows, columns, **margins), dict[str, Artist]()
        for i, name in enumerate(names):
            axes = figure.add_subplot(grid[i], title=name)
            axes.tick_params(labelsize=8)
            draw(axes, i)
            legend |= {
                label: line for line, label in zip(*axes.get_legend_handles_labels(), strict=True)
            }
        top = 1 - 0.12 / height
        figure.suptitle(title, x=margins["left"], y=top, ha="left", weight="bold", size=12)
        corner = (margins["left"], 1 - 0.4 / height)
        figure.legend(
            legend.values(),
            legend,
            loc="upper left",
            bbox_to_anchor=corner,
            ncols=8,
            borderpad=0,
            borderaxespad=0,
        )
    return figure


def _range(prior: Prior, i: int, draws: Array, mode: float, std: float) -> tuple[float, float]:
    """The posterior, and as much of the prior as leaves the posterior's shape visible."""
    reach = std if std > 0 else 0.1 * abs(mode) + 0.01
    low, high = min(draws.min(), mode - 3.5 * reach), max(draws.max(), mode + 3.5 * reach)
    if shape := prior.distributions[i]:
        first, last = shape.quantile(np.array([0.01, 0.97])).clip(
            low - 25 * reach, high + 25 * reach
        )
        low, high = min(low, first), max(high, last)
    return max(low, prior.lower[i]), min(high, prior.upper[i])


def _density(draws: Array, ess: float, grid: Array) -> Array:
    """A kernel estimate, reflected at the ends so that a bound does not seem to thin it."""
    step = grid[1] - grid[0]
    counts, _ = np.histogram(draws, np.append(grid, grid[-1] + step) - step / 2, density=True)
    bandwidth = draws.std() * np.fmax(ess, 10) ** -0.2  # Silverman's rule
    return gaussian_filter1d(counts, bandwidth / step, mode="mirror")
