"""What has been read of a file so far."""

import math
from dataclasses import dataclass, field
from enum import Enum
from pathlib import Path

from fancast.base.arrays import Array
from fancast.base.errors import FancastError, suggest
from fancast.dsge.algebra.graph import Graph, Node
from fancast.dsge.estimated import Estimated
from fancast.dsge.language.expressions import UnknownValueError
from fancast.dsge.language.paths import find_file
from fancast.dsge.language.scanner import Scanner

MOST_NAMES = 20_000

# A number, or the reason why only MATLAB could give it. The reason is raised if it is ever needed.
Value = float | UnknownValueError
Stored = Value | Array | dict[str, "Stored"]  # in a MATLAB variable
Option = bool | int | float | str


class Kind(Enum):
    VARIABLE = "variable"
    SHOCK = "shock"
    DETERMINISTIC = "deterministic shock"
    PARAMETER = "parameter"
    TREND = "trend variable"


@dataclass(frozen=True)
class Equation:
    residual: Node
    place: str
    tags: dict[str, str]


@dataclass(frozen=True)
class Trend:
    """A trend's growth factor or a variable's deflator, in levels or in logs."""

    factor: Node
    logs: bool


@dataclass(frozen=True)
class Policy:
    """A command for optimal policy."""

    place: str
    commitment: bool
    instruments: tuple[str, ...]


@dataclass(frozen=True)
class Loss:
    """A loss declared outside the file. The steady state stays that of the file's rule."""

    regime: str
    row: int  # the rule's, among the dynamic equations
    instrument: str
    terms: dict[str, Node]


@dataclass
class Draft:
    name: str
    folder: Path | None
    graph: Graph
    kinds: dict[str, Kind] = field(default_factory=dict)
    long_names: dict[str, str] = field(default_factory=dict)
    shock_groups: dict[str, tuple[str, ...]] = field(default_factory=dict)
    predetermined: set[str] = field(default_factory=set)
    growth: dict[str, Trend] = field(default_factory=dict)
    deflators: dict[str, Trend] = field(default_factory=dict)
    locals: dict[str, Node] = field(default_factory=dict)
    equations: list[Equation] = field(default_factory=list)
    steady_state: dict[str, Node] | None = None  # what `steady_state_model` assigns
    linear: bool = False  # whether the file says `model(linear)`
    objective: Node | None = None
    policy: Policy | None = None
    loss: Loss | None = None
    # Parameters, shock sizes and initial values; then the same at the first simulating command.
    values: dict[str, Value] = field(default_factory=dict)
    in_force: dict[str, Value] | None = None
    homotopy: dict[str, tuple[Value, Value]] = field(default_factory=dict)
    homotopy_start: dict[str, Value] = field(default_factory=dict)
    solved_at: str = ""  # the place of a `steady` that has moved the variables from their guesses
    higher_order: str = ""  # what to say if the file asks for more than first order
    later_changes: str = ""  # and if later commands run with other values
    command: str = ""  # the first simulating command
    command_place: str = ""
    options: dict[str, Option] = field(default_factory=dict)  # in force at that command
    workspace: dict[str, Stored] = field(default_factory=dict)  # MATLAB's variables
    shadowed: dict[str, str] = field(default_factory=dict)  # where those hide a parameter's name
    # Statements that read another file: where they start and end, and text of the same effect.
    inlined: list[tuple[int, int, str]] = field(default_factory=list)
    # For each open MATLAB block: whether its lines run, or the place if MATLAB alone could tell.
    branches: list[bool | str] = field(default_factory=list)
    observables: list[str] = field(default_factory=list)
    observation_trends: dict[str, Node] = field(default_factory=dict)
    estimated: dict[str, Estimated] = field(default_factory=dict)
    estimation_options: dict[str, Option] | None = None
    notes: list[str] = field(default_factory=list)

    def declare(self, name: str, kind: Kind, place: str) -> None:
        if self.kinds.setdefault(name, kind) is not kind or name in self.locals:
            raise FancastError(f'{place}: "{name}" is declared as two things. Rename one.')
        if len(self.kinds) > MOST_NAMES:
            raise FancastError(f"{place}: past the limit of {MOST_NAMES:,} names. Declare fewer.")

    def named(self, *kinds: Kind) -> list[str]:
        self.graph.spend(len(self.kinds) // 20)
        return [name for kind in kinds for name, its in self.kinds.items() if its is kind]

    def symbol(self, scanner: Scanner, *kinds: Kind) -> str:
        """Read a name, which must be of one of these kinds."""
        name = scanner.token
        if name.isidentifier() and self.kinds.get(name) not in kinds:
            wanted = " or ".join(kind.value for kind in kinds)
            cure = suggest(name, self.named(*kinds))
            raise scanner.error(f'"{name}" is not a declared {wanted}. {cure}')
        return scanner.name()

    def symbols(self, scanner: Scanner, *kinds: Kind) -> list[str]:
        """Read names up to a semicolon."""
        names = []
        while not scanner.accept(";"):
            names.append(self.symbol(scanner, *kinds))
            scanner.accept(",")
        return names

    @property
    def skipping(self) -> bool:
        """Whether MATLAB would pass over the present line."""
        return False in self.branches

    @property
    def certain(self) -> bool:
        """Whether MATLAB would surely run the present line, and just once."""
        return all(branch is True for branch in self.branches)

    @property
    def matters(self) -> bool:
        """Whether the present line can still change the values in force."""
        return self.in_force is None and not self.skipping

    def assign(self, name: str, value: Value) -> None:
        """Set one of the model's values, as far as the MATLAB blocks around this line allow."""
        if not self.skipping:
            self.values[name] = self._doubt(name) or value
            self.shadowed.pop(name, None)

    def store(self, name: str, value: Stored) -> None:
        """The same for a MATLAB variable."""
        if not self.skipping:
            self.workspace[name] = self._doubt(name) or value

    def value(self, name: str) -> Value:
        return self.values.get(name, math.nan if self.kinds.get(name) is Kind.PARAMETER else 0.0)

    def refuse(self, place: str, cause: str, cure: str) -> None:
        if self.matters:
            raise FancastError(f"{place}: {cause}. {cure}")

    def beside(self, name: str) -> Path | None:
        """The file that MATLAB would find under this name."""
        return find_file(self.folder, name) if self.folder else None

    def _doubt(self, name: str) -> UnknownValueError | None:
        if place := next((place for place in self.branches if isinstance(place, str)), None):
            return UnknownValueError(
                f'{place}: this MATLAB block decides the value of "{name}", and is not run. '
                "Set the value outside it, or use @#if and @#for."
            )
        return None


def known(value: Value) -> float:
    if isinstance(value, UnknownValueError):
        raise value
    return value
