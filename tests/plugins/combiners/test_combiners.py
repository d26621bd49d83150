import itertools

import numpy as np
import pytest
import scoringrules
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy import optimize, special, stats

from fancast import Combiner, FancastError, TrackRecord
from fancast.ensemble.mixture import Mixture
from fancast.ensemble.pool import checked_weights, combine
from fancast_plugins.combiners import fancast_combiners

COMBINERS = fancast_combiners()
OUTTURNS = np.array([0.3, -1.2, 2.5, 0.1, 0.8, -0.4, 4.0, 0.2])
MEANS, STDS = np.array([0.0, 0.7, 0.2]), np.array([0.6, 1.0, 3.0])
LOG_SCORES = stats.norm(MEANS, STDS).logpdf(OUTTURNS[:, None])
SQUARED = (OUTTURNS[:, None] - MEANS) ** 2
CRPS = scoringrules.crps_normal(OUTTURNS[:, None], MEANS, STDS, backend="numpy")


def normals(shape, means=MEANS, stds=STDS):
    zeros = np.zeros((*shape, len(means), 1))
    return Mixture(zeros + 1, zeros + means[:, None], zeros + stds[:, None])


def published(outturns):
    """Each origin knows the outturns of the quarters before it."""
    known = np.tile(np.append(outturns, np.nan), (len(outturns) + 1, 1))
    return np.where(np.tri(len(known), k=-1), known, np.nan)


def weights(name, horizon=0, **options):
    densities = normals((len(OUTTURNS) + 1, 3))
    return combine(densities, published(OUTTURNS), COMBINERS[name](**options))[0][:, horizon]


def shares(values):
    return pytest.approx(values / values.sum())


def test_weights_match_their_closed_forms():
    assert weights("log-score")[-1] == shares(np.exp(LOG_SCORES).prod(axis=0))
    assert weights("inverse-mse")[-1] == shares(1 / SQUARED.mean(axis=0))
    assert weights("crps")[-1] == shares(1 / CRPS.mean(axis=0))
    assert weights("equal")[-1] == shares(np.ones(3))


@pytest.mark.parametrize(
    "by, losses", [("mse", SQUARED), ("log-score", -LOG_SCORES), ("crps", CRPS)]
)
def test_selection_picks_the_best_so_far(by, losses):
    assert np.array_equal(weights("best", by=by)[1:], np.eye(3)[losses.cumsum(axis=0).argmin(1)])


def test_a_forecast_counts_only_once_its_outturn_is_published():
    two_ahead = weights("inverse-mse", horizon=2)
    assert two_ahead[:3] == pytest.approx(1 / 3)
    assert two_ahead[4] == shares(1 / SQUARED[2:4].mean(axis=0))


def test_windows_and_discounts_favour_recent_outturns():
    assert weights("inverse-mse", window=3)[-1] == shares(1 / SQUARED[-3:].mean(axis=0))
    assert weights("log-score", window=2, discount=0.5)[-1] == shares(
        np.exp(LOG_SCORES[-1] + 0.5 * LOG_SCORES[-2])
    )
    assert weights("crps", discount=0.9)[-1] == shares(1 / (0.9 ** np.arange(8) @ CRPS[::-1]))


@settings(max_examples=15)
@given(st.integers(0, 10**6), st.integers(1, 30), st.integers(2, 12))
def test_no_optimiser_beats_the_stacked_weights(seed, outturns, models):
    rng = np.random.default_rng(seed)
    densities = normals((outturns,), rng.normal(size=models), rng.lognormal(size=models))
    record = TrackRecord.of(densities, 2 * rng.standard_t(3, outturns))
    scores = record.log_scores()

    def loss(chosen):
        return -special.logsumexp(scores, axis=1, b=chosen).mean()

    peer = optimize.minimize(lambda x: loss(special.softmax(x)), np.zeros(models), tol=1e-3)
    assert loss(checked_weights(COMBINERS["stacking"](), record)) <= peer.fun + 1e-6


def test_stacking_recovers_the_shares_of_a_mixture():
    rng, truth = np.random.default_rng(0), np.array([0.5, 0.2, 0.3])
    drawn = rng.choice(3, 20_000, p=truth)
    record = TrackRecord.of(normals((20_000,)), rng.normal(MEANS[drawn], STDS[drawn]))
    assert COMBINERS["stacking"]().weights(record) == pytest.approx(truth, abs=0.02)


def test_the_two_step_pool_is_the_mixture_of_the_products_of_weights():
    known, densities = published(OUTTURNS), normals((9, 1))
    within, first = combine(densities[:, :, :2], known, COMBINERS["log-score"]())
    ensembles = Mixture.stack([first, densities[:, :, 2]], axis=2)
    grand = combine(ensembles, known, COMBINERS["inverse-mse"]())[1][-1, 0]

    inner = special.softmax(np.vstack([[0, 0], LOG_SCORES[:, :2].cumsum(axis=0)]), axis=1)
    errors = np.array([np.mean((OUTTURNS - inner[:-1] @ MEANS[:2]) ** 2), SQUARED[:, 2].mean()])
    outer = (1 / errors) / (1 / errors).sum()
    products = np.append(outer[0] * inner[-1], outer[1])
    assert within[:, 0] == pytest.approx(inner)
    assert grand.cdf(0.5) == pytest.approx(products @ stats.norm(MEANS, STDS).cdf(0.5))


@pytest.mark.parametrize("scale", [0.6, 1.0, 1.25])
def test_recalibration_finds_the_true_spread(scale):
    outturns = scale * np.random.default_rng(1).permutation(stats.norm.ppf(np.arange(1, 200) / 200))
    densities = normals((200, 1), np.zeros(1), np.ones(1))
    pooled = combine(densities, published(outturns), COMBINERS["equal"](recalibrate=True))[1]
    assert pooled.stds[0, 0, 0] == 1
    assert pooled.stds[-1, 0, 0] == pytest.approx(scale, rel=0.05)


@pytest.mark.parametrize("name, pool", list(itertools.product(COMBINERS, ["linear", "log"])))
def test_any_combiner_works_at_either_step_through_gaps_and_outliers(name, pool):
    combiner = COMBINERS[name](pool=pool, recalibrate=True, discount=0.9)
    densities, known = normals((9, 2)), published(np.append(OUTTURNS[:-1], -130.0))
    densities.weights[[2, 3, 8], :, 0] = densities.weights[5] = 0
    within, ensemble = combine(densities, known, combiner)
    _, grand = combine(Mixture.stack([ensemble, densities[:, :, 2]], axis=2), known, combiner)

    assert not within[[2, 3, 8], :, 0].any()
    assert grand.weights.sum(axis=-1)[:, 0] == pytest.approx(1 - np.eye(9)[5])
    assert np.isfinite(grand[-1].logpdf(np.ones(2))).all()


def test_later_outturns_change_no_earlier_pool():
    combiner = COMBINERS["log-score"](recalibrate=True)
    one, other = (
        combine(normals((9, 2)), published(np.append(OUTTURNS[:5], later)), combiner)[1]
        for later in (OUTTURNS[5:], [9.0, 9.0, 9.0])
    )
    assert np.array_equal(one.cdf(1.0)[:6], other.cdf(1.0)[:6])
    assert one.cdf(1.0)[6, 0] != other.cdf(1.0)[6, 0]


def test_unusable_weights_are_refused_by_name():
    class Negative(Combiner):
        def weights(self, record):
            return -np.ones(record.size)

    with pytest.raises(FancastError, match=r"Negative gave .* none negative"):
        checked_weights(Negative(), TrackRecord.of(normals((8,)), OUTTURNS))
