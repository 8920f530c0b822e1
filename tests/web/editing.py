"""An invented catalogue with an odd header, and a client that sends forms as a browser does."""

import html
import io
import re

from tests.read.typeset import Book

HEADER = ["Size", "Drehkraft", "Max. speed [rpm]", "Max. bore [mm]", "Outer diameter [mm]"]
ROWS = [
    ["10", "10", "9000", "24", "60"],
    ["20", "25", "7000", "32", "80"],
    ["30", "63", "5500", "42", "105"],
    ["40", "160", "4200", "60", "140"],
    ["50", "400", "3300", "80", "185"],
]


def odd_pdf(path, rows=ROWS, title="Flexa® FX shaft couplings"):
    """Its torque has a name that no vocabulary knows, and is in daNm without saying so."""
    book = Book(path).text(title, size=16).text("Technical data", size=12)
    book.table([HEADER, *rows])
    return book.save()


def changed(rows, row, column, text):
    return [[text if (r, c) == (row, column) else old for c, old in enumerate(cells)] for r, cells in enumerate(rows)]


def as_text(*tables):
    """Each table is its title, its header and its rows."""
    return "\n\n".join("\n".join([title, *map("\t".join, rows)]) for title, *rows in tables).encode() + b"\n"


PLAIN = ["Size", "Nominal torque [Nm]", *HEADER[2:]]
RATED = [[size, str(10 * int(torque)), *rest] for size, torque, *rest in ROWS]
OTHER = [[str(int(size) + 5), str(int(1.5 * int(torque))), *rest] for size, torque, *rest in RATED]
FLEXA, TORSA = "Flexa® FX shaft couplings", "Torsa® TS shaft couplings"
TWO_SERIES = as_text([FLEXA, PLAIN, *RATED], [TORSA, PLAIN, *OTHER])
OWN = "FROM couplings WHERE vendor = 'Acme'"


class Person:
    def __init__(self, app):
        self.app, self.client, self.file = app, app.test_client(), None

    def post(self, address, **form):
        form = {"token": self.app.config["TOKEN"], "form": form.get("action", "")} | form
        return self.client.post(address, data=form, headers={"Origin": "http://localhost"})

    def upload(self, content, name="flexa.txt", **form):
        response = self.post("/add", file=(io.BytesIO(content), name), **form)
        self.file = response.location.partition("file=")[2]
        self.app.extensions["desk"].case(self.file).ready.wait()
        return self.client.get(response.location)

    def address(self, page="", **query):
        return f"/review{page}?file={self.file}" + "".join(f"&{name}={value}" for name, value in query.items())

    def page(self, page="", **query):
        response = self.client.get(self.address(page, **query))
        assert response.status_code == 200, response.text
        return response.text

    def send(self, address, **form):
        response = self.post(address, **form)
        assert response.status_code == 303, re.findall(r'role="alert">(.*)', response.text) or response.text
        return self.client.get(response.location).text

    def name_column(self, table, position, **form):
        key = re.search(
            rf'id="column-{position}".*?name="column" value="(\w+)"', self.page("/table", table=table), re.S
        )
        return self.send(self.address("/table", table=table), action="column", column=key[1], everywhere="yes", **form)

    def value_form(self, sizes, **query):
        """`sizes` has a value, `confirm` or `withhold` for some of them."""
        rows = re.findall(
            r'<strong>([^<]*)</strong> <span class="small">.*?name="cell" value="(\w+)"', self.page("/values", **query)
        )
        form = {"cell": [cell for _, cell in rows], "reason": "the printed catalogue, page 2"}
        for size, cell in rows:
            if given := sizes.get(html.unescape(size)):
                form[f"do-{cell}" if given in ("confirm", "withhold") else f"value-{cell}"] = given
        return form

    def enter(self, sizes, reason=None, **query):
        form = self.value_form(sizes, **query) | ({"reason": reason} if reason else {})
        return self.send(self.address("/values", **query), action="values", **form)

    def approve(self, line):
        checksum = re.search(r'name="checksum" value="(\w+)"', self.page("/series", line=line))[1]
        return self.send(self.address("/series", line=line), action="approve", checksum=checksum)

    def store(self, **form):
        return self.send(self.address(), action="store", **form)

    def undo_all(self):
        for answer in re.findall(r'name="answer" value="(\w+)"', self.page()):
            self.send(self.address(), action="undo", answer=answer)

    def leave(self):
        """Any page that reads the warehouse waits for the answers to be stored."""
        assert self.client.get("/editions").status_code == 200
