"""The sections that explain a forecast: its shocks, its change and its scenarios."""

from collections.abc import Callable

from fancast import FancastError, Round
from fancast_suite.charts.decomposition import account_chart, decomposition_chart
from fancast_suite.charts.scenario import scenario_chart
from fancast_suite.report.page import Exhibit
from fancast_suite.report.sections import Block, Gallery, Points, Section, title_of

_MOST_EXPLAINED = 3


def decompositions(result: Round, previous: Round | None) -> Section:
    if result.manifest.structure is None:
        return Section("shocks", "What drives the forecast", [])
    modelled = [name for name in result.variables if "unconditional" in result.stages(name)]
    titles = {name: title_of(result, name) for name in modelled[:_MOST_EXPLAINED]}
    blocks: list[Block] = [
        "The DSGE model's account of the past and of the mean forecast, by group of shocks.",
        _or_why_not("decomposition", lambda: _decomposition(result, titles)),
    ]
    common = {
        name: title for name, title in titles.items() if previous and name in previous.variables
    }
    if previous and previous.manifest.structure and common:
        blocks.append(_or_why_not("account", lambda: _account(result, previous, common)))
    return Section("shocks", "What drives the forecast", blocks)


def scenarios(result: Round) -> Section:
    blocks: list[Block] = []
    for one in result.scenarios().values():
        figure = scenario_chart(one, result)
        heading = " ".join(figure.get_suptitle().splitlines())
        figure.suptitle("")  # the page has it as text
        exhibit = Exhibit.of(figure, one.table(), heading)
        blocks += [Gallery([exhibit], 1), Points(one.notes)]
    return Section("scenarios", "Scenarios", blocks)


def _decomposition(result: Round, titles: dict[str, str]) -> Exhibit:
    table = result.decompose(list(titles))
    figure = decomposition_chart(table, titles, result.origin)
    return Exhibit.of(figure, table, "Shock decomposition", "The forecast is shaded")


def _account(result: Round, previous: Round, titles: dict[str, str]) -> Exhibit:
    table = result.account(previous, list(titles))
    figure = account_chart(table, titles, "Contributions to the change in the mean")
    return Exhibit.of(figure, table, f"The change since {previous.origin}")


def _or_why_not(name: str, exhibit: Callable[[], Exhibit]) -> Block:
    """A round is worth its report even if one explanation cannot be had."""
    try:
        return Gallery([exhibit()], 1)
    except FancastError as error:
        return f"There is no {name}: {error}"
