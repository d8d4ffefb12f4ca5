"""Draws time against the size of a bound, as SVG with logarithmic axes."""
import math
from collections.abc import Iterator, Mapping

from measure import Cost

COLOURS = ("#0b6bcb", "#2e8b57", "#c2410c")
LEFT, RIGHT, TOP, BOTTOM = 60, 520, 40, 280
FASTEST, SLOWEST = -2, 2  # Powers of ten, in seconds.


def x_of(bound: int) -> float:
    return LEFT + (math.log10(bound) - 1) / 8 * (RIGHT - LEFT)


def y_of(seconds: float) -> float:
    return BOTTOM - (math.log10(seconds) - FASTEST) / (SLOWEST - FASTEST) * (BOTTOM - TOP)


def label(x: float, y: float, text: str, anchor: str = "middle", colour: str = "#333") -> str:
    return f'<text x="{x:.0f}" y="{y:.0f}" text-anchor="{anchor}" fill="{colour}">{text}</text>'


def axes() -> Iterator[str]:
    for power in range(FASTEST, SLOWEST + 1):
        y = y_of(10.0 ** power)
        yield f'<path d="M{LEFT} {y:.0f}H{RIGHT}" stroke="#ddd"/>'
        yield label(LEFT - 10, y + 4, f"{10.0 ** power:g} s", "end")
    for power in range(1, 10):
        yield label(x_of(10 ** power), BOTTOM + 20, "10" + " ²³⁴⁵⁶⁷⁸⁹"[power - 1].strip())
    yield label((LEFT + RIGHT) / 2, BOTTOM + 42, "the bound n of (a b?){1,n}; × marks no verdict")


def curve(costs: Mapping[int, Cost], colour: str) -> Iterator[str]:
    points = [(x_of(bound), y_of(cost.seconds)) for bound, cost in costs.items() if not cost.fault]
    path = " ".join(f"{x:.0f},{y:.0f}" for x, y in points)
    yield f'<polyline points="{path}" fill="none" stroke="{colour}" stroke-width="2"/>'
    yield from (f'<circle cx="{x:.0f}" cy="{y:.0f}" r="3" fill="{colour}"/>' for x, y in points)
    yield from (label(x_of(bound), TOP - 6, "×", colour=colour) for bound, cost in costs.items() if cost.fault)


def chart(series: Mapping[str, Mapping[int, Cost]]) -> str:
    parts = ['<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 640 335" width="640" font-family="sans-serif" '
             'font-size="13">', '<rect width="640" height="335" fill="white"/>', *axes()]
    for place, ((name, costs), colour) in enumerate(zip(series.items(), COLOURS)):
        parts += [*curve(costs, colour), label(RIGHT + 25, TOP + 20 * place + 4, name, "start", colour)]
    return "\n".join(parts) + "\n</svg>\n"
