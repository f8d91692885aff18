"""Hooks for MkDocs. The pages stay plain files, whose links work in a clone and on the site."""

import inspect
import re
from importlib import import_module
from pathlib import Path

from mkdocs.exceptions import PluginError
from mkdocs.structure.files import File

ROOT = Path(__file__).resolve().parents[1]
DOCS = ROOT / "docs"
LINK = re.compile(r"(?<=\]\()(?!\w+://)[^)#\s]+")
MODULES = ("", ".oracle", ".judge", ".algebra", ".sklearn")


def on_files(files, config):
    """Add the README, the API reference, and a page for each file that a page links to."""
    pages = {"index.md": (ROOT / "README.md").read_text(encoding="utf-8")}
    for name in MODULES:
        pages[f"api/{name[1:] or 'colorful_kcenter'}.md"] = api_page(f"colorful_kcenter{name}")
    for page in ROOT / "README.md", *DOCS.glob("*.md"):
        for link in LINK.findall(page.read_text(encoding="utf-8")):
            if not (target := (page.parent / link).resolve()).exists():
                raise PluginError(f"{page.name} links to {link}, which does not exist")
            if (place := place_of(target)).startswith("source/"):
                pages[place] = source_page(target)
    for place, text in pages.items():
        files.append(File.generated(config, place, content=text))
    return files


def on_page_markdown(markdown, page, config, files):
    if "/" in page.file.src_uri:
        return markdown
    folder = ROOT if page.file.src_uri == "index.md" else DOCS
    return LINK.sub(lambda link: place_of((folder / link[0]).resolve()), markdown)


def place_of(path):
    if path == ROOT / "README.md":
        return "index.md"
    if path.is_relative_to(DOCS):
        return path.relative_to(DOCS).as_posix()
    return f"source/{path.relative_to(ROOT).as_posix().replace('/.', '/').lstrip('.')}.md"


def source_page(path):
    head = f"---\nsearch:\n  exclude: true\n---\n# `{path.relative_to(ROOT).as_posix()}`\n\n"
    if path.is_dir():
        names = sorted(p.name for p in path.iterdir() if not p.name.startswith((".", "__")))
        return head + "This folder holds:\n\n" + "".join(f"- `{name}`\n" for name in names)
    return f"{head}``````{path.suffix[1:]}\n{path.read_text(encoding='utf-8')}\n``````\n"


def api_page(name):
    module = import_module(name)
    text = f"# {name}\n"
    for public in module.__all__:
        # A public method is one whose docstring has an example.
        value = getattr(module, public)
        kinds = reversed(value.__mro__) if inspect.isclass(value) else ()
        own = [n for kind in kinds if kind.__module__.startswith("colorful_") for n in vars(kind)]
        methods = [n for n in own if n[0] != "_" and ">>>" in (getattr(value, n).__doc__ or "")]
        methods = [n for n in methods if inspect.isroutine(getattr(value, n))]
        text += f"\n::: {name}.{public}\n    options:\n      members: {methods or 'false'}\n"
    return text
