"""The series that a registry needs, and the error that names all those that the data lack."""

from collections.abc import Iterator, Mapping

from fancast.base.document import Document, Place
from fancast.base.errors import FancastError, suggest
from fancast.data.dataset import Dataset
from fancast.ensemble.member import Member
from fancast.registry.schema import Schema

Mention = tuple[str, Place, str]  # a series, where it is named, and by what


def require_series(
    data: Dataset, schema: Schema, members: Mapping[Member, Place], document: Document
) -> None:
    missing: dict[str, tuple[Place, str]] = {}
    for name, place, subject in _mentions(schema, members):
        for lacking in _lacking(name, data, schema):
            own = (place, subject) if lacking == name else (("derive", name), _derived(name))
            missing.setdefault(lacking, own)
    if not missing:
        return
    if all(_about(name, schema) for name in missing):
        raise _shopping_list(list(missing), data, schema, document)
    name, (place, subject) = next(iter(missing.items()))
    cure = suggest(name, data) if data else "Give a file with --data, or list it under `data`."
    rest = f" Also missing: {', '.join(list(missing)[1:])}." if len(missing) > 1 else ""
    raise document.error(place, f'{subject}: no series "{name}" in the data. {cure}{rest}')


def named_series(schema: Schema, members: Mapping[Member, Place]) -> set[str]:
    """Every series that a registry refers to, outside its structural model."""
    parts = [part for recipe in schema.derive.values() for part in recipe.parts]
    return {*(name for name, _, _ in _mentions(schema, members)), *schema.series, *parts}


def _lacking(name: str, data: Dataset, schema: Schema) -> list[str]:
    """A derived series is reported as the parts that it lacks, unless it is described itself."""
    if name in data:
        return []
    parts = schema.derive[name].parts if name in schema.derive and not _about(name, schema) else ()
    return [one for part in parts for one in _lacking(part, data, schema)] or [name]


def _mentions(schema: Schema, members: Mapping[Member, Place]) -> Iterator[Mention]:
    for name, target in schema.targets.items():
        yield target.series, ("targets", name, "series"), f'target "{name}"'
    # A model that lacks an optional series fails, and is dropped and reported like any other.
    optional = {name for name, options in schema.series.items() if options.optional}
    for member, place in members.items():
        for series in member.forecaster.inputs():
            if series not in optional:
                yield series, (*place, "series"), f'ensemble "{member.ensemble}"'
    for series, options in schema.series.items():
        if not options.optional:
            yield series, ("series", series), "series"
    # One that goes into another is needed only through that one, which the data may hold already.
    parts = {part for recipe in schema.derive.values() for part in recipe.parts}
    for series in schema.derive:
        if series not in schema.series and series not in parts:
            yield series, ("derive", series), _derived(series)
    for position, exclusion in enumerate(schema.exclude):
        for series in exclusion.series or ():
            yield series, ("exclude", position, "series"), "exclude"
    for observable, series in (schema.dsge.series if schema.dsge else {}).items():
        yield series, ("dsge", "series", observable), f'observable "{observable}"'


def _shopping_list(
    missing: list[str], data: Dataset, schema: Schema, document: Document
) -> FancastError:
    absent = [name for name in schema.series if name not in data and _about(name, schema)]
    width = max(map(len, absent))
    lines = {name: f"\n  {name:<{width}}  {_about(name, schema)}" for name in absent}
    fetch = any(entry.plugin_options.get("optional") for entry in schema.data)
    message = (
        f"the data lack {len(missing)} series. Give them under these names, with --data FILE or "
        f"under `data`{', or download them with `fancast data fetch`' * fetch}:"
    )
    message += "".join(lines.pop(name) for name in absent if name in missing)
    if lines:
        message += "\nThe round uses these too, but runs without them:" + "".join(lines.values())
    return document.error(("series",), message)


def _about(name: str, schema: Schema) -> str:
    return schema.series[name].about if name in schema.series else ""


def _derived(name: str) -> str:
    return f'derived series "{name}"'
