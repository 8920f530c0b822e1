"""Invented pages as `pdftotext -layout` writes them."""

import pytest

from schemas.errors import FileRefusedError
from tests.extract.editions import coupling, designs, from_text, kinds, numbers

GROUPED = """\
                        Torque [Nm]                Max. speed     Torsional stiffness
  Size        Rated       Max.     Vibratory         [rpm]          dyn. [Nm/rad]
   20           40         80         12             9000             0.52x104
   25           80        160         24             8000             1.10x10 4
   32          160        320         48             7000             2.30x10
                                                                             4
   40          320        640         96             6000             4.70x104
"""
RIGHT = {"t_kn_nm": 160, "t_kmax_nm": 320, "t_kw_nm": 48, "n_max_rpm": 7000, "c_tdyn_nm_rad": 23000}


def loaded(text):
    return from_text(text, vendor="Acme")


def test_a_centred_heading_reaches_over_its_group_and_exponents_are_raised():
    assert numbers(coupling(loaded(GROUPED), "32")) == RIGHT


def test_a_tab_in_the_margin_neither_ends_a_table_nor_names_it():
    lines = GROUPED.split("\n")
    lines[4:4] = ["", "", "", "", " " * 120 + "OTHERFLEX®"]
    edition = loaded("ACMEFLEX®\nJaw couplings\n\n\n" + "\n".join(lines) + "\f")
    assert [one.name for one in edition.series] == ["ACMEFLEX"]
    assert numbers(coupling(edition, "32")) == RIGHT


def test_crowded_headings_are_parted_and_pushed_back_over_their_columns():
    edition = loaded("""\
          Torque Allow Max Min
 SIZE     Rating Speed Bore Bore            Mass
           Nm † rpm ‡ mm l mm n              kg
 120K       520   3600     35      13       3,85
 130K     1 490   3400     43      15       5,21
 140K     2 490   3000     56      18       8,43
 150K    14 350   2600     97      20       32,8
""")
    assert numbers(coupling(edition, "130K")) == {"t_kn_nm": 1490, "n_max_rpm": 3400}
    assert numbers(designs(edition, "130K")[0])["bore_max_mm"] == 43


def test_headings_that_slipped_onto_one_column_give_it_no_meaning():
    text = """\
 Size      Torque                   Mass
             Nm
            rpm                      kg
  20        9000          40         1,2
  25        8000          80         2,3
  32        7000         160         4,1
"""
    with pytest.raises(FileRefusedError, match="no coupling ratings"):
        loaded(text)


def test_squeezed_figures_keep_their_columns_by_their_count():
    edition = loaded("""\
 Coupling size                K10     K20     K30     K40     K50
 Nominal torque     Nm         50     140     280     560    1150
 Max. speed         rpm      11000 8800 6500 4900 3800
 Max. bore          mm         24      38      44      50      65
""")
    assert numbers(coupling(edition, "K50")) == {"t_kn_nm": 1150, "n_max_rpm": 3800}


def test_a_squeezed_row_with_a_blank_is_left_out():
    edition = loaded("""\
 Coupling size                K10     K20     K30     K40     K50
 Nominal torque     Nm         50     140     280     560    1150
 Max. speed         rpm      11000 8800 4900 3800
 Max. bore          mm         24      38      44      50      65
 Length             mm         70      90     110     130     150
 Mass               kg        1.1     1.9     3.6     6.0     9.5
""")
    assert all("n_max_rpm" not in numbers(one) for one in edition.couplings)
    assert "row_not_placed" in kinds(edition)


def test_a_size_between_the_lines_of_its_hardnesses_has_both():
    edition = loaded("""\
 Size     Shore A     Nominal torque [Nm]     Max. speed [rpm]

            50               100
  80                                                5800
            60               150

            50               200
 180                                                5000
            60               300
""")
    assert numbers(coupling(edition, "180", 60)) == {"t_kn_nm": 300, "n_max_rpm": 5000}


def test_letter_spaced_headings_are_closed_up():
    edition = loaded("""\
  S iz e     C o n tin u o u s        M ax.
               To rq u e              R PM
             (In . L b s.)
   K2            1000                 7500
   K3            2000                 6500
   K4            4000                 5500
""")
    assert numbers(coupling(edition, "K3")) == pytest.approx({"t_kn_nm": 226, "n_max_rpm": 6500}, rel=0.001)


def test_the_halves_of_a_spread_are_pages_of_their_own():
    def half(name, torque, top):
        rows = [f"  {size}        {torque * size}             {9000 - 100 * size}" for size in (20, 30, 40)]
        return [
            "PIN COUPLING",
            name,
            *[""] * top,
            " Size    Nominal torque    Max. speed",
            f"{'Nm':>15}{'rpm':>18}",
            *rows,
        ]

    left, right = [*half("PK-A", 10, 3), ""], half("PK-B", 25, 4)
    edition = loaded("\n".join(f"{one:130}{other}" for one, other in zip(left, right, strict=True)) + "\n\f")
    torques = {one.series: numbers(one)["t_kn_nm"] for one in edition.couplings if one.size == "30"}
    assert torques == {"PK-A": 300, "PK-B": 750}


def test_labels_wrap_below_their_row_and_beside_their_group():
    edition = loaded("""\
 Coupling size               K10     K20     K30
 Nominal torque     Nm        50     140     280
 Ø d1/Ø d2          mm        12      16      20
 pilot bore
 max. bore          mm        24      38      44
""")
    assert numbers(designs(edition, "K20")[0]) == {"bore_min_mm": 16, "bore_max_mm": 38}


def test_the_text_of_a_scan_is_refused_with_its_cause():
    with pytest.raises(FileRefusedError, match="scanned PDF"):
        loaded("\f\f")
