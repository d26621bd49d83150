"""Plugins in a user's own `.py` file, which need no packaging."""

import hashlib
import inspect
import re
import sys
import traceback
from collections.abc import Callable
from pathlib import Path
from types import ModuleType

from fancast.base.errors import FancastError, describe
from fancast.base.text import read_text
from fancast.hookspecs import hookimpl
from fancast.plugins.kinds import KINDS


def load_file(file: Path) -> ModuleType:
    """The file as a plugin module.

    Unless it implements a hook itself, each plugin class in it is offered under its own name:
    `LocalLevel` as `local-level`.
    """
    module = _execute(file)
    for kind in KINDS.values():
        if kind.base and not hasattr(module, kind.hook):
            setattr(module, kind.hook, _hook_for(module, kind.base))
    return module


def _execute(file: Path) -> ModuleType:
    source = read_text(file)
    module = ModuleType(f"fancast_local_{hashlib.sha256(source.encode()).hexdigest()[:16]}")
    module.__file__ = str(file)
    # The module is importable only while it runs. Afterwards its classes travel to worker
    # processes by value, which is what lets the workers do without the file.
    sys.modules[module.__name__] = module
    try:
        exec(compile(source, file, "exec"), module.__dict__)
    except (Exception, SystemExit) as error:
        frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(file)]
        line = frames[-1].lineno if frames else getattr(error, "lineno", 1)
        raise FancastError(f"{file}:{line}: failed to load: {describe(error)}") from None
    finally:
        del sys.modules[module.__name__]
    return module


def _hook_for(module: ModuleType, base: type) -> Callable[[], dict[str, type]]:
    classes = {
        re.sub(r"(?<=[a-z0-9])(?=[A-Z])", "-", name).lower(): value
        for name, value in vars(module).items()
        if inspect.isclass(value)
        and issubclass(value, base)
        and value.__module__ == module.__name__
        and not name.startswith("_")
    }
    return hookimpl(lambda: classes)
