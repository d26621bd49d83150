"""The events and scenarios that a registry lists, which are stored with its round."""

from dataclasses import dataclass, replace

import pandas as pd

from fancast.analysis.events import Event, parse_event
from fancast.analysis.scenarios.schema import Scenario
from fancast.base.errors import FancastError, warn
from fancast.plugins.scenarios import load_scenario
from fancast.registry import Registry
from fancast.round.events import Paths, probabilities
from fancast.round.result import Round
from fancast.round.scenario import run_scenario
from fancast.round.scenario_result import as_tables


@dataclass(frozen=True)
class Listed:
    events: dict[str, Event]
    scenarios: dict[str, Scenario]

    @classmethod
    def read(cls, registry: Registry) -> "Listed":
        """Before the round's work, so that a fault in one shows at once."""
        schema, document = registry.schema, registry.document
        for key in ("events", "scenarios"):
            if getattr(schema, key) and schema.dsge is None:
                cause = f"the {key} are left out, since they need a structural model. Add a `dsge`."
                warn(str(document.error((key,), cause)))
        events, scenarios = {}, {}
        for title, text in schema.events.items():
            try:
                events[title] = parse_event(text)
            except FancastError as error:
                raise document.error(("events", title), str(error)) from None
        for position, entry in enumerate(schema.scenarios):
            try:
                name, scenario = load_scenario(entry, registry.catalogue, document.path.parent)
                if name in scenarios:
                    raise FancastError(f'a second scenario "{name}". Give each its own title.')
            except FancastError as error:
                raise document.error(("scenarios", position), str(error)) from None
            scenarios[name] = scenario
        return cls(events, scenarios)

    def added_to(self, result: Round) -> Round:
        """One that fails is left out, with a note: it does not cost the round."""
        failures, chances, outcomes = [], [], []
        paths = Paths(result)
        for title, event in self.events.items():
            try:
                chances.append(probabilities(paths, {title: event}))
            except FancastError as error:
                failures.append(f"Left out: {error}")
        for name, scenario in self.scenarios.items():
            try:
                outcomes.append(run_scenario(result, name, scenario))
            except FancastError as error:
                failures.append(f"Left out: {error}")
        for failure in failures:
            warn(failure)
        tables = result.tables | (as_tables(outcomes) if outcomes else {})
        tables |= {"events": pd.concat(chances, ignore_index=True)} if chances else {}
        manifest = result.manifest.model_copy(update={"notes": (*result.notes, *failures)})
        return replace(result, manifest=manifest, tables=tables)
