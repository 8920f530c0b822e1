"""From a document to rows that can be stored. The slow imports start here."""

from pathlib import Path

from pipeline.extract import extract, survey
from pipeline.profile.library import Options
from pipeline.read.grid import Document
from pipeline.refresh.salvaging import is_of_a_table, without_bad_tables
from pipeline.second_opinions import best_edition
from pipeline.validate.checked import validate
from pipeline.validate.rows import Checked
from pipeline.validate.validator import Validator


def checked_edition(
    path: Path, document: Document, options: Options, validator: Validator | None, *, may_salvage: bool
) -> Checked:
    try:
        edition = extract(document, options, validator.start) if validator else extract(document, options)
        return validate(best_edition(edition, path, document, options), validator)
    except Exception as error:
        # With no table to blame, the fault was in a second reading of one, and the first stands.
        rest = without_bad_tables(document, options) if may_salvage and is_of_a_table(error) else None
        if rest is None or not survey(rest, options).couplings:
            raise
        return validate(extract(rest, options), validator)
