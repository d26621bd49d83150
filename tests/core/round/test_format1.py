"""A round stored in format version 1 opens whole. Never regenerate the fixture."""

import numpy as np
import pytest

import fancast
from fancast_suite.report import render_report
from rounds import FIXTURES


@pytest.fixture(scope="module")
def stored():
    return fancast.open_round(FIXTURES / "format1/round")


def test_its_densities_and_tables_are_as_they_were_written(stored):
    written = {
        ("gdp", "ensemble"): -0.8096077547496321,
        ("cpi", "unconditional"): 0.4016321384137829,
        ("gap", "conditional"): -0.7640662701079869,
    }
    assert {key: stored.fan(*key).p05["2021Q2"] for key in written} == pytest.approx(written)
    assert stored.weights().within.iloc[3] == pytest.approx(0.754670918853121)
    assert list(stored.events().title) == ["High inflation"]
    assert stored.scenarios()["Tighter"].table().p95.iloc[0] == pytest.approx(3.415686)


def test_its_model_still_explains_it(stored):
    assert stored.exercise().solution.parameters["slope"] == 0.06
    total = stored.decompose("rate").groupby("date").value.sum()
    np.testing.assert_allclose(total["2020Q1":], stored.fan("rate")["mean"], atol=1e-8)
    assert total["2020Q1"] == pytest.approx(3)


def test_it_still_makes_a_report(stored):
    page = render_report(stored)
    assert all(words in page for words in ("Testland, 2020Q1", "Tighter", "Shock decomposition"))
