//! From text to statements.

use morphy_files::{Flaw, Place};
use morphy_model::Name;

use super::cursor::Cursor;
use super::forms::{FORMS, Form, Said};
use super::{Action, Statement};

const MAX_NESTING: usize = 32;

/// Why some text is not a script.
#[derive(Debug)]
pub struct Snag {
    /// What is wrong, and where.
    pub flaw: Flaw,
    /// Whether more text could put it right.
    pub is_unfinished: bool,
}

/// Parses text whose lines end in `\n`, and are numbered from `first_line`.
pub fn parse(text: &str, first_line: u64) -> Result<Vec<Statement>, Snag> {
    let mut cursor = Cursor::new(text, Place::line(first_line));
    // The statements so far of each block around the current one, with the `repeat` that left it.
    let (mut outer, mut block) = (Vec::<(Vec<_>, Place, u64)>::new(), Vec::new());
    while cursor.skip_to_command() {
        let place = cursor.place();
        let refuse = |cause: &str, advice| Snag {
            flaw: Flaw::new(cause, advice).at(place),
            is_unfinished: false,
        };
        match command(&mut cursor)? {
            Said::Action(action) => block.push(Statement { place, action }),
            Said::Repeat(_) if outer.len() == MAX_NESTING => {
                return Err(refuse(
                    &format!("repeats nest more than {MAX_NESTING} deep"),
                    "join some of them",
                ));
            }
            Said::Repeat(times) => outer.push((std::mem::take(&mut block), place, times)),
            Said::EndRepeat => {
                let (around, place, times) = outer.pop().ok_or_else(|| {
                    refuse("this endRepeat() has no repeat(n)", "add one, or remove it")
                })?;
                let body = std::mem::replace(&mut block, around);
                block.push(Statement { place, action: Action::Repeat(times, body) });
            }
        }
    }
    match outer.pop() {
        None => Ok(block),
        Some((_, place, _)) => Err(Snag {
            flaw: Flaw::new("this repeat is never ended", "add endRepeat()").at(place),
            is_unfinished: true,
        }),
    }
}

fn command(cursor: &mut Cursor<'_>) -> Result<Said, Snag> {
    let place = cursor.place();
    let name = cursor.command_name();
    let Some(form) = Form::named(name) else {
        let flaw = match name {
            "" => Flaw::new(
                "a command should start here",
                "a command is name(arguments), and // starts a comment",
            ),
            _ => Flaw::new(
                format!("there is no command named `{name:.100}`"),
                format!("did you mean `{}`?", nearest(name)),
            ),
        };
        return Err(Snag { flaw: flaw.at(place), is_unfinished: false });
    };
    cursor.arguments(form)
}

fn nearest(name: &str) -> &'static str {
    let name = Name::normalise(&format!("{name:.100}"));
    let likeness = |spelling: &&str| strsim::jaro_winkler(&name, &Name::normalise(spelling));
    let spellings = FORMS.iter().flat_map(Form::spellings);
    spellings.max_by(|a, b| likeness(a).total_cmp(&likeness(b))).unwrap_or_default()
}
