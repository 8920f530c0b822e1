"""The bundled exports as people save them give the clean file's data, or a message."""

import pytest

from pipeline.extract import extract
from pipeline.profile.library import Options
from pipeline.read.document import read_document
from schemas.errors import FileRefusedError
from tests.extract.editions import RAW, bundled, numbers


def saved(tmp_path, name, change):
    path = tmp_path / f"{name}.txt"
    path.write_bytes(change(RAW[name].read_text(encoding="utf-8")))
    return extract(read_document(path), Options())


def figures(edition):
    factors = [(one.symbol, one.lower, one.upper, one.value.number) for one in edition.factors]
    return [numbers(one) for one in edition.couplings + edition.designs], factors


@pytest.mark.parametrize("name", RAW)
@pytest.mark.parametrize("case", [str.upper, str.lower])
def test_letter_case_changes_no_figure(tmp_path, name, case):
    assert figures(saved(tmp_path, name, lambda text: case(text).encode())) == figures(bundled(name))


@pytest.mark.parametrize("name", ["stemin-sk", "stromag-tri-r", "centa-centamax-s", "din740-terms"])
def test_a_code_page_that_lost_the_symbols_is_refused(tmp_path, name):
    with pytest.raises(FileRefusedError, match=r'line \d+.* has a "\?" where the code page.*UTF-8'):
        saved(tmp_path, name, lambda text: text.encode("cp1252", "replace"))


def test_one_lost_sign_is_a_finding(tmp_path):
    edition = saved(tmp_path, "sks", lambda text: text.encode("cp1252", "replace"))
    assert figures(edition)[0] == figures(bundled("sks"))[0]
    assert [finding.place.line for finding in edition.findings if finding.kind == "lost_characters"] == [321]
