"""`fancast data`: look at a file, and download series."""

from pathlib import Path
from typing import Annotated, Any

import typer

from fancast.base.errors import FancastError
from fancast_suite.cli.output import print_table, tell
from fancast_suite.registries import ready_made


def _option(metavar: str, description: str) -> Any:
    return typer.Option(metavar=metavar, help=description, show_default=False)


def show(
    file: Annotated[Path, typer.Argument(help="CSV, Excel, Parquet or an agency's download.")],
    dates: Annotated[str | None, _option("ORDER", "day-first or month-first.")] = None,
    decimal: Annotated[str | None, _option("MARK", "point or comma.")] = None,
    duplicates: Annotated[
        str | None, _option("WHICH", "Of values given twice, keep the first or the last.")
    ] = None,
    missing: Annotated[list[str] | None, _option("TEXT", "A further mark for no value.")] = None,
    frequency: Annotated[
        str | None, _option("WORD", "annual, quarterly, monthly or daily.")
    ] = None,
    sheet: Annotated[str | None, _option("NAME", "Read only this sheet.")] = None,
    delimiter: Annotated[str | None, _option("MARK", 'One character, or "tab".')] = None,
    encoding: Annotated[str | None, _option("NAME", "Such as cp850.")] = None,
    rename: Annotated[list[str] | None, _option("OLD=NEW", "Give a series another name.")] = None,
    reader: Annotated[str | None, _option("NAME", "The format, if it is mistaken.")] = None,
) -> None:
    """Print a data file as it was understood: date, variable, value, and any vintage."""
    from fancast import read_data
    from fancast.data.tables.options import old_and_new

    options = {
        "dates": dates,
        "decimal": decimal,
        "duplicates": duplicates,
        "missing": missing,
        "frequency": frequency,
        "sheet": sheet,
        "delimiter": delimiter,
        "encoding": encoding,
        "rename": dict(map(old_and_new, rename or [])),
    }
    given = {name: value for name, value in options.items() if value}
    print_table(read_data(file, reader, **given).table().fillna({"vintage": ""}))


def fetch(
    registry: Annotated[Path, typer.Argument(help="The registry that names the series.")] = Path(
        "registry.yaml"
    ),
    force: Annotated[
        bool, typer.Option("--force", help="Store a reply even if it has less than the last one.")
    ] = False,
) -> None:
    """Download the series that a registry names, and store each as a vintage of today."""
    import pandas as pd

    from fancast.registry import load_registry

    if not registry.exists() and str(registry) in ready_made():
        raise FancastError(
            f"downloads are stored beside a registry. Run `fancast registry copy {registry}`, "
            "and then `fancast data fetch`."
        )
    stored, failures = [], 0
    for source in load_registry(registry).sources.values():
        for one in source.fetch(force=force):
            if one.problem:
                failures += 1
                tell(f'error: "{one.series}": {one.problem}')
            else:
                stored.append((one.series, one.last, str(one.file)))
    if not stored and not failures:
        tell(f"{registry} names nothing to download.")
    print_table(pd.DataFrame(stored, columns=["variable", "last", "file"]))
    if failures:
        raise FancastError(
            f"{failures} of {failures + len(stored)} downloads failed. "
            "What was stored of those series is unchanged."
        )
