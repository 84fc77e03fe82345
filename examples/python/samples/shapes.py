"""Reads drawing commands from JSON, and measures what they draw."""

import json
import math
from typing import NamedTuple

UNITS = {
    "mm": 1,
    "cm": 10,
    "in": 25.4,
    "pt": 25.4 / 72,
}


class Point(NamedTuple):
    x: float
    y: float = 0.0


class Circle(NamedTuple):
    centre: Point
    radius: float


def length(value):
    match value:
        case int() | float():
            return value
        case [amount, str(unit)] if unit in UNITS:
            return amount * UNITS[unit]
        case None:
            return 0
        case _:
            raise TypeError(f"not a length: {value!r}")


def read(command):
    match command:
        case {"circle": [x, y], "radius": radius}:
            return Circle(Point(length(x), length(y)), length(radius))
        case {"polygon": [_, _, _, *_] as corners}:
            return [Point(*map(length, corner)) for corner in corners]
        case {"box": (width, height), **options}:
            x, y = options.get("at", (0, 0))
            corners = [
                (x, y),
                (x + width, y),
                (x + width, y + height),
                (x, y + height),
            ]
            return read({"polygon": corners})
    raise ValueError("unknown command: " + ", ".join(command))


def area(shape):
    match shape:
        case Circle(radius=radius):
            return math.pi * radius ** 2
        case [first, *others]:
            # The shoelace formula, which holds for any simple polygon.
            edges = zip(shape, [*others, first])
            return abs(sum(a.x * b.y - b.x * a.y for a, b in edges)) / 2


def describe(shape):
    size = area(shape)
    if size == 0:
        word = "flat"
    elif size < 1e2:
        word = "small"
    elif size < 10_000:
        word = "middling"
    else:
        word = "large"
    kind = "circle" if isinstance(shape, Circle) else "polygon"
    return f"a {word} {kind} of {size:.0f} mm²"


def summary(text):
    shapes = [read(command) for command in json.loads(text)]
    shapes.sort(key=area, reverse=True)
    return [describe(shape) for shape in shapes[:10]]
