"""The factors for one drive: the user's own, else the maker's, else the general ones."""

import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from selector.bands import read_bands, severe_value
from selector.drive import Drive, DriveError
from selector.drive.errors import not_one_of
from selector.drive.fields import DUTIES
from selector.message import Message, say
from selector.records import FactorRow, Series

STANDARD_SYMBOLS = ("S_t", "S_z", "S_A", "S_L", "S_n", "S_f")
UNHEATED_UP_TO_C = 30.0


class Factor(NamedTuple):
    """An unknown factor is at least as harsh as `value`, so a check can still fail with it."""

    symbol: str
    value: float
    source: Message
    known: bool = True
    row: FactorRow | None = None
    assumption: Message | None = None

    def to_dict(self, lang: str = "en") -> dict[str, Any]:
        plain = {"symbol": self.symbol, "value": self.value if self.known else None, "source": self.source.text(lang)}
        return plain if self.known else plain | {"bound": self.value}


class Factors:
    """The factors of one series and element material."""

    def __init__(self, drive: Drive, series: Series, material: str | None, overrides: Mapping[str, float]) -> None:
        self._drive, self._series, self._material, self._overrides = drive, series, material, overrides
        self._found: dict[str, Factor] = {}

    def __getitem__(self, symbol: str) -> Factor:
        if symbol not in self._found:
            self._found[symbol] = self.override(symbol) or self._look_up(symbol)
        return self._found[symbol]

    def override(self, symbol: str) -> Factor | None:
        return Factor(symbol, self._overrides[symbol], say("factor.given")) if symbol in self._overrides else None

    def _look_up(self, symbol: str) -> Factor:
        own = self._table(self._series.own_factors, symbol)
        rows = own or self._table(self._series.general_factors, symbol)
        if not rows:
            return self._without_table(symbol)
        variable = next((row.variable for row in rows if row.variable), None)
        at = self._position(variable)
        lowers_limit = symbol == "S_n"
        row, how = read_bands(rows, at, lowers_limit)
        value = (severe_value(row, lowers_limit) if row else None) or 1.0
        table = say("table.own", vendor=self._series.vendor) if own else say("table.general")
        case = self._load_class(symbol) if rows[0].load_class else None
        where = [say(f"at.{variable}", at=at)] if variable else []
        where += [say("at.class", name=say(f"class.{case}") if case in DUTIES else case)] if case else []
        source = say(f"factor.{how}", table=table, where=tuple(where)) if where else table
        if row and row.value_min != row.value_max:
            source = say("factor.range", source=source, low=row.value_min, high=row.value_max)
        known = how not in ("past", "ask")
        assumption = say("factor.equals", symbol=symbol, value=value) if known and not own else None
        return Factor(symbol, value, source, known, row, assumption)

    def _table(self, rows: Iterable[FactorRow], symbol: str) -> list[FactorRow]:
        """The rows for this case. Those that name the material or the series replace those that do not."""
        printed_as = "S_A" if symbol == "S_L" else symbol
        driver = "piston" if self._drive.cylinders else "electric"
        load_class = self._load_class(symbol)
        found = [
            row
            for row in rows
            if row.symbol == printed_as
            and row.material in (None, self._material)
            and row.driver in (None, driver)
            and row.load_class in (None, load_class)
        ]
        found = [row for row in found if row.material] or found
        return [row for row in found if row.series] or found

    def _load_class(self, symbol: str) -> str | None:
        if symbol in ("S_A", "S_L"):
            return self._drive.shock
        duty, classes = self._drive.duty, self._series.duty_classes
        return dict(zip(DUTIES, classes.split(), strict=False)).get(duty) if duty and classes else None

    def _position(self, variable: str | None) -> float:
        drive = self._drive
        positions = {
            "temperature_c": drive.temperature,
            "starts_per_hour": drive.counted_starts,
            "hours_per_day": drive.hours,
            "speed_rpm": drive.highest_speed,
            "cylinders": float(drive.cylinders or 0),
        }
        return positions.get(variable or "", 0.0)

    def _without_table(self, symbol: str) -> Factor:
        if symbol != "S_t":
            return Factor(symbol, 1.0, say("factor.no_table"), known=False)
        source = say("factor.no_heat_table", limit=UNHEATED_UP_TO_C)
        if self._drive.temperature > UNHEATED_UP_TO_C:
            return Factor(symbol, 1.0, source, known=False)
        return Factor(symbol, 1.0, source, assumption=say("assume.no_heat_table", limit=UNHEATED_UP_TO_C))


def resolve_overrides(drive: Drive, all_series: Iterable[Series]) -> dict[str, float]:
    """The user's factors under their stored symbols, whatever their case: `st` and `S_θ` are `S_t`."""
    if not drive.factor:
        return {}
    makers_own = sorted({symbol for series in all_series for symbol in (series.service_factors or "").split()})
    symbols = {_folded(symbol): symbol for symbol in (*STANDARD_SYMBOLS, *makers_own)}
    overrides: dict[str, float] = {}
    for typed, value in drive.factor:
        symbol = symbols.get(_folded(typed))
        if symbol is None:
            raise DriveError("factor", not_one_of(typed, symbols.values()).problem)
        if symbol in overrides:
            raise DriveError("factor", say("input.factor_twice", symbol=symbol))
        overrides[symbol] = value
    return overrides


def _folded(symbol: str) -> str:
    return re.sub("θ|theta", "t", symbol.casefold().replace("_", ""))
