"""Two to four couplings side by side: their checks for a drive, if there is one, and their figures."""

from flask import Blueprint, abort, render_template, request

from couplingdb.web.charts import vibration_charts
from couplingdb.web.form import optional_drive
from couplingdb.web.stock import in_design, stock
from couplingdb.web.text import t
from couplingdb.web.values import Values
from schemas.quantities import DESIGN_FIGURES, RATINGS
from selector.engine import check_among

pages = Blueprint("compare", __name__)

_FEWEST, _MOST = 2, 4


@pages.get("/compare", endpoint="page")
def compare_page() -> str:
    drive = optional_drive("pick")
    picks = list(dict.fromkeys(request.args.getlist("pick")))
    if not _FEWEST <= len(picks) <= _MOST:
        abort(400, t("compare.count", count=len(picks)))
    columns = [stock().picked(pick) for pick in picks]
    selections = [check_among(stock().couplings(), in_design(*each), drive) for each in columns] if drive else []
    candidates = [selection.candidates[0] for selection in selections]
    columns = [(each.coupling, each.design) for each in candidates] or columns
    with stock().connection() as connection:
        values = Values(connection, (coupling for coupling, _ in columns))
    checks = [{check.name: check for check in each.checks} for each in candidates]
    return render_template(
        "compare.html",
        drive=drive,
        picks=picks,
        columns=columns,
        candidates=candidates,
        warnings=dict.fromkeys(warning for each in selections for warning in each.warnings),
        assumptions=dict.fromkeys(assumption for each in selections for assumption in each.assumptions),
        not_checked=selections[0].not_checked if selections else (),
        checks={name: [own.get(name) for own in checks] for each in checks for name in each},
        ratings={each.name: [values.one(coupling, each.name) for coupling, _ in columns] for each in RATINGS},
        dimensions={each.name: [values.one(design, each.name) for _, design in columns] for each in DESIGN_FIGURES},
        charts=vibration_charts(drive, candidates) if drive else {},
    )
