"""Names what tells two columns of one quantity apart: a grade of the coupling, or a hub to choose."""

import re
from collections.abc import Sequence
from dataclasses import replace

from pipeline.notation.elements import Element, elements_in
from pipeline.notation.units import units_in, without_units
from pipeline.notation.vocabulary import concepts, plain, squash, topics, unhyphenated
from pipeline.tables import BORES, Column, Table

# A figure under one of these holds for the same coupling in other conditions.
_CONDITION = re.compile(r"\d\s*(?:[°º]\s*[CF]|Hz|rpm|min|h\b|%|LW|c[iy]cl|load)|10\^", re.IGNORECASE)
_UNKNOWN_PAIR = "the word that tells it from the other torque is not known, and could mean a peak"
_BUSH_HUBS = re.compile(r"[FHB]\b")
_NO_NAMES = {"torque", "nominal", "continuous", "bore", "minimum", "maximum", "pilot", "power", "dimension", "metric"}


def with_grades(table: Table) -> Table:
    return replace(table, columns=tuple(_with_hub_names(_with_grades(_without_overreach(table.columns)))))


def _without_overreach(columns: Sequence[Column]) -> list[Column]:
    """The last hardness of a header may be taken to reach over the columns after it, which serve every hardness."""
    elements: dict[str | None, set[Element]] = {}
    for column in columns:
        elements.setdefault(column.quantity, set()).add(column.element)
    return [
        replace(column, element=Element())
        if len(elements.get("t_kn_nm", ())) > 1 == len(elements[column.quantity]) and column.is_guessed
        else column
        for column in columns
    ]


def _name_words(column: Column) -> list[str]:
    text = re.sub(r"[\[\](),:/]", " ", plain(unhyphenated(" ".join(column.headings))))
    bare = without_units(text).split()
    return [
        word
        for word in dict.fromkeys(text.split())
        if squash(word) and word.casefold() in bare and not units_in(word) and _may_name(word, column)
    ]


def _may_name(word: str, column: Column) -> bool:
    """A "normal" hub is one of a choice, where a "normal" torque is the nominal one."""
    named = set(concepts(word))
    return not _NO_NAMES & named or ("choice" in named and column.quantity in BORES)


def own_words(columns: Sequence[Column]) -> list[str]:
    """For each column, the words of its header that not all the others have."""
    listed = [_name_words(column) for column in columns]
    return [" ".join(word for word in found if not all(word in other for other in listed)) for found in listed]


def _with_grades(columns: list[Column]) -> list[Column]:
    """Nominal torques that differ in more than unit or conditions belong to different couplings."""
    rated = [column for column in columns if column.quantity == "t_kn_nm"]
    rated = rated or [column for column in columns if column.quantity == "power_kw"]
    keys = [(one.unit, one.at_speed, one.stacked_hardnesses, *elements_in(" | ".join(one.headings))) for one in rated]
    has_unnamed = len({one.element == Element() for one in rated}) > 1
    if (len(set(keys)) == len(keys) and not has_unnamed) or any(one.is_stated and not one.answer_for for one in rated):
        return columns
    groups = {one.headings: own for one, own in zip(rated, own_words(rated), strict=True)}
    if len(set(keys)) == len(keys):
        groups = {one.headings: groups[one.headings] * (one.element == Element()) for one in rated}
    if any(_CONDITION.search(" ".join(one.headings)) and re.search(r"\d", groups[one.headings]) for one in rated):
        names = {re.sub(r"[\d.,°º]+\s*[CF]?\b", "", name).strip() for name in groups.values()}
        if len(names) == 1:
            return columns
    grades = sorted(set(groups.values()) - {""}, key=len, reverse=True)
    result = []
    for column in columns:
        own = _name_words(column) if column.quantity not in (None, "size", "type") else []
        grade = next((grade for grade in grades if all(word in own for word in grade.split())), None)
        if grade and any(grade.replace(" ", " & ") in plain(one.header) for one in rated):
            grade = grade.replace(" ", "/")  # Either can be ordered, and not both.
        result.append(replace(column, element=Element(grade=grade).over(column.element)))
    return _doubted_if_unknown(result, grades)


def _doubted_if_unknown(columns: list[Column], grades: list[str]) -> list[Column]:
    """Two words that are not known may as well be "nominal" and "peak" in another language."""
    words = [re.findall(r"[^\W\d]{6,}", grade) for grade in grades]
    are_unknown = all(
        own and not any(word.isupper() or concepts(word) or topics(word) for word in own) for own in words
    )
    rated = [column for column in columns if column.quantity == "t_kn_nm"]
    has_peak = any(column.quantity == "t_kmax_nm" for column in columns)
    if len(rated) != 2 or len(grades) != 2 or has_peak or not are_unknown:
        return columns
    return [replace(column, doubt=_UNKNOWN_PAIR) if column is rated[1] else column for column in columns]


def _name_among(names: list[str], column: Column) -> str:
    return next((name for name in names if is_under(name, column)), "")


def is_under(name: str, column: Column) -> bool:
    """The column's header has all the words of the name."""
    return set(name.split()) <= set(_name_words(column))


def _with_hub_names(columns: list[Column]) -> list[Column]:
    """Largest bores under words such as "standard" and "large" are hubs to choose from. Others are the parts of one
    coupling, which needs one of each."""
    largest = [column for column in columns if column.quantity == "bore_max_mm"]
    names = list(dict.fromkeys(own_words(largest)))
    if len(names) < 2 or any(column.variant for column in largest):
        return columns
    named = {concept for column in largest for concept in column.named}
    # A group of columns with a speed of its own describes a whole coupling.
    speeds = [set(_name_words(column)) for column in columns if column.quantity == "n_max_rpm"]
    are_types = all(name and any(set(name.split()) <= words for words in speeds) for name in names)
    are_types = are_types or ("type" in named and not named & {"hub", "component"})
    # The trade calls the hubs for a taper bush F and H, and the bored one B.
    has_bush_hub = any({"F", "H"} & set(name.split()) for name in names) and all(
        _BUSH_HUBS.match(name) for name in names
    )
    # Under one heading, a hub for a bush stands in place of a bored one.
    bushed = {"adds_bush" in topics(column.header) for column in largest}
    has_bush_hub |= len(bushed) == 2 and len({column.headings[0] for column in largest}) == 1
    is_choice = are_types or has_bush_hub or "choice" in named or any(concept.startswith("metal_") for concept in named)
    are_sides = all(re.fullmatch(r"[Dd]\d", name) for name in names) or any("side" in concepts(name) for name in names)
    if not is_choice or are_sides:
        return columns
    ordered = sorted(names, key=len, reverse=True)
    return [
        replace(column, variant=_name_among(ordered, column), is_of_a_type=are_types)
        if column.quantity in BORES
        else column
        for column in columns
    ]
