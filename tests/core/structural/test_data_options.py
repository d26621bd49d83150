import numpy as np
import pandas as pd
import pytest

import fancast

DATA = pd.DataFrame({"y": [4.0, 6.0] * 6}, pd.period_range(end="2019Q4", periods=12, freq="Q"))
REST = """
shocks; var e; stderr 0.1; end;
varobs y;
estimated_params; stderr e, 0.1, inv_gamma_pdf, 0.1, 1; end;
"""


@pytest.mark.parametrize(
    ("model", "option", "past", "expected"),
    [
        ("model(linear); y = 0.5*y(-1) + e; end;", "prefilter=1", DATA.y, 5.5),
        (
            "model; y = y(-1)^0.5*exp(e); end; initval; y = 1; end;",
            "loglinear",
            np.log(DATA.y),
            0.5 * np.log(6),
        ),
    ],
)
def test_forecasts_read_the_data_as_estimation_does(tmp_path, model, option, past, expected):
    file = tmp_path / "model.mod"
    file.write_text(f"var y; varexo e; {model} {REST} estimation(datafile=data, {option});")
    dsge = fancast.load_dsge(file)
    assert dsge.forecast(DATA, draws=10).fan("y")["mean"].iloc[0] == pytest.approx(expected)
    parts = fancast.decompose(dsge, DATA, horizon=1)
    np.testing.assert_allclose(parts.groupby("date").value.sum(), [*past, expected])
