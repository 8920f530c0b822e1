"""Stores an edition, and decides whether it becomes the current one."""

import json
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import UTC, datetime
from itertools import count
from pathlib import Path

from pipeline.notation.slugs import slug
from pipeline.records import Edition, Finding
from pipeline.validate.checked import validate
from pipeline.validate.rows import Checked, Row
from pipeline.warehouse.connection import Connection
from pipeline.warehouse.diff import changes_between, share_lost, stored_rows
from pipeline.warehouse.editions import UNLABELLED, StoredEdition, make_current, replaced_by, rivals, stored_editions
from pipeline.warehouse.outcome import Outcome, Reading, unchanged
from pipeline.warehouse.writing import writing
from schemas.column import Table
from schemas.tables import EDITION_TABLES
from schemas.version import RELEASE

MOST_LOST = 1 / 5


def store_editions(path: Path, editions: Iterable[Edition], *, accept: bool = False) -> list[Outcome]:
    """For records that come from no file."""
    checked = [validate(edition) for edition in editions]
    with writing(path) as connection:
        return [store(connection, one, Reading(one.content_sha256, 0, ""), accept=accept) for one in checked]


def store(
    connection: Connection, checked: Checked, reading: Reading, *, accept: bool, after: StoredEdition | None = None
) -> Outcome:
    """`after` is what an older reader made of the file. The new edition then replaces that one, or none."""
    catalogue_id = after.catalogue_id if after else _catalogue_of(connection, checked)
    earlier = [one for one in stored_editions(connection) if one.catalogue_id == catalogue_id]
    current = next((one for one in earlier if one.current), None)
    query = "SELECT edition_id FROM store.reading WHERE origin = ? AND catalogue_id = ?"
    last_id = connection.execute(query, [reading.origin, catalogue_id]).fetchall()
    last = next((one for one in earlier if (one.edition_id,) in last_id), None)
    same = _same_edition(connection, checked, earlier)
    edition = same or _insert(connection, checked, catalogue_id, earlier)
    connection.execute(
        "DELETE FROM store.reading WHERE origin = ? AND catalogue_id = ?", [reading.origin, catalogue_id]
    )
    row = reading._asdict() | {"catalogue_id": catalogue_id, "edition_id": edition.edition_id}
    connection.execute(f"INSERT INTO store.reading ({', '.join(row)}) VALUES (${', $'.join(row)})", row)
    if same and same.read_by != RELEASE:
        connection.execute("UPDATE store.edition SET read_by = ? WHERE edition_id = ?", [RELEASE, same.edition_id])
    replaced = replaced_by(connection, edition)
    if edition.current or edition.waiting:
        takes_over = edition.waiting
    elif after:
        takes_over = [one.edition_id for one in replaced] == [after.edition_id]
    elif last is None:
        takes_over = same is None and not (reading.is_bundled and (earlier or replaced))
    else:
        # A file that now reads differently, say through a correction, takes the standing of its last reading.
        same_file = current is not None and current.source_sha256 == checked.edition.source_sha256
        takes_over = edition != last and (last.current or last.waiting or same_file)
    findings = _new_findings(connection, checked.edition.findings, replaced if takes_over else [edition])
    outcome = _take_over(connection, checked, edition, replaced, accept) if takes_over else None
    return replace(outcome or unchanged(checked.edition.source, edition), findings=findings)


def _take_over(
    connection: Connection, checked: Checked, edition: StoredEdition, replaced: Sequence[StoredEdition], accept: bool
) -> Outcome:
    before = stored_rows(connection, [one.edition_id for one in replaced])
    changes = tuple(changes_between(before, checked.rows)) if replaced else ()
    lost, total = share_lost(before, checked.rows)
    others = " and ".join(map(str, replaced))
    if lost > MOST_LOST * total and not accept:
        connection.execute("UPDATE store.edition SET waiting = true WHERE edition_id = ?", [edition.edition_id])
        message = (
            f"{edition} is stored, but not current: it loses {lost} of the {total}"
            f" {'couplings' if before['coupling'] else 'factors'} of {others}. Run again with --accept if that is right"
        )
        if not checked.edition.reviewed:
            message += ", or with --series NAME if it is another series"
        return Outcome(
            checked.edition.source, "waiting", message, edition._replace(waiting=True), tuple(replaced), changes
        )
    make_current(connection, edition)
    message = f"loaded as {edition}" + (f", in place of {others}" if replaced else "")
    for other in stored_editions(connection):
        if other.current and other.source_sha256 == edition.source_sha256 and other.vendor != edition.vendor:
            message += (
                f". The file is also current as {other}: `couplingdb editions --withdraw {other.edition_id}` ends that"
            )
    edition = edition._replace(current=True, waiting=False)
    return Outcome(checked.edition.source, "loaded", message, edition, tuple(replaced), changes)


def _catalogue_of(connection: Connection, checked: Checked) -> str:
    """The catalogue that the profile names, else the vendor's with this file or one of its series, else a new one."""
    edition, couplings = checked.edition, checked.rows["coupling"]
    editions = stored_editions(connection)
    own = [one for one in editions if slug(one.vendor) == slug(edition.vendor)]
    if any(one.catalogue_id == edition.catalogue_id for one in own):
        return str(edition.catalogue_id)
    series = list(dict.fromkeys(row["series"] for row in couplings or checked.rows["series"]))
    by_id = {one.edition_id: one for one in own}
    overlapping = rivals(connection, edition.vendor, series, (row["coupling_id"] for row in couplings))
    related = [
        *(one for one in own if one.content_sha256 == checked.content_sha256),
        *(one for one in own if one.current and one.source_sha256 == edition.source_sha256),
        *(by_id[edition_id] for edition_id in overlapping if edition_id in by_id),
    ]
    if related:
        return related[0].catalogue_id
    taken = {one.catalogue_id for one in editions}
    name = edition.catalogue_id
    if name is None or name in taken:
        name = slug(edition.vendor or "general", *series[:1]) or "catalogue"
    catalogue_id = next(one for number in count(1) if (one := name + f"-{number}" * (number > 1)) not in taken)
    # The first spelling of a vendor holds, so that queries group its catalogues.
    vendor = own[0].vendor if own else edition.vendor
    connection.execute("INSERT INTO store.catalogue (catalogue_id, vendor) VALUES (?, ?)", [catalogue_id, vendor])
    return catalogue_id


def _same_edition(connection: Connection, checked: Checked, earlier: Sequence[StoredEdition]) -> StoredEdition | None:
    """One with the same data and label. Of the very same file it needs the same findings too, so that a correction
    that matches nothing is on record."""
    edition = checked.edition
    alike = [
        one
        for one in earlier
        if one.content_sha256 == checked.content_sha256
        and (edition.label or one.edition).casefold() == one.edition.casefold()
        and (
            one.source_sha256 != edition.source_sha256
            or _stored_findings(connection, one) == _identities(checked.rows["finding"])
        )
    ]
    return max(alike, key=lambda one: (one.current, one.edition_id), default=None)


def _insert(
    connection: Connection, checked: Checked, catalogue_id: str, earlier: Sequence[StoredEdition]
) -> StoredEdition:
    edition = checked.edition
    of_this_file = [one.edition for one in earlier if one.source_sha256 == edition.source_sha256]
    label = edition.label or (of_this_file[-1] if of_this_file else UNLABELLED)
    ((edition_id,),) = connection.execute("SELECT coalesce(max(edition_id), 0) + 1 FROM store.edition").fetchall()
    row = {
        "edition_id": edition_id,
        "catalogue_id": catalogue_id,
        "label": label,
        "revision": 1 + sum(one.edition.casefold() == label.casefold() for one in earlier),
        "source": edition.source,
        "source_sha256": edition.source_sha256,
        "content_sha256": checked.content_sha256,
        "reviewed": edition.reviewed,
        "waiting": False,
        "loaded_at": datetime.now(UTC).replace(tzinfo=None, microsecond=0),
        "read_by": RELEASE,
    }
    connection.execute(f"INSERT INTO store.edition ({', '.join(row)}) VALUES (${', $'.join(row)})", row)
    for table in EDITION_TABLES:
        if checked.rows[table.name]:
            _insert_rows(connection, table, edition_id, checked.as_json[table.name])
    return stored_editions(connection)[-1]


def _insert_rows(connection: Connection, table: Table, edition_id: int, lists: list[str]) -> None:
    columns = ", ".join(f'unnest(from_json(?, ?)) AS "{column.name}"' for column in table.content)
    parameters: list[object] = [edition_id]
    for column, values in zip(table.content, lists, strict=True):
        parameters += values, json.dumps([column.type])
    connection.execute(f"INSERT INTO store.{table.name} BY NAME SELECT ? AS edition_id, {columns}", parameters)


def _identities(rows: Iterable[Row]) -> set[tuple[str | None, ...]]:
    return {(row["kind"], row["series"], row["size"], row["message"]) for row in rows}


def _identity(finding: Finding) -> tuple[str | None, ...]:
    return (finding.kind, finding.series, finding.size, finding.message)


def _stored_findings(connection: Connection, edition: StoredEdition) -> set[tuple[str | None, ...]]:
    query = "SELECT kind, series, size, message FROM store.finding WHERE edition_id = ?"
    return set(connection.execute(query, [edition.edition_id]).fetchall())


def _new_findings(
    connection: Connection, findings: Iterable[Finding], known_from: Iterable[StoredEdition]
) -> tuple[Finding, ...]:
    known = {identity for edition in known_from for identity in _stored_findings(connection, edition)}
    return tuple(finding for finding in findings if _identity(finding) not in known)
