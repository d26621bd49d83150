"""A new plugin package, ready to install."""

import re
from pathlib import Path

import jinja2

from fancast.base.errors import FancastError
from fancast.plugins.catalogue import Catalogue
from fancast.plugins.kinds import Kind


def write_package(name: str, kind: Kind, folder: Path) -> None:
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9]*([-_][A-Za-z0-9]+)*", name):
        raise FancastError(
            f'"{name}" cannot name a package. Use letters, digits and hyphens, as in "local-level".'
        )
    if taken := Catalogue().offers(kind).get(name):
        raise FancastError(f'{taken.provider} already offers the {kind} "{name}". Choose another.')
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        raise FancastError(f"{folder}: it exists, and was left alone. Choose another with --out.")

    words = re.split(r"[-_]", name.lower())
    module = "_".join(["fancast", *words, "plugin"])
    files = {
        "pyproject.toml": "pyproject.toml",
        "README.md": "README.md",
        f"{module}/__init__.py": f"{kind}.py",
        f"tests/test_{'_'.join(words)}.py": "test.py",
    }
    if kind == "dsge":
        files |= {f"{module}/{file}": file for file in ("model.mod", "model.yaml")}
    templates = jinja2.Environment(
        loader=jinja2.PackageLoader(__name__), keep_trailing_newline=True, trim_blocks=True
    )
    title = "".join(map(str.title, words)) + kind.title()
    for file, template in files.items():
        text = templates.get_template(f"{template}.jinja").render(
            name=name, kind=kind, module=module, title=title
        )
        (folder / file).parent.mkdir(parents=True, exist_ok=True)
        (folder / file).write_text(text, encoding="utf-8")
