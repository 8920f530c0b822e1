import re
import shutil
import signal
import socket
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from http.client import HTTPConnection

import pytest

from couplingdb.web.app import create_app
from tests.warehouse.building import Export, digest
from tests.web.reading import EVERY_PAGE, PDF_VALUE, SK, STATIC, links, picks, words

MARKUP = "<i x='\">"


def get(port, address, host=None):
    connection = HTTPConnection("127.0.0.1", port, timeout=60)
    connection.request("GET", address, headers={"Host": host} if host else {})
    with connection.getresponse() as response:
        return response.status, response.read().decode()


@pytest.mark.parametrize(
    ("host", "status"),
    [
        *((host, 200) for host in ("localhost", "LOCALHOST:9000", "127.0.0.1:1", "[::1]:8740")),
        *((host, 400) for host in ("other.test", "localhost.other.test", "127.0.0.1.other.test:80", "a@localhost")),
    ],
)
def test_only_its_own_host_names_are_answered(site, host, status):
    port = int(site.rpartition(":")[2])
    assert [get(port, address, host)[0] for address in ("/", "/static/page.css")] == [status, status]


def test_every_answer_forbids_scripts(client):
    for address in ("/", f"/sheet?pick={SK}&{STATIC}", "/nowhere", "/static/icon.svg"):
        policy = client.get(address).headers["Content-Security-Policy"]
        assert policy.startswith("default-src 'none';")
        assert not re.search("script-src|unsafe", policy)


def test_it_writes_nothing(client, grown_db):
    before = digest(grown_db), sorted(grown_db.parent.rglob("*"))
    assert {client.get(address).status_code for address in EVERY_PAGE} == {200}
    assert client.post("/").status_code == 405
    assert (digest(grown_db), sorted(grown_db.parent.rglob("*"))) == before


@pytest.mark.parametrize("odd", [MARKUP, "9" * 400, "-1", "../x\x00\x1b", "nan"])
def test_an_odd_parameter_gets_a_page_and_stays_text(client, odd):
    pages = {
        "/": {"power": 5, "speed": 900, "name": "x", "vendor": "SKS", "duty": "light", "page": 1, "lang": "en"},
        "/compare": {"pick": SK},
        "/coupling": {"pick": SK, "power": 5, "speed": 900, "name": "x"},
        "/sheet": {"pick": SK, "power": 5, "speed": 900, "name": "x"},
        "/couplings": {"q": "sk 400", "line": "", "torque_from": "", "sort": "", "page": 1},
        "/source": {"edition": 4, "entity": "coupling", "id": SK, "quantity": "psi"},
        "/source.png": {"edition": 6, "table": 1},
        "/findings": {"edition_id": 2, "q": ""},
        "/diff": {"old": 4, "new": 4},
    }
    for path, usual in pages.items():
        for name in usual:
            response = client.get(path, query_string=usual | {name: odd}, follow_redirects=True)
            assert response.status_code in (200, 400, 404), (path, name)
            assert not re.search("<i x|[\x00\x1b]", response.text), (path, name)


def test_a_catalogue_s_text_stays_text(db, run, tmp_path):
    rows = [("Size", "T_KN [Nm]", "C_Tdyn [Nm/rad]", f"Remark {MARKUP}")]
    rows += [(f"{size} {MARKUP}", f"{size}0", f"{size}00", MARKUP) for size in (10, 20, 40)]
    file = tmp_path / "a&b.txt"
    file.write_text("\n".join("\t".join(row) for row in rows), encoding="utf-8")
    assert run("refresh", file, "--vendor", MARKUP, "--series", MARKUP, "--edition", MARKUP).exit_code == 0
    client, drive = create_app(db).test_client(), "torque=150&speed=900"
    first, second = picks(client.get("/couplings?q=<i").text)[:2]
    addresses = ["/", f"/?{drive}", "/couplings", "/editions", "/findings", "/tables?edition=6", "/diff?old=4&new=6"]
    addresses += [f"/{path}?pick={first}&{drive}" for path in ("coupling", "sheet")]
    addresses += [f"/compare?pick={first}&pick={second}", "/source?edition=6&table=1"]
    for address in addresses:
        page = client.get(address).text
        assert "&lt;i x" in page, address
        assert "<i x" not in page, address


def test_a_missing_warehouse_or_pdf_is_named_and_not_made_anew(grown_db, tmp_path):
    db = shutil.copyfile(grown_db, tmp_path / "moved.duckdb")
    client = create_app(db).test_client()
    page = client.get(PDF_VALUE).text
    assert "The PDF is not kept" in page
    assert not links(page, "/source.png")
    db.unlink()
    response = client.get("/")
    assert response.status_code == 503
    assert f"{db} cannot be read" in words(response.text)
    assert not db.exists()


def test_a_port_in_use_gets_a_message(run, db):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = run("serve", "--port", port)
    assert result.exit_code == 1
    assert f"Port {port} is in use" in result.stderr
    assert "--port" in result.stderr


def test_a_refresh_under_load_succeeds_and_shows_on_the_next_request(db, run, tmp_path):
    command = [sys.executable, "-m", "couplingdb", "serve", "--port", "0"]
    # A process that is started in the background inherits an ignored Ctrl-C.
    restore = {"preexec_fn": lambda: signal.signal(signal.SIGINT, signal.default_int_handler)}
    server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **restore)
    try:
        port = int(re.search(r"http://127\.0\.0\.1:(\d+)/", server.stdout.readline())[1])
        listing = "/couplings?q=sk-400-nr-50"
        assert ">4200<" in get(port, listing)[1]
        export = Export("stemin-sk").set(268, 3, "4.200", "4.100").save(tmp_path / "next.txt")
        with ThreadPoolExecutor(4) as pool:
            refreshing, statuses = pool.submit(run, "refresh", export), set()
            while not refreshing.done():
                addresses = (listing, f"/?{STATIC}", f"/coupling?pick={SK}")
                statuses |= {status for status, _ in pool.map(lambda address: get(port, address), addresses)}
        assert (refreshing.result().exit_code, statuses) == (0, {200})
        assert ">4100<" in get(port, listing)[1]
        assert run("editions", "--use", 4).exit_code == 0
        assert ">4200<" in get(port, listing)[1]
        server.send_signal(signal.SIGINT)
        assert (server.communicate(timeout=60)[1], server.returncode) == ("", 0)
    finally:
        server.kill()
