"""Sign and narrative restrictions, tested on many draws at once."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from fancast.analysis.fit.crosscheck import Study
from fancast.analysis.fit.schema import SIGNS, RestrictedShock
from fancast.base.arrays import Array, BoolArray, IntArray
from fancast.base.document import Place

_SIMULATIONS = 1000


@dataclass(frozen=True)
class Contribution:
    shock: int
    variable: int
    dates: IntArray  # among the narrative's
    overwhelming: bool

    def holds(self, responses: Array, shocks: Array) -> BoolArray:
        """Of (..., period, variable, shock) and (..., date, shock): each shock's part in the
        variable's surprise over the episode is Σ response(lag) shock(last date - lag)."""
        weights = responses[..., : len(self.dates), self.variable, :]
        parts = np.abs(np.einsum("...ls,...ls->...s", weights, shocks[..., self.dates[::-1], :]))
        own = parts[..., self.shock]
        return 2 * own >= parts.sum(axis=-1) if self.overwhelming else own >= parts.max(axis=-1)


@dataclass(frozen=True, eq=False)
class Restrictions:
    """The declared shocks are the SVAR's first, in order."""

    response_signs: Array  # (declared shock, period, variable): 1, -1, or 0 where it is free
    dates: pd.PeriodIndex  # that the narrative names
    shock_signs: Array  # (date, shock)
    contributions: list[Contribution]

    @classmethod
    def of(cls, study: Study[RestrictedShock], sample: pd.PeriodIndex) -> "Restrictions":
        check, n = study.check, len(study.check.variables)
        if len(check.shocks) > n:
            raise study.error(("shocks",), f"more shocks than the {n} variables. Add variables.")
        named = {d for one in check.shocks.values() for told in one.narrative for d in told.dates}
        dates, contributions = sample[sample.isin(named)], []
        responses = np.zeros((len(check.shocks), check.periods, n))
        shocks = np.zeros((len(dates), n))

        def impose(signs: Array, at: tuple, sign: str, place: Place) -> None:
            if (signs[at] == -SIGNS[sign]).any():
                raise study.error(place, "an earlier restriction has the other sign. Remove one.")
            signs[at] = SIGNS[sign]

        for j, (name, shock) in enumerate(check.shocks.items()):
            for i, one in enumerate(shock.signs):
                cells = j, one.periods, check.position(one.variable)
                impose(responses, cells, one.sign, ("shocks", name, "signs", i))
            for i, told in enumerate(shock.narrative):
                place, rows = ("shocks", name, "narrative", i), dates.get_indexer(told.dates)
                if (rows < 0).any():
                    raise study.error(
                        place,
                        f"the VAR has no residual in {told.dates[rows < 0][0]}. Choose a quarter "
                        f"from {sample[0]} to {sample[-1]} that has every variable and its lags.",
                    )
                if told.sign:
                    impose(shocks, (rows, j), told.sign, place)
                if told.variable:
                    variable, most = check.position(told.variable), told.contribution
                    contributions.append(Contribution(j, variable, rows, most == "overwhelming"))
        return cls(responses, dates, shocks, contributions)

    def signed(self, responses: Array, rotations: Array) -> tuple[IntArray, Array]:
        """Of every pair of responses (draw, period, variable, shock) and rotation, those with the
        right signs: their draws and rotations. A shock with every sign wrong is turned round."""
        turns = np.ones((len(responses), len(rotations), rotations.shape[1]))
        for shock, signs in enumerate(self.response_signs):
            values = (responses * signs[..., None])[:, signs != 0] @ rotations[:, :, shock].T
            turns[..., shock] = 1.0 * (values > 0).all(axis=1) - (values < 0).all(axis=1)
        draws, kept = np.nonzero(turns.prod(axis=2))
        return draws, rotations[kept] * turns[draws, kept, None]

    def narrative_holds(self, responses: Array, shocks: Array) -> BoolArray:
        holds = np.asarray((shocks * self.shock_signs >= 0).all(axis=(-2, -1)))
        for contribution in self.contributions:
            holds = holds & contribution.holds(responses, shocks)
        return holds

    def narrative_chance(self, responses: Array, rng: np.random.Generator) -> Array:
        """For each draw, the chance that random shocks satisfy the narrative, given its signs,
        whose own chance is the same for all."""
        shocks = rng.standard_normal((_SIMULATIONS, *self.shock_signs.shape))
        shocks = np.where(self.shock_signs, np.abs(shocks) * self.shock_signs, shocks)
        counts = np.array([self.narrative_holds(one, shocks).sum() for one in responses])
        return counts.clip(1) / _SIMULATIONS
