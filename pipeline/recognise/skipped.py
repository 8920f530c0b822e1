"""Names the tables that hold no catalogue data."""

from pipeline.read.grid import Grid
from pipeline.recognise.kinds import kind_named
from pipeline.recognise.layout import near_titles
from pipeline.recognise.numbers import figure, stack
from pipeline.recognise.vocabulary import concepts, family


def skip_reason(grid: Grid) -> str | None:
    texts = [text for row in grid.texts for text in row if text]
    named = family(" | ".join([*near_titles(grid), *grid.texts[0]]), "skip_")
    for reason in "contents", "conversions":
        if reason in named:
            return reason
    is_example = any("example" in concepts(text) for text in (*grid.titles[-1:], *texts[:1]))
    is_captioned = len(grid.rows) == 2 and kind_named(grid.texts[1][0]) == "size" and not kind_named(texts[0])
    if (is_example and len(grid.rows) < 4) or is_captioned:
        return "example"
    if any(figure(stack(text)[0]) for text in texts):
        return None
    named += [reason for text in texts for reason in family(text, "skip_")]
    return next((reason for reason in ("questionnaire", "addresses") if reason in named), "text without figures")
