"""Evaluate random classical expressions with obelus and with the `qdk` package, and compare them.

An expression may also fail, and must then fail in both.
"""

import argparse
import json
import os
import random
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

os.environ["QDK_PYTHON_TELEMETRY"] = "none"

FAILS = "<fails>"

LEAVES = {
    "I": ["0", "1", "2", "3", "7", "-1", "-5", "63", "64", "0x7F", "9223372036854775807"],
    "L": ["0L", "1L", "-3L", "12L", "18446744073709551616L", "-340282366920938463463374607431L"],
    "D": ["0.0", "-0.0", "1.0", "0.1", "-2.5", "3.", "1e21", "1.5e-7", "1e308", "123456.789"],
    "B": ["true", "false"],
    "S": ['""', '"a"', '"é\\t"'],
    "A": ["[4]", "[1, 2, 3]", "[5, -1, 0, 9, 2]", "[7, size = 4]"],
    "R": ["0..1", "2..-1..0", "1..0", "0..2..3"],
}


def operators(symbols: str) -> list[str]:
    return symbols.split()


# Each capital in angle brackets stands for an expression of that type.
FORMS = {
    "I": [f"(<I> {op} <I>)" for op in operators("+ - * / % ^ &&& ||| ^^^ <<< >>>")]
    + ["(<I> + <I> * <I> - <I>)", "(<I> ||| <I> &&& <I> ^^^ <I> <<< 2 + 1)", "(- <I> ^ 2)"]
    + ["(~~~<I>)", "Length(<A>)", "<A>[<I>]", "(<B> ? <I> | <I>)", "(<R>).End", "Truncate(<D>)"]
    + ["{ mutable s = 0; for i in <A> { s += i; } s }", "AbsI(<I> % 1000)", "MaxI(<I>, <I>)"],
    "L": [f"(<L> {op} <L>)" for op in operators("+ - * / % &&& ||| ^^^")]
    + ["(<L> ^ (<I> % 5))", "(<L> <<< (<I> % 99))", "(<L> >>> (<I> % 99))", "(~~~<L>)", "(- <L>)"]
    + ["IntAsBigInt(<I>)"],
    "D": [f"(<D> {op} <D>)" for op in operators("+ - * / % ^")]
    + ["(- <D>)", "IntAsDouble(<I>)", "Sqrt(<D>)", "(if <B> { <D> } else { <D> })"],
    "B": [f"(<{ty}> {op} <{ty}>)" for ty in "ILD" for op in operators("< <= == != > >=")]
    + ["(<B> and <B> or <B>)", "(not <B>)", "(<S> == <S>)", "(<A> == <A>)"]
    + ["((<I>, <B>) != (<I>, <B>))"],
    "S": ["(<S> + <S>)", '$"{<I>} {<D>}"', '$"{(<L>, <A>, <B>)}"', '$"{<R>}"'],
    "A": [
        "(<A> + <A>)",
        "<A>[<R>]",
        "(<A> w/ (<I>) <- <I>)",
        "(<A> w/ (<R>) <- <A>)",
        "[<I>, <I>]",
        "<A>[...(<I> % 4)]",
        "<A>[(<I> % 4)...]",
        "<A>[...-1...]",
        "Mapped(x -> x * <I>, <A>)",
    ],
    "R": ["(<I> % 4..<I> % 4)", "(<I> % 4..<I> % 3..<I> % 4)"],
}
IMPORTS = "import Std.Arrays.*, Std.Convert.*, Std.Math.*;"


def expression(chance: random.Random, ty: str, depth: int) -> str:
    if depth == 0 or chance.random() < 0.2:
        return f"({chance.choice(LEAVES[ty])})"
    text = chance.choice(FORMS[ty])
    for kind in LEAVES:
        first, *rest = text.split(f"<{kind}>")
        text = first + "".join(expression(chance, kind, depth - 1) + part for part in rest)
    return text


def program(text: str) -> str:
    return f'{IMPORTS} function Main() : String {{ let value = {text}; $"{{value}}" }}'


def by_obelus(obelus: str, text: str) -> str:
    command = [obelus, "run", "-", "--edition", "modern", "--format", "json"]
    done = subprocess.run(command, input=program(text), capture_output=True, text=True, check=False)
    if done.returncode != 0:
        return FAILS if done.returncode == 3 else done.stderr
    return str(json.loads(done.stdout)["outcomes"][0]["value"])


def by_qdk(texts: list[str]) -> list[str]:
    import qdk

    context = qdk.Context()
    context.eval(IMPORTS)
    values = []
    for text in texts:
        try:
            values.append(context.eval(f'{{ let value = {text}; $"{{value}}" }}'))
        except Exception as error:
            is_run_time = "Qsc.Eval" in str(error)
            values.append(FAILS if is_run_time else str(error))
    return values


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--obelus", required=True)
    parser.add_argument("--count", type=int, default=3000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    chance = random.Random(arguments.seed)
    texts = [expression(chance, chance.choice(list(FORMS)), 3) for _ in range(arguments.count)]
    with ThreadPoolExecutor() as pool:
        ours = list(pool.map(lambda text: by_obelus(arguments.obelus, text), texts))
    differing = [row for row in zip(texts, ours, by_qdk(texts), strict=True) if row[1] != row[2]]
    for text, found, expected in sorted(differing, key=lambda row: len(row[0])):
        print(f"{text}\n    obelus {found:.200}\n    qdk    {expected:.200}")
    print(f"{len(differing)} of {len(texts)} differ; {ours.count(FAILS)} fail at run time")
    return int(bool(differing))


if __name__ == "__main__":
    sys.exit(main())
