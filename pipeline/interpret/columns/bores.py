"""Which columns are bores, where the header gives only a letter, or the word with no end of the range."""

import re
from itertools import accumulate, groupby
from operator import itemgetter

from pipeline.interpret.columns.headings import or_before
from pipeline.interpret.columns.meaning import recast
from pipeline.interpret.columns.pairs import listed_bores, split_range
from pipeline.interpret.columns.votes import numbers_in
from pipeline.notation.measures import DIAMETER_SIGN, kind_named, letter_in
from pipeline.notation.numbers import fraction, is_inch_fraction, number
from pipeline.notation.vocabulary import plain
from pipeline.tables import BORES, Column, Lane, Row, filled_texts, mostly

_LETTER = re.compile(r"(?<![^\W\d])(?<!\w)[Øø]?\s?([A-Za-z]\s?\d?)(?:\b|(?=m[aá]x|min))")
_OTHER_THAN_ENDS = {"hub", "side", "choice", "type", "rigid", "length", "metal_steel", "metal_aluminium", "metal_cast"}


def with_bores(lanes: list[Lane]) -> list[Lane]:
    """A bore that is no range is only a dimension. With no word for it, `Ø max` or `D max` is the bore."""
    lanes = _with_finished_bores(_with_ends_told_by_figures(_with_stock_bores(lanes)))
    result = [
        (recast(column, None) if column.quantity == "bore" and not _holds_ranges(lane) else column, lane)
        for column, lane in lanes
    ]
    if bores := [column for column, _ in result if column.quantity in ("bore", "bore_max_mm")]:
        # A second limit of the same letter may be the lower one.
        known = {letter for column in bores for letter in letters_of(column) if letter.islower()}
        return [
            (_lettered_bore(column, lane, known) if letters_of(column) & known else column, lane)
            for column, lane in result
        ]
    return _with_lettered_bores(result, worded=[column for column, _ in lanes if column.quantity == "bore"])


def _with_lettered_bores(lanes: list[Lane], worded: list[Column]) -> list[Lane]:
    """`worded` are the columns that are called the bore, and hold no range."""
    # Whatever their letters, those that the pilot bore has are the bores, and no others.
    letters = {letter for column, _ in lanes if "pilot" in column.named for letter in letters_of(column)}
    lettered = [(_lettered_bore(column, lane, letters), lane) for column, lane in lanes]
    if worded:
        # Beside a column that is called the bore, another letter with a limit is some other diameter.
        letters |= {letter for column in worded for letter in letters_of(column)}
        lettered = [
            new if not letters_of(new[0]) - letters or not letters else old
            for old, new in zip(lanes, lettered, strict=True)
        ]
    is_named = [column.quantity == "bore_max_mm" and bool(letters & letters_of(column)) for column, _ in lettered]
    if not any(is_named):
        return lettered
    return [
        old if new[0].quantity == "bore_max_mm" and not named else new
        for old, new, named in zip(lanes, lettered, is_named, strict=True)
    ]


def _with_stock_bores(lanes: list[Lane]) -> list[Lane]:
    """Where each size has a row for each of its bores, the first and the last are its range."""
    bores = [(one, lane) for one, lane in lanes if one.quantity == "bore" and not _holds_ranges(lane)]
    sizes = [entry.text for column, lane in lanes if column.quantity == "size" for entry in lane]
    if len(bores) != 1 or len(sizes) != len(bores[0][1]) or any(column.quantity in BORES for column, _ in lanes):
        return lanes
    column, lane = bores[0]
    labels = list(accumulate(sizes, or_before))
    groups = [[entry for _, entry in group] for _, group in groupby(zip(labels, lane, strict=True), key=itemgetter(0))]
    figures = [[number(one.text, ".") or fraction(one.text) or 0 for one in group] for group in groups]
    if 2 * len(groups) > len(lane) or not all(all(one) and one == sorted(set(one)) for one in figures):
        return lanes
    why = "each size lists its bores"
    ends = [
        (recast(column, quantity, why), tuple(group[end] for group in groups for _ in group))
        for quantity, end in (("bore_min_mm", 0), ("bore_max_mm", -1))
    ]
    return [*(one for one in lanes if one[0] is not column), *ends]


def _with_finished_bores(lanes: list[Lane]) -> list[Lane]:
    """A part number, or the one size of a data sheet, is a coupling with just these bores."""
    is_one_part = any(one.quantity == "size" and ("code" in one.named or len(lane) == 1) for one, lane in lanes)
    exact = [
        one for one, lane in lanes if one.quantity == "bore" and mostly(lane, r"[Øø]?[\d.]") and not _holds_ranges(lane)
    ]
    if not is_one_part or len(exact) > 2 or any(column.quantity in BORES for column, _ in lanes):
        return lanes
    why = "the part is made with this one bore"
    return [
        (new, lane)
        for column, lane in lanes
        for new in ([recast(column, end, why) for end in BORES[1:]] if column in exact else [column])
    ]


def _with_ends_told_by_figures(lanes: list[Lane]) -> list[Lane]:
    """Of two columns under one heading for the bore, one that is always above the other is the largest."""
    bores = [at for at, (column, lane) in enumerate(lanes) if column.quantity == "bore" and not _holds_ranges(lane)]
    if len(bores) != 2 or any(column.quantity == "bore_max_mm" for column, _ in lanes):
        return lanes
    (low, lows), (high, highs) = (lanes[at] for at in bores)
    pairs = [
        (one, two) for one, two in zip(numbers_in(lows, None), numbers_in(highs, None), strict=True) if one and two
    ]
    is_one_bore = len(low.headings) > 1 and low.headings[:-1] == high.headings[:-1] and not (low.symbol or high.symbol)
    are_two_things = bool((low.named ^ high.named) & _OTHER_THAN_ENDS or "hub" in low.named)
    if not is_one_bore or are_two_things or len(pairs) < 3 or not all(one < two for one, two in pairs):
        return lanes
    why = "it is one of two bores under one heading"
    ends = dict(zip(bores, ("bore_min_mm", "bore_max_mm"), strict=True))
    return [(recast(column, ends[at], why) if at in ends else column, lane) for at, (column, lane) in enumerate(lanes)]


def letters_of(column: Column) -> set[str]:
    return {found.replace(" ", "") for found in _LETTER.findall(DIAMETER_SIGN.sub(" ", plain(column.header)))}


def _holds_ranges(lane: Row) -> bool:
    texts = filled_texts(lane)
    are_inches = all(is_inch_fraction(text) for text in texts if "/" in text)
    return any(split_range(text) for text in texts if not (are_inches and fraction(text)))


def _lettered_bore(column: Column, lane: Row, letters: set[str]) -> Column:
    if column.quantity not in (None, "dimension", "type") or column.is_stated or not mostly(lane, r"[Øø]?\s*[\d.]"):
        return column
    header = plain(" ".join(column.headings))
    if letter_in(column.lowest)[:1] == "d" and 3 * sum(len(listed_bores(one.text)) > 2 for one in lane) > len(lane):
        return recast(column, "bore", "a diameter with lists of figures")
    is_ranged = mostly(lane, r"[\d.,]+ ?(…|\.{2,3}|[-–~÷]) ?[\d.,]+$") and _holds_ranges(lane)
    if is_ranged and re.fullmatch(r"d_?[12]?", column.symbol):
        return recast(column, "bore", "a diameter with a range")
    is_diameter = re.search(r"[Øø⌀∅Φ]|(?<![^\W\d])[dD]\s?(?:\d[a-z]?)?\s?(?i:m[aá]x|min|\b)", header)
    is_other = column.named & {"outer", "other_part", "length", "flange"}
    is_under_a_rating = any(kind_named(text) in ("speed", "torque") for text in column.headings[:-1])
    if not (is_diameter or letters_of(column) & letters) or is_other or is_under_a_rating:
        return column
    if {"minimum", "maximum"} <= column.named and _holds_ranges(lane):
        return recast(column, "bore", "a diameter with a range")
    ends = zip(("pilot", "minimum", "maximum"), BORES, strict=True)
    role = next((role for word, role in ends if word in column.named), None)
    return recast(column, role, "a diameter with a limit") if role else column
