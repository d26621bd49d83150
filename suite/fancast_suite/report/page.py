"""What every page shares. Templates escape all text, so users' names stay text."""

import base64
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import jinja2
import pandas as pd
from matplotlib.figure import Figure

from fancast_suite.charts.style import as_svg
from fancast_suite.spreadsheets import as_csv


@dataclass(frozen=True)
class Tip:
    """Values that show while the pointer, or the keyboard's focus, is on a strip of a chart."""

    x: float  # the strip's centre, on the chart's own axis
    heading: str
    lines: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Exhibit:
    """A chart on a page, with the data behind it."""

    title: str
    caption: str
    image: str
    csv: str
    filename: str
    strips: Sequence[tuple[float, float, Tip]]  # left edge and width, in per cent of the image

    @classmethod
    def of(
        cls,
        figure: Figure,
        data: pd.DataFrame,
        title: str,
        caption: str = "",
        tips: Sequence[Tip] = (),
    ) -> "Exhibit":
        image = _address("image/svg+xml", as_svg(figure))
        filename = re.sub(r"\W+", "-", title.lower()).strip("-") + ".csv"
        # With a byte-order mark, Excel reads the file as UTF-8.
        csv = _address("text/csv", "\ufeff" + as_csv(data))
        return cls(title, caption, image, csv, filename, _strips(figure, tips))


def render(template: str, **values: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("fancast_suite.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"number": number, "percent": percent}
    return environment.get_template(template).render(values)


def number(value: float, decimals: int = 1, signed: bool = False) -> str:
    if value != value:
        return "–"
    sign = "+" if signed and round(value, decimals) > 0 else ""
    return sign + f"{value:z,.{decimals}f}".replace("-", "−")


def percent(share: float) -> str:
    """Never 0% or 100% for what is only nearly so."""
    if share != share:
        return "–"
    return "<1%" if 0 < share < 0.005 else ">99%" if 0.995 <= share < 1 else f"{share:.0%}"


def _address(kind: str, text: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(text.encode()).decode()}"


def _strips(figure: Figure, tips: Sequence[Tip]) -> list[tuple[float, float, Tip]]:
    """Call it after the figure was saved, which settles the layout."""
    if not tips:
        return []
    to_page = figure.axes[0].transData + figure.transFigure.inverted()
    centres = 100 * to_page.transform([(tip.x, 0) for tip in tips])[:, 0]
    width = min(abs(centres[1:] - centres[:-1]), default=10.0)
    return [(centre - width / 2, width, tip) for centre, tip in zip(centres, tips, strict=True)]
