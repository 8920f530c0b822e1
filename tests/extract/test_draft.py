import json
import re

import pytest

from pipeline.profile.model import ColumnHint, Correction, Profile, RulesSection, TableHint
from tests.extract.editions import RAW
from tests.extract.test_unknown import POWERED

ODD = "Typ\tDrehkraft\tTouren\nK 1\t1,5\t6000\nK 2\t4\t5000\nK 3\t9\t4200\n"


def rows(run, query):
    return json.loads(run("sql", query, "--format", "json").stdout)


def written(tmp_path, text, name="catalogue.txt"):
    (tmp_path / name).write_text(text.replace("|", "\t"), encoding="utf-8")
    return tmp_path / name


def test_a_drafted_correction_works_once_it_is_enabled(run, tmp_path):
    catalogue = written(tmp_path, POWERED.replace("430|3806", "4.30.|3806"))
    draft = run("draft", catalogue, "--vendor", 'A "B" & Söhne').stdout
    block = re.search(r"# \[\[corrections\]\]\n(# .*\n)+", draft)[0]
    enabled = re.sub(r"(?m)^# ", "", block).replace("withhold = true", "value = 430")
    profile = written(tmp_path, draft.replace(block, enabled), "mine.toml")
    assert run("refresh", catalogue, "--profile", profile, "--bare").exit_code == 0
    found = rows(run, "SELECT vendor, t_kn_nm, quality, reviewed FROM couplings WHERE size = '3'")
    assert found == [{"vendor": 'A "B" & Söhne', "t_kn_nm": 430, "quality": "repaired", "reviewed": True}]


def test_a_profile_names_the_headers_that_were_not_understood(run, tmp_path):
    catalogue = written(tmp_path, ODD)
    result = run("draft", catalogue, "--vendor", "Acme")
    assert "No ratings were found" in result.stderr
    assert '# header = "Touren"' in result.stdout
    hints = """
        [[columns]]
        header = "Drehkraft"
        quantity = "t_kn_nm"
        unit = "daNm"
        [[columns]]
        header = "Touren"
        quantity = "n_max_rpm"
        """
    profile = written(tmp_path, result.stdout + hints, "mine.toml")
    assert run("refresh", catalogue, "--profile", profile, "--bare").exit_code == 0
    assert rows(run, "SELECT t_kn_nm, n_max_rpm FROM couplings WHERE size = 'K 1'") == [
        {"t_kn_nm": 15, "n_max_rpm": 6000}
    ]


def test_a_draft_without_a_maker_is_refused_at_that_line(run, tmp_path):
    catalogue = written(tmp_path, POWERED)
    draft = run("draft", catalogue).stdout
    result = run("refresh", catalogue, "--profile", written(tmp_path, draft, "mine.toml"), "--bare")
    line = draft.splitlines().index('vendor = ""') + 1
    assert (result.exit_code, f"line {line}, vendor" in result.stderr) == (1, True)


def test_a_draft_does_not_overwrite(run, tmp_path):
    profile = written(tmp_path, "mine", "mine.toml")
    result = run("draft", written(tmp_path, POWERED), "-o", profile)
    assert (result.exit_code, profile.read_text()) == (2, "mine")


@pytest.mark.parametrize("section", [Profile, ColumnHint, TableHint, RulesSection, Correction])
def test_the_reference_names_every_key(section):
    reference = (RAW["sks"].parents[1] / "docs" / "profiles.md").read_text(encoding="utf-8")
    assert [key for key in section.model_fields if not re.search(rf"[`\[]{key}[`\]]", reference)] == []
