"""The hooks through which a package offers plugins, under the entry-point group `fancast`.

Each returns a mapping from the name used in registries to the plugin.
"""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path
from typing import TYPE_CHECKING

import pluggy

if TYPE_CHECKING:
    from fancast.data.providers import Reader, Source
    from fancast.ensemble.combiner import Combiner
    from fancast.ensemble.forecaster import Forecaster

hookspec = pluggy.HookspecMarker("fancast")
hookimpl = pluggy.HookimplMarker("fancast")


@hookspec
def fancast_forecasters() -> Mapping[str, type[Forecaster]]:
    """Models that give a density forecast of one series."""
    raise NotImplementedError


@hookspec
def fancast_combiners() -> Mapping[str, type[Combiner]]:
    """Rules that weight forecasts by their track record."""
    raise NotImplementedError


@hookspec
def fancast_structural_models() -> Mapping[str, Path]:
    """DSGE models, each as the path of its YAML declaration or of a bare `.mod` file."""
    raise NotImplementedError


@hookspec
def fancast_readers() -> Mapping[str, type[Reader]]:
    """File formats."""
    raise NotImplementedError


@hookspec
def fancast_sources() -> Mapping[str, type[Source]]:
    """Data that come from somewhere other than a user's file."""
    raise NotImplementedError
