"""The lines around a result: the drive, warnings, assumptions, and what was not checked."""

import shutil
import sys
import textwrap

import click

from schemas.text import printable
from selector.drive import Drive
from selector.message import number_text, percent_text
from selector.results import Selection

_WIDEST, _NARROWEST = 100, 60
_COLOURS = {"pass": "green", "unverified": "yellow", "unknown": "yellow", "fail": "red"}
_UNBROKEN = "\ue000"


def screen_width() -> int:
    columns = shutil.get_terminal_size().columns if sys.stdout.isatty() else _WIDEST
    return max(_NARROWEST, min(_WIDEST, columns))


def wrapped(text: str, first: str = "", rest: str | None = None) -> list[str]:
    indent = " " * len(first) if rest is None else rest
    lines = textwrap.wrap(
        printable(text), screen_width(), initial_indent=first, subsequent_indent=indent, break_on_hyphens=False
    )
    return [line.replace(_UNBROKEN, " ") for line in lines]


def coloured(status: str, width: int = 0) -> str:
    return click.style(status.ljust(width), fg=_COLOURS.get(status.partition(" ")[0]))


def share_text(share: float | None) -> str:
    return "" if share is None else percent_text(share)


def drive_text(drive: Drive) -> str:
    """The drive as it was understood."""
    source = f"{number_text(drive.power)} kW" if drive.power else f"{number_text(drive.t_an)} Nm"
    parts = [f"{source} at {number_text(drive.speed)} rpm"]
    if drive.lowest_speed != drive.highest_speed:
        parts[0] += f" ({number_text(drive.lowest_speed)} to {number_text(drive.highest_speed)} rpm)"
    parts += [f"T_N {number_text(drive.t_n)} Nm", f"{number_text(drive.temperature)} °C"]
    parts += [f"{drive.cylinders} cylinders"] if drive.cylinders else []
    parts += [f"SAE {drive.sae:g}"] if drive.sae else []
    parts += [f"shaft {' and '.join(map(number_text, drive.shaft))} mm"] if drive.shaft else []
    return (f"{drive.name}: " if drive.name else "") + ", ".join(parts)


def opening_lines(selection: Selection) -> list[str]:
    lines = [click.style(line, bold=True) for line in wrapped(drive_text(selection.drive))]
    for warning in selection.warnings:
        lines += [click.style(line, fg="yellow", bold=True) for line in wrapped(warning.text(), "! ")]
    return [*lines, ""]


def closing_lines(selection: Selection) -> list[str]:
    lines = [""]
    for index, assumption in enumerate(selection.assumptions):
        lines += wrapped(assumption.text(), "Assumptions  " if index == 0 else " " * 13, " " * 15)
    by_options: dict[str, list[str]] = {}
    for name, options in selection.not_checked:
        by_options.setdefault(options, []).append(name)
    skipped = [f"{', '.join(names)} ({options})" for options, names in by_options.items()]
    kept_whole = [each.replace(" ", _UNBROKEN) if len(each) < screen_width() - 15 else each for each in skipped]
    return lines + wrapped("; ".join(kept_whole), "Not checked  ")
