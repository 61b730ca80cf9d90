"""Labels for tins, and the chart of a balance's checks."""

from collections.abc import Sequence

from labctl.console.jobs.answers import Answer
from labctl.procedure.equipment.checks import Check
from labctl.reports.formats import MEDIA_TYPES


def tin_labels(tins: Sequence[str]) -> Answer:
    from labctl.reports.labels import labels

    return Answer(labels(tins), MEDIA_TYPES["pdf"], "tin-labels.pdf")


def chart_of_checks(checks: Sequence[Check], simulated: bool) -> Answer:
    from labctl.reports.charts.checks import check_chart

    return Answer(check_chart(checks, "svg", simulated=simulated), MEDIA_TYPES["svg"])
