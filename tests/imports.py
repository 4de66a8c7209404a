"""Check that no Rust files of one crate import each other, directly or by way of others.

It reads `use` declarations and paths, and follows re-exports to the file that has the item. A call
of a method is no import, so the `impl` blocks of one type may call one another from several files.
"""

import re
import sys
from graphlib import CycleError, TopologicalSorter
from pathlib import Path
from typing import NamedTuple

ROOT = Path(__file__).resolve().parents[1]
USE = r"(pub(?:\([^)]*\))? )?\buse ([^;]+);"
LITERAL_OR_COMMENT = r"""(?s)r(#+)".*?"\1|//[^\n]*|'(?:\\.|[^\\'])'|"(?:\\.|[^"\\])*\""""
Segments = tuple[str, ...]


class Use(NamedTuple):
    path: Segments
    name: str
    is_public: bool


def flattened(tree: str) -> list[str]:
    """`a::{b, c::{d}}` gives `a::b` and `a::c::d`."""
    head, brace, rest = tree.strip().partition("{")
    if not brace:
        return [head] if head else []
    parts, depth = [""], 0
    for character in rest[:-1]:
        depth += (character == "{") - (character == "}")
        if character == "," and depth == 0:
            parts.append("")
        else:
            parts[-1] += character
    return [head + leaf for part in parts for leaf in flattened(part)]


class Module:
    def __init__(self, file: Path) -> None:
        code = re.sub(LITERAL_OR_COMMENT, " ", file.read_text())
        code = re.split(r"#\[cfg\(test\)\]\s*mod \w+ \{", code)[0]
        self.file = file
        self.body = re.sub(rf"{USE}|\bmod \w+;|pub\([^)]*\)", " ", code)
        self.uses: list[Use] = []
        for visibility, tree in re.findall(USE, code):
            for leaf in flattened(tree):
                written, _, alias = leaf.partition(" as ")
                path = tuple(written.removesuffix("::self").split("::"))
                self.uses.append(Use(path, alias or path[-1], bool(visibility)))

    def paths(self) -> list[Segments]:
        """Those that its code needs. A re-export alone is no need."""
        words = set(re.findall(r"\w+", self.body))
        inline = re.findall(r"(?<![\w:])[a-z_]\w*(?:::\w+)+", self.body)
        used = [use.path for use in self.uses if not use.is_public or use.name in words]
        return used + [tuple(path.split("::")) for path in inline]


def home(modules: dict[Segments, Module], start: Segments, path: Segments) -> Segments | None:
    """The module that declares what `path` names, or None if another crate does."""
    if path[0] not in ("crate", "self", "super") and (*start, path[0]) not in modules:
        return None
    for at, name in enumerate(path):
        if name == "super" and not start:
            return None  # It stands in an inline module, and so leads to its own file.
        if name in ("crate", "self", "super"):
            start = {"crate": (), "self": start, "super": start[:-1]}[name]
        elif (*start, name) in modules:
            start = (*start, name)
        else:
            use = next((use for use in modules[start].uses if use.name == name != "*"), None)
            return home(modules, start, use.path + path[at + 1 :]) if use else start
    return start


def cycle(folder: Path) -> list[Path]:
    modules: dict[Segments, Module] = {}
    for file in folder.rglob("*.rs"):
        parts = file.relative_to(folder).with_suffix("").parts
        is_top = parts[-1] == "mod" or parts in (("lib",), ("main",))
        modules[parts[:-1] if is_top else parts] = Module(file)
    graph: TopologicalSorter[Path] = TopologicalSorter()
    for name, module in modules.items():
        homes = {home(modules, name, path) for path in module.paths()}
        others = [modules[it].file for it in homes if it is not None and it != name]
        graph.add(module.file, *others)
    try:
        graph.prepare()
    except CycleError as error:
        return error.args[1][::-1]
    return []


def main() -> int:
    folders = [*ROOT.glob("crates/*/src"), ROOT / "crates/cli/api", ROOT / "grammar/src"]
    cycles = [found for folder in sorted(folders) if (found := cycle(folder))]
    for files in cycles:
        print(" imports ".join(str(file.relative_to(ROOT)) for file in files))
    print(f"{len(cycles)} of {len(folders)} crates have files that import each other")
    return int(bool(cycles))


if __name__ == "__main__":
    sys.exit(main())
