"""A round's report, section by section."""

from fancast import Round
from fancast_suite.report import assumptions, ensemble, forecast
from fancast_suite.report.page import render
from fancast_suite.report.sections import Section, targets_of


def render_report(result: Round, previous: Round | None = None) -> str:
    sections = [
        forecast.summary(result, previous),
        forecast.fans(result),
        forecast.stages(result),
        _probabilities(result),
        assumptions.conditions(result),
        ensemble.weights(result),
        ensemble.track_record(result),
        assumptions.data(result),
    ]
    shown = [section for section in sections if section.blocks]
    return render("round.html", manifest=result.manifest, sections=shown)


def _probabilities(result: Round) -> Section:
    tables = [forecast.band_probabilities(result, name) for name in targets_of(result)]
    return Section("probabilities", "Probabilities", tables)
