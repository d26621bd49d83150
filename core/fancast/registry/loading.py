"""A registry, read and resolved against the plugins."""

import os
from dataclasses import dataclass
from pathlib import Path

from fancast.base.document import Document, Place
from fancast.base.errors import FancastError
from fancast.data.dataset import Dataset
from fancast.data.providers import Source
from fancast.data.transforms.derived import derive_dataset
from fancast.ensemble.combiner import Combiner
from fancast.ensemble.member import Member
from fancast.ensemble.recursive import Suite
from fancast.plugins.catalogue import Catalogue
from fancast.plugins.loading import Data, datasets, locate_dsge, read_file
from fancast.registry.members import expand_members, find_plugin
from fancast.registry.needs import require_series
from fancast.registry.schema import CombinerEntry, Schema
from fancast.structural.model import Dsge


@dataclass(frozen=True, eq=False)
class Registry:
    document: Document
    schema: Schema
    catalogue: Catalogue
    members: dict[Member, Place]
    within: Combiner
    across: Combiner
    sources: dict[int, Source]  # by position under `data`

    @property
    def suite(self) -> Suite:
        return Suite(self.schema.targets, list(self.members), self.schema.exclude)

    def load_data(self, extra: Data = ()) -> Dataset:
        """The registry's data. A later series replaces an earlier one of the same name."""
        data = Dataset()
        for position, entry in enumerate(self.schema.data):
            try:
                if entry.file:
                    data |= read_file(
                        entry.file, self.catalogue, entry.reader, entry.plugin_options
                    )
                else:
                    data |= self.sources[position].load()
            except FancastError as error:
                raise self.document.error(("data", position), str(error)) from None
        for one in datasets(extra, self.catalogue):
            data |= one
        try:
            data = derive_dataset(data, self.schema.derive, self.schema.series)
        except FancastError as error:
            raise self.document.error(("derive",), str(error)) from None
        require_series(data, self.schema, self.members, self.document)
        return data

    def load_dsge(self) -> Dsge | None:
        """The structural model, with the registry's series and targets in its declaration."""
        if (entry := self.schema.dsge) is None:
            return None
        try:
            path = locate_dsge(entry.model, self.catalogue, self.document.path.parent)
            dsge = Dsge.read(path).adapted(entry.series, self.schema.targets, entry.first)
        except FancastError as error:
            raise self.document.error(("dsge", "model"), str(error)) from None
        try:
            return dsge.under(entry.policy) if entry.policy else dsge
        except FancastError as error:
            raise self.document.error(("dsge", "policy"), str(error)) from None


def load_registry(path: str | os.PathLike[str]) -> Registry:
    document = Document.read(Path(path))
    schema = document.validate(Schema, document.content)
    catalogue = Catalogue(schema.plugins)

    def combiner(step: str, entry: CombinerEntry) -> Combiner:
        place, subject = ("combine", step), f"combine.{step}"
        offer = find_plugin("combiner", entry.name, place, subject, document, catalogue)
        return document.validate(offer.plugin, entry.plugin_options, place, subject)

    sources = {}
    for position, entry in enumerate(schema.data):
        if entry.source is not None:
            place, subject = ("data", position), f'source "{entry.source}"'
            offer = find_plugin("source", entry.source, place, "data", document, catalogue)
            sources[position] = document.validate(
                offer.plugin, entry.plugin_options, place, subject
            )
    return Registry(
        document,
        schema,
        catalogue,
        expand_members(schema, document, catalogue),
        combiner("within", schema.combine.within),
        combiner("across", schema.combine.across),
        sources,
    )
