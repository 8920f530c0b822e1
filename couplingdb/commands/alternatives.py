from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

import click

from couplingdb.listing import print_json, print_listing
from couplingdb.opening import connect
from couplingdb.options import db_option, format_option
from couplingdb.selecting.prose import coloured, wrapped
from schemas.text import printable
from selector.engine import alternatives
from selector.message import number_text, say
from selector.replacing import Alternative, Alternatives

_CSV_COLUMNS = ("replaces", "designation", "coupling_id", "verdict", "t_kn_nm", "t_kmax_nm", "t_kw_nm", "n_max_rpm")
_CHANGES = ("stiffness_change", "inertia_change", "length_change_mm")


@click.command("alternatives")
@click.argument("coupling", nargs=-1, required=True, metavar="COUPLING")
@click.option("--design", metavar="NAME", help='The installed design, such as "16-B". Default: each of them.')
@click.option("--sae", metavar="SIZE", help="The installed SAE flywheel size.")
@click.option("--shaft", metavar="MM", multiple=True, help="The real shaft. Default: the design's largest bore.")
@click.option("--all", "everything", is_flag=True, help="List every one, not just the best of each series.")
@format_option
@db_option
def command(
    coupling: tuple[str, ...],
    design: str | None,
    sae: str | None,
    shaft: tuple[str, ...],
    everything: bool,
    output_format: str,
    db: Path | None,
) -> None:
    """List other makers' couplings that can replace one.

    They have at least its ratings, and its flange and bore. The exit status is 1 if none is verified to.

    \b
      couplingdb alternatives "SK 2500 60" --sae 14
    """
    with connect(db) as connection:
        found = alternatives(connection, " ".join(coupling), design=design, sae=sae, shaft=shaft, everything=everything)
    rows = [each.to_dict() for each in found.candidates]
    if output_format == "json":
        print_json(rows)
    elif output_format == "csv":
        columns = (*_CSV_COLUMNS, *_CHANGES)
        cells = [[*(row[name] for name in columns), "; ".join(row["reasons"] + row["notes"])] for row in rows]
        print_listing((*columns, "remarks"), cells, "csv")
    else:
        click.echo("\n".join(_lines(found, shaft_known=bool(shaft))))
    raise SystemExit(0 if any(each.verdict == "pass" for each in found.candidates) else 1)


def _lines(found: Alternatives, shaft_known: bool) -> Iterator[str]:
    original = found.original
    yield click.style(
        printable(f"In place of {original.name}, T_KN {number_text(original.t_kn_nm or 0)} Nm"), bold=True
    )
    if not found.candidates:
        yield from wrapped("No other maker has one with at least its ratings, its flange and its bore.")
        yield from (line for miss in found.near_misses for line in wrapped(miss.text(), "  ", "      "))
        if not shaft_known:
            yield from wrapped("With --shaft, the real bore counts instead of the largest.")
        return
    width = max(len(printable(each.designation)) for each in found.candidates)
    yield f"\n{'':<{width + 2}}  T_KN Nm  {'Verdict':<10}  Stiffness  Inertia   Length"
    for design, group in groupby(found.candidates, key=lambda each: each.replaces):
        yield click.style(printable(f"For {design.name if design and design.name else 'any design'}"), bold=True)
        for each in group:
            yield f"  {printable(each.designation):<{width}}  {_figures(each)}"
            # With many designs the remarks would bury the table.
            remarks = each.doubts + (each.remarks if len({one.replaces for one in found.candidates}) == 1 else ())
            yield from wrapped("; ".join(remark.text() for remark in remarks), "      ")
    yield ""
    if len({each.replaces for each in found.candidates}) > 1:
        yield "Name the installed design with --design to see how each one differs."
    yield from wrapped(say("note.alternatives").text())


def _figures(each: Alternative) -> str:
    stiffness, inertia = (
        "?" if share is None else f"{100 * share:+.0f} %" for share in (each.stiffness_change, each.inertia_change)
    )
    length = "?" if each.length_change_mm is None else f"{each.length_change_mm:+.0f} mm"
    t_kn = number_text(each.coupling.t_kn_nm or 0)
    return f"{t_kn:>7}  {coloured(each.verdict, 10)}  {stiffness:>9}  {inertia:>7}  {length:>7}"
