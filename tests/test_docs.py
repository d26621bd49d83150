"""The manual's examples run as written: those of one page in order, in one empty folder."""

import re
import shlex
import subprocess
import sys
from pathlib import Path

import pytest
import typer

from fancast_suite.cli.main import app
from rounds import UK_REGISTRY

ROOT = Path(__file__).parents[1]
PAGES = {page.name: page for page in [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]}
BLOCK = re.compile(r'^```(\w+)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)


def text_of(name):
    return PAGES[name].read_text("utf-8")


def has_examples(name):
    return any(kind in ("sh", "python") for kind, _, _ in BLOCK.findall(text_of(name)))


def commands(group, words=()):
    for name, command in group.commands.items():
        if hasattr(command, "commands"):
            yield from commands(command, (*words, name))
        else:
            yield " ".join((*words, name))


@pytest.mark.parametrize("name", list(filter(has_examples, PAGES)))
def test_examples_run(name, cli, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("PATH", str(Path(sys.executable).parent), prepend=":")
    if name == "rounds.md":  # spares it the default's 300 models, which `.ci/run` runs instead
        Path("registry.yaml").write_text(UK_REGISTRY.replace("2016Q1", "2024Q1"))
    names = {}
    for kind, title, code in BLOCK.findall(text_of(name)):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(code, "utf-8")
        elif kind == "python":
            exec(compile(code, name, "exec"), names)
        elif kind == "sh":
            for line in code.replace("\\\n", " ").splitlines():
                words = shlex.split(line, comments=True)
                if words[:1] == ["fancast"] and not {"|", ">", "&&"} & set(words):
                    outcome = cli(*words[1:])
                    assert outcome.status == 0, f"{line}\n{outcome.err}"
                else:
                    subprocess.run(line, shell=True, check=True)


@pytest.mark.parametrize("name", PAGES)
def test_links_lead_somewhere(name):
    for target in re.findall(r"\]\((?!http)([^)#]+)", BLOCK.sub("", text_of(name))):
        assert (PAGES[name].parent / target).exists(), target


def test_the_readme_lists_every_page():
    listed = set(re.findall(r"\(docs/([\w-]+\.md)", text_of("README.md")))
    assert listed == set(PAGES) - {"README.md"}


def test_the_reference_has_every_command():
    reference = text_of("commands.md")
    every = list(commands(typer.main.get_command(app)))
    assert [one for one in every if not re.search(rf"`{one}[ `]", reference)] == []
