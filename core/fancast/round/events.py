"""The probabilities of events in a round."""

import os
from collections.abc import Iterable, Mapping
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import RootModel

from fancast.analysis.events import Event, parse_event
from fancast.base.arrays import Array
from fancast.base.document import Document
from fancast.base.errors import FancastError, spelling, suggest
from fancast.conditioning.outlook import LOOK_BACK
from fancast.ensemble.target import HORIZONS
from fancast.round.result import Round

Events = str | Iterable[str] | Mapping[str, str] | os.PathLike[str]


class _Titled(RootModel[dict[str, str]]):
    pass


def as_events(given: Events) -> dict[str, Event]:
    """By title. A path is YAML of titles and events, or a table of `event` and any `title`."""
    if isinstance(given, os.PathLike):
        return _read_events(Path(given))
    if isinstance(given, Mapping):
        return {title: parse_event(text) for title, text in given.items()}
    return {text: parse_event(text) for text in ([given] if isinstance(given, str) else given)}


class Paths:
    """The stored draws where they serve. For the rest, the same draws are made again."""

    def __init__(self, result: Round) -> None:
        self._result, self.draws = result, result.paths().sizes["draw"]
        self.origin = result.origin
        self.last_stage = "conditional" if "conditional" in result.densities else "unconditional"
        self._dates = pd.period_range(result.origin - LOOK_BACK, periods=LOOK_BACK + HORIZONS)
        self._exercise, self._drawn = cache(result.exercise), cache(self._draw)

    def read(self, stage: str, name: str, quarters: pd.PeriodIndex) -> Array:
        columns = self._dates.get_indexer(quarters)
        if (columns < 0).any():
            raise FancastError(
                f"the paths run from {self._dates[0]} to {self._dates[-1]}, which leaves out "
                f"{quarters[columns < 0][0]}. Change the dates."
            )
        stored = self._result.paths(stage)
        if name in stored and columns.min() >= LOOK_BACK:
            return stored[name].to_numpy()[:, columns - LOOK_BACK]
        return self._drawn(name)[stage][:, columns]

    def _draw(self, name: str) -> dict[str, Array]:
        draws: dict[str, list[Array]] = {"unconditional": [], "conditional": []}
        for batch in self._exercise().batches():
            known = batch.outlook.outputs
            if (meant := spelling(name, known)) is None:
                raise FancastError(f'no variable "{name}". {suggest(name, known)}')
            readout = known[meant]()
            for stage, parts in draws.items():
                parts.append(readout.at(getattr(batch, stage)))
        return {stage: np.vstack(parts) for stage, parts in draws.items()}


def probabilities(paths: Paths, events: Mapping[str, Event]) -> pd.DataFrame:
    """`title, event, probability`, the same without conditions, and the Monte Carlo error."""
    if not events:
        raise FancastError("there are no events. Give one, such as `cpi > 2 in all of 0..3`.")
    table = pd.DataFrame({"title": list(events), "event": [one.text for one in events.values()]})
    for column, stage in (("probability", paths.last_stage), ("unconditional", "unconditional")):
        read = partial(paths.read, stage)
        table[column] = [one.occurs(read, paths.origin).mean() for one in events.values()]
    return table.assign(error=np.sqrt(table.probability * (1 - table.probability) / paths.draws))


def _read_events(path: Path) -> dict[str, Event]:
    if path.suffix.lower() in (".yaml", ".yml"):
        document = Document.read(path)
        titled = document.validate(_Titled, document.content).root
        entries = [
            (title, text, partial(document.error, (title,))) for title, text in titled.items()
        ]
    else:
        from fancast.data.tables import read_rows

        entries = [
            (
                row.text("title" if row.has("title") else "event"),
                row.text("event"),
                partial(row.error),
            )
            for row in read_rows(path, required=["event"], optional=["title"], sentences=True)
        ]
    events = {}
    for title, text, refuse in entries:
        if title in events:
            raise refuse(f'a second event "{title}". Give each its own title.')
        try:
            events[title] = parse_event(text)
        except FancastError as error:
            raise refuse(str(error)) from None
    return events
