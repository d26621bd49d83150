"""The content of a round's report."""

from fancast import Round
from fancast_suite.charts.fan import fan_chart, stages_chart
from fancast_suite.charts.weights import weights_chart
from fancast_suite.report.page import render


def render_report(result: Round) -> str:
    targets = [name for name in result.variables if "ensemble" in result.stages(name)]
    return render(
        "round.html",
        manifest=result.manifest,
        fans={name: result.fan(name) for name in result.variables},
        fan_charts={name: fan_chart(result, name) for name in result.variables},
        stage_charts={n: stages_chart(result, n) for n in targets if len(result.stages(n)) > 1},
        weight_charts={name: weights_chart(result, name) for name in targets},
    )
