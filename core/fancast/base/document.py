"""YAML files, validated so that each error carries its line."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, TypeVar, get_args

from pydantic import BaseModel, ValidationError
from pydantic_core import ErrorDetails
from ruamel.yaml import YAML
from ruamel.yaml.error import MarkedYAMLError, YAMLError
from ruamel.yaml.nodes import MappingNode, Node, SequenceNode

from fancast.base.errors import FancastError, describe, suggest
from fancast.base.text import read_text

MOST_BYTES = 2**20
MOST_VALUES = 100_000  # counted with aliases expanded
MOST_DEPTH = 40

Place = tuple[str | int, ...]
Model = TypeVar("Model", bound=BaseModel)


@dataclass(frozen=True)
class Document:
    path: Path
    text: str
    content: Any
    lines: dict[Place, int]

    @classmethod
    def read(cls, path: Path) -> "Document":
        return cls.parse(read_text(path, MOST_BYTES), path)

    @classmethod
    def parse(cls, text: str, path: Path) -> "Document":
        try:
            lines = _line_numbers(YAML(typ="safe", pure=True).compose(text), path)
            return cls(path, text, YAML(typ="safe", pure=True).load(text), lines)
        except MarkedYAMLError as error:
            line = (error.problem_mark or error.context_mark).line + 1
            raise FancastError(
                f"{path}:{line}: not valid YAML: {error.problem}. "
                "Check the indentation (spaces, not tabs), brackets and quotes."
            ) from None
        except RecursionError:
            raise _too_deep(path) from None
        except (YAMLError, ValueError, TypeError, KeyError, AssertionError) as error:
            raise FancastError(f"{path}: not valid YAML: {describe(error)}") from None

    def error(self, place: Place, message: str) -> FancastError:
        """An error at the line of `place`, or of the nearest value that holds it."""
        found: Place = ()
        for key in place:
            if (*found, key) in self.lines:
                found = (*found, key)
        return FancastError(f"{self.path}:{self.lines.get(found, 1)}: {message}")

    def validate(
        self,
        model: type[Model],
        content: Any,
        place: Place = (),
        subject: str = "",
        within: str = "",
    ) -> Model:
        """`content` as a `model`. Its keys stand at `place`, or there under the key `within`.

        Paths in it are relative to this file.
        """
        try:
            return model.model_validate(content, context={"folder": self.path.parent})
        except ValidationError as error:
            first = _most_telling(error)
            message = explain(first, model)
            prefix = f"{subject}: " if subject else ""
            raise self.error((*place, within, *first["loc"]), prefix + message) from None


def validated(model: type[Model], content: Any, subject: str = "") -> Model:
    """As `Document.validate`, for values that come from no file."""
    try:
        return model.model_validate(content)
    except ValidationError as error:
        prefix = f"{subject}: " if subject else ""
        raise FancastError(prefix + explain(_most_telling(error), model)) from None


def _most_telling(error: ValidationError) -> ErrorDetails:
    """A misspelt key also shows up as a missing one, and is the better thing to report."""
    return min(error.errors(), key=lambda found: found["type"] != "extra_forbidden")


def explain(error: ErrorDetails, model: type[BaseModel]) -> str:
    """One of pydantic's findings in plain words."""
    keys = [str(key) for key in error["loc"] if isinstance(key, str) and not _is_type(key)]
    within = f"{'.'.join(keys[:-1])}: " if len(keys) > 1 else ""
    if error["type"] == "extra_forbidden":
        name = str(error["loc"][-1])
        return f'{within}no option "{name}". {suggest(name, _options_at(model, keys[:-1]))}'
    if error["type"] == "missing" and keys:
        return f'{within}"{keys[-1]}" is missing. Add it.'
    subject = f"{'.'.join(keys)}: " if keys else ""
    if error["type"] == "value_error":
        return subject + error["msg"].removeprefix("Value error, ")
    if error["type"] in ("model_type", "dict_type"):
        return f"{subject}expected keys and values, not {error['input']!r:.60}."
    if error["type"] == "string_type" and isinstance(error["input"], int | float):
        return f"{subject}{error['input']} should be text. Put it in quotes."
    return f"{subject}{error['msg'].replace('Input should', 'should')}, not {error['input']!r:.60}."


def _is_type(key: str) -> bool:
    """In a union, pydantic puts the name of each type that it tried among the keys."""
    return "[" in key or key.startswith("constrained-") or key in ("int", "float", "str")


def _options_at(model: type[BaseModel], keys: list[str]) -> list[str]:
    fields = {field.alias or name: field for name, field in model.model_fields.items()}
    for depth, key in enumerate(keys):
        if key in fields:
            for inner in _models_in(fields[key].annotation):
                return _options_at(inner, keys[depth + 1 :])
    return list(fields)


def _models_in(annotation: Any) -> Iterable[type[BaseModel]]:
    if not get_args(annotation) and isinstance(annotation, type):
        yield from [annotation] if issubclass(annotation, BaseModel) else []
    for argument in get_args(annotation):
        yield from _models_in(argument)


def _line_numbers(root: Node | None, path: Path) -> dict[Place, int]:
    """The line of every key and item. The walk follows aliases, and so also enforces the limits."""
    lines: dict[Place, int] = {}
    pending: list[tuple[Place, Node | None]] = [((), root)]
    seen = 0
    while pending:
        place, node = pending.pop()
        if (seen := seen + 1) > MOST_VALUES:
            raise FancastError(
                f"{path}: over the limit of {MOST_VALUES:,} values, with aliases expanded."
            )
        if len(place) > MOST_DEPTH:
            raise _too_deep(path)
        if isinstance(node, MappingNode):
            for key, value in node.value:
                if not isinstance(key.value, str):
                    line = key.start_mark.line + 1
                    raise FancastError(f"{path}:{line}: a key must be a name, not a list or map.")
                lines[*place, key.value] = key.start_mark.line + 1
                pending.append(((*place, key.value), value))
        elif isinstance(node, SequenceNode):
            for position, item in enumerate(node.value):
                lines[*place, position] = item.start_mark.line + 1
                pending.append(((*place, position), item))
    return lines


def _too_deep(path: Path) -> FancastError:
    return FancastError(f"{path}: nested deeper than the limit of {MOST_DEPTH} levels.")
