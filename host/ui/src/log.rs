//! What has been done: the latest messages, and each analyser's latest report. All are numbered,
//! so that the page can ask for those that it has not seen.

use std::collections::VecDeque;
use std::fmt::Display;

use miette::Diagnostic;
use morphy_engine::{Event, Level, Size};
use morphy_model::CaseId;
use morphy_report::text::{Narrated, counted, passage, step};
use serde::Serialize;
use serde_json::{Value as Json, json};

use crate::refusal::Refusal;
use crate::view;

const MAX_MESSAGES: usize = 1000;

#[derive(Default)]
pub(crate) struct Log {
    count: u64,
    messages: VecDeque<Message>,
    reports: Vec<Report>,
}

#[derive(Serialize)]
struct Message {
    number: u64,
    #[serde(flatten)]
    content: Content,
}

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
enum Content {
    Command {
        text: String,
    },
    Step {
        verb: &'static str,
        count: String,
        text: String,
    },
    Note {
        text: String,
    },
    Warning {
        text: String,
    },
    Refused {
        text: String,
        help: String,
    },
    /// A morphism other than the executer broke.
    Broke {
        text: String,
        cases: Vec<CaseId>,
    },
    /// Leads to the report of this title.
    Report {
        text: String,
    },
}

#[derive(Serialize)]
struct Report {
    number: u64,
    title: String,
    blocks: Vec<Json>,
}

impl Log {
    pub(crate) fn next_number(&mut self) -> u64 {
        self.count += 1;
        self.count
    }

    /// All that came after the number `seen`.
    pub(crate) fn since(&self, seen: u64) -> Json {
        json!({
            "seen": self.count,
            "messages": Vec::from_iter(self.messages.iter().filter(|one| one.number > seen)),
            "reports": Vec::from_iter(self.reports.iter().filter(|one| one.number > seen)),
        })
    }

    pub(crate) fn command(&mut self, text: &str) {
        self.add(Content::Command { text: inert(text) });
    }

    pub(crate) fn refused(&mut self, refusal: &Refusal) {
        let help = refusal.help().map(inert).unwrap_or_default();
        self.add(Content::Refused { text: inert(refusal), help });
    }

    pub(crate) fn hear(&mut self, event: &Event) {
        if let Some((verb, count, how)) = step(event) {
            self.add(Content::Step {
                verb,
                count: Size::from(count).to_string(),
                text: plain(how),
            });
        }
        let content = match event {
            Event::Analysed { analyser, report } if !report.is_empty() => {
                self.file(analyser, report.iter().map(view::block).collect())
            }
            Event::Explored(borders) => self.file("Exploration", view::borders(borders)),
            Event::Optimised(evolution) => self.file("Optimisation", view::evolution(evolution)),
            Event::Broke(breakage) => Content::Broke {
                text: plain(Narrated(event)),
                cases: breakage
                    .examples
                    .iter()
                    .take(1)
                    .flat_map(|(_, row)| row)
                    .map(|case| case.id)
                    .collect(),
            },
            Event::Warning(text) => Content::Warning { text: inert(text) },
            Event::Log { spec, level, message } => {
                let text = inert(format_args!("{spec}: {message}"));
                match level {
                    Level::Info => Content::Note { text },
                    Level::Warning => Content::Warning { text },
                }
            }
            Event::Loaded { spec, .. } => Content::Note { text: format!("loaded the spec {spec}") },
            Event::Shrunk(all) => {
                let smaller = all.iter().filter(|one| one.found != one.shrunk.0).count();
                let (findings, executions) =
                    (all.len() as u64, all.iter().map(|one| one.executions).sum());
                let text = format!(
                    "of {}, in {}",
                    counted(findings, "finding"),
                    counted(executions, "execution")
                );
                Content::Step { verb: "shrank", count: smaller.to_string(), text }
            }
            _ if step(event).is_some() => return,
            _ => match plain(Narrated(event)) {
                text if text.is_empty() => return,
                text => Content::Note { text },
            },
        };
        self.add(content);
    }

    /// Keeps a report in place of the last of its title, and returns a message that leads to it.
    fn file(&mut self, title: &str, blocks: Vec<Json>) -> Content {
        let number = self.next_number();
        self.reports.retain(|report| report.title != title);
        self.reports.push(Report { number, title: title.into(), blocks });
        Content::Report { text: title.into() }
    }

    fn add(&mut self, content: Content) {
        let number = self.next_number();
        if self.messages.len() == MAX_MESSAGES {
            self.messages.pop_front();
        }
        self.messages.push_back(Message { number, content });
    }
}

/// Text of a bounded length, with whatever could disguise it spelled out.
fn inert(text: impl Display) -> String {
    passage(&text.to_string(), "")
}

/// What was worded for a terminal, without its colours.
fn plain(text: impl Display) -> String {
    inert(anstream::adapter::strip_str(&text.to_string()).to_string().trim())
}
