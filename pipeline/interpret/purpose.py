"""Weighs what a table is for. "Not about shaft couplings" is a reading too, with its reason."""

import math
import re

from pipeline.interpret.columns.votes import numbers_in
from pipeline.interpret.layouts.orientation import near_titles
from pipeline.notation.elements import Element
from pipeline.notation.measures import kind_named
from pipeline.notation.numbers import figure, number, stack
from pipeline.notation.vocabulary import concepts, family, topics
from pipeline.notation.weighing import Reading, weights
from pipeline.outline.chapter import Subject
from pipeline.read.grid import Grid
from pipeline.tables import Table, mostly, transposed

# What each piece of evidence against a table makes it.
_REASONS = {
    "foreign_product": "it is about other machine parts",
    "FOREIGN_DOCUMENT": "the document is about other machine parts",
    "MIXED_DOCUMENT": "the document is about many machine parts, and nothing marks this one as a coupling",
    "foreign_column": "its columns are those of other machine parts",
    "other_product": "its columns are those of other machine parts",
    "about_others": "it compares the couplings of several makers",
    "about_spares": "it lists spare parts",
    "about_selection": "it is an aid to selection",
    "about_mounting": "it is about mounting",
    "about_example": "it is part of a worked example",
    "RING_SIZES": "its sizes are those of rings or clamping sets",
    "PRODUCTS": "it is a conversion aid: each figure is its row times its column",
    "CHOICES": "it is an aid to selection",
}
_OF_DOCUMENT = {"other products": "FOREIGN_DOCUMENT", "many products": "MIXED_DOCUMENT"}
_TRAITS = (
    ("dk_a_mm", "dk_r_mm", "dk_w_deg", "angular_gap_mm"),
    ("c_tdyn_nm_rad", "c_tstat_nm_rad"),
    ("hardness", "element"),
    ("t_kw_nm",),
)
_FEWEST_PRODUCTS = 9
_LONGEST_HEADING = 9


def skip_reason(grid: Grid) -> str | None:
    """For the grids that hold no catalogue data at all."""
    texts = [text for row in grid.texts for text in row if text]
    named = family(" | ".join([*near_titles(grid), *grid.texts[0]]), "skip_")
    for reason in "contents", "conversions":
        if reason in named:
            return reason
    is_example = any("example" in concepts(text) for text in (*grid.titles[-1:], *texts[:1]))
    is_captioned = len(grid.rows) == 2 and kind_named(grid.texts[1][0]) == "size" and not kind_named(texts[0])
    if (is_example and len(grid.rows) < 5) or is_captioned:
        return "example"
    if any(figure(stack(text)[0]) or (re.match(r"\W?\d", text) and kind_named(texts[0])) for text in texts):
        return None
    named += [reason for text in texts for reason in family(text, "skip_")]
    return next((reason for reason in ("questionnaire", "addresses") if reason in named), "text without figures")


def other_purpose(table: Table, subject: Subject) -> str | None:
    """Why a table of sizes is about no shaft coupling; None if the evidence says that it is."""
    given = weights()["purpose"]
    reading = Reading("couplings").plus("RATED", given["RATED"]).plus("TRAIT", given["TRAIT"] * _traits(table))
    found = _in_words(table) | _in_figures(table) | {_OF_DOCUMENT.get(subject, "")}
    for key in sorted(found & given.keys()):
        reading = reading.plus(key, given[key])
    for key in _foreign_columns(table):
        reading = reading.plus(key, given[key])
    if reading.weight > 0 or any(column.is_stated and column.answer_for != "header" for column in table.columns):
        return None
    return _REASONS[min(reading.evidence, key=lambda one: one[1])[0]]


def _foreign_columns(table: Table) -> list[str]:
    """A subheading that is repeated under several groups counts once."""
    found = {}
    for column in table.columns:
        if "foreign_column" in column.named or ("other_product" in column.named and column.quantity is None):
            words = column.lowest if "foreign_column" in concepts(column.lowest) else column.header
            found[words] = "foreign_column" if "foreign_column" in column.named else "other_product"
    return list(found.values())


def _traits(table: Table) -> int:
    held = sum(bool(table.indices(*quantities)) for quantities in _TRAITS)
    is_lettered = any("rating_symbol" in column.named or column.element != Element() for column in table.columns)
    return held + is_lettered + bool(table.indices("bore_max_mm") and table.indices("n_max_rpm"))


def _in_words(table: Table) -> set[str]:
    section = table.section
    corner = [text for at in table.indices("size") for text in table.columns[at].headings]
    lines = [*corner, *section.captions, *section.headings]
    # A sentence about another part may say which couplings go with it.
    is_foreign = any(map(_is_about_foreign, lines))
    named = [line for line in lines if "coupling" in concepts(line)]
    found = {"coupling"} if any(len(line.split()) < _LONGEST_HEADING or not is_foreign for line in named) else set()
    # A heading names its subject first: "couplings for pumps" are no pumps.
    found |= {"foreign_product" for line in lines if _is_about_foreign(line)}
    found |= {
        topic for line in (*section.captions[:2], *section.headings[:2]) for topic in topics(line) if "about_" in topic
    }
    return found | {topic for column in table.columns for topic in topics(column.header) if topic == "about_others"}


def _is_about_foreign(line: str) -> bool:
    if "foreign_column" in concepts(line) and len(line.split()) < 3:
        return True  # Its "sizes" are poles or ratios.
    return (
        "foreign_product" in topics(line) and "coupling" not in concepts(line) and len(line.split()) < _LONGEST_HEADING
    )


def _in_figures(table: Table) -> set[str]:
    lanes = transposed(table.rows)
    found = {"RING_SIZES" for at in table.indices("size")[:1] if mostly(lanes[at], r"\d+\s*[x×X]\s*\d+$")}
    has_motors = any(column.quantity == "other" and "motor" in column.named for column in table.columns[:2])
    if has_motors and any("power" in column.named for column in table.columns) and table.indices("size") != [0]:
        found.add("CHOICES")
    sizes = [table.columns[at] for at in table.indices("size")]
    if any("motor" in concepts(one.lowest) and "coupling" not in one.named for one in sizes):
        found.add("CHOICES")
    # Rows that start with a power and end with a size pick a coupling for each motor.
    if "power" in table.columns[0].named and table.indices("size") == [len(table.columns) - 1]:
        found.add("CHOICES")
    return found | ({"PRODUCTS"} if _is_multiplied(table) else set())


def _is_multiplied(table: Table) -> bool:
    sizes = [number(size, table.decimal_mark) for size in table.sizes]
    fits = [
        math.isclose(found, size * head, rel_tol=0.05)
        for column, lane in table.lanes()
        if (head := column.at_speed or number(column.lowest, table.decimal_mark))
        for size, found in zip(sizes, numbers_in(lane, table.decimal_mark), strict=True)
        if size and found
    ]
    return len(fits) >= _FEWEST_PRODUCTS and 4 * sum(fits) > 3 * len(fits)
