import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from economies import COVID, ORIGIN, economy, history
from fancast import Dataset, Draws, FancastError, Forecaster, Gaussian
from fancast.base.executor import Executor
from fancast.base.options import LocalPath
from fancast.data.snapshot import Snapshot
from fancast.ensemble.cache import fingerprint
from fancast.ensemble.member import Member, measure_of
from fancast.ensemble.recursive import Suite, forecast_recursively
from fancast.ensemble.target import Target
from fancast.plugins.local import load_file

DATA = economy(60)
CALLS = []


class Last(Forecaster):
    shift: float = 0
    file: LocalPath | None = None
    fault: str = ""
    text: str = ""

    def forecast(self, history):
        CALLS.append((self.shift, str(history.origin)))
        mean = np.full(history.steps, history.sample().iloc[-1, 0] + self.shift)
        variance = np.eye(history.steps)
        match self.fault if history.origin == ORIGIN else "":
            case "refusal":
                raise FancastError("no luck.")
            case "crash":
                raise KeyError("oops")
            case "stop":
                raise KeyboardInterrupt
            case "short":
                return Gaussian(mean[1:], variance)
            case "nan":
                return Gaussian(mean * np.nan, variance)
            case "certain":
                return Gaussian(mean, 0 * variance)
            case "array":
                return mean
        return Gaussian(mean, variance)


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    monkeypatch.setenv("FANCAST_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def run(*models, data=DATA, last=ORIGIN, version="1", seed=0, exclusions=(), series="y"):
    CALLS.clear()
    models = models or [Last()]
    members = [Member(f"m{i}", "all", one, ("t",), version) for i, one in enumerate(models)]
    suite = Suite({"t": Target(series=series, measure="level")}, members, exclusions)
    origins = pd.period_range(ORIGIN - 2, last)
    snapshots = [Snapshot.take(Dataset.from_frame(data), origin) for origin in origins]
    return forecast_recursively(suite, snapshots, seed, Executor(1))


def means(forecasts):
    return forecasts.densities["t"]["all"].mean()


def test_each_origin_sees_only_its_past():
    assert_allclose(means(run())[:, 0, 0], DATA.y[-3:])


def test_only_what_is_new_is_computed():
    run(data=DATA[:-1], last=ORIGIN - 1)
    first = run()
    assert CALLS == [(0, "2024Q1")]
    second = run(Last(shift=1), Last())
    assert [shift for shift, _ in CALLS] == [1, 1, 1]
    assert_array_equal(means(second)[..., 1], means(first)[..., 0])


@pytest.mark.parametrize(
    "change",
    [
        {"version": "2"},
        {"seed": 1},
        {"exclusions": COVID},
        {"series": "a"},
        {"data": DATA.assign(b=DATA.b + 1e-12 * (DATA.index == "2010Q1"))},
        {"data": DATA.set_axis(["a", "y", "b"], axis=1)},
    ],
    ids=["version", "seed", "exclusions", "target", "revision", "names"],
)
def test_a_changed_input_is_never_served(change):
    run()
    run(**change)
    assert len(CALLS) == 3


@pytest.mark.parametrize("option", ["file", "text"])
def test_a_changed_file_is_never_served(tmp_path, option):
    for text, calls in [("1", 3), ("1", 0), ("2", 3)]:
        (tmp_path / "input").write_text(text)
        run(Last(**{option: str(tmp_path / "input")}))
        assert len(CALLS) == calls


def test_a_local_plugin_is_known_by_its_code_and_by_the_modules_that_it_imports(
    tmp_path, monkeypatch
):
    def key(plugin, helper):
        """Each in a folder of its own, since a process hashes a module only once."""
        (folder := tmp_path / f"run{len(list(tmp_path.iterdir()))}").mkdir()
        (folder / "staff_tools.py").write_text("from staff_numbers import SHIFT")
        (folder / "staff_numbers.py").write_text(f"SHIFT = {helper}")
        (folder / "mine.py").write_text(
            "import fancast\nclass Mine(fancast.Forecaster):\n    def forecast(self, history):\n"
            f"        import numpy, staff_tools, not_installed\n        return {plugin}"
        )
        monkeypatch.syspath_prepend(folder)
        return fingerprint(Member("m", "all", load_file(folder / "mine.py").Mine(), ("t",)))

    assert key(1, 1) == key(1, 1)
    assert len({key(1, 1), key(2, 1), key(1, 2)}) == 3


@pytest.mark.parametrize("damage", ["empty", "cut", "flipped", "swapped"])
def test_a_damaged_cache_is_rebuilt(cache, damage):
    expected = means(run())
    file, other, _ = cache.rglob("*.npz")
    content = file.read_bytes()
    file.write_bytes(
        {
            "empty": b"",
            "cut": content[:-50],
            "flipped": content.replace(np.ones(1).tobytes(), np.zeros(1).tobytes(), 1),
            "swapped": other.read_bytes(),
        }[damage]
    )
    for calls in (1, 0):
        assert_array_equal(means(run()), expected)
        assert len(CALLS) == calls


def test_a_cache_that_cannot_be_written_is_a_warning(cache):
    cache.write_text("in the way")
    with pytest.warns(UserWarning, match="not cached"):
        assert_allclose(means(run())[:, 0, 0], DATA.y[-3:])


def test_a_stopped_run_keeps_the_origins_it_finished():
    for _ in range(2):
        with pytest.raises(KeyboardInterrupt):
            run(Last(fault="stop"))
    assert CALLS == [(0, "2024Q1")]


@pytest.mark.parametrize(
    ("fault", "cause"),
    [
        ("refusal", "no luck."),
        ("crash", "KeyError: 'oops'"),
        ("short", "shapes"),
        ("nan", "not finite"),
        ("certain", "no spread"),
        ("array", "ndarray"),
    ],
)
def test_a_failing_model_is_dropped_and_reported(fault, cause):
    for _ in range(2):
        forecasts = run(Last(), Last(fault=fault))
        present = forecasts.densities["t"]["all"].present[:, 0]
        assert present.tolist() == [[True, True], [True, True], [True, False]]
        [failure] = forecasts.failures.itertuples()
        assert (failure.origin, failure.model) == ("2024Q1", "m1")
        assert cause in failure.cause
    # A crash may be an accident, such as a lack of memory, so it alone is tried again.
    assert len(CALLS) == (fault == "crash")


def test_excluded_quarters_are_missing_from_the_sample_and_clipped_at_the_start():
    data = DATA.copy()
    data.loc["2020Q2", "y"] = -100
    past = history(data, exclusions=COVID)
    assert past.sample().y.isna().to_numpy().tolist() == COVID[0].covers(data.index).tolist()
    assert past.observed().y["2020Q2"] == past.sample().y.min()


@given(count=st.integers(100, 3000), power=st.integers(1, 3))
def test_the_density_of_draws_has_their_mean_and_variance(count, power):
    values = np.random.default_rng(count).standard_normal((count, 13)) ** power
    weights, centres, stds = Draws(values).marginals(measure_of(history(DATA), "level"))
    assert_allclose((weights * centres).sum(axis=1), values.mean(axis=0), atol=1e-10)
    assert_allclose((weights * (centres**2 + stds**2)).sum(axis=1), (values**2).mean(axis=0))
