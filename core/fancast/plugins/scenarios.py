"""Scenarios by name: a plugin ships them in a folder `scenarios` beside its models."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fancast.analysis.scenarios.files import read_scenario
from fancast.analysis.scenarios.schema import Scenario
from fancast.base.document import validated
from fancast.base.errors import FancastError, suggest
from fancast.plugins.catalogue import Catalogue

ScenarioInput = str | os.PathLike[str] | Mapping[str, Any]


def shipped_scenarios(catalogue: Catalogue | None = None) -> dict[str, Path]:
    models = (catalogue or Catalogue()).offers("dsge").values()
    folders = dict.fromkeys(Path(offer.plugin).parent / "scenarios" for offer in models)
    return {file.stem: file for one in reversed(folders) for file in sorted(one.glob("*.yaml"))}


def load_scenario(
    given: ScenarioInput, catalogue: Catalogue | None = None, folder: Path = Path()
) -> tuple[str, Scenario]:
    """A scenario and its name, from its keys, a file, or the name of one that is shipped."""
    if isinstance(given, Mapping):
        scenario = validated(Scenario, given, "scenario")
        return scenario.title or "scenario", scenario
    path = folder / given
    if not path.suffix and not path.is_file():
        shipped = shipped_scenarios(catalogue)
        if str(given) not in shipped:
            cure = suggest(str(given), shipped)
            raise FancastError(f'no scenario "{given}". Name a file or an example. {cure}')
        path = shipped[str(given)]
    return path.stem, read_scenario(path)
