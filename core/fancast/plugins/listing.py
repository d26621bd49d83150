"""The installed plugins, as tables."""

import inspect
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, get_args, get_origin

import pandas as pd
from pydantic.fields import FieldInfo

from fancast.base.document import Document
from fancast.base.errors import FancastError, suggest
from fancast.plugins.catalogue import Catalogue, Offer
from fancast.plugins.kinds import KINDS


def list_plugins() -> pd.DataFrame:
    """Each plugin's kind, name, package and purpose, and its options with their defaults."""
    rows = [
        (offer.kind, offer.name, offer.provider, _purpose(offer), _signature(offer))
        for offer in every_offer(Catalogue())
    ]
    return pd.DataFrame(rows, columns=["kind", "name", "package", "description", "options"])


def plugin_options(name: str) -> pd.DataFrame:
    rows = [
        (offer.kind, option, _default(field), _described(field))
        for offer in offers_named(name, Catalogue())
        for option, field in _fields(offer).items()
    ]
    return pd.DataFrame(rows, columns=["kind", "option", "default", "description"])


def every_offer(catalogue: Catalogue) -> Iterator[Offer]:
    for kind in KINDS:
        yield from catalogue.offers(kind).values()


def offers_named(name: str, catalogue: Catalogue) -> list[Offer]:
    """Plugins of different kinds may share a name."""
    offers = list(every_offer(catalogue))
    if named := [offer for offer in offers if offer.name == name]:
        return named
    broken = f" These failed to load: {', '.join(catalogue.broken)}." if catalogue.broken else ""
    cure = suggest(name, {offer.name for offer in offers})
    raise FancastError(f'no plugin "{name}" is installed. {cure}{broken}')


def _purpose(offer: Offer) -> str:
    if not isinstance(offer.plugin, Path):
        return " ".join(inspect.cleandoc(offer.plugin.__doc__ or "").split("\n\n")[0].split())
    if offer.plugin.suffix not in (".yaml", ".yml"):
        return ""
    try:
        content = Document.read(offer.plugin).content
    except FancastError as error:
        return f"Broken: {error}"
    return str(content.get("description", "")) if isinstance(content, dict) else ""


def _fields(offer: Offer) -> dict[str, FieldInfo]:
    fields = {} if isinstance(offer.plugin, Path) else offer.plugin.model_fields
    return {field.alias or name: field for name, field in fields.items()}


def _signature(offer: Offer) -> str:
    return ", ".join(f"{name}={_default(field)}" for name, field in _fields(offer).items())


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "(required)"
    return json.dumps(field.get_default(call_default_factory=True), default=str).strip('"')


def _described(field: FieldInfo) -> str:
    choices = get_args(field.annotation) if get_origin(field.annotation) is Literal else ()
    return ": ".join(filter(None, [field.description, " | ".join(map(str, choices))]))
