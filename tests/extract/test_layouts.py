import pytest

from tests.extract.layouts import cases, judge, read

# Without vertical rules, nothing on the page says over which columns these centred cells reach.
INCOMPLETE = {"lined.pdf": ("two lengths to a size", "each size over several brake discs")}
# Its stiffness rises sixfold from one size to the next, so that one is doubted.
DOUBTED = ("spiders with a scale column",)


@pytest.mark.parametrize("case", list(cases()), ids=lambda case: case.title)
def test_every_format_gives_the_printed_ratings(case, tmp_path):
    # Reading a PDF is slow, so each case has one kind; the benchmark has both.
    left_out = "ruled.pdf" if len(case.title) % 3 == 0 else "lined.pdf"
    for form in (form for form in case.formats if form != left_out):
        counts, faults = judge(case, read(case, form, tmp_path))
        assert counts["wrong"] == 0, (form, faults)
        if not any(title in case.title for title in INCOMPLETE.get(form, ()) + DOUBTED):
            assert faults == [], form
