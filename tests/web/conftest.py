import os
import shutil
import threading
from contextlib import contextmanager

import pytest

from couplingdb.web.app import create_app
from couplingdb.web.server import listening
from pipeline.refresh.request import make_request
from pipeline.refresh.run import refresh
from tests.read.typeset import Book
from tests.warehouse.building import Export
from tests.web.editing import TWO_SERIES, Person

ACME = [
    ["Size", "Nominal torque T_{KN} [Nm]", "Maximum torque T_{Kmax} [Nm]", "Max. speed [rpm]"],
    ["10", "100", "200", "9000"],
    ["20", "250", "500", "7000"],
    ["30", "630", "1260", "5500"],
    ["40", "1600", "3200", "4200"],
]
CHROMIUM_FLAGS = (
    *("--disable-gpu", "--disable-quic", "--no-first-run"),
    *("--disable-background-networking", "--disable-component-update", "--disable-sync"),
)


def _load(db, path, vendor=None, series=None):
    request = make_request([path], vendor, series, None, None, None, False, False, False)
    assert [outcome.status for outcome in refresh(db, request)] == ["loaded"]


@pytest.fixture(scope="session")
def grown_db(bundled_db, tmp_path_factory):
    """The bundled catalogues, then a PDF as edition 6, and Stemin with two changed speeds as edition 7."""
    folder = tmp_path_factory.mktemp("grown")
    db = shutil.copyfile(bundled_db, folder / "grown.duckdb")
    book = Book(folder / "acme.pdf").text("Technical data", size=14)
    book.table(ACME)
    _load(db, book.save(), "Acme", "Flex")
    export = Export("stemin-sk").sub(r"08\.02/02", "08.02/03").set(268, 3, "4.200", "4.100")
    _load(db, export.save(folder / "next.txt"))
    return db


@pytest.fixture(scope="session")
def client(grown_db):
    app = create_app(grown_db)
    app.testing = True
    return app.test_client()


@contextmanager
def _served(app):
    with listening(app, 0) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.port}"
        server.shutdown()


@pytest.fixture(scope="session")
def site(grown_db):
    with _served(create_app(grown_db)) as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    found = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
    if found is None:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("needs chromium on the PATH")
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=found, args=CHROMIUM_FLAGS)


@contextmanager
def _opened(browser, site):
    """Without JavaScript. A breach of the content security policy fails the test."""
    context = browser.new_context(base_url=site, java_script_enabled=False, locale="en-GB")
    page, complaints = context.new_page(), []
    page.on("console", lambda message: complaints.append(message.text))
    yield page
    context.close()
    assert [text for text in complaints if "status of 400" not in text] == []


@pytest.fixture
def page(browser, site):
    with _opened(browser, site) as page:
        yield page


@pytest.fixture
def editing_app(db):
    app = create_app(db, edit=True)
    app.testing = True
    yield app
    app.extensions["desk"].close()


@pytest.fixture
def person(editing_app):
    return Person(editing_app)


@pytest.fixture
def editing_page(browser, editing_app):
    with _served(editing_app) as address, _opened(browser, address) as page:
        yield page


@pytest.fixture
def stored(person):
    person.upload(TWO_SERIES, vendor="Acme")
    person.store()
    return person
