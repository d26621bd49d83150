"""Everything that the installed packages and a registry's own files offer."""

from collections.abc import Iterable
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path
from typing import Any

import pluggy

from fancast import hookspecs
from fancast.base.errors import FancastError, describe, suggest, warn
from fancast.plugins.kinds import KINDS, Kind
from fancast.plugins.local import load_file


@dataclass(frozen=True)
class Offer:
    kind: Kind
    name: str
    plugin: Any  # a class, or the path of a structural model
    provider: str
    version: str


class Catalogue:
    """Plugins by kind and name. A broken package is named in a warning, and stops nothing else."""

    def __init__(self, files: Iterable[Path] = ()) -> None:
        self._manager = pluggy.PluginManager("fancast")
        self._manager.add_hookspecs(hookspecs)
        self._providers: dict[str, tuple[str, str]] = {}
        self._offers: dict[Kind, dict[str, Offer]] = {}
        self.broken: dict[str, str] = {}
        for entry in sorted(metadata.entry_points(group="fancast"), key=_built_in_first):
            provider, version = (entry.dist.name, entry.dist.version) if entry.dist else ("", "")
            try:
                self._register(entry.load(), f"{provider}:{entry.name}", provider, version)
            except (Exception, SystemExit) as error:
                self._report(provider, describe(error))
        for file in files:
            self.add_file(file)

    def add_file(self, file: Path) -> None:
        """Add a local `.py` file. The user asked for it by name, so a fault in it is an error."""
        if not self._manager.has_plugin(str(file)):
            self._register(load_file(file), str(file), str(file), "")

    def offers(self, kind: Kind) -> dict[str, Offer]:
        if kind not in self._offers:
            self._offers[kind] = self._collect(kind)
        return self._offers[kind]

    def find(self, kind: Kind, name: str) -> Offer:
        """The plugin of that name, or the only one of its kind in the `.py` file of that path."""
        if name.endswith(".py"):
            return self._only_one_in(Path(name).absolute(), kind)
        offers = self.offers(kind)
        if name in offers:
            return offers[name]
        broken = f" These failed to load: {', '.join(self.broken)}." if self.broken else ""
        raise FancastError(f'no {KINDS[kind].noun} "{name}". {suggest(name, offers)}{broken}')

    def offers_in(self, file: Path, kind: Kind) -> list[Offer]:
        """What a `.py` file offers, even under names that an installed package has taken."""
        self.add_file(file)
        return [offer for offer in self._offered(kind) if offer.provider == str(file)]

    def _only_one_in(self, file: Path, kind: Kind) -> Offer:
        offers = self.offers_in(file, kind)
        if len(offers) != 1:
            raise FancastError(
                f"{file.name} defines {len(offers)} {kind}s, so its path names none. "
                "Define one, or list the file under `plugins` and use a name."
            )
        return offers[0]

    def _register(self, plugin: object, key: str, provider: str, version: str) -> None:
        self._providers[key] = (provider, version)
        self._offers.clear()
        try:
            self._manager.register(plugin, key)
            self._manager.check_pending()
        except pluggy.PluginValidationError as error:
            self._manager.unregister(name=key)
            raise FancastError(f"{provider}: {describe(error)}") from None

    def _collect(self, kind: Kind) -> dict[str, Offer]:
        offers: dict[str, Offer] = {}
        for offer in self._offered(kind):
            first = offers.setdefault(offer.name, offer)
            if first.plugin is not offer.plugin:
                warn(
                    f'{offer.provider} and {first.provider} both offer the {kind} "{offer.name}". '
                    f"The name means the one from {first.provider}; rename the other."
                )
        return offers

    def _offered(self, kind: Kind) -> Iterable[Offer]:
        # Implementations are called one by one, so that a fault in one spares the rest.
        for implementation in getattr(self._manager.hook, KINDS[kind].hook).get_hookimpls():
            provider, version = self._providers[implementation.plugin_name]
            try:
                offered = dict(implementation.function() or {})
                for name, plugin in offered.items():
                    KINDS[kind].require(name, plugin)
            except (Exception, SystemExit) as error:
                self._report(provider, describe(error))
                continue
            yield from (Offer(kind, name, one, provider, version) for name, one in offered.items())

    def _report(self, provider: str, cause: str) -> None:
        if self.broken.get(provider) != cause:
            self.broken[provider] = cause
            warn(f'the plugin "{provider}" is broken, and was skipped: {cause}')


def _built_in_first(entry: metadata.EntryPoint) -> tuple[bool, str]:
    return entry.dist is None or entry.dist.name != "fancast", entry.name
