"""Named groups of shocks, as a user gives them."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

from pydantic import RootModel

from fancast.base.document import Document
from fancast.base.errors import FancastError, suggest

Groups = Mapping[str, Iterable[str]] | str | os.PathLike[str]


class _Declared(RootModel[dict[str, list[str] | str]]):
    pass


def shock_groups(given: Groups, shocks: Sequence[str]) -> dict[str, list[str]]:
    """From a mapping, from YAML that holds one, or from a table of `group, shock`."""
    groups: dict[str, list[str]] = {}
    for group, shock, refuse in _members(given):
        if shock not in shocks:
            raise refuse(f'group "{group}": no shock "{shock}". {suggest(shock, shocks)}')
        if home := next((name for name, members in groups.items() if shock in members), None):
            raise refuse(f'"{shock}" is already in the group "{home}". Keep it in one.')
        groups.setdefault(group, []).append(shock)
    return groups


def _members(given: Groups) -> Iterator[tuple[str, str, Callable[[str], FancastError]]]:
    """Each group and shock, with the means to raise an error at its place."""
    if isinstance(given, Mapping):
        yield from ((g, shock, FancastError) for g in given for shock in _listed(given[g]))
    elif Path(given).suffix.lower() in (".yaml", ".yml"):
        document = Document.read(Path(given))
        for group, members in document.validate(_Declared, document.content).root.items():
            yield from ((group, one, partial(document.error, (group,))) for one in _listed(members))
    else:
        from fancast.data.tables import read_rows

        for row in read_rows(given, required=["group", "shock"], sentences=True):
            yield row.text("group"), row.text("shock"), row.error


def _listed(members: Iterable[str]) -> Iterable[str]:
    return [members] if isinstance(members, str) else members
