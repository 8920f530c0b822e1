"""What pandera finds wrong with an edition's rows, in words. It is slow to import."""

from itertools import chain

import pandas as pd
from pandera.errors import SchemaErrors

from pipeline.validate.rows import Row, Rows
from schemas.column import Table
from schemas.models import DTYPES, model_of
from schemas.tables import EDITION_TABLES


def first_fault(rows: Rows) -> str | None:
    for table in EDITION_TABLES:
        own = rows[table.name]
        if own and (fault := _model_fault(table, _frame(table, own), own) or _orphan(table, rows)):
            return fault
    return None


def load_models() -> None:
    """pandera puts off part of its imports until a model is first used."""
    for table in EDITION_TABLES:
        columns = {column.name: pd.Series(dtype=DTYPES[column.type]) for column in table.content}
        model_of(table).validate(pd.DataFrame(columns))


def _frame(table: Table, rows: list[Row]) -> pd.DataFrame:
    dtypes = {column.name: DTYPES[column.type] for column in table.content}
    names = dict.fromkeys(chain.from_iterable(rows))
    return pd.DataFrame({name: pd.Series([row.get(name) for row in rows], dtype=dtypes.get(name)) for name in names})


def _model_fault(table: Table, frame: pd.DataFrame, rows: list[Row]) -> str | None:
    try:
        model_of(table).validate(frame, lazy=True, inplace=True)
    except SchemaErrors as errors:
        case = errors.failure_cases.iloc[0]
        check = str(case["check"])
        if pd.isna(case["index"]):
            return f"table {table.name} fails the check {check} ({case['failure_case']})"
        row = rows[int(case["index"])]
        name = f"{table.name} {' '.join(str(row[column]) for column in table.key[1:])}".strip()
        if "unique" in check:
            return f"{name} is given twice"
        columns = [word for word in check.split() if word in row] if "<=" in check else [str(case["column"])]
        found = " and ".join(f"{column} = {row[column]}" for column in columns)
        return f"{name} has {found}; expected {'a value' if check == 'not_nullable' else check}"
    return None


def _orphan(table: Table, rows: Rows) -> str | None:
    for parent, (_, *columns) in table.references:
        for column in columns:
            if missing := {row[column] for row in rows[table.name]} - {row[column] for row in rows[parent]}:
                return f"a {table.name} names the {parent} {min(missing)}, which the edition lacks"
    return None
