"""Each bundled catalogue, as its publisher might print it next."""

import json

import pytest

from tests.warehouse.building import Export, query


@pytest.fixture
def load(db, run, tmp_path):
    """Refreshes an edited export under another name, and gives the changes to its ratings and factors."""

    def changes_of(export, entities=("coupling", "factor")):
        result = run("refresh", export.save(tmp_path / "download.txt"))
        assert result.exit_code == 0, result.output
        assert query(db, "SELECT count(*), count(DISTINCT catalogue_id) FROM editions") == [(6, 5)]
        assert query(db, "SELECT current, reviewed FROM editions WHERE edition_id = 6") == [(True, True)]
        changes = json.loads(run("diff", "--format", "json").stdout)
        return [
            (one["change"], one["id"], one["quantity"], one["old"], one["new"])
            for one in changes
            if one["entity"] in entities
        ]

    return changes_of


def test_stemin(load, db):
    export = Export("stemin-sk").sub(r"08\.02/02", "08.02/03")
    export.set(265, 7, "2.500 3.150 3.150", "2.500 3.000 3.150").set(268, 3, "4.200", "4.400")
    export.set(345, 1, "", "630").set(346, 1, "630", "1000")
    export.swap_columns(264, 274, 4, 5).move(264, 274, before=520)
    changes = load(export)
    assert changes[0] == ("lowered", "stemin-sk-2500-nr-60a", "t_kn_nm", 3150, 3000)
    assert changes[1:4] == [("raised", f"stemin-sk-400-nr-{shore}a", "n_max_rpm", 4200, 4400) for shore in (50, 60, 70)]
    assert {change[1] for change in changes[4:]} <= {"stemin-sk-2500-nr-60a"}
    assert query(db, "SELECT DISTINCT edition FROM couplings WHERE vendor = 'Stemin'") == [("02.02.10.380.08.02/03",)]
    slipped = "SELECT count(*) FROM store.finding WHERE kind = 'slipped_label' GROUP BY edition_id ORDER BY edition_id"
    (before,), (after,) = query(db, slipped)
    assert after < before


def test_stemin_drops_a_size_and_adds_one(load):
    export = Export("stemin-sk").set(264, 11, "6302", "6303")
    assert {change[:2] for change in load(export)} == {
        (change, f"stemin-sk-{size}-nr-{shore}a")
        for change, size in (("removed", 6302), ("added", 6303))
        for shore in (50, 60, 70)
    }


def test_stromag(load, db):
    export = Export("stromag-tri-r").sub("D ?867", "D 868").set(473, 2, "1350", "1300")
    export.set(478, 13, "1,0", "0,8").put(479, "412 R|3200|4800|9600|800|2800|4|0,27|4|8|0,9|28,0|1,0|360")
    export.put(480, "413 R|4000|6000|12000|1000|2800|4|0,27|3|6|1,1|34,5|1,1|360")
    export.add_after(477, "324 R|2450|3650|7300|610|3800|3|0,26|2|4|1,1|21,0|1,1|340").drop(474, 474)
    changes = load(export)
    assert ("lowered", "stromag-tri-r-412-r-nr", "t_kmax_nm", 6000, 4800) in changes[:5]
    assert ("lowered", "stromag-tri-r-312-r-nr", "t_kn_nm", 1350, 1300) in changes[:5]
    assert ("gained", "stromag-tri-r-412-r-nr", "t_kn_nm", None, 3200) in changes
    assert ("changed", "stromag-tri-r-413-r-nr", "quality", "repaired", "ok") in changes
    assert [change[:2] for change in changes if change[2] is None] == [
        ("removed", "stromag-tri-r-313-r-nr"),
        ("added", "stromag-tri-r-324-r-nr"),
    ]
    assert {change[1].split("-")[3] for change in changes} <= {"312", "313", "324", "411", "412", "413"}
    assert query(db, "SELECT DISTINCT edition FROM couplings WHERE vendor = 'Stromag'") == [("D 868",)]


def test_stromag_moves_columns(load):
    export = Export("stromag-tri-r").set(473, 2, "1350", "1300")
    for line in (480, 483, 486, 489, 492):  # The publisher's own table has no shifted rows.
        size, _, *cells = export.lines[line - 1]
        export.lines[line - 1] = [size, *cells, export.lines[line - 2][-1]]
    changes = load(export.swap_columns(470, 513, 6, 12))
    assert [change for change in changes if change[0] in ("lowered", "raised", "lost", "removed", "added")] == [
        ("lowered", "stromag-tri-r-312-r-nr", "t_kn_nm", 1350, 1300)
    ]


def test_centa(load):
    export = Export("centa-centamax-s").set(418, 3, "500", "480")
    export.set(414, 8, "SAE J620", "8").set(414, 9, "Max. Drehzahl", "4000")
    export.add_after(609, "20000|18000|27000|36000|7200|1300|104000|112000|129000|162000|214000|1,15|")
    export.drop(596, 596).move(589, 609, before=402)
    changes = load(export)
    assert changes[0] == ("lowered", "centa-centamax-s-400-s-nr-60a", "t_kn_nm", 500, 480)
    assert [change[:2] for change in changes[1:]] == [
        ("removed", "centa-centamax-s-1200-si-50a"),
        *(("gained", f"centa-centamax-s-240-s-nr-{shore}a") for shore in (50, 60, 70)),
        ("added", "centa-centamax-s-20000-si-50a"),
    ]


def test_centa_moves_columns(load):
    export = Export("centa-centamax-s").set(418, 3, "500", "480").swap_columns(406, 445, 3, 4)
    assert load(export) == [("lowered", "centa-centamax-s-400-s-nr-60a", "t_kn_nm", 500, 480)]


def test_sks(load, db):
    export = Export("sks").set(137, 8, "665", "655").set(390, 4, "8500", "8000")
    export.put(142, "|100|3300|6600|858||100|-|-|-|2500|3350")
    export.swap_columns(386, 396, 4, 7).add_after(388, "B 19|16|32||+1|+0,3|11800").drop(390, 390)
    changes = load(export.move(382, 396, before=359))
    assert changes[:2] == [
        ("lowered", "sks-gear-b-28-pa", "n_max_rpm", 8500, 8000),
        ("lowered", "sks-jaw-48-pur-64d", "t_kn_nm", 665, 655),
    ]
    assert {change[:2] for change in changes[2:]} == {
        ("removed", "sks-gear-b-24-pa"),
        ("added", "sks-gear-b-19-pa"),
        ("changed", "sks-jaw-48-pur-64d"),
        ("changed", "sks-jaw-100-pur-92a"),
    }
    assert query(db, "SELECT edition, revision FROM editions WHERE edition_id = 6") == [("unlabelled", 2)]


def test_general_tables(load):
    export = Export("din740-terms").set(176, 2, "1,4", "1,5").swap_columns(173, 178, 3, 4).drop(358, 358)
    export.add_after(177, "+ 80 < ϑ < + 90|2,0|1,4|2,2").move(193, 205, before=161)
    changes = load(export, ("factor", "reference"))
    assert changes[:2] == [("raised", "general-st-nr-40-to-60", edge, 1.4, 1.5) for edge in ("value_max", "value_min")]
    assert [change[:2] for change in changes[2:5]] == [
        ("added", f"general-st-{material}-80-to-90") for material in ("nbr", "nr", "pur")
    ]
    assert [(change[0], change[2]) for change in changes[5:]] == [("lost", "alkali")] * 5


def test_a_figure_whose_sentence_is_gone_is_reported_as_carried_over(db, run, tmp_path):
    file = Export("stemin-sk").sub(r"\+ ?90", "+80").save(tmp_path / "sk.txt")
    assert "carried over" in " ".join(run("refresh", file).stdout.split())
    assert query(db, "SELECT DISTINCT vendor FROM findings WHERE kind = 'carried_over'") == [("Stemin",)]
