"""A backtest's report: one HTML file that needs nothing else."""

from fancast import Backtest
from fancast_suite.report.backtest import exhibits, tables
from fancast_suite.report.page import render
from fancast_suite.report.sections import Points, Section


def render_backtest(result: Backtest) -> str:
    sections = [
        tables.summary(result),
        exhibits.accuracy(result),
        tables.conditions(result),
        exhibits.schemes(result),
        exhibits.weights(result),
        exhibits.densities(result),
        exhibits.calibration(result),
        exhibits.record(result),
        tables.scores(result),
        Section("caveats", "Caveats", [Points([*result.notes, tables.SMALL_SAMPLES])]),
    ]
    return render("backtest.html", result=result, sections=[s for s in sections if s.blocks])
