"""A round as the sheets of an Excel workbook."""

import pandas as pd

from fancast import Round

# The round's own tables, in the order of their sheets. Any others follow.
_SHEETS = ("history", "weights", "record", "plausibility", "effects", "shocks", "failures")


def round_sheets(result: Round) -> dict[str, pd.DataFrame]:
    fans = {
        (name, stage): result.fan(name, stage)
        for name in result.variables
        for stage in result.stages(name)
    }
    sheets = {
        "Forecast": _means(result),
        "Fans": pd.concat(fans, names=["variable", "stage"]),
    }
    if result.manifest.structure:
        sheets["Decomposition"] = result.decompose()
    for name in dict.fromkeys([*_SHEETS, *result.tables]):
        if name != "parameters" and len(table := result.tables.get(name, ())):
            sheets[name.replace("_", " ").capitalize()] = table
    return sheets | {"Data": _data(result), "About": _about(result)}


def _means(result: Round) -> pd.DataFrame:
    means = pd.DataFrame({name: result.fan(name)["mean"] for name in result.variables}).T
    described = [result.manifest.variables[name] for name in result.variables]
    means.insert(0, "title", [one.title for one in described])
    means.insert(1, "unit", [one.unit for one in described])
    return means.rename(columns=str).rename_axis(index="variable", columns=None)


def _data(result: Round) -> pd.DataFrame:
    used = {name: one.options() for name, one in result.manifest.data.items()}
    return pd.DataFrame(used).T.rename_axis("series")


def _about(result: Round) -> pd.DataFrame:
    manifest = result.manifest
    facts = [
        ("title", manifest.title),
        ("origin", str(manifest.origin)),
        ("seed", manifest.seed),
        ("Fancast version", manifest.fancast_version),
        *(("note", note) for note in result.notes),
    ]
    return pd.DataFrame(facts, columns=["item", "value"])
