"""A backtest on disk. docs/backtests.md describes the format."""

import json
from collections.abc import Mapping
from importlib import metadata
from pathlib import Path

from fancast.base.csv_text import as_csv
from fancast.base.errors import FancastError
from fancast.base.folders import write_folder
from fancast.round.backtest.result import Backtest

FORMAT = "fancast-backtest"
FORMAT_VERSION = 1
MANIFEST = "backtest.json"
_TABLES = ("forecasts", "benchmarks", "scores", "comparisons", "ratios", "weights")


def save_backtest(result: Backtest, folder: Path, extras: Mapping[str, str]) -> None:
    texts = {f"{name}.csv": as_csv(getattr(result, name)) for name in _TABLES}
    texts |= {"registry.yaml": result.registry, **extras}
    files = {name: text.encode() for name, text in texts.items()}
    files |= {f"{name}.parquet": t.to_parquet(index=False) for name, t in result.exchange.items()}
    header = {
        "format": FORMAT,
        "format_version": FORMAT_VERSION,
        "fancast_version": metadata.version("fancast"),
        "title": result.title,
        "from": str(result.origins[0]),
        "to": str(result.origins[-1]),
        "seed": result.seed,
        "notes": result.notes,
        "files": list(files),
    }
    files[MANIFEST] = json.dumps(header, indent=1, ensure_ascii=False).encode()
    write_folder(folder, files, files_of_backtest, "backtest")


def files_of_backtest(folder: Path) -> set[str]:
    """What a new backtest may replace. Refuses any folder but a backtest or an empty one."""
    cure = "Nothing was replaced: choose a new or empty folder."
    if Path.cwd().is_relative_to(folder.resolve()):
        raise FancastError(f"{folder}: a backtest cannot replace the working folder. {cure}")
    if not folder.exists() or (folder.is_dir() and not any(folder.iterdir())):
        return set()
    try:
        header = json.loads((folder / MANIFEST).read_bytes())
        if header["format"] == FORMAT and header["format_version"] <= FORMAT_VERSION:
            return {MANIFEST, *header["files"]}
        cause = "a newer Fancast wrote it" if header["format"] == FORMAT else "not a backtest"
    except OSError:
        cause = f"not a backtest: it has no {MANIFEST}" if folder.is_dir() else "not a folder"
    except (ValueError, TypeError, KeyError, RecursionError):
        cause = f"not a backtest, or its {MANIFEST} is damaged"
    raise FancastError(f"{folder}: {cause}. {cure}")
