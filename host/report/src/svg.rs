//! A chart as SVG. Its size is bounded, however many points it has.

use std::collections::HashSet;
use std::fmt::Write;

use maud::{Markup, html};
use morphy_engine::report::{Chart, Point, Style};

use crate::axis::{Axis, drawable};
use crate::words::{clip, escape, rounded};

const WIDTH: f64 = 780.0;
const HEIGHT: f64 = 420.0;
/// The edges of the plot.
const LEFT: f64 = 76.0;
const RIGHT: f64 = 620.0;
const TOP: f64 = 40.0;
const BOTTOM: f64 = 364.0;

const MAX_MARKS: usize = 15_000;
const MAX_SERIES: usize = 200;
const MAX_KEY: usize = 16;
const MAX_BARS: usize = 60;
const BAR_PITCH: f64 = 22.0;

/// Okabe and Ito's palette, which colour blindness leaves distinct.
const PALETTE: [&str; 7] =
    ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#8c8c8c"];

pub(crate) fn chart(chart: &Chart) -> Markup {
    let (height, body) = match (Axis::of(chart, |p| p.x), Axis::of(chart, |p| p.y)) {
        (Some(_), Some(ys)) if chart.style == Style::Bar => bars(chart, ys),
        (Some(xs), Some(ys)) => (HEIGHT, plot(chart, xs, ys)),
        _ => (80.0, html! { text x=(LEFT) y="60" { "(no points)" } }),
    };
    html! {
        svg xmlns="http://www.w3.org/2000/svg" viewBox={ "0 0 " (WIDTH) " " (height) } role="img"
            font-family="system-ui, sans-serif" font-size="12" fill="#222" {
            title { (text(&chart.title, 100)) }
            rect width="100%" height="100%" fill="#fff" {}
            text x="16" y="22" font-size="14" font-weight="600" { (text(&chart.title, 90)) }
            (body)
            @if chart.series.len() > 1 { (key(chart)) }
        }
    }
}

fn plot(chart: &Chart, xs: Axis, ys: Axis) -> Markup {
    let across = |x| (LEFT + xs.share(x) * (RIGHT - LEFT)).round();
    let up = |y| (BOTTOM - ys.share(y) * (BOTTOM - TOP)).round();
    let is_line = chart.style == Style::Line;
    let pixels = chart.series.iter().take(MAX_SERIES).map(|series| {
        let mut pixels =
            Vec::from_iter(drawable(series).map(|p| (across(p.x) as u16, up(p.y) as u16)));
        // A mark that lies on another adds nothing.
        let mut seen = HashSet::new();
        if is_line {
            pixels.dedup()
        } else {
            pixels.retain(|&(x, y)| seen.insert((x / 2, y / 2)))
        }
        pixels
    });
    let pixels = Vec::from_iter(pixels);
    let marks: usize = pixels.iter().map(Vec::len).sum();
    let stride = marks.div_ceil(MAX_MARKS).max(1);
    let path = |pixels: &[(u16, u16)]| {
        pixels.iter().step_by(stride).fold(String::new(), |mut path, (x, y)| {
            _ = match is_line && !path.is_empty() {
                true => write!(path, "L{x} {y}"),
                false => write!(path, "M{x} {y}h0"),
            };
            path
        })
    };
    let x_ticks = xs.ticks().filter(|x| chart.categories.is_empty() || x.fract() == 0.0);
    html! {
        @for y in ys.ticks() {
            path d={ "M" (LEFT) " " (up(y)) "H" (RIGHT) } stroke="#e4e4e4" {}
            text x=(LEFT - 8.0) y=(up(y) + 4.0) text-anchor="end" { (rounded(y)) }
        }
        @for x in x_ticks {
            path d={ "M" (across(x)) " " (TOP) "V" (BOTTOM) } stroke="#e4e4e4" {}
            text x=(across(x)) y=(BOTTOM + 20.0) text-anchor="middle" { (category(chart, x, 14)) }
        }
        text x=((LEFT + RIGHT) / 2.0) y=(HEIGHT - 12.0) text-anchor="middle" {
            (text(&chart.x_label, 60))
            @if stride > 1 { " (one in " (stride) " points is drawn)" }
        }
        text transform={ "translate(16 " ((TOP + BOTTOM) / 2.0) ") rotate(-90)" } text-anchor="middle" {
            (text(&chart.y_label, 50))
        }
        g fill="none" stroke-linecap="round" stroke-linejoin="round"
            stroke-width=(if is_line { 2 } else if marks > 2000 { 3 } else { 6 }) {
            @for (series, pixels) in pixels.iter().enumerate() {
                path d=(path(pixels)) stroke=(colour(chart, series)) {}
            }
        }
    }
}

/// The bars lie on their sides, so that their labels can be read.
fn bars(chart: &Chart, ys: Axis) -> (f64, Markup) {
    const START: f64 = 230.0;
    let ys = ys.including(0.0);
    let across = |y| (START + ys.share(y) * (RIGHT - 60.0 - START)).round();
    let series = chart.series.iter().enumerate();
    let mut all: Vec<(&Point, _)> =
        series.flat_map(|(at, series)| drawable(series).map(move |point| (point, at))).collect();
    all.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x));
    let top = |row: usize| TOP + row as f64 * BAR_PITCH;
    let end = top(all.len().min(MAX_BARS).max(chart.series.len().min(MAX_KEY)));
    let body = html! {
        @for (row, &(point, series)) in all.iter().take(MAX_BARS).enumerate() {
            @let (from, to) = (across(point.y.min(0.0)), across(point.y.max(0.0)));
            text x=(START - 8.0) y=(top(row) + 13.0) text-anchor="end" { (category(chart, point.x, 32)) }
            rect x=(from) y=(top(row)) width=(to - from) height="17" fill=(colour(chart, series)) {}
            text x=(to + 6.0) y=(top(row) + 13.0) { (rounded(point.y)) }
        }
        text x=(START) y=(end + 18.0) fill="#666" {
            (text(&chart.y_label, 40)) " by " (text(&chart.x_label, 40))
            @if all.len() > MAX_BARS { "; " (all.len() - MAX_BARS) " more bars are left out" }
        }
    };
    (end + 32.0, body)
}

fn key(chart: &Chart) -> Markup {
    html! {
        @for (at, series) in chart.series.iter().take(MAX_KEY).enumerate() {
            @let y = TOP + 8.0 + at as f64 * 20.0;
            circle cx=(RIGHT + 22.0) cy=(y) r="5" fill=(colour(chart, at)) {}
            text x=(RIGHT + 34.0) y=(y + 4.0) { (text(&series.name, 18)) }
        }
    }
}

/// A series that is named for a colour gets that colour.
fn colour(chart: &Chart, series: usize) -> &'static str {
    match &*chart.series[series].name {
        "red" => "#d62728",
        "green" => PALETTE[2],
        "blue" => PALETTE[0],
        "black" => "#222",
        _ => PALETTE[series % PALETTE.len()],
    }
}

fn category(chart: &Chart, x: f64, chars: usize) -> String {
    chart.categories.get(x as usize).map_or_else(|| rounded(x), |name| text(name, chars))
}

fn text(text: &str, chars: usize) -> String {
    escape(&clip(text, chars))
}
