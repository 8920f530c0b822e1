"""Gives couplings their element where a sentence names one for the small sizes and another for the large ones."""

from collections import Counter
from dataclasses import replace

from pipeline.assemble.linking import relinked
from pipeline.assemble.scope import Scopes
from pipeline.interpret.legend import SizedElement, sized_elements
from pipeline.notation.elements import Element
from pipeline.notation.sizes import size_number
from pipeline.read.grid import Document
from pipeline.records import Coupling, Design, Finding

_TEMPERATURES = ("temp_min_c", "temp_max_c")


def with_sized_elements(
    couplings: list[Coupling], designs: list[Design], document: Document, scopes: Scopes, findings: list[Finding]
) -> tuple[list[Coupling], list[Design]]:
    sentences = [found for line in document.prose if (found := sized_elements(line))]
    if not sentences:
        return couplings, designs
    counts = Counter((one.series, one.size) for one in couplings)
    result = [
        _with_its_element(one, sentences, scopes, findings) if counts[one.series, one.size] == 1 else one
        for one in couplings
    ]
    return result, relinked(designs, couplings, result)


def _with_its_element(
    coupling: Coupling, sentences: list[list[SizedElement]], scopes: Scopes, findings: list[Finding]
) -> Coupling:
    element, size = Element(coupling.material, coupling.hardness_shore), size_number(coupling.size)
    own = [
        clause
        for sentence in sentences
        if scopes.is_about(coupling.series, sentence[0].place) and any(one.element.fits(element) for one in sentence)
        for clause in sentence
        if size is not None and clause.smallest <= size <= clause.largest
    ]
    if len({one.element for one in own}) != 1 or (element.hardness and own[0].element.fits(element)):
        return coupling
    named = own[0].element
    message = f"the text names an element of {named.hardness} Shore for this size"
    findings.append(Finding("info", "inferred_hardness", message, own[0].place, coupling.series, coupling.size))
    # The temperatures that the text states are those of the element that it was first taken to have.
    lost = [name for name in _TEMPERATURES if element.hardness and name in coupling.ratings]
    ratings = {name: value for name, value in coupling.ratings.items() if name not in lost or value.how != "stated"}
    return replace(
        coupling, material=named.material, hardness_shore=named.hardness, hardness_scale=named.scale, ratings=ratings
    )
