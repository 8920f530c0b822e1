"""A table between pipes, with the damage of its converter undone as far as that is sure."""

from collections.abc import Collection
from dataclasses import replace

from pipeline.read.blocks import Row, Table
from pipeline.read.markdown.cuts import with_whole_headings, without_cut_figures, without_parted_figures
from pipeline.read.markdown.flattened import with_lost_spans
from pipeline.read.markdown.merged import (
    with_gaps_as_borders,
    with_limits_apart,
    with_sizes_apart,
    without_guessed_groups,
)
from pipeline.read.markup import canonical
from pipeline.read.wrapped_labels import with_whole_labels


def piped_table(lines: dict[int, str], words: Collection[str]) -> Table | None:
    """`words` are those of the whole file."""
    cells = with_gaps_as_borders(
        [line.strip().removeprefix("|").removesuffix("|").split("|") for line in lines.values()]
    )
    rows = [Row(number, tuple(map(canonical, own)), True) for number, own in zip(lines, cells, strict=True)]
    if len(rows) < 2 or not any(any(row.cells) for row in rows):
        return None
    rows = with_whole_labels(with_sizes_apart(with_limits_apart(without_parted_figures(rows))))
    table = with_lost_spans(without_guessed_groups(rows))
    whole = without_cut_figures(table.rows)
    is_rebuilt = table.is_rebuilt or whole != list(table.rows)
    return replace(table, rows=tuple(with_whole_headings(whole, words)), is_rebuilt=is_rebuilt)
