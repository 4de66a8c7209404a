"""The wording that both tables share."""

from answers import WrongAnswer
from product import Failure


def cell(value: float | None, spec: str) -> str:
    return "-" if value is None else format(value, spec)


def complaint(contender: str, error: WrongAnswer | Failure) -> str:
    return f"{'WRONG' if isinstance(error, WrongAnswer) else 'FAILED'} ({contender}): {error}"
