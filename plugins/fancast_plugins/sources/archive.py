"""The downloads of one series: a folder of replies, each named by its day."""

import datetime
import hashlib
import json
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import pandas as pd

from fancast import FancastError, Series
from fancast.base.files import replacing

FORMAT = 1

_DAY = re.compile(r"\d{4}-\d\d-\d\d")
_ABOUT = "about.json"


@dataclass(frozen=True)
class Archive:
    folder: Path
    code: str
    suffix: str

    @classmethod
    def of(cls, parent: Path, code: str, suffix: str) -> "Archive":
        """A folder for each code. The hash keeps apart codes that read alike as file names."""
        readable = re.sub(r"[^A-Za-z0-9]+", "-", code).strip("-")[-60:]
        digest = hashlib.sha256(code.encode()).hexdigest()[:6]
        return cls(parent / f"{readable}-{digest}", code, suffix)

    def files(self) -> list[Path]:
        """Oldest first."""
        self._require_format()
        found = self.folder.glob(f"*{self.suffix}")
        return sorted(path for path in found if _DAY.fullmatch(path.stem))

    def store(self, content: bytes, check: Callable[[Path], Series]) -> tuple[Path, Series]:
        """Keep a reply as today's vintage, but only if it passes the `check`."""
        path = self.folder / f"{datetime.date.today()}{self.suffix}"
        with replacing(path) as partial:
            partial.write_bytes(content)
            try:
                series = check(partial)
            except FancastError as error:
                raise FancastError(str(error).replace(str(partial), "the reply")) from None
            with replacing(self.folder / _ABOUT) as about:
                about.write_text(json.dumps({"format": FORMAT, "code": self.code}) + "\n")
        return path, series

    def _require_format(self) -> None:
        about = self.folder / _ABOUT
        if not about.exists():
            return
        try:
            is_newer = json.loads(about.read_bytes())["format"] > FORMAT
        except (ValueError, LookupError, TypeError):
            raise FancastError(f"{about}: damaged. Delete it: the downloads stay usable.") from None
        if is_newer:
            raise FancastError(f"{self.folder}: stored by a newer Fancast. Upgrade to read it.")


class Downloaded(Series):
    """A series whose vintages begin with its first download.

    Earlier origins get that download cut short, as they would from a file, so that the models
    have a track record from the first day.
    """

    @classmethod
    def by_day(cls, name: str, days: dict[str, pd.Series], source: str) -> "Downloaded":
        values = pd.concat(days, axis=1).sort_index()
        values.columns = pd.PeriodIndex(list(days), freq="D")
        return cls(name, values, source)

    @property
    def real_time(self) -> bool:
        return False

    def as_of(self, origin: pd.Period, lag: int | None = None) -> pd.Series:
        if origin >= self.values.columns[0].asfreq("Q"):
            return super().as_of(origin, lag)
        return Series.of(self.name, self.values.iloc[:, 0]).as_of(origin, lag)
