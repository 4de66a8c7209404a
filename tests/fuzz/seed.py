"""Fill `corpus/` with short inputs and their words, from this repository's tests and manual."""

import hashlib
import re
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
# The time of a run grows with its input, and a short input reaches as much.
MOST_BYTES = 1024
MOST_WORDS = 400
SIGNS = {
    "source": r"\b(operation|function|namespace|struct|newtype) \w+",
    "run": r"\bMain\(\)|@EntryPoint",
    "openqasm": r"OPENQASM|\b(qubit|bit|u?int|float|angle)(\[\w+\])? \w+ ?[;=]",
    "manifest": r'<Project|"(dependencies|files|lints|exclude|edition)"',
    "noise": r'"(depolarizing|pauli|kraus|loss|readout|\w+_flip|\w+_damping)": |^\w+=0\.\d+',
    "qsc": r'"(componentGrid|operations|circuits)"',
}


def texts() -> Iterator[str]:
    """Each file, each fenced block of a page, and each string literal of a Rust test."""
    for folder in ("crates", "docs", "grammar", "tests/cases", "tests/e2e", "tests/export"):
        for path in sorted((ROOT / folder).rglob("*")):
            if path.suffix not in (".qs", ".qasm", ".json", ".csproj", ".md", ".rs"):
                continue
            if "node_modules" in path.parts:
                continue
            text = path.read_text(errors="replace")
            if path.suffix == ".md":
                yield from re.findall(r"(?s)```[^\n]*\n(.*?)```", text)
            elif path.suffix == ".rs":
                for raw, plain in re.findall(r'(?s)r#"(.*?)"#|"((?:[^"\\]|\\.)*)"', text):
                    yield raw or plain.replace("\\n", "\n").replace('\\"', '"')
            else:
                yield re.sub(r"(?m)^\s*//.*\n|^ +", "", text)


def main() -> None:
    everything = [text.encode() for text in texts()]
    for target, sign in SIGNS.items():
        folder = HERE / "corpus" / target
        folder.mkdir(parents=True, exist_ok=True)
        words: Counter[bytes] = Counter()
        for data in filter(re.compile(sign.encode()).search, everything):
            words.update(set(re.findall(rb"[A-Za-z_]\w{1,30}|[-+*/<>=&|^~.]{2,4}", data)))
            if len(data) <= MOST_BYTES:
                (folder / hashlib.sha1(data).hexdigest()).write_bytes(data)
        common = (b'"%s"\n' % word for word, _ in words.most_common(MOST_WORDS))
        folder.with_suffix(".dict").write_bytes(b"".join(common))


if __name__ == "__main__":
    main()
