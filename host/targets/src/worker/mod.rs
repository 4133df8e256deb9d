//! Long-lived processes that speak JSON lines: `worker:`, and the shims of `python:` and `node:`.
//!
//! Requests go in rounds, each sent whole. A process that dies or hangs is replaced.

mod function;
mod reply;
mod session;

use std::process::Command;
use std::time::{Duration, Instant};

use morphy_model::{Fault, Value};

pub(crate) use self::function::{Function, Language};
use self::session::{Blame, Breakdown, Session};
use crate::channel::{Answer, Channel, Context, Doom, Halt};
use crate::process::CommandLine;
use crate::{Limits, Options};

/// A quick function gets about this much work in a round, to spare it a wait after every call.
const ROUND_TIME: Duration = Duration::from_millis(5);
const MAX_ROUND: usize = 256;

pub(crate) enum Recipe {
    /// A shim, which replies to each request before it looks at the next.
    Function(Function),
    /// The operator's own program, which may reply in any order.
    Program(CommandLine),
}

pub(crate) struct Worker {
    recipe: Recipe,
    limits: Limits,
    session: Option<Session>,
    round_size: usize,
    /// Whether the size of a round follows the speed of the calls.
    adapts: bool,
}

impl Channel for Worker {
    fn appetite(&self) -> usize {
        self.round_size
    }

    fn ask(&mut self, requests: &[Value], cx: &Context, answer: Answer) -> Result<(), Halt> {
        let start = Instant::now();
        let mut rounds = vec![Vec::from_iter(0..requests.len())];
        while let Some(round) = rounds.pop() {
            let mut session = self.session.take().map_or_else(|| self.start(cx), Ok)?;
            round.iter().try_for_each(|_| cx.take_turn())?;
            let Some(Breakdown { fault, blame, mut unanswered }) =
                session.exchange(requests, &round, cx, answer)?
            else {
                self.session = Some(session);
                continue;
            };
            match (blame, &self.recipe) {
                (Blame::Program, _) => return Err(self.doom(&fault).into()),
                (Blame::Nobody, _) => rounds.push(unanswered),
                (Blame::Request, Recipe::Program(_)) if round.len() > 1 => {
                    rounds.extend(unanswered.into_iter().rev().map(|suspect| vec![suspect]));
                }
                (Blame::Request, _) => {
                    answer(unanswered.remove(0), Err(fault));
                    rounds.extend(Some(unanswered).filter(|rest| !rest.is_empty()));
                }
            }
        }
        if self.adapts {
            self.adapt(start.elapsed().div_f64(requests.len() as f64));
        }
        Ok(())
    }
}

impl Worker {
    pub(crate) fn new(recipe: Recipe, options: &Options) -> Self {
        let (round_size, adapts) = match recipe {
            Recipe::Function(_) => (1, options.interval.is_zero()),
            Recipe::Program(_) => (options.batch.map_or(1, usize::from), false),
        };
        Self { recipe, limits: options.limits, session: None, round_size, adapts }
    }

    fn start(&self, cx: &Context) -> Result<Session, Halt> {
        match &self.recipe {
            Recipe::Function(function) => {
                let mut session = Session::spawn(&mut function.command(), self.limits)?;
                session.load(cx)?.map_or(Ok(session), |fault| Err(self.doom(&fault).into()))
            }
            Recipe::Program(CommandLine { program, arguments }) => {
                // Most workers are in Python, which would hold a plain `print` back from a pipe.
                let mut command = Command::new(program);
                command.args(arguments).env("PYTHONUNBUFFERED", "1");
                Ok(Session::spawn(&mut command, self.limits)?)
            }
        }
    }

    /// A function that prints gets one request at a time, so that its log can be told apart.
    fn adapt(&mut self, time_for_one: Duration) {
        let is_quiet = self.session.as_ref().is_some_and(|session| !session.has_printed());
        let most = if is_quiet { MAX_ROUND.min(2 * self.round_size) } else { 1 };
        self.round_size = (ROUND_TIME.div_duration_f64(time_for_one) as usize).clamp(1, most);
    }

    fn doom(&self, fault: &Fault) -> Doom {
        let mut cause = format!("it did not start: {}", fault.message);
        for frame in &fault.backtrace {
            cause += &format!("\n  {frame}");
        }
        if !fault.printed.is_empty() {
            cause += &format!("\nit printed:\n  {}", fault.printed.replace('\n', "\n  "));
        }
        let advice = match &self.recipe {
            Recipe::Function(function) => function.advice(),
            Recipe::Program(_) => "see that it runs by itself, and reads lines from standard input",
        };
        Doom::new(cause, advice)
    }
}
