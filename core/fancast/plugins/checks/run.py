"""Finding the plugin to check, and collecting the verdicts."""

from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Any

import pandas as pd

from fancast.base.errors import FancastError, describe
from fancast.plugins.catalogue import Catalogue, Offer
from fancast.plugins.checks.combiners import combiner_checks
from fancast.plugins.checks.forecasters import forecaster_checks
from fancast.plugins.checks.structural import structural_checks
from fancast.plugins.kinds import KINDS
from fancast.plugins.listing import offers_named
from fancast.plugins.loading import MODEL_SUFFIXES

# A check returns nothing, or raises the reason that it failed.
Checks = Mapping[str, Callable[[], object]]

_CHECKS: dict[str, Callable[[Offer, dict[str, Any]], Checks]] = {
    "forecaster": forecaster_checks,
    "combiner": combiner_checks,
    "dsge": structural_checks,
}


def check_plugin(name: str, /, **options: Any) -> pd.DataFrame:
    """`plugin, check, passed, problem` for a plugin's name, or for all that a file defines."""
    offers = [offer for offer in _offers(name) if offer.kind in _CHECKS]
    if not offers:
        raise FancastError(
            f'"{name}" offers no forecaster, combiner or DSGE model. To try a reader, use '
            "`fancast data show FILE`."
        )
    rows = [
        (offer.name, check, *_verdict(run))
        for offer in offers
        for check, run in _CHECKS[offer.kind](offer, options).items()
    ]
    return pd.DataFrame(rows, columns=["plugin", "check", "passed", "problem"])


def _offers(name: str) -> list[Offer]:
    path = Path(name).absolute()
    if name.lower().endswith(MODEL_SUFFIXES):
        if not path.is_file():
            raise FancastError(f"{name}: no such file. Check the path.")
        return [Offer("dsge", path.stem, path, name, "")]
    if name.endswith(".py"):
        catalogue = Catalogue()
        return [offer for kind in KINDS for offer in catalogue.offers_in(path, kind)]
    return offers_named(name, Catalogue())


def _verdict(check: Callable[[], object]) -> tuple[bool, str]:
    try:
        check()
    except (Exception, SystemExit) as error:
        return False, describe(error)
    return True, ""
