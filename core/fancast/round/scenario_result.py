"""What a scenario found."""

from dataclasses import dataclass

import pandas as pd

from fancast.ensemble.fans import QUANTILE_COLUMNS


@dataclass(frozen=True, eq=False, repr=False)
class ScenarioResult:
    """Use `name`, `title`, `notes` and the methods: its other fields are not public."""

    name: str
    title: str
    notes: list[str]  # its description, where hindsight entered, and the size of its shocks
    rows: pd.DataFrame  # one for each stage, variable and date
    declared: str  # as JSON

    def __repr__(self) -> str:
        return f"<Scenario {self.title}: {', '.join(self.rows.variable.unique())}>"

    def table(self) -> pd.DataFrame:
        """`variable, date, baseline, scenario, difference` for the means, then the percentiles.

        A counterfactual also has the `outturn`, and any `published` figure to compare with.
        """
        last = self.rows[self.rows.stage == self.rows.stage.iloc[-1]]
        beside = [name for name in ("outturn", "published") if last[name].notna().any()]
        columns = ["variable", "date", "baseline", "scenario", "difference"]
        return last[[*columns, *beside, *QUANTILE_COLUMNS]].reset_index(drop=True)

    def stages(self) -> pd.DataFrame:
        """`variable, date, stage, effect`. The effects add up to the difference."""
        return self.rows[["variable", "date", "stage", "effect"]].reset_index(drop=True)


def as_tables(results: list[ScenarioResult]) -> dict[str, pd.DataFrame]:
    rows = pd.concat({one.name: one.rows for one in results}, names=["name"]).reset_index(0)
    notes = [(one.name, one.title, "\n".join(one.notes), one.declared) for one in results]
    return {
        "scenarios": rows.astype({"date": str}).reset_index(drop=True),
        "scenario_notes": pd.DataFrame(notes, columns=["name", "title", "notes", "declared"]),
    }


def from_tables(tables: dict[str, pd.DataFrame]) -> dict[str, ScenarioResult]:
    if "scenarios" not in tables:
        return {}
    rows = tables["scenarios"].assign(date=lambda table: pd.PeriodIndex(table.date, freq="Q"))
    return {
        name: ScenarioResult(name, title, notes.splitlines(), rows[rows.name == name], declared)
        for name, title, notes, declared in tables["scenario_notes"].itertuples(index=False)
    }
