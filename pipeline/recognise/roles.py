"""What a column means beside the others: which one holds the sizes, and what a bare "torque" or "bore" is."""

import re
from dataclasses import replace

from pipeline.recognise.element import Element, bare_hardness, element_in
from pipeline.recognise.meaning import column_units
from pipeline.recognise.numbers import is_dash, is_numeric, number_range, sae_size
from pipeline.recognise.table import BORES, Column, Row, Table
from pipeline.recognise.vocabulary import concepts, is_footnote, plain, squash

# From the surest word for the column of sizes to the least sure.
_SIZE_WORDS = ("model", "coupling", "type", "series", "code")
_TORQUES = ("t_kn_nm", "t_kmax_nm", "continuous_torque", "torque", "power_kw")
_LONGEST_SIZE = 28
_Lanes = list[tuple[Column, Row]]


def settle_roles(table: Table) -> Table:
    if any(map(_is_of_another_product, table.columns)) and not any(c.is_stated for c in table.columns):
        return table.with_columns([(_as(column, "other"), lane) for column, lane in table.lanes()])
    lanes = _with_size(table.lanes())
    lanes = _with_torques(_without_screw_torques(lanes, table.titles))
    lanes = _without_rated_speeds(lanes)
    return table.with_columns(_with_bores([(_by_content(column, lane), lane) for column, lane in lanes]))


def _is_of_another_product(column: Column) -> bool:
    """A damping ratio is a coupling's; a ratio by itself is not."""
    return "other_product" in _named(column) and column.quantity in (None, "torque", "n_max_rpm")


def _texts(lane: Row) -> list[str]:
    return [entry.text for entry in lane if entry.text and not is_dash(entry.text)]


def _mostly(lane: Row, pattern: str) -> bool:
    texts = _texts(lane)
    return 2 * sum(bool(re.match(pattern, text)) for text in texts) > len(texts)


def _as(column: Column, quantity: str | None, kind: str | None = None) -> Column:
    units = column_units(kind, column.headings)
    return replace(column, quantity=quantity, kind=kind, unit=units[0] if len(units) == 1 else None)


def _named(column: Column) -> set[str]:
    return {concept for text in column.headings for concept in concepts(text)}


def _holds_sizes(lane: Row) -> bool:
    texts = [plain(text) for text in _texts(lane)]
    labels = [text for text in texts if len(text) <= _LONGEST_SIZE and re.search(r"\d", text)]
    return 3 * len(labels) > 2 * len(texts) and len(set(labels)) > (len(lane) > 2) and not _mostly(lane, r"M\d+\s*x")


def _with_size(lanes: _Lanes) -> _Lanes:
    """Further columns of sizes count only under the same heading, as those of a table set beside the first."""
    headed = [at for at, (column, _) in enumerate(lanes) if column.quantity == "size"]
    varied = [at for at in headed if lanes[at][0].is_stated] or [at for at in headed if _holds_sizes(lanes[at][1])]
    best = next(iter(varied or headed), None)
    if headed and not varied and _is_second_half(lanes, headed[0] + 1):
        best = headed[0] + 1
    other = _unheaded_size(lanes)
    # "Model" first and "hub size" far to its right: the model is the coupling.
    if best is None or (other is not None and other < best and _is_size_of_a_part(lanes[best][0])):
        best = other
    if best is None:
        return lanes
    heading = squash(lanes[best][0].headings[-1]) if lanes[best][0].headings else None
    result = []
    for at, (column, lane) in enumerate(lanes):
        repeats = at > best + 1 and column.headings and squash(column.headings[-1]) == heading
        is_same_cell = [entry.text for entry in lane] == [entry.text for entry in lanes[best][1]]
        if at == best or (repeats and (not is_same_cell or _repeats_neighbour(lanes, best, at))):
            column = replace(_as(column, "size"), element=Element())
        elif at in headed:
            column = _as(column, "other" if is_same_cell or at > best + 1 else "type" if at < best else None)
        result.append((column, lane))
    return result


def _is_second_half(lanes: _Lanes, at: int) -> bool:
    """One heading may stand over the type and the number that make a size."""
    return at < len(lanes) and not lanes[at][0].headings and _holds_sizes(lanes[at][1])


def _repeats_neighbour(lanes: _Lanes, first: int, second: int) -> bool:
    """Otherwise the sizes are only printed again at the far edge of a wide table."""
    return second + 1 < len(lanes) and lanes[first + 1][0].quantity == lanes[second + 1][0].quantity != "dimension"


def _is_size_of_a_part(column: Column) -> bool:
    return not column.is_stated and bool(_named(column) & {"hub", "element", "component"})


def _lowest(column: Column) -> str:
    return column.headings[-1] if column.headings else ""


def _unheaded_size(lanes: _Lanes) -> int | None:
    free = [
        at
        for at, (column, lane) in enumerate(lanes[:4])
        if column.quantity in (None, "type") and not column.is_stated and _holds_sizes(lane)
        if "component" not in _named(column) or "code" in _named(column)
        if not _named(column) & {"other_part"}
    ]
    for word in _SIZE_WORDS:
        if found := [at for at in free if word in concepts(_lowest(lanes[at][0]))]:
            return found[0]
    return 0 if 0 in free else None


def _without_screw_torques(lanes: _Lanes, titles: tuple[str, ...]) -> _Lanes:
    """A torque with no name is a screw's if it follows their threads, and likewise under a title that says so."""
    headlines = [title for title in titles[-2:] if not is_footnote(title)]
    is_rated = any(column.quantity == "t_kn_nm" for column, _ in lanes)
    is_about_other = not is_rated and any("other_subject" in concepts(title) for title in headlines)
    has_motors = any("motor" in _named(column) and column.quantity == "other" for column, _ in lanes)
    result = []
    for at, (column, lane) in enumerate(lanes):
        follows_screws = any(_mostly(before, r"(\d+\s*x\s*)?M\s?\d") for _, before in lanes[max(1, at - 2) : at])
        is_vague = column.quantity == "torque" or (column.quantity in _TORQUES[1:] and is_about_other)
        if is_vague and (is_about_other or follows_screws or has_motors) and not column.is_stated:
            is_symbol = re.search(r"T\s?K\s?max", plain(column.header))
            column = column if is_symbol else _as(column, "other")
        result.append((column, lane))
    return result


def _without_rated_speeds(lanes: _Lanes) -> _Lanes:
    """Beside a power or a maximum speed, a rated speed is the one that the power is stated at."""
    has_other = any(
        one.quantity == "power_kw" or (one.quantity == "n_max_rpm" and "maximum" in _named(one)) for one, _ in lanes
    )
    return [
        (_as(one, "other") if has_other and one.quantity == "n_max_rpm" and _is_rated_speed(one) else one, lane)
        for one, lane in lanes
    ]


def _is_rated_speed(column: Column) -> bool:
    return not column.is_stated and _named(column) & {"nominal", "maximum"} == {"nominal"}


def _with_torques(lanes: _Lanes) -> _Lanes:
    """The nominal torque is the column named so, else the continuous one, else the one with no name."""
    present = {column.quantity for column, _ in lanes}
    nominal = next((name for name in ("t_kn_nm", "continuous_torque", "torque") if name in present), None)
    return [
        (replace(column, quantity="t_kn_nm") if column.quantity == nominal else _as(column, "other"), lane)
        if column.quantity in ("continuous_torque", "torque")
        else (column, lane)
        for column, lane in lanes
    ]


def _by_content(column: Column, lane: Row) -> Column:
    """Headings such as "flange" and "element" also stand over dimensions, and a column of hardnesses needs none."""
    texts = _texts(lane)
    if column.is_stated:
        return column
    if column.quantity == "sae_flange" and not any(char.isalnum() for text in texts for char in text.strip("xX")):
        return _as(column, "offered_flange" if sae_size(_lowest(column)) else "other")
    if not texts or (column.quantity == "type" and not any(map(squash, texts))):
        return _as(column, "other") if column.quantity in ("hardness", "element", "type") else column
    if len(lane) > 2 and len(set(texts)) == 1 and len(texts[0].split()) > 3 and lane[-1].how == "inherited":
        return column if column.quantity == "element" else _as(column, "other")  # A remark over the whole column.
    naming = sum(element_in(text) != Element() for text in texts)
    if column.quantity in (None, "type") and 2 * naming > len(texts) and "hub" not in _named(column):
        return _as(column, "element") if "material" not in _named(column) or naming == len(texts) else column
    are_figures = all(map(is_numeric, texts))
    if column.quantity == "element" and are_figures:
        is_hardness = all(map(bare_hardness, texts)) and len(set(texts)) <= len(lane) / 2 and not column.symbol
        if is_hardness or column.symbol:
            return _as(column, "hardness") if is_hardness else _as(column, "dimension", "length")
        # One figure in a blank column is a cell of a shifted row.
        return column if len(texts) == 1 and len(lane) > 3 else _as(column, None)
    if column.quantity == "n_max_rpm" and are_figures and all(re.fullmatch(r"\d([.,]\d\d?)?", text) for text in texts):
        return column if column.unit and column.unit.factor > 1 else _as(column, "other")
    if column.quantity == "hardness" and column.element.hardness and are_figures:
        return _as(column, None)
    if column.quantity == "sae_flange" and are_figures and not any(sae_size(p) for t in texts for p in (t, *t.split())):
        return _as(column, "dimension", "length")
    if column.quantity == "sae_flange" and sae_size(_lowest(column)):
        return _as(column, "other")
    return column


def _with_bores(lanes: _Lanes) -> _Lanes:
    """A bore that is no range is only a dimension. With no word for it, `Ø max` or `D max` is the bore."""
    result = [
        (_single_bore(column) if column.quantity == "bore" and not _holds_ranges(lane) else column, lane)
        for column, lane in lanes
    ]
    if any(column.quantity in ("bore", "bore_max_mm") for column, _ in result):
        return result
    # Whatever its letter, the one that the pilot bore has is the bore.
    letters = {_letter(column) for column, _ in result if "pilot" in _named(column)} - {""}
    return [(_lettered_bore(column, lane, letters), lane) for column, lane in result]


def _letter(column: Column) -> str:
    match = re.match(r"[A-Za-z]\d?\b", plain(column.header))
    return match[0] if match else ""


def _single_bore(column: Column) -> Column:
    return _as(column, "pilot_bore_mm", "length") if "pilot" in _named(column) else _as(column, None)


def _holds_ranges(lane: Row) -> bool:
    return any(split_range(text) for text in _texts(lane))


def split_range(text: str) -> tuple[str, str] | None:
    """The two ends of `14-52`, `14/52`, `14 to 52` or `1/2 - 1 1/8`, as printed."""
    bare = re.sub(r"[Øø⌀]|\^\{[^}]*\)\}|\*", "", text).strip()
    if (match := re.fullmatch(r"(\D+?)\s*(\d.*)", bare)) and {"band_edges", "maximum"} & set(concepts(match[1])):
        return "-", match[2]  # "up to 80"
    for between in r"\s+(?:[-–—~÷]|to|bis|a|à|tot)\s+", r"\s*(?:\.{2,3}|…|[-–—~÷])\s*", r"\s*[/\n]\s*":
        ends = re.split(between, bare)
        if len(ends) == 2 and all(map(is_numeric, ends)):
            is_fraction = not number_range("-".join(ends)) and " " not in bare
            return None if is_fraction and not is_dash(ends[0]) else (ends[0], ends[1])
    return None


def _lettered_bore(column: Column, lane: Row, letters: set[str]) -> Column:
    if column.quantity not in (None, "dimension") or column.is_stated or not _mostly(lane, r"[Øø]?\s*[\d.]"):
        return column
    named = _named(column)
    is_diameter = re.search(r"[Øø⌀∅Φ]|(?<![^\W\d])[dD]\s?\d?\s?(?i:m[aá]x|min|\b)", plain(column.header))
    if not (is_diameter or _letter(column) in letters) or named & {"outer", "other_part", "length", "flange"}:
        return column
    if {"minimum", "maximum"} <= named and _holds_ranges(lane):
        return _as(column, "bore", "length")
    role = next(
        (role for word, role in zip(("pilot", "minimum", "maximum"), BORES, strict=True) if word in named), None
    )
    return _as(column, role, "length") if role else column
