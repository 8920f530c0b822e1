import pytest

from pipeline.profile.loading import load_file
from schemas.errors import FileRefusedError
from tests.extract.editions import RAW, bundled, changed, coupling, designs, from_text, kinds, numbers

SPEED = """format = 1
catalogue = "centa-centamax-s"

[[corrections]]
size = "4000-S"
quantity = "n_max_rpm"
printed = "Max. Drehzahl"
value = 3000
reason = "printed catalogue, page 9"
"""


def corrected(folder, name, text, encoding="utf-8"):
    (folder / "mine.toml").write_text(text, encoding=encoding)
    return from_text(RAW[name].read_text(encoding="utf-8"), user_folder=folder)


def test_labels_are_read_from_the_documents():
    labels = [bundled(name).label for name in ("stemin-sk", "stromag-tri-r", "centa-centamax-s", "sks")]
    assert labels == ["02.02.10.380.08.02/02", "D 867", "CM-S-17-05", None]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_users_correction_gives_every_hardness_its_speed(tmp_path, encoding):
    edition = corrected(tmp_path, "centa-centamax-s", SPEED, encoding)
    speeds = [one.ratings["n_max_rpm"] for one in edition.couplings if one.size == "4000-S"]
    assert {(one.number, one.how, one.reason) for one in speeds} == {(3000, "corrected", "printed catalogue, page 9")}
    assert len(speeds) == 5
    assert not any("n_max_rpm: " in finding.message for finding in edition.findings if finding.size == "4000-S")


def test_a_correction_lapses_when_the_printed_text_changes(tmp_path):
    (tmp_path / "mine.toml").write_text(SPEED)
    edition = changed("centa-centamax-s", "34000|SAE J620|Max. Drehzahl", "34000|14|2800", user_folder=tmp_path)
    assert numbers(coupling(edition, "4000-S", 60))["n_max_rpm"] == 2800
    assert "stale_correction" in kinds(edition, "4000-S")


def test_a_mistyped_correction_is_doubted(tmp_path):
    edition = corrected(tmp_path, "centa-centamax-s", SPEED.replace("3000", "30000"))
    assert coupling(edition, "4000-S", 60).quality == "suspect"


@pytest.mark.parametrize("value", [655, 665])
def test_a_correction_mends_or_confirms_a_doubted_value(tmp_path, value):
    text = f"""catalogue = "sks"
        [[corrections]]
        size = "48"
        hardness = 64
        quantity = "t_kn_nm"
        printed = "665"
        value = {value}
        reason = "asked the maker"
        """
    jaw = coupling(corrected(tmp_path, "sks", text), "48", 64)
    assert (numbers(jaw)["t_kn_nm"], jaw.quality) == (value, "repaired")


def test_a_correction_withholds_a_design_figure(tmp_path):
    text = """catalogue = "stemin-sk"
        [[corrections]]
        size = "400"
        type = "12"
        quantity = "mass_kg"
        printed = "6,6"
        withhold = true
        reason = "weighed otherwise"
        """
    edition = corrected(tmp_path, "stemin-sk", text)
    assert [numbers(designs(edition, "400", type)[0]).get("mass_kg") for type in ("12", "15-A")] == [None, 7.8]


def test_a_stated_figure_that_is_no_longer_printed_is_carried_over():
    edition = changed("stemin-sk", "-40 to +90 °C", "-30 to +80 °C")
    assert "carried over" in coupling(edition, "400", 50).ratings["temp_max_c"].reason
    assert "carried_over" in kinds(edition)


def test_a_printed_unit_comes_before_the_profiles():
    edition = changed("stromag-tri-r", "Radial Stiffness", "Radial Stiffness N/mm")
    assert coupling(edition, "311 R").figures["c_r_n_mm", ""].number == 0.38


def test_another_vendor_does_not_get_the_profile():
    edition = from_text(RAW["stemin-sk"].read_text(encoding="utf-8"), vendor="Acme")
    assert (edition.vendor, edition.reviewed, len(edition.couplings)) == ("Acme", False, 27)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("reason", "reasn", 'line 9, corrections.reasn: unknown key here; did you mean "reason"'),
        ('"n_max_rpm"', '"speed"', 'line 6, corrections.quantity: "speed" is not one of'),
        ("3000", '"fast"', "line 8, corrections.value: "),
        ("3000", "-3", "line 4, corrections: value -3 is outside"),
        ('printed = "Max. Drehzahl"\n', "", "line 4, corrections.printed: this key is required"),
        ("format = 1", "format = 2", "line 1, format: this release reads format 1"),
        ("value = 3000", "value 3000", "not valid TOML.*line 8"),
    ],
)
def test_an_error_names_its_line_and_key(tmp_path, old, new, message):
    (tmp_path / "mine.toml").write_text(SPEED.replace(old, new))
    with pytest.raises(FileRefusedError, match=message):
        load_file(tmp_path / "mine.toml")
