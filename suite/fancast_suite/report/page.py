"""What every page shares. Templates escape all text, so users' names stay text."""

import base64
from typing import Any

import jinja2
from matplotlib.figure import Figure

from fancast_suite.charts.style import as_svg


def render(template: str, **values: Any) -> str:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("fancast_suite.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"image": _image, "number": _number}
    return environment.get_template(template).render(values)


def _image(figure: Figure) -> str:
    return "data:image/svg+xml;base64," + base64.b64encode(as_svg(figure).encode()).decode()


def _number(value: float, decimals: int = 1) -> str:
    return "" if value != value else f"{value:z,.{decimals}f}".replace("-", "−")
