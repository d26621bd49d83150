import numpy as np
import pandas as pd
import pytest

import fancast
from fancast import FancastError, FancastWarning
from fancast.base.executor import Executor
from fancast.base.files import cache_folder
from fancast.estimation import estimate
from rounds import made_up_data, write_registry

PRIORS = "estimated_params; stderr supply, gamma_pdf, 0.4, 0.2; slope, gamma_pdf, 0.05, 0.02; end;"

pytestmark = pytest.mark.filterwarnings("ignore:the sampler has not converged")


def registry(folder, parameters):
    path = write_registry(folder, ("draws: 2000", f"draws: 500\n  parameters: {parameters}"))
    with (folder / "small.mod").open("a") as model:
        model.write(PRIORS)
    return path


def store(folder, first, last, dated=True):
    dsge = fancast.load_dsge(folder / "small.yaml")
    frame = dsge.observe(fancast.Dataset.from_frame(made_up_data(last)), first=pd.Period(first))
    posterior = dsge.posterior(frame if dated else frame.reset_index(drop=True))
    return estimate(posterior, draws=100, chains=1, executor=Executor(1), out=folder / "stored")


@pytest.mark.parametrize(
    ("last", "dated", "label"),
    [
        ("2017Q4", True, "The parameters are 5 draws from a stored posterior"),
        ("2018Q1", True, "Hindsight: the parameters are 5 draws"),
        ("2017Q4", False, "Hindsight is possible"),
    ],
)
def test_a_stored_posterior_that_saw_the_origin_is_hindsight(tmp_path, last, dated, label):
    path = registry(tmp_path, "{posterior: stored, draws: 5}")
    store(tmp_path, "2005Q1", last, dated)
    assert any(note.startswith(label) for note in fancast.run_round(path, "2018Q1", jobs=1).notes)


def test_fans_carry_the_posteriors_uncertainty(tmp_path):
    """Four quarters leave the noise in growth uncertain, which thickens growth's tails."""
    path = registry(tmp_path, "{posterior: stored, draws: 20}")
    draws = store(tmp_path, "2019Q1", "2019Q4").draws["stderr supply"]
    spread = fancast.run_round(path, jobs=1).fan("gdp", "unconditional")
    fixed = {}
    for size in draws.quantile([0.1, 0.9]):
        path = registry(
            tmp_path, f"{{posterior: stored, draws: 20, values: {{stderr supply: {size}}}}}"
        )
        fixed[size] = fancast.run_round(path, jobs=1).fan("gdp", "unconditional")
    narrow, wide, ours = (np.mean(fan.p95 - fan.p05) for fan in (*fixed.values(), spread))
    assert narrow < ours < wide


def test_a_fresh_estimate_sees_no_later_data_and_a_damaged_one_is_made_again(tmp_path):
    path = registry(tmp_path, "{estimate: {sampler: mode}}")
    first = fancast.run_round(path, "2018Q1", jobs=1)
    [cached] = cache_folder().glob("posteriors/*-mode-*/posterior.nc")
    assert fancast.open_posterior(cached).span[1] == pd.Period("2017Q4")
    assert not any("indsight" in note for note in first.notes)
    cached.write_bytes(b"damaged")
    made_up_data("2017Q4").to_csv(tmp_path / "data.csv")
    pd.testing.assert_frame_equal(first.fan("gap"), fancast.run_round(path, jobs=1).fan("gap"))
    assert fancast.open_posterior(cached).sampler == "mode"


def test_another_models_posterior_is_refused_or_announced(tmp_path):
    path, model = registry(tmp_path, "{posterior: stored, draws: 2}"), tmp_path / "small.mod"
    store(tmp_path, "2005Q1", "2019Q4")
    text = model.read_text()
    model.write_text(text.replace("slope", "kappa"))
    with pytest.raises(FancastError, match='with "slope", which is no parameter of small'):
        fancast.run_round(path, jobs=1)
    (tmp_path / "other.mod").write_text(text)
    declaration = tmp_path / "small.yaml"
    declaration.write_text(declaration.read_text().replace("small.mod", "other.mod"))
    with pytest.warns(FancastWarning, match="a posterior of small gives its parameters"):
        fancast.run_round(path, jobs=1)
