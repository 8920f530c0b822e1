"""Line charts as inline SVG. They use no style sheet and no ids, so any number fit on one page."""

import math
import textwrap
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from markupsafe import Markup

from selector.message import number_text

INK, GRID, SHADE = "#1c2430", "#d9dee5", "#e8f0f8"
# Told apart by their dashes too, in print and without colour vision.
PENS = (("#0b5cad", ""), ("#b8500a", "7 3"), ("#1d7a4c", "2 2.5"), ("#7a3e9d", "9 3 2 3"))

HALO = {"stroke": "#fff", "stroke_width": 3, "paint_order": "stroke"}

WIDTH = 680
_LEFT, _RIGHT, _TOP, _PLOT_HEIGHT, _AXIS_HEIGHT, _LEGEND_ROW = 58, 14, 10, 190, 40, 17
_ROOM_PER_TICK = 76
_CHARACTER_WIDTH = 6.3


class Axis(NamedTuple):
    """From zero to at least `top`."""

    label: str
    top: float


class Line(NamedTuple):
    """`label` goes into the legend, and `tag` is written at the last point."""

    points: Sequence[tuple[float, float]]
    colour: str = INK
    dashes: str = ""
    width: float = 1.8
    label: str = ""
    tag: str = ""


class Area(NamedTuple):
    x: tuple[float, float]
    y: tuple[float, float] = (0, math.inf)
    colour: str = SHADE
    label: str = ""


def element(name: str, content: object = "", **attributes: object) -> Markup:
    """`content` is escaped unless it is markup. An underscore in an attribute's name stands for a hyphen."""
    written = Markup().join(
        Markup(' {}="{}"').format(key.replace("_", "-"), f"{value:.1f}" if isinstance(value, float) else value)
        for key, value in attributes.items()
        if value != ""
    )
    return Markup("<{0}{1}>{2}</{0}>").format(name, written, content)


def svg(title: str, height: float, parts: Iterable[Markup], width: int = WIDTH) -> Markup:
    content = Markup("\n").join([element("title", title), *parts])
    look = {"font_size": 11.5, "font_family": "sans-serif", "fill": INK}
    return element("svg", content, viewBox=f"0 0 {width} {height:.0f}", role="img", aria_label=title, **look)


def line_chart(
    title: str,
    x: Axis,
    y: Axis,
    lines: Sequence[Line],
    areas: Sequence[Area] = (),
    lang: str = "en",
    width: int = WIDTH,
) -> Markup:
    plot_width = width - _LEFT - _RIGHT
    x_ticks, y_ticks = ticks(x.top, round(plot_width / _ROOM_PER_TICK)), ticks(y.top, 5)
    x_top, y_top = x.top, y_ticks[-1]

    def across(value: float) -> float:
        return plot_width * min(value / x_top, 1.0)

    def up(value: float) -> float:
        # Far enough out to be clipped, near enough for any renderer.
        return _PLOT_HEIGHT * (1 - min(value / y_top, 50.0))

    inside = []
    for area in areas:
        left, top = across(area.x[0]), up(min(area.y[1], y_top))
        size = {"width": max(across(area.x[1]) - left, 3.0), "height": max(up(area.y[0]) - top, 1.0)}
        inside.append(element("rect", x=left, y=top, fill=area.colour, **size))
    around = []
    for tick in (tick for tick in x_ticks if tick <= x_top):
        inside.append(element("path", d=f"M{across(tick):.1f} 0V{_PLOT_HEIGHT}", stroke=GRID))
        around.append(_text(number_text(tick, lang), _LEFT + across(tick), _TOP + _PLOT_HEIGHT + 15, "middle"))
    for tick in y_ticks:
        inside.append(element("path", d=f"M0 {up(tick):.1f}H{plot_width}", stroke=GRID))
        around.append(_text(number_text(tick, lang), _LEFT - 6, _TOP + up(tick) + 4, "end"))
    for line in lines:
        places = [(across(a), up(b)) for a, b in line.points]
        inside.append(_stroke(line, places))
    for line in (line for line in lines if line.tag):
        right, level = across(line.points[-1][0]), up(line.points[-1][1])
        # Beside a line that leaves at the top, above one that leaves at the right.
        end = {"x": min(right + 14, plot_width - 4.0), "y": max(level - 3, 14.0)}
        inside.append(element("text", line.tag, text_anchor="end", **end, **HALO))
    frame = {"x": _LEFT, "y": _TOP, "width": plot_width, "height": _PLOT_HEIGHT}
    around.append(element("rect", fill="none", stroke=INK, stroke_width="0.8", **frame))
    around.append(_text(x.label, _LEFT + plot_width / 2, _TOP + _PLOT_HEIGHT + 31, "middle"))
    turned = f"translate(11 {_TOP + _PLOT_HEIGHT / 2}) rotate(-90)"
    around.append(element("text", y.label, transform=turned, text_anchor="middle"))
    entries = [each for each in (*lines, *areas) if isinstance(each, Line | Area) and each.label]
    legend, height = _legend(entries, width)
    return svg(title, height, [element("svg", Markup("\n").join(inside), **frame), *around, *legend], width)


def ticks(top: float, about: int) -> list[float]:
    """Round values from zero to the first one at or past `top`."""
    rough = (top or 1) / about
    magnitude = 10 ** math.floor(math.log10(rough))
    step = next(magnitude * multiple for multiple in (1, 2, 2.5, 5, 10) if magnitude * multiple >= rough)
    return [float(step * index) for index in range(math.ceil((top or 1) / step) + 1)]


def _text(text: str, x: float, y: float, anchor: str = "") -> Markup:
    return element("text", text, x=x, y=y, text_anchor=anchor)


def _stroke(line: Line, places: Iterable[tuple[float, float]]) -> Markup:
    points = " ".join(f"{x:.1f},{y:.1f}" for x, y in places)
    pen = {"stroke": line.colour, "stroke_width": line.width, "stroke_dasharray": line.dashes}
    return element("polyline", points=points, fill="none", stroke_linejoin="round", **pen)


def _legend(entries: Sequence[Line | Area], width: int) -> tuple[list[Markup], float]:
    """The entries in rows under the chart, and the height of the whole."""
    left = float(_LEFT if width >= WIDTH else 0)
    x, y = left, float(_TOP + _PLOT_HEIGHT + _AXIS_HEIGHT + 8)
    parts = []
    for entry in entries:
        room = 46 + len(entry.label) * _CHARACTER_WIDTH
        if x > left and x + room > width:
            x, y = left, y + _LEGEND_ROW
        if isinstance(entry, Line):
            parts.append(_stroke(entry, [(x, y), (x + 26, y)]))
        else:
            parts.append(element("rect", x=x, y=y - 5, width=26, height=10, fill=entry.colour, stroke=GRID))
        for index, words in enumerate(textwrap.wrap(entry.label, int((width - left - 31) / _CHARACTER_WIDTH))):
            y += _LEGEND_ROW if index else 0
            parts.append(_text(words, x + 31, y + 4))
        x += room
    return parts, y + 10
