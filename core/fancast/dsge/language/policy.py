"""`planner_objective`, and the options of the commands for optimal policy."""

from collections.abc import Mapping

from fancast.base.errors import FancastError
from fancast.dsge.language.draft import Draft, Kind, Policy
from fancast.dsge.language.equations import model_parser
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.language.values import read_value

DISCOUNT = "optimal_policy_discount_factor"
POLICY_COMMANDS = ("ramsey_model", "ramsey_policy", "discretionary_policy")


def read_planner_objective(scanner: Scanner, draft: Draft) -> None:
    draft.objective = model_parser(scanner, draft).expression()
    scanner.expect(";")


def adopt_policy(draft: Draft, word: str, options: Mapping[str, str], place: str) -> None:
    commitment = word != "discretionary_policy"
    if draft.policy and draft.policy.commitment != commitment:
        raise FancastError(f"{place}: the file has both commitment and discretion. Keep one.")
    if draft.policy:
        return
    instruments = tuple(filter(None, options.get("instruments", "").strip("()").split(",")))
    for name in instruments:
        if draft.kinds.get(name) is not Kind.VARIABLE:
            raise FancastError(f'{place}: the instrument "{name}" is no variable. Declare it.')
    draft.policy = Policy(place, commitment, instruments)
    if DISCOUNT not in draft.kinds:
        discount = read_value(Scanner(options.get("planner_discount", "1"), [place]), draft)
        draft.declare(DISCOUNT, Kind.PARAMETER, place)
        draft.assign(DISCOUNT, discount)
        if draft.in_force is not None:
            draft.in_force[DISCOUNT] = discount
