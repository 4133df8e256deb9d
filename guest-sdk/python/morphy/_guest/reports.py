"""Turns what an analyser returned into the WIT's blocks."""

from typing import Any

from wit_world.imports import reports as wit

from .._encode import encode
from .._report import Chart, Point, Report, Table
from .column import pack
from .failure import printable
from .sheet import HostedCase


def blocks(result: Any) -> list[wit.Block]:
    return [_block(part) for part in Report(result).parts]


def _block(part: str | Table | Chart) -> wit.Block:
    if isinstance(part, Table):
        return wit.Block_Table(_table(part))
    if isinstance(part, Chart):
        return wit.Block_Chart(_chart(part))
    return wit.Block_Text(printable(part))


def _table(table: Table) -> wit.Table:
    return wit.Table(
        title=printable(table.title),
        headings=[printable(heading) for heading in table.headings],
        cells=pack([encode(cell) for row in table.rows for cell in row]),
    )


def _chart(chart: Chart) -> wit.Chart:
    return wit.Chart(
        title=printable(chart.title),
        style=wit.Style[chart.style.upper()],
        x_label=printable(chart.x_label),
        y_label=printable(chart.y_label),
        categories=[printable(category) for category in chart.categories],
        series=[_series(name, points) for name, points in chart.series.items()],
    )


def _series(name: str, points: list[Point]) -> wit.Series:
    keys = [point.case._key for point in points if isinstance(point.case, HostedCase)]
    return wit.Series(
        name=printable(name),
        xs=[point.x for point in points],
        ys=[point.y for point in points],
        cases=keys if len(keys) == len(points) else [],
    )
