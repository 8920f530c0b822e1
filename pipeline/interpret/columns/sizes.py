"""Weighs which column holds the sizes."""

import re
from dataclasses import replace

from pipeline.interpret.columns.meaning import recast
from pipeline.interpret.columns.votes import trend
from pipeline.notation.elements import Element, element_in
from pipeline.notation.sizes import size_id, size_label
from pipeline.notation.vocabulary import concepts, plain, squash
from pipeline.notation.weighing import Reading, ranked, weights
from pipeline.tables import LENGTHS, Lane, Row, Table, filled_texts

_LONGEST_SIZE = 28
_SAMPLE = 60
_LONGEST_CODE = 14
_FEWEST_UNNAMED = 4
UNNAMED_SIZES = "unnamed_sizes"
_LETTER = re.compile(r"[^\W\d]")
# Over the first column, such letters name the series and no dimension.
_SERIES_CODE = re.compile(r"(?![DL].$)[A-Z]{2,4}")
_THREAD = re.compile(r"M\d+\s*x|\d+\s*[-x×]\s*M\d")
_DIGIT = re.compile(r"\d")


def with_size_column(table: Table) -> Table:
    """Further columns of sizes count only under the same heading, as those of a table set beside the first."""
    lanes = table.lanes()
    stated = [
        Reading(str(at), 1) for at, (column, _) in enumerate(lanes) if column.is_stated and column.quantity == "size"
    ]
    weighed = stated or ranked(_weigh(lanes, at) for at in range(len(lanes)))
    is_found = bool(stated) or (bool(weighed) and weighed[0].weight >= weights()["size"]["LEAST"])
    if not is_found and (likeliest := _unnamed(table)):
        weighed, is_found, table = [likeliest], True, table.implying(UNNAMED_SIZES)
    best = int(weighed[0].name) if is_found else len(lanes)
    best += not stated and _is_spelt_out_beside(lanes, best)
    result = []
    for at, (column, lane) in enumerate(lanes):
        is_same_cell = is_found and [entry.text for entry in lane] == [entry.text for entry in lanes[best][1]]
        repeats = at > best + 1 and column.headings and squash(column.lowest) == squash(lanes[best][0].lowest)
        if at == best or (repeats and (not is_same_cell or _repeats_neighbour(lanes, best, at))):
            others = [one for one in column.readings if one.name != "size"]
            readings = (weighed[0]._replace(name="size"), *others)
            column = replace(recast(column, "size"), element=Element(), readings=readings)
        elif column.quantity == "size":
            is_type = is_found and at < best and not column.named & {"other_part", "frame"} and not is_same_cell
            is_type = is_type and at != int(weighed[0].name)
            column = recast(column, "type" if is_type else "other" if is_same_cell or at != best + 1 else None)
        result.append((column, lane))
    return table.with_columns(result)


def _unnamed(table: Table) -> Reading | None:
    """Ratings and dimensions are those of something: of the diameter that they start with, or of an order code."""
    is_rated = table.indices("t_kn_nm", "t_kmax_nm") and table.indices("n_max_rpm", "bore_max_mm", "bore")
    if not (is_rated or len(table.indices(*LENGTHS)) > 2) or len(table.rows) < _FEWEST_UNNAMED:
        return None
    for at, (column, lane) in enumerate(table.lanes()):
        leads = all(one.quantity == "type" or "code" in one.named for one in table.columns[:at])
        is_free = column.quantity in (None, "dimension") and not column.named & {"other_part", "frame", "hub", "flange"}
        is_plain = all(len(text) <= _LONGEST_CODE for text in _texts(lane))
        is_ordered = "code" in column.named or (leads and (trend(lane, None) > 0 or _holds_names(lane)))
        if is_free and is_plain and is_ordered and _holds_labels(lane):
            return Reading(str(at)).plus("no other column could name the sizes", weights()["size"]["LEAST"])
    return None


def _is_spelt_out_beside(lanes: list[Lane], at: int) -> bool:
    """Size `VN 183` has a row for each of `VN 18311` and `VN 18331`, and those are what one orders."""
    if at + 1 >= len(lanes) or lanes[at + 1][0].quantity is not None:
        return False
    groups, names = ([size_id(size_label(entry.text)) for entry in lane] for _, lane in lanes[at : at + 2])
    pairs = zip(groups, names, strict=True)
    is_longer = all(name.startswith(group) and name[len(group) :].isdigit() for group, name in pairs)
    return is_longer and len(set(groups)) < len(set(names)) == len(names) and _holds_names(lanes[at + 1][1])


def _weigh(lanes: list[Lane], at: int) -> Reading:
    given, (column, lane) = weights()["size"], lanes[at]
    named = set(column.named)
    if not column.headings and at and lanes[at - 1][0].quantity == "size" and not _holds_labels(lanes[at - 1][1]):
        named = set(lanes[at - 1][0].named)  # One heading over the type and the number that make a size.
    spoken = named if named & {"size", "model"} else set(concepts(column.lowest))
    word = max(spoken & given["words"].keys(), key=given["words"].get, default=None)
    reading = Reading(str(at)).plus(f'"{word}"', given["words"].get(word, 0))
    for concept in sorted(named & given["also"].keys() - {word}):
        is_couplings = concept != "coupling" and {"coupling", "size"} <= set(concepts(column.lowest))
        is_part_number = (concept, word) == ("component", "code")
        is_style = word == "model" and concept not in concepts(column.headings[0]) if column.headings else False
        reading = reading.plus(
            f'"{concept}"', 0 if is_couplings or is_part_number or is_style else given["also"][concept]
        )
    if at and len(column.headings) > 1 and not set(concepts(column.headings[0])) & {"coupling", *given["words"]}:
        reading = reading.plus("under the heading of something else", given["IN_A_GROUP"])
    if at == 0:
        reading = reading.plus("first column", given["FIRST"])
    reading = reading.plus("far from the first column", given["PLACE"] * min(at, given["FARTHEST"]))
    if not _holds_labels(lane):
        reading = reading.plus("its cells are no sizes", given["NO_LABELS"])
    elif _holds_names(lane):
        reading = reading.plus("its cells are names with numbers", given["NAMES"])
    is_free = column.quantity in (None, "size", "type") or (column.quantity == "other" and "size" in named and at == 0)
    is_free = is_free or (column.quantity == "sae_flange" and {"coupling", "size"} <= named)
    is_free = is_free or (at == 0 and not named and bool(_SERIES_CODE.fullmatch(column.header)))
    return reading if is_free and not column.is_stated else reading.plus(f"it is {column.quantity}", given["TAKEN"])


def _texts(lane: Row) -> list[str]:
    return [plain(text) for text in filled_texts(lane[:_SAMPLE])]


def _holds_labels(lane: Row) -> bool:
    texts = _texts(lane)
    labels = [text for text in texts if len(text) <= _LONGEST_SIZE and _DIGIT.search(text)]
    threads = [text for text in texts if _THREAD.match(text)]
    return 2 * len(labels) > len(texts) >= 2 * len(threads) and len(set(labels)) > (len(lane) > 2)


def _holds_names(lane: Row) -> bool:
    """They share their letters and differ in their numbers, and are no threads or hardnesses."""
    texts = _texts(lane)
    if not all(_LETTER.search(text) for text in texts):
        return False
    shapes = {re.sub(r"[\d.,]+", "9", text) for text in texts}
    is_other = any(re.match(r"M\s?\d|[Øø]|\d+\s*[x×]", text) or element_in(text) != Element() for text in texts)
    return len(shapes) <= 2 and len(set(texts)) > 2 and not is_other


def _repeats_neighbour(lanes: list[Lane], first: int, second: int) -> bool:
    """Otherwise the sizes are only printed again at the far edge of a wide table."""
    return second + 1 < len(lanes) and lanes[first + 1][0].quantity == lanes[second + 1][0].quantity != "dimension"
