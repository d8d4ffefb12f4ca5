"""The values that Python has no type for, and the rare ones that the native module leaves to Python."""
import datetime
from dataclasses import dataclass
from decimal import Decimal
from typing import Any


class ZonedDate(datetime.date):
    """An `xs:date` with a time zone. It compares, and is formatted, as the plain `date` is."""

    tzinfo: datetime.tzinfo | None

    def __new__(cls, year: int, month: int, day: int, tzinfo: datetime.tzinfo | None = None) -> "ZonedDate":
        self = super().__new__(cls, year, month, day)
        self.tzinfo = tzinfo
        return self

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.year, self.month, self.day, self.tzinfo)

    def __repr__(self) -> str:
        return f"ZonedDate({self.year}, {self.month}, {self.day}, {self.tzinfo!r})"


@dataclass(frozen=True)
class Duration:
    """An `xs:duration` that no `timedelta` can hold, as one with months. Both parts have its sign."""

    months: int
    seconds: Decimal


def long_duration(negative: bool, months: int, seconds: int, fraction: str) -> Duration:
    sign = "-" if negative and (seconds or fraction) else ""
    return Duration(-months if negative else months, Decimal(f"{sign}{seconds}.{fraction}"))


def long_integer(text: str) -> int | Decimal:
    try:
        return int(text)
    except ValueError:  # Python refuses thousands of digits, which would take quadratic time.
        return Decimal(text)
