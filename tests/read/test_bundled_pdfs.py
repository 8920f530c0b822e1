from functools import cache

import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from tests.read import catalogues
from tests.read.typeset import Style

NAMES = ["stemin-sk", "stromag-tri-r", "centa-centamax-s", "sks", "din740-terms"]


@cache
def exported(name):
    return extract(read_document(catalogues.RAW / f"{name}.txt"), Options())


def typeset(name, folder, mend=None, **style):
    pdf = catalogues.typeset(name, folder / "catalogue.pdf", mend, Style(size=6, wrap=130, **style))
    return extract(read_document(pdf), Options())


def numbers(values):
    return {name: value.number for name, value in values.items()}


def ratings(edition):
    return {one.key: numbers(one.ratings) | numbers(one.stiffness_by_load) for one in edition.couplings}


def designs(edition):
    return [(one.size, one.type, one.variant, numbers(one.figures)) for one in edition.designs]


def factors(edition):
    return [(f.symbol, f.material, f.load_class, f.driver, f.lower, f.upper, f.value.number) for f in edition.factors]


@pytest.mark.parametrize("name", NAMES)
def test_a_pdf_with_the_damage_of_the_export_gives_the_same_data(name, tmp_path):
    from_pdf, from_export = typeset(name, tmp_path), exported(name)
    assert (from_pdf.catalogue_id, from_pdf.label) == (name, from_export.label)
    assert ratings(from_pdf) == ratings(from_export)
    assert [one.quality for one in from_pdf.couplings] == [one.quality for one in from_export.couplings]
    assert designs(from_pdf) == designs(from_export)
    assert factors(from_pdf) == factors(from_export)
    assert [one.value.number for one in from_pdf.references] == [one.value.number for one in from_export.references]
    assert all(one.place.page and one.place.box for one in from_pdf.couplings)


@pytest.mark.parametrize("style", [{}, {"rules": "white", "valign": "top"}, {"rules": "inner", "zebra": True}])
def test_intact_stemin(style, tmp_path):
    edition = typeset("stemin-sk", tmp_path, catalogues.intact_stemin, **style)
    assert ratings(edition) == ratings(exported("stemin-sk"))
    assert designs(edition) == designs(exported("stemin-sk"))


@pytest.mark.parametrize("rules", ["grid", "across"])
def test_intact_stromag(rules, tmp_path):
    edition = typeset("stromag-tri-r", tmp_path, catalogues.intact_stromag, rules=rules)
    found, before = ratings(edition), ratings(exported("stromag-tri-r"))
    assert found.keys() == before.keys()
    assert all(found[key].items() >= before[key].items() for key in before)
    assert {one.size: one.ratings["t_kn_nm"].number for one in edition.couplings}["412 R"] == 4000
    assert "repaired" not in {one.quality for one in edition.couplings}


@pytest.mark.parametrize("style", [{}, {"valign": "bottom"}, {"rules": "across"}])
def test_intact_centamax(style, tmp_path):
    edition = typeset("centa-centamax-s", tmp_path, catalogues.intact_centamax, **style)
    before = ratings(exported("centa-centamax-s"))
    speed = {"n_max_rpm": catalogues.SPEED}
    assert ratings(edition) == {key: speed | found if key[2] == "NR" else found for key, found in before.items()}


def test_intact_sks(tmp_path):
    found = ratings(typeset("sks", tmp_path, catalogues.intact_sks))
    for key, before in ratings(exported("sks")).items():
        assert found[key].items() >= before.items()
    torques = {(size, shore): figures for (_, size, _, shore, _, _), figures in found.items()}
    assert (torques["24", 80]["t_kw_nm"], torques["24", 98]["t_kn_nm"]) == (4, 62)
