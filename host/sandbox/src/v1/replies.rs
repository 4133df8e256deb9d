//! What comes back from a spec. Nothing in it is believed until it has been checked here.

use morphy_engine::{Answer, Answers, Numbers, Results};
use morphy_model::{Columns, Fault, Packed, cbor};

use super::requests::COLUMNS;
use super::wit::data as wit;
use super::{breach, clip, failure};

pub(super) fn columns(columns: wit::Columns) -> Columns {
    COLUMNS.iter().filter(|(_, theirs)| columns.contains(*theirs)).map(|(ours, _)| *ours).collect()
}

/// One value, made canonical.
pub(super) fn value(bytes: &[u8]) -> Result<Vec<u8>, Fault> {
    cbor::restore(bytes).map_err(|error| breach(format!("a value is not valid CBOR: {error}")))
}

/// Values that are each canonical or absent.
pub(super) fn values(values: wit::Values) -> Result<Packed, Fault> {
    let packed = Packed::from_parts(values.bytes, values.ends).map_err(breach)?;
    if cbor::are_canonical(&packed) {
        return Ok(packed);
    }
    packed.iter().map(|item| if item.is_empty() { Ok(Vec::new()) } else { value(item) }).collect()
}

pub(super) fn results(results: wit::Results, rows: usize) -> Result<Results, Fault> {
    require_count("values", results.values.ends.len(), rows)?;
    let values = values(results.values)?;
    let faults = faults(results.failures, rows, |row| values.get(row).is_empty())?;
    Ok(Results { values, faults })
}

/// Results in which no row may decline.
pub(super) fn outputs(outputs: wit::Results, rows: usize) -> Result<Results, Fault> {
    results(outputs, rows).map(Results::require_all)
}

pub(super) fn numbers(numbers: wit::Numbers, rows: usize) -> Result<Numbers, Fault> {
    let wit::Numbers { values, failures } = numbers;
    require_count("numbers", values.len(), rows)?;
    Ok(Numbers { faults: faults(failures, rows, |row| values[row].is_nan())?, values })
}

pub(super) fn answers(
    wit::Answers { codes, notes }: wit::Answers,
    rows: usize,
) -> Result<Answers, Fault> {
    const BY_CODE: [Answer; 4] = [Answer::No, Answer::Yes, Answer::Declined, Answer::Broken];
    require_count("answers", codes.len(), rows)?;
    if let Some(code @ 4..) = codes.iter().copied().max() {
        return Err(breach(format!("{code} is not the code of an answer")));
    }
    let answers: Vec<_> = codes.into_iter().map(|code| BY_CODE[usize::from(code & 3)]).collect();

    let (mut reasons, mut faults) = (Vec::new(), Vec::new());
    for (row, text) in in_order(notes, rows)? {
        match answers[row] {
            Answer::No => reasons.push((row, clip(text))),
            Answer::Broken => faults.push((row, failure(text))),
            Answer::Yes | Answer::Declined => {}
        }
    }
    let broken = answers.iter().filter(|&&answer| answer == Answer::Broken).count();
    require_count("messages for its errors", faults.len(), broken)?;
    Ok(Answers { answers, reasons, faults })
}

pub(super) fn require_count(what: &str, found: usize, wanted: usize) -> Result<(), Fault> {
    if found == wanted {
        Ok(())
    } else {
        Err(breach(format!("it gave {found} {what} in place of {wanted}")))
    }
}

fn faults(
    notes: Vec<wit::Note>,
    rows: usize,
    is_absent: impl Fn(usize) -> bool,
) -> Result<Vec<(usize, Fault)>, Fault> {
    let fault = |(row, text)| match is_absent(row) {
        true => Ok((row, failure(text))),
        false => Err(breach("it gave a row both a result and a failure")),
    };
    in_order(notes, rows)?.map(fault).collect()
}

fn in_order(
    notes: Vec<wit::Note>,
    rows: usize,
) -> Result<impl Iterator<Item = (usize, String)>, Fault> {
    let fits = notes.is_sorted_by(|a, b| a.row < b.row)
        && notes.last().is_none_or(|last| (last.row as usize) < rows);
    if !fits {
        return Err(breach("its notes are out of order, or name a row that is not in the batch"));
    }
    Ok(notes.into_iter().map(|note| (note.row as usize, note.text)))
}
