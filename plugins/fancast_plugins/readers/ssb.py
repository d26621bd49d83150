"""Statistics Norway's StatBank CSV."""

import re
from collections.abc import Iterable
from pathlib import Path

from fancast.data.tables import Grid
from fancast_plugins.readers.base import top_grids
from fancast_plugins.readers.observations import Observations
from fancast_plugins.readers.table import Table

_TITLE = re.compile(r"\d{5}: ")


class StatBank(Table):
    """StatBank CSV under its numbered title, with time down the side or across the top."""

    fallback = False

    @classmethod
    def recognises(cls, path: Path) -> bool:
        return any(_TITLE.match(grid.text(0, 0)) for grid in top_grids(path))

    def table(self, grid: Grid, header: int) -> Iterable[Observations]:
        """StatBank writes decimal points between its semicolons, so 1.234 is not in doubt."""
        cells = (text for row in range(header + 1, len(grid.rows)) for text in grid.texts(row))
        if self.decimal or any(re.fullmatch(r"-?[\d .]+,[\d,.]+", text) for text in cells):
            return super().table(grid, header)
        return self.model_copy(update={"decimal": "point"}).table(grid, header)
