"""The kind of thing that header cells name: a measure such as torque, or a label such as size."""

import re
from functools import lru_cache

from pipeline.recognise.units import units_in
from pipeline.recognise.vocabulary import concepts

# Each with the kinds of unit that it can have. Where one cell names several, the earlier wins: "weight with max.
# bore" is a mass.
MEASURES = {
    "inertia": ("inertia",),
    "mass": ("mass",),
    "stiffness": ("stiffness", "radial_stiffness"),
    "loss": ("loss",),
    "resonance": (),
    "damping": (),
    "twist": ("angle",),
    "force": ("force",),
    "misalignment": ("length", "angle"),
    "length": ("length",),
    "bore": ("length",),
    "torque": ("torque",),
    "power": ("power",),
    "speed": ("speed",),
}
# These count only where no measure is named: "flange size" is a flange, and "torque at 92 Shore" a torque.
_LABELS = ("flange", "size", "hardness", "element", "type", "component", "dimension")
# The units that tell a kind with no word beside them.
_TELLING_UNITS = ("inertia", "stiffness", "torque", "power", "speed", "mass")
# What stands under one of these is of that kind, whatever else its header names.
SURE_KINDS = ("inertia", "stiffness", "loss", "resonance", "damping", "twist")
_LETTER = r"([A-Za-z])(?:_\{(\w{1,3})\}|(\d{1,2}))?"
_SYMBOL = re.compile(rf"{_LETTER}(?:\s*\+\s*{_LETTER})?(?:\s+(?i:m[ií]ni?|m[aá]xi?|maks|vor)\.?)?")


def _measures_named(text: str) -> list[str]:
    named = concepts(text)
    kinds = [kind for kind in MEASURES if kind in named]
    has_direction = any(direction in named for direction in ("axial", "radial", "angular"))
    return [*kinds, "misalignment"] if has_direction and not kinds else kinds


def kind_named(text: str) -> str | None:
    named = concepts(text)
    if "no_rating" in named:
        return "no_rating"
    if _names_sizes(text):
        return "size"
    return next(iter(_measures_named(text)), None) or next((kind for kind in _LABELS if kind in named), None)


def is_measure(text: str) -> bool:
    """The text names a physical quantity, by a word or by its unit."""
    return bool(_measures_named(text) and not _names_sizes(text)) or any(
        unit.kind in _TELLING_UNITS for unit in units_in(text)
    )


@lru_cache(maxsize=16384)
def symbol_in(text: str) -> str:
    """The drawing's letter, spelt `L_1`, if the cell holds no more than that."""
    bare = re.sub(r"\^\{[^}]*\}|\*|[\[(][^\])]*[\])]|[Øø⌀∅]", "", text).strip()
    match = _SYMBOL.fullmatch(re.sub(r"(?<=\S)\s+mm$", "", bare))
    if not match:
        return ""
    letters = [match.groups()[:3], match.groups()[3:]]
    return "+".join("_".join(filter(None, parts)) for parts in letters if parts[0])


def kind_of(texts: list[str]) -> str | None:
    """The lowest unit that suits a named measure decides; without one, the topmost measure does."""
    named = {concept for text in texts for concept in concepts(text)}
    if "no_rating" in named:
        return "no_rating"
    if texts and _names_sizes(texts[0]):
        return "size"
    measures = [kind for text in texts for kind in _measures_named(text)]
    if len(texts) > 1 and kind_named(texts[0]) == "dimension" and symbol_in(texts[-1]) and not units_in(texts[-1]):
        # Among dimensions, a J is a length.
        measures = [
            kind
            for text in texts[:-1]
            for kind in _measures_named(text)
            if _suited([kind], texts) or kind in ("bore", "mass", "inertia")
        ]
        if not measures:
            return "dimension"
    topmost = next(filter(None, map(_measures_named, texts)), [])
    if topmost and topmost[0] in SURE_KINDS:
        return _suited([kind for kind in topmost if kind in (*SURE_KINDS, "mass")], texts) or topmost[0]
    if suited := _suited(measures, texts, by_unit_alone=True):
        return suited
    labels = [kind for text in reversed(texts) for kind in _LABELS if kind in concepts(text)]
    label = "flange" if "flange" in labels and labels[0] in ("size", "dimension") else next(iter(labels), None)
    return next(iter(measures), "size" if label == "hardness" and "size" in concepts(texts[0]) else label)


def _suited(measures: list[str], texts: list[str], *, by_unit_alone: bool = False) -> str | None:
    for text in reversed(texts):
        kinds = [unit.kind for unit in units_in(text)]
        suited = [measure for measure in measures if set(MEASURES[measure]) & set(kinds)]
        alone = [kind for kind in _TELLING_UNITS if kind in kinds and by_unit_alone]
        if suited or (alone and not _suited(measures, texts)):
            return (suited or alone)[0]
        if alone and alone != ["speed"]:
            return "no_rating"  # Its own unit contradicts the heading above, which has another.
    return None


def _names_sizes(text: str) -> bool:
    """Some makers name their sizes by the nominal torque, as in "Size (T_KN)"."""
    return concepts(text)[:1] == ("size",) and _measures_named(text) == ["torque"]
