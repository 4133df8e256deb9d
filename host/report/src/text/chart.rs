//! Charts in characters. Series differ by mark as well as by colour, so they survive a pipe.

use std::fmt::{self, Formatter};

use anstyle::{AnsiColor, Style};
use morphy_engine::report::{self, Chart};

use super::grid::{Grid, left, right};
use super::{DIM, more};
use crate::axis::{Axis, drawable};
use crate::words::{joined, label, rounded};

const COLUMNS: usize = 64;
const ROWS: usize = 16;
const BAR: f64 = 40.0;
const MAX_BARS: usize = 50;

pub(super) fn draw(f: &mut Formatter<'_>, chart: &Chart) -> fmt::Result {
    let (Some(xs), Some(ys)) = (Axis::of(chart, |p| p.x), Axis::of(chart, |p| p.y)) else {
        return writeln!(f, "  {DIM}(no points){DIM:#}");
    };
    match chart.style {
        report::Style::Bar => bars(f, chart, ys),
        report::Style::Scatter | report::Style::Line => plot(f, chart, xs, ys),
    }
}

/// A series that is named for a colour gets that colour.
fn mark(chart: &Chart, series: usize) -> String {
    use AnsiColor::{Blue, Cyan, Green, Magenta, Red, Yellow};
    let style = match &*chart.series[series].name {
        "red" => Red.on_default(),
        "green" => Green.on_default(),
        "blue" => Blue.on_default(),
        "black" | "white" => Style::new(),
        _ => [Cyan, Yellow, Magenta, Green, Blue, Red][series % 6].on_default(),
    };
    format!("{style}{}{style:#}", ['•', '+', '·', 'x', 'o', '#', '*'][series % 7])
}

fn plot(f: &mut Formatter<'_>, chart: &Chart, xs: Axis, ys: Axis) -> fmt::Result {
    let mut canvas = [[None; COLUMNS]; ROWS];
    for (number, series) in chart.series.iter().enumerate() {
        let mut pen = None;
        for point in drawable(series) {
            let (x, y) =
                (xs.share(point.x) * (COLUMNS - 1) as f64, ys.share(point.y) * (ROWS - 1) as f64);
            let (from_x, from_y) = pen
                .replace((x, y))
                .filter(|_| chart.style == report::Style::Line)
                .unwrap_or((x, y));
            let steps = (x - from_x).abs().max((y - from_y).abs()).ceil().max(1.0);
            for along in (1..=steps as usize).map(|step| step as f64 / steps) {
                let at = |from: f64, to: f64| (from + (to - from) * along).round() as usize;
                canvas[at(from_y, y).min(ROWS - 1)][at(from_x, x).min(COLUMNS - 1)] = Some(number);
            }
        }
    }

    let (top, bottom) = (rounded(ys.high), rounded(ys.low));
    let margin = top.len().max(bottom.len());
    for (row, cells) in canvas.iter().enumerate().rev() {
        let tick = if row == 0 {
            &bottom
        } else if row == ROWS - 1 {
            &top
        } else {
            ""
        };
        let marks =
            joined(cells.iter().map(|cell| cell.map_or(" ".into(), |n| mark(chart, n))), "");
        writeln!(f, "  {DIM}{tick:>margin$} │{DIM:#}{}", marks.trim_end())?;
    }
    let (first, last) = (x_label(chart, xs.low), x_label(chart, xs.high));
    let rest = COLUMNS.saturating_sub(first.chars().count());
    writeln!(f, "  {DIM}{:margin$} └{}{DIM:#}", "", "─".repeat(COLUMNS))?;
    writeln!(f, "  {DIM}{:margin$}  {first}{last:>rest$}{DIM:#}", "")?;
    let key = chart
        .series
        .iter()
        .enumerate()
        .take(12)
        .map(|(n, s)| format!("{} {}", mark(chart, n), label(&s.name)));
    let (x, y) = (label(&chart.x_label), label(&chart.y_label));
    writeln!(f, "  {:margin$}  {}  {DIM}({y} against {x}){DIM:#}", "", joined(key, "  "))
}

fn bars(f: &mut Formatter<'_>, chart: &Chart, ys: Axis) -> fmt::Result {
    let longest = ys.high.abs().max(ys.low.abs());
    let mut all: Vec<_> =
        chart.series.iter().flat_map(|s| drawable(s).map(move |point| (point, s))).collect();
    all.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x));
    let mut grid = Grid::default();
    for (point, series) in all.iter().take(MAX_BARS) {
        let bar = "█".repeat((point.y.abs() / longest * BAR).round() as usize);
        let name = (chart.series.len() > 1).then(|| left(label(&series.name)));
        grid.row(
            [left(x_label(chart, point.x))]
                .into_iter()
                .chain(name)
                .chain([right(rounded(point.y)), left(bar)]),
        );
    }
    write!(f, "{grid}")?;
    more(f, all.len().saturating_sub(MAX_BARS), "more bar")
}

fn x_label(chart: &Chart, x: f64) -> String {
    chart.categories.get(x as usize).map_or_else(|| rounded(x), |category| label(category))
}
