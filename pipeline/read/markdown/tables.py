"""A table between pipes, with the damage of its converter undone as far as that is sure."""

from pipeline.read.blocks import Row, Table
from pipeline.read.markdown.cuts import (
    with_whole_headings,
    without_cut_figures,
    without_cut_whole_numbers,
    without_parted_figures,
)
from pipeline.read.markdown.flattened import with_lost_spans
from pipeline.read.markdown.groups import with_centred_groups
from pipeline.read.markdown.merged import (
    with_gaps_as_borders,
    with_limits_apart,
    with_sizes_apart,
    without_guessed_groups,
)
from pipeline.read.markdown.spelling import Spelling, with_fallen_letters
from pipeline.read.markup import canonical
from pipeline.read.wrapped_labels import with_whole_labels


def piped_table(lines: dict[int, str], spelling: Spelling) -> Table | None:
    cells = with_gaps_as_borders(
        [line.strip().removeprefix("|").removesuffix("|").split("|") for line in lines.values()]
    )
    rows = [Row(number, tuple(map(canonical, own)), True) for number, own in zip(lines, cells, strict=True)]
    if len(rows) < 2 or not any(any(row.cells) for row in rows):
        return None
    rows = without_cut_whole_numbers(rows) if spelling.is_of_pdf else rows
    rows = with_fallen_letters(without_parted_figures(rows), spelling)
    rows = with_whole_labels(with_sizes_apart(with_limits_apart(rows)))
    table = with_lost_spans(without_guessed_groups(rows))
    whole = without_cut_figures(table.rows)
    is_rebuilt = table.is_rebuilt or whole != list(table.rows)
    rows = with_whole_headings(whole, spelling.words)
    if spelling.is_of_pdf:  # Its cells stand where they were printed.
        return Table(tuple(with_centred_groups(rows)), knows_spans=True, is_rebuilt=is_rebuilt)
    return Table(tuple(rows), is_rebuilt=is_rebuilt)
