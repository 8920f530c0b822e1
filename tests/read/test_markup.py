import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pipeline.read.markup import canonical


@pytest.mark.parametrize(
    ("spelled", "expected"),
    [
        ("d ₁₀", "d_{10}"),
        ("min ⁻¹", "min^{-1}"),
        ("73 ⁺¹¹ ₋₇", "73^{+11}_{-7}"),
        ("4.86x10³", "4.86x10^{3}"),
        ("T _{kN} (Nm)", "T_{kN} (Nm)"),
        ("d_1 max", "d_{1} max"),
        ("ΔK _a", "ΔK_{a}"),
        ("w_1^*", "w_{1}^{*}"),
        ("kg.m^2", "kg.m^{2}"),
        ("T<sub>KN</sub>", "T_{KN}"),
        (r"$f \leq 10$ Hz", "f ≤ 10 Hz"),
        (r"$$\Delta W_a \text{ (mm)} \geq 1$$", "ΔW_{a} (mm) ≥ 1"),
        (r"$-40^{\circ}\text{C}$", "-40°C"),
        (r"$S_f = \sqrt{\frac{f}{10}}$", "S_{f} = √(f/10)"),
        (r"$\frac{a + b}{2 \cdot \pi}$", "(a + b)/(2 · π)"),
        ("Härte <i>Hardness</i>", "Härte Hardness"),
        ("**Type 11**", "Type 11"),
        ("1\xa0250 ﬂange Dreh\xadmoment", "1 250 flange Drehmoment"),
        ("\x1b[31mred\x07", "red"),
        ("１２５０", "1250"),
    ],
)
def test_spellings(spelled, expected):
    assert canonical(spelled) == expected


@pytest.mark.parametrize(
    "text", ["11,5**", "11,5** 14**", "**) countersunk", "$5 to $10", "max_speed", "t_kn_nm", "< 120 > 5"]
)
def test_what_only_looks_like_markup_stays(text):
    assert canonical(text) == text


@settings(derandomize=True, max_examples=300, deadline=None)
@given(st.text("\\frac{}sqrt$^_*<>i&; 1²₁\x00\x1b\t\xa0"))
def test_any_text_comes_out_printable(text):
    assert canonical(text).replace("\n", "").isprintable()
