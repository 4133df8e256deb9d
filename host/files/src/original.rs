//! Test sets that the paper's Java tool saved: a `name:value` line for each field of each case.

use std::collections::{BTreeMap, HashMap, HashSet};

use morphy_model::{CaseId, Name, Value, Verdict};

use crate::error::excerpt;
use crate::intake::{Intake, Record};
use crate::lines::{Lines, MAX_TEXT_LINE, too_long};
use crate::{Flaw, Mark, Place, number};

const FIELDS: [&str; 7] = ["id", "input", "output", "feature", "type", "origins", "correctness"];
const ADVICE: &str = "save the set again from the tool that made it";

pub(crate) fn is_start(text: &str) -> bool {
    let squeezed: String = text.chars().filter(|c| !c.is_whitespace()).take(10).collect();
    squeezed.starts_with("{ToolName:") || squeezed.starts_with("[{id:")
}

struct Entry {
    record: Record,
    verdicts: Vec<(String, Verdict)>,
}

pub(crate) fn read(mut lines: Lines, intake: &mut Intake<'_>) -> Result<(), Flaw> {
    let mut queue = Queue::default();
    let mut last = String::new();
    while lines.advance_to_text()? {
        if let Some(id) = value_of("id", lines.text()) {
            let (place, id) = (lines.place(), id.into());
            let entry = entry(fields(id, &mut lines)?, intake)?;
            queue.offer(place, entry, intake)?;
        } else if !last.is_empty() && !is_punctuation(lines.text()) {
            let cause = format!("{} is not part of any case", excerpt(lines.text()));
            return Err(Flaw::new(cause, ADVICE).at(lines.place()));
        }
        if !last.is_empty() || lines.text().contains(['[', '}']) {
            last = lines.text().into();
        }
    }
    if !last.contains(']') {
        return Err(cut_off(&lines));
    }
    queue.finish(intake)
}

fn value_of<'a>(field: &str, line: &'a str) -> Option<&'a str> {
    line.trim_start().strip_prefix(field)?.strip_prefix(':')
}

fn is_punctuation(line: &str) -> bool {
    line.chars().all(|c| c.is_whitespace() || "{}[],".contains(c))
}

fn cut_off(lines: &Lines) -> Flaw {
    Flaw::new("the set is cut off", "copy or save it again").at(lines.place())
}

/// The fields of the case whose id is on the current line. A value may run over several lines.
fn fields(id: String, lines: &mut Lines) -> Result<[(Place, String); 7], Flaw> {
    let mut fields = FIELDS.map(|_| (lines.place(), String::new()));
    fields[0].1 = id;
    let mut current = 0;
    while lines.advance()? {
        let line = lines.text();
        match FIELDS.get(current + 1).map(|next| value_of(next, line)) {
            None if line.trim_start().starts_with('}') => {
                return Ok(fields.map(|(place, text)| {
                    (place, text.trim_end().strip_suffix(',').unwrap_or(&text).into())
                }));
            }
            Some(Some(value)) => {
                current += 1;
                fields[current] =
                    (lines.place().after(&line[..line.len() - value.len()]), value.into());
            }
            Some(None) if value_of("id", line).is_some() => {
                let cause = format!("the case has no `{}`", FIELDS[current + 1]);
                return Err(Flaw::new(cause, ADVICE).at(fields[0].0));
            }
            _ if fields[current].1.len() > MAX_TEXT_LINE => {
                return Err(too_long("value", MAX_TEXT_LINE).at(fields[current].0));
            }
            _ => fields[current].1.extend(["\n", line]),
        }
    }
    Err(cut_off(lines))
}

fn entry(fields: [(Place, String); 7], intake: &Intake<'_>) -> Result<Entry, Flaw> {
    let [id, (_, input), (_, output), _feature, (_, maker), origins, correctness] = fields;
    let parse_id =
        |text: &str, place| text.parse().map_err(|error| Flaw::new(error, ADVICE).at(place));
    let verdict = |item: &str| match item
        .rsplit_once([':', '='])
        .map(|(rule, word)| (rule.trim(), word.trim()))
    {
        Some((rule, "pass")) => Ok((rule.into(), Verdict::Pass)),
        Some((rule, "fail")) => Ok((rule.into(), Verdict::Fail)),
        _ => {
            Err(Flaw::new(format!("{} is not a verdict", excerpt(item)), ADVICE).at(correctness.0))
        }
    };
    let record = Record {
        id: parse_id(id.1.trim(), id.0)?,
        maker: (maker.trim().replace(|c: char| !c.is_alphanumeric() && c != '-', "_").parse())
            .unwrap_or_else(|_| intake.plain_maker()),
        origins: items(&origins.1).map(|id| parse_id(id, origins.0)).collect::<Result<_, _>>()?,
        input: value(&input),
        outcome: (!output.is_empty()).then(|| Ok(value(&output))),
        expected: None,
        random_seed: None,
    };
    Ok(Entry { record, verdicts: items(&correctness.1).map(verdict).collect::<Result<_, _>>()? })
}

fn items(list: &str) -> impl Iterator<Item = &str> {
    list.split(['[', ']', ';', ',']).map(str::trim).filter(|item| !item.is_empty())
}

/// What Java's `toString` most likely meant: `<1|2.5|x>` is a list.
fn value(text: &str) -> Value {
    let scalar = |text: &str| match (text.trim(), text.trim().parse()) {
        (_, Ok(bool)) => Value::Bool(bool),
        (word @ ("NaN" | "Infinity" | "-Infinity"), _) => {
            number::special(word).map_or(Value::Null, Value::Float)
        }
        (word, _) => number::read(word, Mark::Point)
            .filter(|_| !word.contains(','))
            .unwrap_or_else(|| Value::Text(text.into())),
    };
    match text.strip_prefix('<').and_then(|text| text.strip_suffix('>')) {
        Some("") => Value::List(Vec::new()),
        Some(items) => Value::List(items.split('|').map(scalar).collect()),
        None => scalar(text),
    }
}

/// Holds back a case until its origins are in. The tool keeps them in no order, and drops those
/// that a filter removes.
#[derive(Default)]
struct Queue {
    entries: BTreeMap<Place, Entry>,
    waiting_for: HashMap<CaseId, Vec<Place>>,
}

impl Queue {
    fn offer(&mut self, place: Place, entry: Entry, intake: &mut Intake<'_>) -> Result<(), Flaw> {
        intake.limits.admit(self.entries.len() as u64).map_err(|flaw| flaw.at(place))?;
        let mut ready = vec![(place, entry)];
        while let Some((place, entry)) = ready.pop() {
            if let Some(&origin) = entry.record.origins.iter().find(|&&origin| !intake.has(origin))
            {
                self.waiting_for.entry(origin).or_default().push(place);
                self.entries.insert(place, entry);
                continue;
            }
            let freed = self.waiting_for.remove(&entry.record.id).unwrap_or_default();
            ready.extend(freed.iter().rev().filter_map(|place| self.entries.remove_entry(place)));
            add(entry, intake).map_err(|flaw| flaw.at(place))?;
        }
        Ok(())
    }

    /// Takes each case that lacks an origin as a seed, and then those that descend from it.
    fn finish(mut self, intake: &mut Intake<'_>) -> Result<(), Flaw> {
        let held: HashSet<_> = self.entries.values().map(|entry| entry.record.id).collect();
        let lost = |(place, entry): (&Place, &Entry)| {
            let is_lost = |origin: &&CaseId| !intake.has(**origin) && !held.contains(origin);
            Some((*place, *entry.record.origins.iter().find(is_lost)?))
        };
        let orphans: Vec<_> = self.entries.iter().filter_map(lost).collect();
        if let Some((place, origin)) = orphans.first() {
            let cause = format!("dangling origin: {origin} is not in the file");
            let advice =
                format!("cases that lack an origin are taken as seeds: {} of them", orphans.len());
            intake.warn(Flaw::new(cause, advice).at(*place));
        }
        for (place, _) in orphans {
            if let Some(mut entry) = self.entries.remove(&place) {
                entry.record.origins.clear();
                self.offer(place, entry, intake)?;
            }
        }
        match self.entries.pop_first() {
            Some((place, _)) => {
                Err(Flaw::new("the origins of this case run in a circle", ADVICE).at(place))
            }
            None => Ok(()),
        }
    }
}

fn add(Entry { record, verdicts }: Entry, intake: &mut Intake<'_>) -> Result<(), Flaw> {
    let key = intake.add(record)?;
    intake.join(key, Name::main_pool())?;
    verdicts.iter().try_for_each(|(rule, verdict)| intake.judge(key, rule, *verdict, None))
}
