"""The form and the ranking."""

from collections import Counter

from flask import Blueprint, redirect, render_template, request
from flask.typing import ResponseReturnValue

from couplingdb.web.addresses import filled, here, paged
from couplingdb.web.form import questionnaire, read_answers, wanted_fields
from couplingdb.web.stock import stock
from selector.drive import Drive, DriveError
from selector.drive.fields import FIELD_BY_NAME
from selector.engine import select_from
from selector.message import say

pages = Blueprint("select", __name__)

# The figures are made up.
EXAMPLES = {
    "pump": {"power": 75, "speed": 1480, "temperature": 35, "duty": "light", "shaft": "55; 48"},
    "genset": {"power": 300, "speed": 1500, "temperature": 60, "cylinders": 6, "sae": 14, "shaft": 85}
    | {"j_driver": 3.4, "j_load": 4.6, "excitation": "1.5:140; 3:1150; 6:320"},
}


@pages.get("/", endpoint="page")
def select_page() -> ResponseReturnValue:
    answers = read_answers(("all", "page"))
    sent_with_blanks = len(filled()) < sum(map(len, request.args.listvalues()))
    if sent_with_blanks and answers.typed:
        return redirect(here() + ("#result" if answers.drive else ""))
    if sent_with_blanks:
        answers.errors = {"power": say("input.no_power"), "speed": say("input.no_speed")}
    couplings = stock().couplings()
    result: dict[str, object] = {"selection": None}
    if answers.drive:
        try:
            result = _result(answers.drive, everything="all" in request.args)
        except DriveError as error:
            answers.errors[str(error.field)] = error.problem
    short, groups = questionnaire(answers, couplings)
    page = render_template(
        "select.html",
        short=short,
        groups=groups,
        errors=[(FIELD_BY_NAME.get(name), name, problem) for name, problem in answers.errors.items()],
        loaded=Counter((each.series.name, each.series.edition, each.series.reviewed) for each in couplings),
        examples=EXAMPLES,
        **result,
    )
    return page, 400 if answers.errors else 200


def _result(drive: Drive, everything: bool) -> dict[str, object]:
    selection = select_from(stock().couplings(), drive, everything=everything)
    return {
        "selection": selection,
        "everything": everything,
        "ranking": paged(selection.candidates),
        "verdicts": Counter(each.verdict for each in selection.candidates),
        "wanted": wanted_fields(selection),
        "command": drive.command_line("select", *(["--all"] if everything else [])),
    }
