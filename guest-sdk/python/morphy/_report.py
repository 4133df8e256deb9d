"""What an analyser returns. A report is data, which the host draws and saves."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Literal, NamedTuple

from ._case import Case


class Table:
    """Rows of values under headings."""

    def __init__(
        self, title: str, headings: Iterable[str], rows: Iterable[Iterable[object]] = ()
    ) -> None:
        self.title = title
        self.headings = list(headings)
        self.rows: list[tuple[object, ...]] = []
        for cells in rows:
            self.row(*cells)

    def row(self, *cells: object) -> None:
        """Adds a row, which has a cell for each heading."""
        if len(cells) != len(self.headings):
            raise ValueError(
                f"a row of this table has {len(self.headings)} cells, not {len(cells)}"
            )
        self.rows.append(cells)


class Point(NamedTuple):
    x: float
    y: float
    case: Case | None


class Chart:
    """Series of points. A series begins when its name is first used."""

    def __init__(
        self, style: Literal["scatter", "line", "bar"], title: str, x_label: str, y_label: str
    ) -> None:
        if style not in ("scatter", "line", "bar"):
            raise ValueError("make a chart with Chart.scatter, Chart.line or Chart.bars")
        self.style = style
        self.title = title
        self.x_label = x_label
        self.y_label = y_label
        self.series: dict[str, list[Point]] = {}
        self._categories: dict[str, int] = {}

    @classmethod
    def scatter(cls, title: str, x_label: str, y_label: str) -> Chart:
        """A chart of separate points."""
        return cls("scatter", title, x_label, y_label)

    @classmethod
    def line(cls, title: str, x_label: str, y_label: str) -> Chart:
        """A chart in which each series' points are joined in the order added."""
        return cls("line", title, x_label, y_label)

    @classmethod
    def bars(cls, title: str, x_label: str, y_label: str) -> Chart:
        """A chart of bars, to be added with `bar`."""
        return cls("bar", title, x_label, y_label)

    @property
    def categories(self) -> list[str]:
        """The labels of its bars. The x of a bar is an index into them."""
        return list(self._categories)

    def point(self, series: str, x: float, y: float, case: Case | None = None) -> None:
        """Adds a point, which may stand for a case."""
        self.series.setdefault(series, []).append(Point(float(x), float(y), case))

    def bar(self, series: str, category: str, height: float) -> None:
        """Adds a bar."""
        self.point(series, self._categories.setdefault(category, len(self._categories)), height)


class Report:
    """Paragraphs, tables and charts, in order."""

    def __init__(self, *parts: str | Table | Chart | Report) -> None:
        self.parts: list[str | Table | Chart] = []
        for part in parts:
            self.add(part)

    def add(self, part: str | Table | Chart | Report) -> None:
        """Adds a paragraph, a table, a chart or another report."""
        if not isinstance(part, str | Table | Chart | Report):
            raise TypeError(f"expected a str, Table, Chart or Report, got {type(part).__name__}")
        self.parts += part.parts if isinstance(part, Report) else [part]
