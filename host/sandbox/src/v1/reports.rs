//! An analyser's report, checked and put in the engine's terms.

use morphy_engine::Call;
use morphy_engine::report::{Block, Chart, Point, Series, Style, Table};
use morphy_model::{Bytes, Fault, FaultKind, Key, Value};

use super::wit::reports as wit;
use super::{breach, clip, replies};

/// The largest report. Its cells take up to 32 times this once decoded.
const MAX_BYTES: usize = 16 << 20;

pub(super) fn blocks(blocks: Vec<wit::Block>, call: &Call) -> Result<Vec<Block>, Fault> {
    let size: usize = blocks.iter().map(size).sum();
    if size > MAX_BYTES {
        let (size, limit) = (Bytes(size as u64), Bytes(MAX_BYTES as u64));
        return Err(Fault::new(
            FaultKind::Limit,
            format!("its report is {size}, and the limit is {limit}"),
        ));
    }
    let block = |block| match block {
        wit::Block::Text(text) => Ok(Block::Text(text)),
        wit::Block::Table(reported) => table(reported).map(Block::Table),
        wit::Block::Chart(reported) => chart(reported, call).map(Block::Chart),
    };
    blocks.into_iter().map(block).collect()
}

fn size(block: &wit::Block) -> usize {
    let texts =
        |texts: &[String]| texts.iter().map(|text| size_of::<String>() + text.len()).sum::<usize>();
    let series =
        |series: &wit::Series| size_of::<wit::Series>() + series.name.len() + 16 * series.xs.len();
    size_of::<wit::Block>()
        + match block {
            wit::Block::Text(text) => text.len(),
            wit::Block::Table(table) => {
                texts(&table.headings) + table.cells.bytes.len() + table.cells.ends.len()
            }
            wit::Block::Chart(chart) => {
                texts(&chart.categories) + chart.series.iter().map(series).sum::<usize>()
            }
        }
}

fn table(wit::Table { title, headings, cells }: wit::Table) -> Result<Table, Fault> {
    let cells = replies::values(cells)?;
    if headings.is_empty() || cells.len() % headings.len() != 0 {
        let (cells, headings) = (cells.len(), headings.len());
        return Err(breach(format!("a table's {cells} cells do not fill its {headings} columns")));
    }
    let value = |cell: &[u8]| if cell.is_empty() { Value::Null } else { Value::from_cbor(cell) };
    let row =
        |first: usize| (first..first + headings.len()).map(|at| value(cells.get(at))).collect();
    let rows = (0..cells.len()).step_by(headings.len()).map(row).collect();
    Ok(Table { title: clip(title), headings, rows })
}

fn chart(chart: wit::Chart, call: &Call) -> Result<Chart, Fault> {
    Ok(Chart {
        title: clip(chart.title),
        style: match chart.style {
            wit::Style::Scatter => Style::Scatter,
            wit::Style::Line => Style::Line,
            wit::Style::Bar => Style::Bar,
        },
        x_label: clip(chart.x_label),
        y_label: clip(chart.y_label),
        categories: chart.categories,
        series: chart.series.into_iter().map(|one| series(one, call)).collect::<Result<_, _>>()?,
    })
}

fn series(wit::Series { name, xs, ys, cases }: wit::Series, call: &Call) -> Result<Series, Fault> {
    replies::require_count("y values", ys.len(), xs.len())?;
    if !cases.is_empty() {
        replies::require_count("cases for its points", cases.len(), xs.len())?;
    }
    let keys: Vec<_> = cases.into_iter().map(Key).collect();
    call.verify_keys(&keys)?;
    let mut ids = keys.into_iter().map(|key| call.store().case(key).id());
    let points = xs.into_iter().zip(ys).map(|(x, y)| Point { x, y, case: ids.next() }).collect();
    Ok(Series { name: clip(name), points })
}
