"""What the sources that download have in common."""

import warnings
from abc import abstractmethod
from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Annotated, Any, ClassVar

from pydantic import Field, field_validator

from fancast import Dataset, FancastError, FancastWarning, Series, Source
from fancast.base.options import LocalPath
from fancast.data.providers import Fetched
from fancast_plugins.readers.base import SeriesReader
from fancast_plugins.readers.doubts import listing, warn_of_doubts
from fancast_plugins.sources import web
from fancast_plugins.sources.archive import Archive, Downloaded

# A revision may drop a few early values. A reply that was cut off loses more, or the last.
_LEAST_SHARE_KEPT = 0.9


class Download(Source):
    series: dict[str, str] = Field(min_length=1, description="each name, and the service's code")
    folder: LocalPath = Field(Path("downloads"), validate_default=True)
    url: Annotated[str, Field(pattern=r"^https?://[\w.\-:\[\]]+(/[^?#\s]*)?$")] | None = None
    timeout: float = Field(60, gt=0, le=3600, description="seconds for one try")
    retries: int = Field(3, ge=0, le=6)
    optional: bool = Field(False, description="leave out series that are not yet downloaded")

    publisher: ClassVar[str]
    subfolder: ClassVar[str]
    address: ClassVar[str]
    pause: ClassVar[float] = 1.0  # seconds between requests
    suffix: ClassVar[str] = ".csv"

    @field_validator("series", mode="before")
    @classmethod
    def _named_by_codes(cls, series: Any) -> Any:
        series = [series] if isinstance(series, str) else series
        return {str(code): code for code in series} if isinstance(series, list) else series

    @abstractmethod
    def request(self, code: str) -> web.Request:
        """How the service is asked for one series."""

    @abstractmethod
    def reader(self) -> SeriesReader:
        """What reads its replies."""

    def pick(self, found: Dataset, code: str) -> Series:
        """The series that was asked for, among those of a reply."""
        if len(found) > 1:
            names = listing([f'"{name}"' for name in found])
            raise FancastError(f'"{code}" gives {len(found)} series: {names}. Narrow it to one.')
        return next(iter(found.values()))

    def reply(self, code: str) -> bytes:
        return self.get(self.request(code))

    def get(self, request: web.Request) -> bytes:
        return web.get(request, timeout=self.timeout, retries=self.retries, pause=self.pause)

    @property
    def base(self) -> str:
        return (self.url or self.address).rstrip("/")

    def archive(self, code: str) -> Archive:
        return Archive.of(self.folder / self.subfolder, code, self.suffix)

    def fetch(self, *, force: bool = False) -> Iterator[Fetched]:
        unavailable = None
        for name, code in self.series.items():
            if unavailable:
                yield Fetched(name, problem=f"not tried: {unavailable}")
                continue
            try:
                archive = self.archive(code)
                check = partial(self._check, code, None if force else self._last_good(code))
                file, series = archive.store(self.reply(code), check)
            except FancastError as error:
                unavailable = error if isinstance(error, web.UnavailableError) else None
                yield Fetched(name, problem=str(error))
            else:
                warn_of_doubts(file, [replace(series, name=name)])
                yield Fetched(name, str(series.latest().index[-1]), file)

    def load(self) -> Dataset:
        return Dataset(
            self._stored(name, code)
            for name, code in self.series.items()
            if not self.optional or self.archive(code).files()
        )

    def _stored(self, name: str, code: str) -> Series:
        archive = self.archive(code)
        if not (files := archive.files()):
            raise FancastError(
                f'"{name}" has not been downloaded to {self.folder}. Run `fancast data fetch`.'
            )
        latest = self._read_stored(files[-1], code)
        if latest.has_vintages:
            return replace(latest, name=name, source=self.publisher)
        days = {file.stem: self._read_stored(file, code).latest() for file in files[:-1]}
        days[files[-1].stem] = latest.latest()
        if len({values.index.freqstr for values in days.values()}) > 1:
            raise FancastError(
                f'{archive.folder}: the downloads of "{name}" differ in frequency. '
                "Move the older ones away."
            )
        return Downloaded.by_day(name, days, self.publisher)

    def _read_stored(self, file: Path, code: str) -> Series:
        try:
            return self._read(file, code)
        except FancastError as error:
            raise FancastError(f"{error} Or delete the download {file}.") from None

    def _read(self, file: Path, code: str) -> Series:
        """Strictly: what would be a warning about a user's file is a sign of damage in a reply."""
        with warnings.catch_warnings():
            warnings.simplefilter("error", FancastWarning)
            try:
                found = self.reader().parse(file)
            except FancastWarning as doubt:
                raise FancastError(str(doubt)) from None
        if not found:
            raise FancastError(f"{file}: has no values. Check the series' code.")
        return self.pick(found, code)

    def _last_good(self, code: str) -> tuple[Path, Series] | None:
        for file in reversed(self.archive(code).files()):
            try:
                return file, self._read(file, code)
            except FancastError:
                continue
        return None

    def _check(self, code: str, last: tuple[Path, Series] | None, file: Path) -> Series:
        series = self._read(file, code)
        if last is None:
            return series
        stored_file, stored = last
        new, old = series.latest().dropna(), stored.latest().dropna()
        if (
            new.index.freqstr != old.index.freqstr
            or new.index[-1] < old.index[-1]
            or len(new) < _LEAST_SHARE_KEPT * len(old)
        ):
            raise FancastError(
                f"the reply has {len(new)} values, to {new.index[-1]}, where the last had "
                f"{len(old)}, to {old.index[-1]}. If that is right, fetch with --force."
            )
        # A proxy may give a true length for a reply that reached it cut off within a number.
        if stored_file.read_bytes().endswith(b"\n") and file.read_bytes()[-1:].isdigit():
            raise FancastError("the reply's last line is cut off. If not, fetch with --force.")
        return series


class CodedDownload(Download):
    """For a service whose replies name their series, so that a wrong one is noticed."""

    def pick(self, found: Dataset, code: str) -> Series:
        if code not in found:
            names = listing([f'"{name}"' for name in found])
            raise FancastError(f'the reply has {names}, and not "{code}". Check the code.')
        return found[code]
