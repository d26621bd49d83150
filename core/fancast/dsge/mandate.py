"""The loss of Bache et al. (2010, eqs. 5 and 6), written into a model that has a policy rule."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from fancast.base.errors import FancastError
from fancast.dsge.algebra.derivatives import gradient
from fancast.dsge.algebra.graph import Node, rewrite, shifted, walk
from fancast.dsge.algebra.operations import Op
from fancast.dsge.estimated import Estimated
from fancast.dsge.language.draft import Draft, Kind, Loss
from fancast.dsge.language.equations import model_parser
from fancast.dsge.language.scanner import Scanner
from fancast.dsge.rewriting import stationary

RULE_TAG = "policy rule"
TERMS = ("inflation", "gap", "rate_change", "rule")


def parameter_of(weight: str) -> str:
    return f"loss_{weight}"


def variable_of(term: str) -> str:
    """The auxiliary variable for a term of the loss, or for the rate."""
    return f"policy.{term}"


@dataclass(frozen=True)
class Mandate:
    """Expressions are in the model's language, and count as deviations from the steady state."""

    regime: str  # "rule", "commitment" or "discretion"
    inflation: str
    gap: str
    rate: str
    shock: str | None  # the rule's disturbance; by default, the shocks that it holds
    rule: str | None  # an equation to take the place of the file's
    values: Mapping[str, float]  # of each term's weight, "discount" and "promises"
    priors: Mapping[str, Estimated]

    def amend(self, draft: Draft) -> None:
        position = _rule_position(draft)
        before = _parameters(draft.equations[position].residual)
        if self.rule is not None:
            residual = _parse(draft, self.rule, "rule", equation=True)
            draft.equations[position] = replace(draft.equations[position], residual=residual)
        row = sum("static" not in one.tags for one in draft.equations[:position])
        instrument, terms = self._terms(draft, draft.equations[position].residual)
        draft.loss = Loss(self.regime, row, instrument, terms)
        for weight, value in self.values.items():
            if (name := parameter_of(weight)) in draft.kinds:
                raise FancastError(f'{draft.name}: the loss needs the name "{name}". Rename yours.')
            draft.declare(name, Kind.PARAMETER, draft.name)
            for table in (draft.values, {} if draft.in_force is None else draft.in_force):
                table[name] = float(value)
        self._choose_estimated(draft, position, before)

    def _terms(self, draft: Draft, rule: Node) -> tuple[str, dict[str, Node]]:
        said = [_parse(draft, getattr(self, key), key) for key in ("inflation", "gap", "rate")]
        rule, inflation, gap, rate = stationary([rule, *said], draft)
        slopes, in_rate = gradient(rule), gradient(rate)
        instrument = next(iter(in_rate))
        if len(in_rate) > 1 or instrument.shift or instrument not in slopes:
            raise FancastError(
                f'{draft.name}: the policy rate "{self.rate}" must hold just the one variable that '
                f"the equation [name='{RULE_TAG}'] sets. Write it as in `4*r`."
            )
        scale = _steady(in_rate[instrument] / slopes[instrument])
        # As in equation 34, the disturbance comes on top of the rate that the planner intends.
        intended = rate
        for leaf in self._disturbances(draft, slopes):
            intended = intended + scale * _steady(slopes[leaf]) * leaf
        terms = (inflation, gap, intended - shifted(intended, -1), scale * rule)
        return instrument.name, dict(zip(TERMS, terms, strict=True), rate=rate)

    def _disturbances(self, draft: Draft, slopes: Mapping[Node, Node]) -> list[Node]:
        named = [leaf for leaf in slopes if leaf.name == self.shock]
        if self.shock and not named and self.rule is None:
            raise FancastError(
                f'{draft.name}: the policy rule does not hold the shock "{self.shock}". '
                "Name the rule's own disturbance."
            )
        return named or [leaf for leaf in slopes if draft.kinds[leaf.name] is Kind.SHOCK]

    def _choose_estimated(self, draft: Draft, position: int, before: set[str]) -> None:
        """Coefficients of a rule that plays no part would only wander over their priors."""
        matters = self.regime == "rule" or self.values["rule"] > 0 or "rule" in self.priors
        roots = [one.residual for i, one in enumerate(draft.equations) if matters or i != position]
        roots += (draft.steady_state or {}).values()
        idle = (before | _parameters(draft.equations[position].residual)) - _parameters(*roots)
        draft.estimated = {k: one for k, one in draft.estimated.items() if k not in idle}
        draft.estimated |= {one.name: one for one in self.priors.values()}


def _rule_position(draft: Draft) -> int:
    if draft.policy:
        raise FancastError(f"{draft.policy.place}: the file sets its own policy. Keep to one.")
    found = [
        position
        for position, one in enumerate(draft.equations)
        if one.tags.get("name") == RULE_TAG and "static" not in one.tags
    ]
    if len(found) != 1:
        raise FancastError(
            f"{draft.name}: {len(found)} equations are tagged as the policy rule. Write "
            f"[name='{RULE_TAG}'] before the one that sets the interest rate."
        )
    return found[0]


def _parse(draft: Draft, text: str, key: str, equation: bool = False) -> Node:
    place = f"{draft.name}: the policy's `{key}`"
    scanner = Scanner(" ".join(text.split()).removesuffix(";") + ";", [place])
    parser = model_parser(scanner, draft)
    node = parser.expression()
    if equation:
        scanner.expect("=")
        node = node - parser.expression()
    scanner.expect(";")
    if scanner.token or any(x.op == Op.EXPECTATION for x in walk([node])) or not gradient(node):
        raise FancastError(f"{place}: write one formula in the variables, free of EXPECTATION.")
    return node


def _steady(root: Node) -> Node:
    return rewrite([root], lambda leaf: root.graph.steady(leaf.name))[0]


def _parameters(*roots: Node) -> set[str]:
    return {node.name for node in walk(roots) if node.op == Op.PARAMETER}
