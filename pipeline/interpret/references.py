"""Tables that are about no single coupling: flanges, bolts, bore codes, elastomers, peripheral speeds and symbols."""

import re
from collections.abc import Iterator
from dataclasses import replace

from pipeline.interpret.cells.values import as_printed
from pipeline.interpret.layouts.orientation import filled_rows, near_titles
from pipeline.notation.measures import kind_named
from pipeline.notation.numbers import decimal_mark, figure, fraction, is_dash, number, number_range, sae_size
from pipeline.notation.vocabulary import concepts, family, plain
from pipeline.read.grid import Grid
from pipeline.records import Reference, Value
from pipeline.tables import Entry, Row, transposed

# The ISO 1629 letters, where they differ from the names that `couplings.material` uses.
_MATERIAL_CODES = {"NR": "NR", "NBR": "NBR", "CR": "CR", "PUR": "PUR", "Q": "SI"}
_BORE_CODE_LETTERS = {"d": "bore", "b": "keyway_width", "t": "keyway_depth", "l": "length"}


def read_references(grid: Grid) -> list[Reference]:
    rows = [row for row in transposed(filled_rows(grid)) if any(entry.text for entry in row)]
    if len(rows) < 2:
        return []
    lines = list(transposed(rows))
    mark = decimal_mark(entry.text for row in lines for entry in row)
    titles = near_titles(grid)
    for read in _flanges, _bolts, _bore_codes, _elastomers, _peripheral_speeds, _glossary:
        if references := list(read(lines, titles, mark)):
            return [one for one in references if one.item and (one.value.number is not None or one.value.text)]
    return []


def _value(entry: Entry, found: float | None) -> Value:
    text = None if found is not None or is_dash(entry.text) else " ".join(entry.text.split())
    return replace(as_printed(entry, found), text=text)


def _names(row: Row, concept: str) -> bool:
    return any(concept in concepts(entry.text) for entry in row)


def _flanges(rows: list[Row], titles: tuple[str, ...], mark: str | None) -> Iterator[Reference]:
    """Makers letter these columns as they like; their sizes tell them apart."""
    sized = [row for row in rows if sae_size(row[0].text)]
    if kind_named(rows[0][0].text) != "flange" or len(sized) < 3 or len(rows[0]) != 5:
        return
    for row in sized:
        item = f"{sae_size(row[0].text):g}"
        lengths = sorted(((found, entry) for entry in row[1:] if (found := number(entry.text, mark))), reverse=True)
        names = ("outer_diameter_mm", "bolt_circle_mm", "hole_diameter_mm") if len(lengths) == 3 else ()
        for name, (found, entry) in zip(names, lengths, strict=False):
            yield Reference("sae_flange", "", item, name, _value(entry, found))
        for entry in row[1:]:
            if holes := re.fullmatch(r"(\d+)\s*[x×]\s*(\d+)\s*°?", entry.text, re.IGNORECASE):
                yield Reference("sae_flange", "", item, "holes", _value(entry, float(holes[1])))
                yield Reference("sae_flange", "", item, "hole_pitch_deg", _value(entry, float(holes[2])))


def _bolts(rows: list[Row], titles: tuple[str, ...], mark: str | None) -> Iterator[Reference]:
    if kind_named(rows[0][0].text) not in ("size", "flange") or not any(_names(row[:1], "tightening") for row in rows):
        return
    if any(kind_named(row[0].text) in ("speed", "bore") or _names(row, "rating_symbol") for row in rows):
        return  # The screws are only some rows among the ratings.
    joint = next((match[0] for title in titles if (match := re.search(r"\b[A-Z]\d\b", plain(title).upper()))), "")
    prefix = "SAE " if kind_named(rows[0][0].text) == "flange" else ""
    part = joint
    for row in rows[1:]:
        if _names(row[:1], "bolts"):
            name, part = (
                "bolt",
                " ".join(filter(None, [joint, plain(row[-1].text if _names(row[-1:], "bolts") else row[0].text)])),
            )
        else:
            name = "tightening_torque_nm" if _names(row[:1], "tightening") else "count" if _names(row, "count") else ""
        for size, entry in zip(rows[0], row, strict=True):
            if name and (found := number(size.text, mark)):
                value = _value(entry, None if name == "bolt" else number(entry.text, mark))
                yield Reference("bolts", part, f"{prefix}{found:g}", name, value)


def _bore_codes(rows: list[Row], titles: tuple[str, ...], mark: str | None) -> Iterator[Reference]:
    if not _names(rows[0][:1], "bore_code"):
        return
    body = [row for row in rows[1:] if figure(row[-1].text) or fraction(row[-1].text)]
    headers = [[row[index].text for row in rows if row not in body] for index in range(len(rows[0]))]
    taper = re.search(r"1\s*:\s*\d+", titles[-1]) if titles else None
    part = taper[0].replace(" ", "") if taper else "inch" if any('"' in "".join(texts) for texts in headers) else ""
    for index, texts in enumerate(headers[1:], 1):
        letter = next((text[0].lower() for text in reversed(texts) if text), "")
        if letter not in _BORE_CODE_LETTERS:
            continue
        in_inches = '"' in "".join(texts)
        name = f"{_BORE_CODE_LETTERS[letter]}_{'in' if in_inches else 'mm'}"
        for row in body:
            code, entry = row[0].text.lstrip(".… "), row[index]
            size, _, fit = entry.text.partition(" ") if not in_inches else (entry.text, "", "")
            yield Reference("bore_code", part, code, name, _value(entry, fraction(size) or number(size, mark)))
            if fit:
                yield Reference("bore_code", part, code, "bore_fit", replace(as_printed(entry, None), text=fit))


def _elastomers(rows: list[Row], titles: tuple[str, ...], mark: str | None) -> Iterator[Reference]:
    materials = {
        at: _MATERIAL_CODES[e.text.upper()] for at, e in enumerate(rows[0]) if e.text.upper() in _MATERIAL_CODES
    }
    if len(materials) < 3 or 0 in materials:
        return
    for row in rows[1:]:
        label = " ".join(entry.text for at, entry in enumerate(row) if at not in materials)
        for at, material in materials.items():
            topic, properties = _elastomer_properties(label, row, row[at], mark)
            for name, found in properties.items():
                yield Reference(topic, "", material, name, _value(row[at], found))


def _elastomer_properties(label: str, row: Row, entry: Entry, mark: str | None) -> tuple[str, dict[str, float | None]]:
    named, single, ends = concepts(label), number(entry.text, mark), number_range(entry.text, mark)
    if exposures := family(label, "exposure_"):
        return "resistance", {exposures[0]: single}
    if ends and "hardness" in named:
        return "elastomer", {"hardness_min_shore": ends[0], "hardness_max_shore": ends[1]}
    if ends and "of_temperature_c" in named:
        return "elastomer", {"temp_min_c": ends[0], "temp_max_c": ends[1]}
    if "tensile_strength" in named and "n/mm" in label.lower():
        return "elastomer", {"tensile_strength_n_mm2": single}
    if single is None and not is_dash(entry.text):
        return "elastomer", {"trade_name" if "trade_name" in named else "chemical_name": None}
    # Graded from 1, the best, to 5; the English name stands last.
    name = row[-1].text if any(char.isalpha() for char in row[-1].text) else row[0].text
    return "mechanical_property", {"_".join(re.findall(r"\w+", name.lower())): single}


def _peripheral_speeds(rows: list[Row], titles: tuple[str, ...], mark: str | None) -> Iterator[Reference]:
    if not (_names(rows[0], "peripheral_speed") and _names(rows[0], "tensile_strength")):
        return
    for row in rows[1:]:
        found = {
            name: (entry, number(match[1], mark))
            for entry in row
            for name, unit in (("tensile_strength_n_mm2", "N/mm"), ("v_max_m_s", "m/s"))
            if (match := re.match(rf"([\d.,]+)\s*{unit}", entry.text, re.IGNORECASE))
        }
        strength = found["tensile_strength_n_mm2"][1] if "tensile_strength_n_mm2" in found else None
        for name, (entry, amount) in found.items():
            yield Reference(
                "peripheral_speed", f"{strength or 0:g} N/mm²", plain(row[-1].text), name, _value(entry, amount)
            )


def _glossary(rows: list[Row], titles: tuple[str, ...], mark: str | None) -> Iterator[Reference]:
    """Term, symbol and unit: under headings, or as German term, symbol, unit and English term under a title."""
    headed: dict[str, int] = {
        name: at for at, entry in enumerate(rows[0]) for name in ("symbol", "unit") if name in concepts(entry.text)
    }
    if len(headed) == 2:
        term, columns, body = 0, headed, rows[1:]
    elif len(rows[0]) == 4 and any("glossary" in concepts(title) for title in titles):
        term, columns, body = 3, {"term_de": 0, "symbol": 1, "unit": 2}, rows
    else:
        return
    for row in body:
        for name, at in columns.items():
            yield Reference("glossary", "", " ".join(row[term].text.split()), name, _value(row[at], None))
