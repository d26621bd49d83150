"""The five kinds of plugin."""

import inspect
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from fancast.base.errors import FancastError
from fancast.data.providers import Reader, Source
from fancast.ensemble.combiner import Combiner
from fancast.ensemble.forecaster import Forecaster

Kind = Literal["forecaster", "combiner", "dsge", "reader", "source"]


@dataclass(frozen=True)
class KindOfPlugin:
    hook: str
    noun: str
    base: type | None  # None where the plugin is a file

    def require(self, name: object, plugin: object) -> None:
        """Refuse what a hook returned, unless it is a usable plugin of this kind."""
        if not isinstance(name, str):
            raise FancastError(f"{self.hook} gave the name {name!r}, which is not text.")
        if self.base is None:
            if not (isinstance(plugin, Path) and plugin.is_file()):
                raise FancastError(f'"{name}" should be the Path of a file, not {plugin!r}.')
        elif not (inspect.isclass(plugin) and issubclass(plugin, self.base)):
            raise FancastError(f'"{name}" should be a subclass of fancast.{self.base.__name__}.')
        elif inspect.isabstract(plugin):
            missing = ", ".join(sorted(plugin.__abstractmethods__))  # type: ignore[attr-defined]
            raise FancastError(f'"{name}" lacks the method {missing}.')


KINDS: dict[Kind, KindOfPlugin] = {
    "forecaster": KindOfPlugin("fancast_forecasters", "model", Forecaster),
    "combiner": KindOfPlugin("fancast_combiners", "combiner", Combiner),
    "dsge": KindOfPlugin("fancast_structural_models", "DSGE model", None),
    "reader": KindOfPlugin("fancast_readers", "reader", Reader),
    "source": KindOfPlugin("fancast_sources", "source", Source),
}
