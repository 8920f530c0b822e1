"""Mends tables whose sizes run across, where a row slid against its label columns."""

from dataclasses import replace

from pipeline.notation.measures import kind_named, symbol_in
from pipeline.notation.numbers import is_numeric
from pipeline.records import Finding
from pipeline.tables import Block, Entry, Row, transposed

_MOVED_LEFT = "the row had moved one cell right"


def mend_labels(block: Block, findings: list[Finding]) -> Block:
    first_data_column = block.body[0][0].place.column or 0
    left = [row for row in block.header if (row[0].place.column or 0) < first_data_column]
    if not left:
        return block
    lines = [_mend_line(line, len(left), findings) for line in transposed([*left, *block.body])]
    columns = transposed(lines)
    body = tuple(column for column in columns[len(left) :] if any(entry.text for entry in column))
    return _restore_lost_size(
        replace(block, header=columns[: len(left)] + block.header[len(left) :], body=body), findings
    )


def _mend_line(line: Row, n_labels: int, findings: list[Finding]) -> Row:
    labels, first, rest = line[:n_labels], line[n_labels], line[n_labels + 1 :]
    label_in_data = bool(symbol_in(first.text)) and not labels[0].text and is_numeric(rest[0].text)
    unlabelled = not any(entry.text for entry in (*labels, first)) and all(entry.text for entry in rest[:-1])
    if label_in_data or (unlabelled and len(rest) > 2):
        name = " ".join(first.text.split()) or "without a label"
        message = f"row {name} had moved one cell right and was moved back; a last cell that it pushed out is lost"
        findings.append(Finding("warning", "shifted_row", message, first.place))
        return (*line[1 : n_labels + 1], *(entry.moved(_MOVED_LEFT) for entry in rest), rest[-1].blanked(lost=True))
    if n_labels == 2 and symbol_in(labels[0].text) and not labels[1].text:
        return (labels[1], labels[0], *line[2:])
    return line


def _restore_lost_size(block: Block, findings: list[Finding]) -> Block:
    """A size row that lost a merged cell ends early. The two columns of one size start with the same figures."""
    body = block.body
    keys = [
        index for index, label in enumerate(block.header[0]) if kind_named(label.text) in ("size", "flange", "type")
    ]
    if any(body[-1][index].text for index in keys) or not all(row[0].text for row in body[:-1]):
        return block
    data = [index for index in range(len(body[0])) if index not in keys and len({row[index].text for row in body}) > 2]
    twins = [
        at
        for at in range(1, len(body))
        if len(data) > 2 and all(body[at][index].text == body[at - 1][index].text for index in data[:2])
    ]
    if len(twins) != 1:
        return block
    at = twins[0]
    reason = f"the size row had lost the second column of size {body[at - 1][0].text}"
    findings.append(Finding("warning", "lost_header_cell", f"{reason}; later sizes were moved back", body[at][0].place))
    sizes: list[Entry] = [*(row[0] for row in body[:at]), *(row[0].moved(reason) for row in body[at - 1 : -1])]
    return replace(block, body=tuple((size, *row[1:]) for size, row in zip(sizes, body, strict=True)))
