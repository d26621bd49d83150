"""Data files and DSGE models, opened through whichever plugin knows them."""

from __future__ import annotations

import operator
import os
from collections.abc import Iterable, Iterator
from functools import reduce
from pathlib import Path
from typing import TYPE_CHECKING, Any, TypeAlias

import pandas as pd
from pydantic import ValidationError

from fancast.base.document import explain
from fancast.base.errors import FancastError, describe, warn
from fancast.data.dataset import Dataset
from fancast.data.tables.options import split_options
from fancast.plugins.catalogue import Catalogue, Offer

if TYPE_CHECKING:
    from fancast.structural.model import Dsge

_OneInput: TypeAlias = str | os.PathLike[str] | Dataset | pd.DataFrame
Data: TypeAlias = _OneInput | Iterable[_OneInput]

MODEL_SUFFIXES = (".mod", ".dyn", ".yaml", ".yml")


def read_data(file: str | os.PathLike[str], reader: str | None = None, **options: Any) -> Dataset:
    """The series in a file. Its format is recognised, unless `reader` names it."""
    return read_file(Path(file), Catalogue(), reader, options)


def datasets(data: Data, catalogue: Catalogue | None = None) -> Iterator[Dataset]:
    """Each file, dataset or frame that was given, as a dataset."""
    for one in [data] if isinstance(data, str | os.PathLike | Dataset | pd.DataFrame) else data:
        if isinstance(one, pd.DataFrame):
            yield Dataset.from_frame(one)
        elif isinstance(one, Dataset):
            yield one
        else:
            catalogue = catalogue or Catalogue()
            yield read_file(Path(one), catalogue, None, {})


def read_files(data: Data) -> Dataset:
    """All their series. A later one replaces an earlier one of the same name."""
    return reduce(operator.or_, datasets(data), Dataset())


def load_dsge(model: str | os.PathLike[str]) -> Dsge:
    """A DSGE model: a plugin's name, or the path of a `.mod` file or of a YAML declaration."""
    from fancast.structural.model import Dsge

    return Dsge.read(locate_dsge(str(model)))


def locate_dsge(model: str, catalogue: Catalogue | None = None, folder: Path = Path()) -> Path:
    if model.lower().endswith(MODEL_SUFFIXES):
        return folder / model
    return (catalogue or Catalogue()).find("dsge", model).plugin


def read_file(
    path: Path, catalogue: Catalogue, reader: str | None, options: dict[str, Any]
) -> Dataset:
    path, attached = split_options(path)
    options = attached | options
    reader = options.pop("reader", reader)
    if not path.is_file():
        raise FancastError(f"{path}: no such file. Check the path.")
    offer = catalogue.find("reader", reader) if reader else _recognise(path, catalogue)
    try:
        return offer.plugin(**options).read(path)
    except ValidationError as error:
        cause = explain(error.errors()[0], offer.plugin)
        raise FancastError(f'{path}: reader "{offer.name}": {cause}') from None
    except FancastError:
        raise
    except Exception as error:
        raise FancastError(
            f'{path}: the reader "{offer.name}" failed: {describe(error)}. '
            "Check that the file is whole, or name another reader."
        ) from error


def _recognise(path: Path, catalogue: Catalogue) -> Offer:
    for offer in sorted(catalogue.offers("reader").values(), key=lambda one: one.plugin.fallback):
        try:
            if offer.plugin.recognises(path):
                return offer
        except FancastError:
            raise
        except Exception as error:
            warn(f'the reader "{offer.name}" of {offer.provider} is broken: {describe(error)}')
    raise FancastError(f"{path}: no reader knows this format. Save it as CSV or Parquet.")
