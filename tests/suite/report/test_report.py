import base64
import io
import shutil

import openpyxl
import pandas as pd
import pytest
from playwright.sync_api import sync_playwright

import fancast
from fancast_suite.report import render_report
from rounds import write_registry

MARKUP = "<img src=x onerror=alert(1)></title>"
FORMULA = "=1+1 $x_$"


@pytest.fixture(scope="module")
def stored(tmp_path_factory, small_round):
    """The round after `small_round`, with names that would be code if they were not text."""
    folder = tmp_path_factory.mktemp("report")
    names = ("title: Inflation", f'title: "{MARKUP}"'), ("univariate:", f'"{FORMULA}":')
    result = fancast.run_round(write_registry(folder, *names), "2020Q2", jobs=1)
    page = render_report(result, fancast.open_round(small_round))
    result.save(folder / "round", {"report.html": page})
    return folder / "round"


@pytest.fixture(scope="module")
def browser():
    names = ("chromium", "chromium-browser", "google-chrome")
    if not (program := next(filter(None, map(shutil.which, names)), None)):
        pytest.skip("needs Chromium")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=program)


@pytest.fixture
def page(browser, stored):
    with browser.new_context(offline=True, viewport={"width": 1200, "height": 900}) as context:
        page, trouble = context.new_page(), []
        page.on("console", lambda message: trouble.append(message.text))
        page.on("request", lambda r: r.url.startswith(("data:", "file:")) or trouble.append(r.url))
        page.goto((stored / "report.html").as_uri())
        yield page
        assert not trouble


def numbers(cells):
    texts = [text.split()[0].replace("−", "-") for text in cells.all_inner_texts()]
    return list(pd.to_numeric(texts, errors="coerce"))


def test_it_opens_with_the_forecast_and_its_change(page, stored, small_round):
    now, then = (fancast.open_round(one).fan("gdp")["mean"] for one in (stored, small_round))
    tables = page.locator("section").first.locator("table")
    forecast, change = (tables.nth(n).locator("tbody tr").first.locator("td") for n in (0, 1))
    assert numbers(forecast)[1:6] == pytest.approx(list(now.iloc[:5]), abs=0.051)
    assert numbers(change)[1:6] == pytest.approx(list((now - then).iloc[1:6]), abs=0.051)


def test_every_chart_is_drawn_and_names_stay_text(page):
    widths = page.evaluate("[...document.images].map(image => image.naturalWidth)")
    assert len(widths) == page.locator("figure").count() >= 14
    assert min(widths) > 0
    assert MARKUP in page.locator("#forecast").inner_text()
    assert FORMULA in page.locator("#weights").inner_text()


def test_a_fan_shows_its_values_on_hover_and_offers_its_data(page, stored):
    fan, figure = fancast.open_round(stored).fan("gdp"), page.locator("#fans figure").first
    assert not figure.locator(".tip:visible").count()
    figure.locator(".strip").last.hover()
    assert figure.locator(".tip:visible b").inner_text() == "2023Q2"
    mean = numbers(figure.locator(".tip:visible span").nth(1))
    assert mean == pytest.approx([fan["mean"].iloc[-1]], abs=0.051)

    content = base64.b64decode(figure.locator("a[download]").get_attribute("href").split(",")[1])
    assert list(pd.read_csv(io.BytesIO(content)).p95.dropna()) == pytest.approx(list(fan.p95))


def test_it_fits_a_phone(page):
    page.set_viewport_size({"width": 360, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    assert page.locator("#fans img").first.bounding_box()["width"] > 300
    edges = [one.bounding_box() for one in page.locator("caption").all()]
    edges.append(page.locator("#forecast thead th").nth(3).bounding_box())  # a second quarter
    assert max(box["x"] + box["width"] for box in edges) <= 360


def test_it_fits_a_printed_page(page):
    page.set_viewport_size({"width": 688, "height": 1000})  # A4 less its margins
    page.emulate_media(media="print")
    assert page.evaluate("document.documentElement.scrollWidth") == 688
    assert not page.locator("nav").is_visible()


def test_the_workbook_has_the_fans_and_no_formulas(cli, stored, tmp_path):
    assert cli("export", stored, "--out", tmp_path / "round.xlsx").status == 0
    fans = pd.read_excel(tmp_path / "round.xlsx", "Fans")
    rows = fans.query("variable == 'cpi' and stage == 'conditional'")
    assert list(rows.p05) == pytest.approx(list(fancast.open_round(stored).fan("cpi").p05))
    book = openpyxl.load_workbook(tmp_path / "round.xlsx")
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row]
    assert {cell.data_type for cell in cells if cell.value == FORMULA} == {"s"}
    assert "f" not in {cell.data_type for cell in cells}
