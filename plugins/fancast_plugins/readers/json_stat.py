"""JSON-stat 1 and 2, as Statistics Norway, Eurostat and other statistical offices serve it."""

import itertools
import math
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

from fancast import FancastError
from fancast.base.arrays import Array
from fancast.data.tables import Grid
from fancast.data.tables.dates import is_date, parse_dates
from fancast.data.tables.grid import keyword, quote, require_size
from fancast.data.tables.numbers import is_missing, parse_number
from fancast_plugins.readers.base import SeriesReader
from fancast_plugins.readers.json_files import read_json, starts_json
from fancast_plugins.readers.layout import DATES
from fancast_plugins.readers.observations import Observations


class JsonStat(SeriesReader):
    """JSON-stat. A series is named by its codes in the dimensions other than time."""

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return bool(starts_json(path)) and '"realtime_start"' not in starts_json(path)

    def observations(self, path: Path) -> Iterator[Observations]:
        datasets = _datasets(read_json(path, self.encoding))
        if not datasets:
            raise FancastError(f"{path}: JSON, but not JSON-stat. Download it as JSON-stat or CSV.")
        try:
            for dataset in datasets:
                yield from self._cube(path, dataset)
        except (LookupError, TypeError, AttributeError, ValueError, OverflowError) as error:
            raise FancastError(
                f"{path}: not valid JSON-stat: its dimensions and values do not fit "
                f"({error!r:.80}). Download it again."
            ) from None

    def _cube(self, path: Path, dataset: dict[str, Any]) -> Iterator[Observations]:
        # Version 1 keeps `id`, `size` and `role` among the dimensions.
        about = dataset if "id" in dataset and "size" in dataset else dataset["dimension"]
        categories = {name: dataset["dimension"][name]["category"] for name in about["id"]}
        codes = {name: _codes(category) for name, category in categories.items()}
        shape = [len(one) for one in codes.values()]
        if shape != [int(size) for size in about["size"]]:
            raise ValueError("size")
        require_size(path, math.prod(shape))
        time = _time(path, about.get("role") or {}, codes)
        values = self._values(path, dataset["value"], math.prod(shape)).reshape(shape)
        values = np.moveaxis(values, list(codes).index(time), -1).reshape(-1, len(codes[time]))
        labels = categories[time].get("label") or {}
        texts = [code if is_date(code) else str(labels.get(code, code)) for code in codes.pop(time)]
        dates = parse_dates(
            texts, lambda _, why: FancastError(f'{path}: "{time}": {why}'), self.dates
        )
        grid = Grid(path, [], range(1, len(texts) + 1), [])
        for key, row in zip(itertools.product(*codes.values()), values, strict=True):
            name = ".".join(key) or path.stem
            yield Observations(name, dates, row, grid, lambda one: (one, 0), settled=True)

    def _values(self, path: Path, given: list[Any] | dict[str, Any], count: int) -> Array:
        if isinstance(given, list) and len(given) != count:
            raise FancastError(
                f"{path}: {len(given)} values, where the dimensions call for {count}. "
                "Download it again."
            )
        values = np.full(count, np.nan)
        for position, value in enumerate(given) if isinstance(given, list) else given.items():
            if value is None or value != value or is_missing(str(value), self):
                continue
            number = (
                parse_number(value, self.decimal or "point") if isinstance(value, str) else value
            )
            if type(number) not in (int, float) or math.isinf(number or 0) or int(position) < 0:
                raise FancastError(
                    f"{path}: value {position}: {quote(str(value))} is not a number. Correct it."
                )
            values[int(position)] = number
        return values


def _datasets(content: Any) -> list[dict[str, Any]]:
    """The file itself, or the members of a bundle (version 1) or a collection (version 2)."""
    if not isinstance(content, dict):
        return []
    link = content.get("link")
    items = link.get("item") if isinstance(link, dict) else None
    candidates = [content, *content.values(), *(items if isinstance(items, list) else [])]
    return [one for one in candidates if isinstance(one, dict) and {"dimension", "value"} <= {*one}]


def _codes(category: dict[str, Any]) -> list[str]:
    index = category["index"] if "index" in category else list(category["label"])
    return [
        str(code)
        for code in (
            sorted(index, key=lambda code: int(index[code])) if isinstance(index, dict) else index
        )
    ]


def _time(path: Path, roles: dict[str, Any], codes: dict[str, list[str]]) -> str:
    named = [name for name in codes if keyword(name) in DATES]
    dated = [name for name, texts in codes.items() if all(map(is_date, texts))]
    for name in [
        *(roles.get("time") or []),
        *(one for one in named if one in dated),
        *named,
        *dated,
    ]:
        return str(name)
    raise FancastError(f"{path}: none of its dimensions is time. Download a table of series.")
