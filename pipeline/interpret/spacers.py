"""Whether a table's designs have a spacer or a long shaft, where its figures tell that and its headings do not."""

import re
from collections.abc import Sequence

from pipeline.interpret.cells.two_units import in_si
from pipeline.interpret.columns.pairs import listed_bores
from pipeline.interpret.geometry.sums import is_close_coupled
from pipeline.notation.numbers import stack
from pipeline.notation.vocabulary import topics
from pipeline.tables import Table

_LEAST_SPACER_IN_BORES = 1.5


def lengths_in(text: str) -> Sequence[str]:
    """Those that a cell stacks or lists. With a word, the list may be in another unit than its column."""
    if re.fullmatch(r"\d \d{3}", text):  # Thousands.
        return [text]
    return (not any(map(str.isalpha, text)) and listed_bores(text)) or stack(text)


def with_implied_spacer(table: Table) -> Table:
    """Shaft ends that are further apart than the shafts are thick have a spacer between them.

    So has a "drop-out" coupling, unless its length shows that only its element drops out.
    """

    def first(quantity: str) -> list[float]:
        cells = [(table.rows[0][at], table.columns[at]) for at in table.indices(quantity)]
        figures = (in_si(one._replace(text=lengths_in(one.text)[0]), column, table) for one, column in cells)
        return [figure for figure in figures if figure]

    gaps, bores = first("shaft_gap_mm"), first("bore_max_mm")
    is_wide = gaps and bores and min(gaps) > _LEAST_SPACER_IN_BORES * max(bores)
    if is_wide or ("drop_out" in table.section.topics and not is_close_coupled(table)):
        return table.implying("adds_spacer")
    return table


def with_long_shafts(tables: list[Table]) -> list[Table]:
    """A table of the longest span for each speed shows that the designs beside it have a floating shaft."""
    spanned = {
        (table.grid.page, table.section.headings)
        for table in tables
        if table.section.headings and any("longest_span" in topics(column.header) for column in table.columns)
    }
    return [
        table.implying("adds_spacer", "whirls") if (table.grid.page, table.section.headings) in spanned else table
        for table in tables
    ]
