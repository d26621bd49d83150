"""A round's report, section by section."""

from fancast import Round
from fancast_suite.report import assumptions, ensemble, explanations, forecast
from fancast_suite.report.page import render
from fancast_suite.report.probabilities import probabilities


def render_report(result: Round, previous: Round | None = None) -> str:
    sections = [
        forecast.summary(result, previous),
        forecast.fans(result),
        forecast.stages(result),
        probabilities(result),
        explanations.decompositions(result, previous),
        explanations.scenarios(result),
        assumptions.conditions(result),
        ensemble.weights(result),
        ensemble.track_record(result),
        assumptions.data(result),
    ]
    shown = [section for section in sections if section.blocks]
    return render("round.html", manifest=result.manifest, sections=shown)
