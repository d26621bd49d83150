"""From a registry's ensembles to their models: each grid is expanded, and each model validated."""

import itertools
import math
from collections.abc import Iterator
from typing import Any

from fancast.base.document import Document, Place
from fancast.base.errors import FancastError, suggest
from fancast.ensemble.member import Member
from fancast.plugins.catalogue import Catalogue, Offer
from fancast.plugins.kinds import Kind
from fancast.registry.schema import ModelEntry, Schema

MOST_MODELS = 20_000


def expand_members(schema: Schema, document: Document, catalogue: Catalogue) -> dict[Member, Place]:
    """Every model, with its place in the registry."""
    entries = [entry for listed in schema.ensembles.values() for entry in listed]
    count = sum(math.prod(map(len, entry.grid.values())) for entry in entries)
    if count > MOST_MODELS:
        message = f"the grids make {count:,} models, over the limit of {MOST_MODELS:,}. Thin them."
        raise document.error(("ensembles",), message)

    members: dict[Member, Place] = {}
    seen = set()
    for ensemble, listed in schema.ensembles.items():
        for position, entry in enumerate(listed):
            place = ("ensembles", ensemble, position)
            for member in _members(entry, place, schema, document, catalogue):
                for target in member.targets:
                    if (key := (ensemble, target, member.name)) in seen:
                        message = f'ensemble "{ensemble}" has "{member.name}" twice. Remove one.'
                        raise document.error(place, message)
                    seen.add(key)
                members[member] = place
    for target in schema.targets:
        if not any(target in member.targets for member in members):
            message = f'no ensemble forecasts "{target}". Add it to the `targets` of one.'
            raise document.error(("targets", target), message)
    return members


def find_plugin(
    kind: Kind, name: str, place: Place, subject: str, document: Document, catalogue: Catalogue
) -> Offer:
    try:
        return catalogue.find(
            kind, str(document.path.parent / name) if name[-3:] == ".py" else name
        )
    except FancastError as error:
        raise document.error(place, f"{subject}: {error}") from None


def _members(
    entry: ModelEntry, place: Place, schema: Schema, document: Document, catalogue: Catalogue
) -> Iterator[Member]:
    subject = f'ensemble "{place[1]}"'
    offer = find_plugin("forecaster", entry.model, (*place, "model"), subject, document, catalogue)
    for target in entry.targets or ():
        if target not in schema.targets:
            message = f'{subject}: no target "{target}". {suggest(target, schema.targets)}'
            raise document.error((*place, "targets"), message)
    for option in entry.grid.keys() & entry.plugin_options.keys():
        message = f'{subject}: "{option}" is both in the grid and beside it. Keep one.'
        raise document.error((*place, option), message)

    for values in itertools.product(*entry.grid.values()):
        options = entry.plugin_options | dict(zip(entry.grid, values, strict=True))
        forecaster = document.validate(offer.plugin, options, place, subject, within="grid")
        name = " ".join([offer.name, *(f"{key}={_label(value)}" for key, value in options.items())])
        targets = tuple(entry.targets or schema.targets)
        yield Member(name, str(place[1]), forecaster, targets, offer.version)


def _label(value: Any) -> str:
    if isinstance(value, list):
        return "+".join(map(_label, value))
    return "null" if value is None else str(value)
