"""Whether an export keeps to its profile, and to the capabilities that its flags declare."""

import re

ALWAYS = {"call", "br", "ret"}
INTEGER = {"add", "sub", "mul", "sdiv", "srem", "and", "or", "xor", "shl", "ashr", "icmp"}
INTEGER |= {"select", "phi"}
REAL = {"fadd", "fsub", "fmul", "fdiv", "frem", "fcmp", "fptosi", "sitofp"}


def violation(text: str, stage: str, profile: str | None) -> str | None:
    if stage != "qir":
        return (
            beyond_base(text, r"^(reset|if|while)\b", r"\bmeasure\b") if profile == "base" else None
        )
    if profile and f'"{profile}_profile"' not in text:
        return f"it does not have the {profile} profile"
    if '"base_profile"' in text:
        return beyond_base(text.split("\noutput:")[0], r"reset__body|br i1| = ", "mz__body")
    # A circuit that only tests bits declares no flag for its logic on them.
    return undeclared(text) if profile or "backwards_branching" in text else None


def beyond_base(text: str, forbidden: str, measurement: str) -> str | None:
    lines = [line for line in text.splitlines() if not line.startswith(("//", "@", "  br label"))]
    if found := re.search(forbidden, "\n".join(lines), re.MULTILINE):
        return f"the base profile has no `{found[0]}`"
    measured = [line for line in lines if re.search(measurement, line)]
    if measured and lines[lines.index(measured[0]) :] != measured:
        return "something follows a measurement"
    qubits = [re.findall(r"q\[\d+\]|\(ptr [^,]*", line)[0] for line in measured]
    return "a qubit is measured twice" if len(set(qubits)) < len(qubits) else None


def undeclared(text: str) -> str | None:
    allowed = set(ALWAYS)
    allowed |= INTEGER if "int_computations" in text else set()
    allowed |= REAL if "float_computations" in text else set()
    if beyond := set(re.findall(r"^  (?:%\w+ = )?(\w+)", text, re.MULTILINE)) - allowed:
        return f"its flags do not allow {sorted(beyond)}"
    if re.search(r"select i1 \S+ double", text):
        return "`select` takes only integers"
    if text.count("  ret ") > 1 and "multiple_return_points" not in text:
        return "it returns in several places"
    seen: set[str] = set()
    for line in text.splitlines():
        seen.update(re.findall(r"^(\w+):", line))
        if seen & set(re.findall(r"label %(\w+)", line)) and "backwards_branching" not in text:
            return "it branches backwards"
    return None
