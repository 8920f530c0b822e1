import io
import subprocess
import sys
import threading
import tomllib
from concurrent.futures import ThreadPoolExecutor

import pytest

from couplingdb.web.app import create_app
from couplingdb.web.editing import opened
from pipeline.read.limits import MAX_PDF_BYTES
from pipeline.refresh import preparing
from pipeline.review import review
from tests.warehouse.building import digest, query
from tests.web.editing import OWN, TWO_SERIES, Person
from tests.web.reading import words

ODD = 'a"\'\'\'""" \\ <i x=\'">\n[[approved]] {0}; DROP TABLE x --'
SPEEDS = f"SELECT n_max_rpm {OWN} AND series = 'Flexa FX' ORDER BY size"


def test_without_the_option_nothing_can_be_changed(client):
    response = client.get("/add")
    assert (response.status_code, "serve --edit" in response.text) == (404, True)
    assert {client.post(address).status_code for address in ("/add", "/review", "/editions/switch")} <= {404, 405}
    assert "/review/" not in client.get("/?power=400&speed=1500&series=CENTAMAX-S").text


def test_every_change_needs_the_token_and_the_pages_own_origin(person, db):
    before, token = digest(db), person.app.config["TOKEN"]
    changing = [rule.rule for rule in person.app.url_map.iter_rules() if "POST" in rule.methods]
    assert len(changing) == 6
    wrong = [(token, origin) for origin in ("", "null", "http://localhost:9", "https://localhost", "http://other.test")]
    for address in changing:
        for given, origin in [*wrong, ("", "http://localhost"), ("ä", "http://localhost")]:
            response = person.client.post(address, data={"token": given, "withdraw": 4}, headers={"Origin": origin})
            assert response.status_code == 403, (address, given, origin)
    assert person.client.get(f"/editions/switch?withdraw=4&token={token}").status_code == 405
    assert digest(db) == before


def test_too_large_an_upload_is_refused_before_it_is_read(person):
    body = io.BytesIO(b"x" * 100)
    environment = {"CONTENT_LENGTH": str(2 * MAX_PDF_BYTES), "wsgi.input": body}
    response = person.client.post("/add", headers={"Origin": "http://localhost"}, environ_overrides=environment)
    assert (response.status_code, body.tell()) == (413, 0)
    assert "500 MB" in response.text
    assert "500 MB" in person.client.get("/add").text


@pytest.mark.parametrize(
    ("content", "cause"), [(b"", "ist leer"), (b"%PDF-1.4 x", "unvollständig"), (b"<html>", "nicht ein PDF")]
)
def test_an_unreadable_file_is_refused_under_its_own_name(person, content, cause):
    person.upload(content, "mine.pdf")
    response = person.client.get(person.address(lang="de"))
    assert (response.status_code, "mine.pdf: " in response.text, cause in response.text) == (400, True, True)


def test_a_long_reading_shows_its_progress(person, monkeypatch):
    may_end, read_document = threading.Event(), review.read_document

    def slowly(path, progress):
        progress(3, 40)
        may_end.wait(60)
        return read_document(path)

    monkeypatch.setattr(review, "read_document", slowly)
    monkeypatch.setattr(opened, "_PATIENCE_S", 0.3)
    page = person.client.get(person.post("/add", file=(io.BytesIO(TWO_SERIES), "a.txt")).location).text
    may_end.set()
    assert ('value="3" max="40"' in page, 'http-equiv="refresh"' in page) == (True, True)


def test_a_files_name_is_no_path(person, db, user_folder, tmp_path):
    person.upload(TWO_SERIES, f"../..{tmp_path}/../<b>.toml", vendor="../..//Acme")
    person.approve("Flexa FX")
    assert "<b>" not in person.store()
    assert query(db, "SELECT source FROM editions WHERE edition_id = 6") == [("<b>.toml",)]
    assert [path.name for path in user_folder.glob("*.toml")] == ["acme-flexa-fx.toml"]
    assert [path.name for path in tmp_path.iterdir()] == ["warehouse"]
    for name in ("../user/acme-flexa-fx.toml", str(db)):
        assert person.client.get(person.address("/answers", saved=name)).status_code == 404


def test_typed_text_stays_text(stored, db, user_folder):
    one_line = " ".join(ODD.split())
    pages = [stored.enter({"10": "8800"}, ODD, line="Flexa FX", quantity="n_max_rpm")]
    pages.append(stored.send(stored.address("/series", line="Flexa FX"), action="name", name=ODD))
    pages += [stored.client.get(address).text for address in (stored.address(), "/couplings", "/findings?lang=de")]
    assert not any("<i x" in page for page in pages)
    assert one_line in words(pages[2])
    content = tomllib.loads(next(user_folder.glob("*.toml")).read_text())
    assert (content["corrections"][0]["reason"], "approved" in content) == (one_line, False)
    assert query(db, f"SELECT series {OWN} AND n_max_rpm = 8800") == [(one_line,)]


def test_two_servers_that_answer_at_once_lose_nothing(stored, db):
    other = Person(create_app(db, edit=True))
    other.file = stored.file
    other.app.extensions["desk"].case(other.file).ready.wait()

    def enter(person, speeds):
        for size, speed in speeds.items():
            person.enter({size: speed}, line="Flexa FX", quantity="n_max_rpm")
            person.leave()

    with ThreadPoolExecutor() as pool:
        list(pool.map(enter, (stored, other), ({"10": "8900", "30": "5400"}, {"20": "6900", "40": "4100"})))
    other.app.extensions["desk"].close()
    assert query(db, SPEEDS) == [(8900,), (6900,), (5400,), (4100,), (3300,)]


def test_a_refresh_that_read_the_file_before_an_answer_does_not_displace_it(stored, db, run, tmp_path, monkeypatch):
    stored.enter({"20": "6900"}, line="Flexa FX", quantity="n_max_rpm")
    (tmp_path / "again.txt").write_bytes(TWO_SERIES)
    prepare = preparing.prepare

    def overtaken(*arguments, **options):
        monkeypatch.setattr(preparing, "prepare", prepare)
        checked = prepare(*arguments, **options)
        stored.enter({"10": "8900"}, line="Flexa FX", quantity="n_max_rpm")
        stored.leave()
        return checked

    monkeypatch.setattr(preparing, "prepare", overtaken)
    assert run("refresh", tmp_path / "again.txt").exit_code == 0
    assert query(db, SPEEDS)[:2] == [(8900,), (6900,)]


def test_a_kill_while_the_profile_is_written_leaves_it_whole(stored, user_folder):
    stored.approve("Flexa FX")
    (profile,) = user_folder.glob("*.toml")
    before = profile.read_text()
    code = """import os, pathlib, sys
from pipeline.review.answers import changing, save
os.fsync = lambda _: os._exit(9)
file = pathlib.Path(sys.argv[1])
with changing(file.parent):
    save(file, file.read_text() + "# more")"""
    assert subprocess.run([sys.executable, "-c", code, profile], check=False).returncode == 9
    assert profile.read_text() == before
    assert "Saved" in stored.approve("Torsa TS")


def test_answers_that_a_kill_kept_from_the_warehouse_are_offered_for_storing(stored, db, monkeypatch):
    monkeypatch.setattr(stored.app.extensions["desk"], "changed", lambda *_: None)
    stored.enter({"10": "8900"}, line="Flexa FX", quantity="n_max_rpm")
    later = Person(create_app(db, edit=True))
    later.file = stored.file
    later.app.extensions["desk"].case(later.file).ready.wait()
    assert "holds an earlier reading" in later.page()
    assert "holds an earlier reading" not in later.store()
    later.app.extensions["desk"].close()
    assert query(db, SPEEDS)[0] == (8900,)


def test_an_answer_that_leaves_nothing_to_store_is_reported_on_every_page(stored, db):
    stored.send(stored.address("/table", table=1), action="skip", everywhere="yes")
    assert "lacks your last answers" in stored.client.get("/couplings").text
    assert len(query(db, OWN)) == 10
    stored.undo_all()
    assert "lacks your last answers" not in stored.client.get("/couplings").text


def test_an_answer_does_not_store_a_reading_that_has_lost_its_profile(person, db, run, tmp_path, user_folder):
    (tmp_path / "two.txt").write_bytes(TWO_SERIES)
    profile = user_folder / "mine.toml"
    profile.write_text('catalogue = "acme"\nvendor = "Acme"\nmarks = ["Flexa"]\n[[stated]]\nvalues = { psi = 1.0 }')
    run("refresh", tmp_path / "two.txt", "--vendor", "Acme")
    profile.unlink()
    before = digest(db)
    ((person.file,),) = query(db, "SELECT source_sha256 FROM editions WHERE vendor = 'Acme'")
    person.app.extensions["desk"].case(person.file).ready.wait()
    assert "a profile that this file does not find" in person.page()
    person.enter({"10": "8900"}, line="Flexa FX", quantity="n_max_rpm")
    person.leave()
    assert digest(db) == before
