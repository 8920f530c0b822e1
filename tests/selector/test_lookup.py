import pytest

from schemas.errors import InputError
from selector.lookup import matching, narrowed, the_coupling
from selector.records import Coupling, Design, Series, designation


@pytest.mark.parametrize(
    ("typed", "coupling_id"),
    [
        ("stemin-sk-2500-nr-60a", "stemin-sk-2500-nr-60a"),
        ("SK 2500 60", "stemin-sk-2500-nr-60a"),
        ("sk2500 60 Shore A", "stemin-sk-2500-nr-60a"),
        ("TRI-R 311R", "stromag-tri-r-311-r-nr"),
        ("311", "stromag-tri-r-311-r-nr"),
        ("CENTAMAX 4000-S 60", "centa-centamax-s-4000-s-nr-60a"),
        ("centamax 4000 si", "centa-centamax-s-4000-si-50a"),
        ("CENTAMAX 4000 silicone", "centa-centamax-s-4000-si-50a"),
        ("jaw 90 92", "sks-jaw-90-pur-92a"),
        ("gear B 80", "sks-gear-b-80-pa"),
    ],
)
def test_finds_what_people_type(couplings, typed, coupling_id):
    assert the_coupling(couplings, typed).coupling_id == coupling_id


def test_every_designation_leads_back(couplings):
    for index, coupling in enumerate(couplings):
        assert the_coupling(couplings, coupling.name).coupling_id == coupling.coupling_id
        for design in coupling.designs[index % 5 :: 5]:
            found = the_coupling(couplings, designation(coupling, design))
            assert (found.coupling_id, found.designs) == (coupling.coupling_id, (design,))


def test_a_size_alone_leaves_a_choice(couplings):
    assert [each.hardness_shore for each in matching(couplings, "SK 2500")] == [50, 60, 70]
    assert {each.material for each in matching(couplings, "CENTAMAX 4000 50")} == {"NR", "SI"}
    with pytest.raises(InputError, match=r"fits 3 couplings.*SK 2500 NR 50 ShA"):
        the_coupling(couplings, "SK 2500")


@pytest.mark.parametrize("typed", ["SK 2500 65", "SK 250 60", "Stemmin SK 2500 60", "stemin-sk-2500-nr-6a"])
def test_suggests_the_nearest(couplings, typed):
    with pytest.raises(InputError, match=r"nearest are: .*Stemin SK 2500 NR 60 ShA"):
        matching(couplings, typed)


def test_a_wrong_design_lists_the_right_ones(couplings):
    with pytest.raises(InputError, match=r"no design.*16-B SAE 14"):
        the_coupling(couplings, "SK 2500 60", design="99")


def test_filters(couplings):
    assert {each.series.name for each in narrowed(couplings, ["sks"], [])} == {"SKS jaw", "SKS gear"}
    assert {each.series.series for each in narrowed(couplings, [], ["sk", "centamax"])} == {"SK", "CENTAMAX-S"}
    with pytest.raises(InputError, match="did you mean Stromag"):
        narrowed(couplings, ["Stromak"], [])


@pytest.mark.parametrize(
    ("vendors", "series", "name"),
    [([], ["SKS jaw"], "SKS jaw"), ([], ["Stemin SK"], "Stemin SK"), (["GKN Stromag AG"], [], "Stromag TRI-R")],
)
def test_a_filter_takes_names_in_full(couplings, vendors, series, name):
    assert {each.series.name for each in narrowed(couplings, vendors, series)} == {name}


def test_another_maker_s_series_is_not_called_unknown(couplings):
    with pytest.raises(InputError, match="not a series of Stemin; choose from SK"):
        narrowed(couplings, ["Stemin"], ["jaw"])


def test_a_size_that_names_its_series_does_not_repeat_it():
    coupling = Coupling(Series("Acme", "RJ"), "id", "RJ 75")
    assert coupling.name == "Acme RJ 75"
    assert the_coupling([coupling], coupling.name) == coupling


def test_a_name_in_full_is_not_ambiguous():
    series = Series("Acme", "Flex")
    both = [Coupling(series, size, size, "PA", designs=(Design("d", sae_flange=8.0),)) for size in ("48", "T 48")]
    assert [the_coupling(both, each.name) for each in both] == both
    assert [the_coupling(both, designation(each, each.designs[0])) for each in both] == both


def test_without_masses_the_design_printed_first_leads(couplings):
    designs = the_coupling(couplings, "jaw 42 92").designs
    assert [each.name for each in designs if each.mass_kg is None] == ["GG thin/thin", "GG thick/thick", "FA"]
