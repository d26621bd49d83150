"""The built-in models against their papers. tests/replications adds Dynare and the estimations."""

from functools import cache

import numpy as np
import pandas as pd
import pytest

from fancast import load_dsge
from fancast.plugins.loading import read_files
from replications import published

model = cache(load_dsge)
UK = "uk/quarterly.csv", "uk/world_quarterly.csv"


@pytest.mark.parametrize(
    ("name", "shocks", "errors", "observables", "priors"),
    [
        ("uk2025", 26, 0, 19, 82),
        ("compass2013", 18, 7, 15, 53),
        ("ho2010", 11, 0, 11, 30),
        ("nemo", 15, 7, 14, 58),
        ("sw2007", 7, 0, 7, 36),
    ],
)
def test_each_model_is_whole_and_declared(name, shocks, errors, observables, priors):
    dsge = model(name)
    solution, declaration = dsge.solution, dsge.declaration
    assert len(solution.shocks) == shocks
    assert np.count_nonzero(solution.noise_covariance) == errors
    assert len(declaration.observables) == len(dsge.observables) == observables
    assert len(dsge.model.estimated) == priors
    assert {one for group in declaration.shock_groups.values() for one in group} == {
        *solution.shocks
    }
    assert "reconstruction" in declaration.description


def test_uk2025_has_the_volatilities_of_table_2():
    gaps = published.table_2(model("uk2025").solution)["difference, %"].abs()
    assert (gaps <= 5).sum() >= 14
    assert (gaps <= 10).sum() >= 17
    assert (gaps <= 20).sum() == 19


def test_four_points_of_energy_inflation_cost_uk2025_one_per_cent_of_gdp():
    assert -1.2 <= published.energy_shock_trough(model("uk2025").solution) <= -0.8


def test_compass2013_responds_to_policy_with_the_usual_signs():
    claims = published.compass_policy_shock(model("compass2013").solution)
    assert [claim for claim, holds in claims.items() if not holds] == []


def test_ho2010_meets_all_but_two_statements_of_section_4():
    claims = published.section_4(model("ho2010").solution)
    failed = [claim for claim, holds in claims.items() if not holds]
    assert (len(claims), failed) == (
        85,
        ["e_inf: x rises steadily back", "e_mp: inve is hump-shaped"],
    )


def test_ho2010_stands_at_the_mode_of_table_g():
    modes = published.TABLE_G["mode"].to_dict()
    assert {name: model("ho2010").model.parameters[name] for name in modes} == pytest.approx(modes)


@pytest.mark.parametrize(("variant", "neutral"), [("calibrated", 0), ("flexible", 1), ("rbc", 1)])
def test_money_is_neutral_in_ho2010_only_with_flexible_prices(variant, neutral):
    solution = model(f"ho2010-{variant}").solution
    paths = published.responses(solution, "e_mp")
    assert len(solution.shocks) == 7
    assert paths.pdot[1] < 0
    assert (paths.h.abs().max() < 1e-4) == neutral


def test_nemo_obeys_the_identities_that_its_file_leaves_out():
    assert max(published.nemo_identities(model("nemo").solution).values()) < 1e-9


def test_nemo_rests_at_its_calibrated_shares():
    solution = model("nemo").solution
    steady = pd.Series(solution.steady_state, solution.variables)
    for name in ("inve", "g", "oil", "x", "m"):
        assert steady[name] / steady.y == pytest.approx(solution.parameters[f"s_{name}"])


def test_higher_rates_in_nemo_lower_output_and_inflation_and_lift_the_krone():
    year = published.responses(model("nemo").solution, "e_r").loc[:4].mean()
    assert year.robs > 0
    assert (year[["y", "c", "inve", "pic", "rer"]] < 0).all()


def test_the_uk_files_give_uk2025_all_its_observables_much_as_in_table_2(shared):
    data = read_files(shared / "data" / file for file in UK)
    frame = model("uk2025").observe(data, pd.Period("2024Q1"))
    assert (frame.std() / published.TABLE_2.data).between(0.6, 1.25).all()
    assert frame.dlngdpkp["2020Q1":"2021Q4"].isna().all()
    assert (frame.dlnaweagg - frame.dlncpisa)["2008Q1":].mean() == pytest.approx(0.14, abs=1e-3)


def test_compass2013_takes_the_early_gaps_as_missing_values(shared):
    data = read_files(shared / "data" / file for file in UK)
    frame = model("compass2013").observe(data, pd.Period("2015Q1"))
    assert (str(frame.index[0]), len(frame)) == ("1975Q1", 160)
    assert list(frame.columns[frame.iloc[0].isna()]) == ["dlneer", "dlnyf", "dlnpxfdef"]
