"""The widths of tables that have only horizontal rules."""

from itertools import pairwise

from pipeline.read.pdf.shapes import Rule

_NARROWEST = 60


def rule_zones(across: list[Rule]) -> list[list[Rule]]:
    """Groups of long rules with the same ends, which tell how wide a table is; the surest first."""
    rows: list[Rule] = []
    for rule in sorted(across, key=lambda rule: (round(rule.at), rule.start)):
        if rows and abs(rule.at - rows[-1].at) < 1 and 0 <= rule.start - rows[-1].end < 5:
            rows[-1] = rows[-1]._replace(end=rule.end)
        else:
            rows.append(rule)
    groups: list[list[Rule]] = []
    for rule in sorted(rule for rule in rows if rule.end - rule.start > _NARROWEST):
        for group in groups:
            if abs(group[0].start - rule.start) < 6 and abs(group[0].end - rule.end) < 6:
                group.append(rule)
                break
        else:
            groups.append([rule])
    zones = [group for group in groups if any(b.at - a.at > 6 for a, b in pairwise(group))]
    return sorted(zones, key=lambda group: (not _stands_alone(group, rows), group[0].start - group[0].end))


def _stands_alone(zone: list[Rule], rules: list[Rule]) -> bool:
    """False for the short rules inside a wider table, and for a few that may be those of the page."""
    first, last = zone[0], zone[-1]
    # Merged cells break the stripes of a table, but not the edge of its header a row above the first.
    top = first.at if any(rule.drawn for rule in zone) else first.at - 1.3 * (zone[1].at - first.at)
    between = (rule for rule in rules if top < rule.at < last.at and rule.start < first.end and rule.end > first.start)
    return len(zone) > 3 and not any(rule.end - rule.start > first.end - first.start + 12 for rule in between)
