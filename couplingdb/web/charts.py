"""The vibration charts of the calculation sheet, for a page."""

from collections.abc import Sequence

from markupsafe import Markup

from couplingdb.sheet.charts import campbell_chart, speed_chart
from couplingdb.web.text import language
from selector.drive import Drive
from selector.results import Candidate


def vibration_charts(drive: Drive, candidates: Sequence[Candidate]) -> dict[str, Markup]:
    """By name; only those that the drive and the catalogues have the figures for."""
    charts = {name: speed_chart(drive, candidates, name, language()) for name in ("vibratory_torque", "power_loss")}
    if len(candidates) == 1:
        charts["campbell"] = campbell_chart(drive, candidates[0], language())
    return {name: chart for name, chart in charts.items() if chart}
