"""A structural forecast as plain data in a round, and back."""

from collections.abc import Mapping

import pandas as pd

from fancast.conditioning.conditions import Judgement
from fancast.data.snapshot import Snapshot
from fancast.dsge import parse_mod
from fancast.ensemble.mixture import Mixture
from fancast.round.manifest import Manifest, Structure
from fancast.structural.declaration import Declaration
from fancast.structural.model import Dsge
from fancast.structural.simulation import Exercise


def record_exercise(exercise: Exercise) -> tuple[Structure, pd.DataFrame]:
    """Its description, and its parameter vectors as `draw, parameter, value`."""
    dsge = exercise.dsge
    structure = Structure(
        name=dsge.name,
        mod=dsge.model.text,
        declaration=dsge.declaration.options() | {"mod": dsge.declaration.mod.name},
        judgement=exercise.judgement.options(),
        draws=exercise.draws,
    )
    vectors = exercise.parameters.reset_index(drop=True).rename_axis("draw").reset_index()
    return structure, vectors.melt("draw", var_name="parameter").astype({"parameter": str})


def restore_exercise(
    manifest: Manifest, data: Snapshot, ensemble: Mapping[str, Mixture], parameters: pd.DataFrame
) -> Exercise:
    structure = manifest.structure
    assert structure is not None
    model = parse_mod(structure.mod, structure.declaration["mod"])
    dsge = Dsge(structure.name, model, Declaration.model_validate(structure.declaration))
    dsge = dsge.as_declared()
    vectors = parameters.pivot(index="draw", columns="parameter", values="value")
    return Exercise(
        dsge,
        data,
        Judgement.model_validate(structure.judgement),
        ensemble,
        vectors if len(vectors) else pd.DataFrame(index=[0]),
        draws=structure.draws,
        seed=manifest.seed,
    )
