"""Which header cells stand above each column, where the grid does not say how far a group heading reaches."""

import re
from itertools import accumulate, groupby, pairwise

from pipeline.notation.elements import Element, element_in
from pipeline.notation.measures import Heading, is_measure, kind_named, symbol_in
from pipeline.notation.units import as_a_torque, units_in
from pipeline.notation.vocabulary import concepts
from pipeline.tables import Block, Row

_QUALIFIERS = {"pilot", "minimum", "maximum", "nominal", "vibratory", "axial", "radial", "angular"}


def headings_of(block: Block) -> list[list[Heading]]:
    """An export leaves a heading that spans several columns in the first of them."""
    texts = [_spread([entry.text for entry in row]) for row in block.header]
    for level in range(1, len(texts) - 1):
        texts[level] = _within_groups(block.header[level], texts[level], texts[level - 1])
    for level in range(len(texts) - 1):
        texts[level] = _over_periods(texts[level], list(zip(*texts[level + 1 :], strict=True)))
    texts = [_shared_out(row, texts[:level] + texts[level + 1 :]) for level, row in enumerate(texts)]
    width = len(texts[0])
    cells = [[Heading(text) for text in row] for row in texts]
    for level, row in enumerate(cells):
        for index in range(1, width):
            opens_a_group = any(texts[above][index] not in ("", texts[above][index - 1]) for above in range(level))
            has_own_heading_below = any(texts[below][index] for below in range(level + 1, len(texts)))
            if not row[index].text and has_own_heading_below and not opens_a_group:
                is_paired = _are_a_pair(texts[-1][index - 1], texts[-1][index]) and not row[index - 1].guessed
                row[index] = Heading(row[index - 1].text, guessed=not is_paired)
    above = [list(dict.fromkeys(row[index] for row in cells if row[index].text)) for index in range(width)]
    above = [above[0], *(_after_smallest(*pair) for pair in pairwise(above))] if above else above
    title = next((one for one in block.titles[-1:] if is_measure(one) and _is_about_one(one)), None)
    return [[Heading(title), *own] if title and _is_qualifier(own) else own for own in above]


def _after_smallest(before: list[Heading], own: list[Heading]) -> list[Heading]:
    """A bare `Max.` takes the rest of `Bore [mm] Min.` on its left, whose first line spanned both."""
    if len(before) != 1 or len(own) != 1 or concepts(own[0].text) != ("maximum",) or len(own[0].text.split()) > 1:
        return own
    *shared, last = before[0].text.split()
    is_pair = concepts(last) == ("minimum",) and kind_named(" ".join(shared)) == "bore"
    return [Heading(" ".join([*shared, own[0].text]))] if is_pair else own


def with_torque_unit(above: list[Heading]) -> list[Heading]:
    """Under the word for a torque and no other measure, a quotient is a misprinted product."""
    kinds = {kind_named(one.text) for one in above if not one.guessed}
    if "torque" not in kinds or kinds & {"stiffness", "inertia", "force"}:
        return above
    return [one._replace(text=as_a_torque(one.text)) for one in above]


def _are_a_pair(first: str, second: str) -> bool:
    """`D1` and `D2` stand under one heading."""
    return symbol_in(first).endswith("_1") and symbol_in(second) == symbol_in(first).replace("1", "2")


def _within_groups(row: Row, texts: list[str], above: list[str]) -> list[str]:
    """A `max.` that seems to reach under several headings does not belong to one that says `nominal`."""
    result = list(texts)
    for text, group in groupby(range(len(texts)), key=texts.__getitem__):
        columns = list(group)
        is_merged = all(row[at].how == "inherited" for at in columns[1:])
        if is_merged and concepts(text) == ("maximum",) and len({above[at] for at in columns}) > 1:
            for at in (at for at in columns if "nominal" in concepts(above[at])):
                result[at] = ""
    return result


def _is_about_one(title: str) -> bool:
    return len(units_in(title)) == 1 and "size" not in concepts(title)


def _is_qualifier(headings: list[Heading]) -> bool:
    """`Nominal` or `92 Shore A` says which, and leaves it to the title to say of what."""
    text = " ".join(heading.text for heading in headings)
    qualifies = bool(_QUALIFIERS & set(concepts(text))) or element_in(text) != Element()
    return qualifies and kind_named(text) in (None, "hardness", "element") and not units_in(text.replace("°", ""))


def _spread(texts: list[str]) -> list[str]:
    """`10% 25% 50%`, in one cell over three columns, to one share each."""
    spread = list(texts)
    for index, text in enumerate(texts):
        shares = re.findall(r"\d+\s*%", text)
        covered = texts[index : index + len(shares)]
        is_all_shares = len(shares) > 1 and not re.sub(r"\d+\s*%", "", text).strip()
        if is_all_shares and spread[index] == text and len(covered) == len(shares) and set(covered) <= {text, ""}:
            spread[index : index + len(shares)] = shares
    return spread


def _shared_out(row: list[str], others: list[list[str]]) -> list[str]:
    """One cell over two columns that nothing else tells apart may have a line for each: `pilot bore`, `max. bore`."""
    result = list(row)
    reach = list(accumulate(row, or_before))
    for (text, *below), group in groupby(range(len(row)), key=lambda at: (reach[at], *(other[at] for other in others))):
        columns, lines = list(group), text.split("\n") if "\n" in text else _before_qualifiers(text)
        if not any(below) and not all(row[at] for at in columns):
            continue
        own = [at for at, line in enumerate(lines) if _QUALIFIERS & set(concepts(line))]
        elements = [at for at, line in enumerate(lines) if element_in(line) != Element()]
        own = elements if len(elements) == len(columns) else own
        if len(own) == len(columns) > 1:
            shared = [line for at, line in enumerate(lines) if at not in own]
            for column, at in zip(columns, own, strict=True):
                result[column] = " ".join([*shared, lines[at]])
    return result


def or_before(before: str, text: str) -> str:
    return text or before


def _before_qualifiers(text: str) -> list[str]:
    """The lines of a cell that an export has run together."""
    lines = [""]
    for word in text.split():
        lines += [""] if _QUALIFIERS & set(concepts(word)) else []
        lines[-1] = f"{lines[-1]} {word}".strip()
    return list(filter(None, lines))


def _over_periods(groups: list[str], below: list[tuple[str, ...]]) -> list[str]:
    """Where the subheadings repeat, a heading that is centred over one repeat belongs to all of it."""
    result = list(groups)
    start = 0
    while start < len(groups):
        period, count = _repeats(below, start)
        runs = [range(start + n * period, start + (n + 1) * period) for n in range(count)]
        labels = [{groups[index] for index in run} - {""} for run in runs]
        if count > 1 and all(len(found) == period for found in labels) and set.intersection(*labels):
            # One label that wraps beside several rows: `HD` over `Insert`.
            result[start : start + period * count] = [" ".join(groups[at] for at in run) for run in runs for _ in run]
        if count > 1 and all(len(found) == 1 for found in labels):
            for run, found in zip(runs, labels, strict=True) if not all(groups[run[0]] for run in runs) else ():
                result[run.start : run.stop] = [*found] * period
            start += period * count
        else:
            start += 1
    return result


def _repeats(below: list[tuple[str, ...]], start: int) -> tuple[int, int]:
    """The length of the shortest run of subheadings from `start` that is printed again, and how often it is."""
    for period in range(2, 7):
        run = below[start : start + period]
        count = 1
        while all(map(any, run)) and below[start + count * period : start + (count + 1) * period] == run:
            count += 1
        if count > 1 and len(set(run)) > 1:
            return period, count
    return 1, 1
