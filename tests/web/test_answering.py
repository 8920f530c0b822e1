"""Each kind of answer, from its form to the warehouse."""

import re
import tomllib

import pytest

from tests.warehouse.building import digest, query
from tests.web.editing import FLEXA, HEADER, OTHER, OWN, PLAIN, RATED, ROWS, TORSA, TWO_SERIES, as_text, changed
from tests.web.reading import words


def reviewed(db):
    return dict(query(db, f"SELECT DISTINCT series, reviewed {OWN}"))


def test_nothing_is_stored_before_it_is_seen_or_after_it_is_discarded(person, db, user_folder):
    before = digest(db)
    page = words(person.upload(TWO_SERIES, vendor="Acme").text)
    assert "Flexa FX 10, 20, 30, 40, 50" in page
    assert "Torsa TS 15, 25, 35, 45, 55" in page
    person.send(person.address(), action="discard")
    assert person.client.get(person.address()).status_code == 404
    assert (digest(db), list(user_folder.iterdir())) == (before, [])


def test_a_file_that_does_not_tell_its_maker_asks_for_it(person, db):
    assert "Who is it?" in person.upload(TWO_SERIES).text
    assert person.post(person.address(), action="store").status_code == 400
    person.send(person.address(), action="vendor", vendor="Acme")
    person.store()
    assert len(query(db, OWN)) == 10


def test_one_answer_serves_every_table_with_that_heading(person, db):
    person.upload(as_text([FLEXA, HEADER, *ROWS], [TORSA, HEADER[:3], *(row[:3] for row in OTHER)]), vendor="Acme")
    assert "Couplings: 0 → 10" in words(person.name_column(1, 2, quantity="t_kn_nm", unit="daNm"))
    person.store()
    assert query(db, f"SELECT max(t_kn_nm) {OWN} GROUP BY series ORDER BY series") == [(4000,), (60000,)]


def test_a_unit_of_another_kind_is_refused(stored):
    key = re.search(r'id="column-2".*?name="column" value="(\w+)"', stored.page("/table", table=1), re.DOTALL)[1]
    response = stored.post(
        stored.address("/table", table=1), action="column", column=key, quantity="t_kn_nm", unit="kg"
    )
    assert (response.status_code, "kg is no unit of" in response.text) == (400, True)


def test_only_an_approved_series_is_reviewed(stored, db, run):
    stored.name_column(1, 3, quantity="n_max_rpm")
    stored.leave()
    assert reviewed(db) == {"Flexa FX": False, "Torsa TS": False}
    stored.approve("Torsa TS")
    stored.leave()
    assert reviewed(db) == {"Flexa FX": False, "Torsa TS": True}
    assert re.search(
        r"Not reviewed[^.]*: Acme Flexa FX\.", " ".join(run("select", "--torque", 500, "--speed", 900).stdout.split())
    )
    stored.approve("Flexa FX")
    stored.leave()
    assert query(db, "SELECT reviewed FROM editions WHERE current AND vendor = 'Acme'") == [(True,)]


def test_an_approval_lapses_only_for_the_series_whose_figures_change(stored, db, run, tmp_path):
    stored.approve("Flexa FX")
    stored.approve("Torsa TS")
    stored.leave()
    (tmp_path / "2027.txt").write_bytes(as_text([FLEXA, PLAIN, *RATED], [TORSA, PLAIN, *changed(OTHER, 1, 1, "360")]))
    assert "changed since it was approved" in " ".join(run("refresh", tmp_path / "2027.txt").stdout.split())
    assert reviewed(db) == {"Flexa FX": True, "Torsa TS": False}


def test_an_approval_of_figures_that_have_changed_meanwhile_is_refused(stored):
    checksum = re.search(r'name="checksum" value="(\w+)"', stored.page("/series", line="Flexa FX"))[1]
    stored.name_column(1, 2, quantity="t_kn_nm", unit="daNm")
    response = stored.post(stored.address("/series", line="Flexa FX"), action="approve", checksum=checksum)
    assert (response.status_code, "have changed since" in response.text) == (400, True)


def test_a_doubt_outlasts_an_approval_until_its_value_is_confirmed(person, db):
    person.upload(as_text([FLEXA, PLAIN, *changed(RATED, 2, 2, "550")]), vendor="Acme")
    assert re.search(r"in doubt Flexa FX: Maximum speed", words(person.approve("Flexa FX")))
    person.store()
    state = f"SELECT n_max_rpm, quality, reviewed {OWN} AND size = '30'"
    assert query(db, state) == [(550, "suspect", True)]
    for answer, expected in ("confirm", (550, "ok")), ("5500", (5500, "repaired")), ("withhold", (None, "ok")):
        person.enter({"30": answer}, line="Flexa FX", quantity="n_max_rpm")
        person.leave()
        assert query(db, state) == [(*expected, True)]


def test_a_figure_that_is_not_printed_is_entered_for_all_sizes_or_with_its_unit(stored, db):
    form = stored.value_form({"50": "1,2e1 kNm"}, line="Flexa FX", quantity="t_kmax_nm")
    stored.send(stored.address("/values", line="Flexa FX", quantity="t_kmax_nm"), action="values", **form)
    form = stored.value_form({"10": "70"}, line="Flexa FX", quantity="temp_max_c")
    stored.send(stored.address("/values", line="Flexa FX", quantity="temp_max_c"), action="values", blanks="80", **form)
    stored.leave()
    found = query(db, f"SELECT size, t_kmax_nm, temp_max_c {OWN} AND size IN ('10', '15', '50') ORDER BY size")
    assert found == [("10", None, 70), ("15", None, None), ("50", 12000, 80)]


@pytest.mark.parametrize("typed", ["fast", "4,200", "5 kg", "9e9", "nan", "1 2"])
def test_a_value_that_is_no_figure_of_its_kind_is_refused(stored, user_folder, typed):
    form = stored.value_form({"10": typed}, line="Flexa FX", quantity="n_max_rpm")
    response = stored.post(stored.address("/values", line="Flexa FX", quantity="n_max_rpm"), action="values", **form)
    assert (response.status_code, list(user_folder.glob("*.toml"))) == (400, [])


def test_a_new_name_keeps_the_corrections_and_the_approval(stored, db):
    stored.enter({"10": "8800"}, line="Flexa FX", quantity="n_max_rpm")
    stored.approve("Flexa FX")
    address = stored.address("/series", line="Flexa FX")
    assert stored.post(address, action="name", name="torsa ts").status_code == 400
    stored.send(address, action="name", name="FX")
    stored.send(stored.address("/series", line="FX"), action="type", type="", name="Standard")
    stored.leave()
    assert query(db, f"SELECT n_max_rpm, reviewed {OWN} AND series = 'FX' AND size = '10'") == [(8800, True)]
    assert query(db, "SELECT DISTINCT type FROM designs WHERE series = 'FX'") == [("Standard",)]


def test_of_two_tables_with_one_header_one_alone_can_be_skipped(stored, db):
    stored.send(stored.address("/table", table=2), action="skip")
    stored.leave()
    assert list(reviewed(db)) == ["Flexa FX"]


def test_the_parts_of_a_type_decide_which_designs_there_are(person, db):
    header = [*PLAIN[:2], "Max. bore [mm] part 1", "Max. bore [mm] part 2", "Max. bore [mm] part 3", HEADER[4]]
    rows = [
        [size, torque, bore, str(int(bore) + 2), str(int(bore) + 4), outer] for size, torque, _, bore, outer in RATED
    ]
    person.upload(as_text([FLEXA, header, *rows]), vendor="Acme")
    pair = re.findall(r'name="pair" value="([^"]+)"', person.page("/table", table=1))[4]
    person.send(person.address("/table", table=1), action="parts", pair=pair)
    person.store()
    found = "SELECT bore_max_mm, bore2_max_mm FROM designs WHERE vendor = 'Acme' AND size = '10'"
    assert query(db, found) == [(26, 28)]


def test_an_approval_does_not_stand_for_the_makers_service_factors(stored):
    address = "/coupling?pick=acme-flexa-fx-40&torque=500&speed=900&duty=heavy"
    stored.approve("Flexa FX")
    page = stored.client.get(address).text
    assert ("best card unverified" in page, "/review/series?" in page) == (True, True)
    stored.send(stored.address("/series", line="Flexa FX"), action="method", combination="none")
    assert "best card pass" in stored.client.get(address).text


def test_service_factors_are_combined_as_the_person_says(person, db):
    heat = ["Temperature factor St", ["Temperature [°C]", "30", "40", "60", "80"], ["St", "1.0", "1.2", "1.4", "1.8"]]
    starts = ["Starting factor Sz", ["Starts per hour", "100", "200", "400"], ["Sz", "1.0", "1.3", "1.6"]]
    person.upload(as_text([FLEXA, PLAIN, *RATED], heat, starts), vendor="Acme")
    form = {"combination": "product", "factors": ["S_t", "S_z"], "limit": "t_kn_nm", "torque": "nominal"}
    person.send(person.address("/series", line="Flexa FX"), action="method", **form)
    person.store()
    page = person.client.get(
        "/coupling?pick=acme-flexa-fx-40&torque=500&speed=900&duty=heavy&temperature=60&starts=200"
    )
    assert "910 Nm" in words(page.text)


def test_every_answer_can_be_undone_and_comments_stay(stored, db, user_folder):
    before = query(db, f"SELECT * EXCLUDE (edition_id) {OWN}")
    stored.name_column(1, 2, quantity="t_kn_nm", unit="daNm")
    (profile,) = user_folder.glob("*.toml")
    profile.write_text(profile.read_text().replace('unit = "daNm"', 'unit = "daNm"  # says Mr Ode\n# ask again'))
    stored.enter({"10": "8800", "20": "6600"}, line="Flexa FX", quantity="n_max_rpm")
    stored.send(stored.address("/table", table=2), action="skip")
    stored.approve("Flexa FX")
    stored.leave()
    assert query(db, f"SELECT * EXCLUDE (edition_id) {OWN}") != before
    stored.undo_all()
    stored.leave()
    assert query(db, f"SELECT * EXCLUDE (edition_id) {OWN}") == before
    assert "# says Mr Ode\n# ask again" in profile.read_text()
    assert not {"columns", "corrections", "tables", "approved"} & tomllib.loads(profile.read_text()).keys()


def test_a_colleague_gets_the_same_data_from_the_downloaded_file(person, db, run, tmp_path):
    content = as_text([FLEXA, HEADER, *ROWS])
    person.upload(content, vendor="Acme")
    person.name_column(1, 2, quantity="t_kn_nm", unit="daNm")
    person.enter({"10": "8800"}, line="Flexa FX", quantity="n_max_rpm")
    person.approve("Flexa FX")
    name = re.search(r"saved=([\w.-]+)", person.store())[1]
    (tmp_path / "theirs").mkdir()
    (tmp_path / "theirs" / name).write_bytes(person.client.get(person.address("/answers", saved=name)).data)
    (tmp_path / "copy.txt").write_bytes(content)
    run(
        "refresh",
        tmp_path / "copy.txt",
        "--bare",
        "--db",
        tmp_path / "other.duckdb",
        "--user-folder",
        tmp_path / "theirs",
    )
    content = "SELECT content_sha256, reviewed FROM editions WHERE vendor = 'Acme'"
    assert query(tmp_path / "other.duckdb", content) == query(db, content) != []


def test_answers_do_not_reach_a_sister_catalogue_with_the_same_header(person):
    person.upload(as_text([FLEXA, HEADER, *ROWS]), vendor="Acme")
    person.name_column(1, 2, quantity="t_kn_nm", unit="daNm")
    sister = as_text([f"{TORSA}\nFor more damping, see Flexa FX.", HEADER, *OTHER])
    assert "No coupling was found" in person.upload(sister, vendor="Acme").text


def test_a_file_without_a_name_in_it_keeps_its_series_under_another_file_name(person, db):
    person.upload(as_text(["Technical data", HEADER, *ROWS]), "Kx.txt", vendor="Acme")
    person.name_column(1, 2, quantity="t_kn_nm", unit="daNm")
    person.store()
    page = person.upload(as_text(["Technical data", HEADER, *changed(ROWS, 0, 1, "9")]), "download (2).txt").text
    assert "Ratings lowered: 1" in page


def test_a_bundled_profile_is_copied_for_an_answer_and_removed_with_it(person, db, user_folder):
    ((person.file,),) = query(db, "SELECT source_sha256 FROM editions WHERE vendor = 'Stemin'")
    person.app.extensions["desk"].case(person.file).ready.wait()
    person.send(person.address("/series", line="SK"), action="name", name="SK neu")
    assert [path.name for path in user_folder.glob("*.toml")] == ["stemin-sk.toml"]
    person.leave()
    assert query(db, "SELECT DISTINCT series, reviewed FROM couplings WHERE vendor = 'Stemin'") == [("SK neu", True)]
    person.send(person.address(), action="undo", answer=re.search(r'name="answer" value="(\w+)"', person.page())[1])
    assert list(user_folder.glob("*.toml")) == []


def test_an_edition_is_withdrawn_and_used_again(stored, db):
    stored.send("/editions/switch", withdraw="6")
    assert query(db, OWN) == []
    stored.send("/editions/switch", use="6")
    assert len(query(db, OWN)) == 10
    assert stored.post("/editions/switch", use="60").status_code == 404


@pytest.mark.parametrize("lang", ["en", "de"])
def test_every_editing_page_renders(stored, lang):
    stored.enter({"10": "8800"}, line="Flexa FX", quantity="n_max_rpm")
    stored.send(stored.address("/table", table=2), action="about", type="B", connection="flange", additions="brake")
    pages = [stored.page(lang=lang), stored.page("/table", table=1, lang=lang)]
    pages += [stored.page("/series", line="Flexa FX", lang=lang), stored.client.get(f"/add?lang={lang}").text]
    pages += [stored.page("/values", line="Flexa FX", quantity=name, lang=lang) for name in ("psi", "bore_max_mm")]
    for page in pages:
        assert f'<html lang="{lang}">' in page
        assert not re.search(r"\bNone\b|</?(code|sub|span)>", words(page))


def test_a_designs_own_speed_that_was_not_read_is_asked_for_and_entered(person, db):
    header = ["Size", HEADER[3], HEADER[4], "Length [mm]"]
    braked = [[size, bore, str(2 * int(outer)), outer] for size, _, _, bore, outer in RATED]
    person.upload(as_text([FLEXA, PLAIN, *RATED], [f"{FLEXA} type BT with brake drum", header, *braked]), vendor="Acme")
    assert "limit not read Flexa FX: Maximum speed" in words(person.page())
    person.enter({"20": "3000"}, line="Flexa FX", quantity="n_max_rpm", limit=1)
    person.store()
    limits = "SELECT value FROM store.design_limit WHERE edition_id = 6 AND quantity = 'n_max_rpm' ORDER BY design_id"
    assert query(db, limits) == [(None,), (3000,), (None,), (None,), (None,)]
