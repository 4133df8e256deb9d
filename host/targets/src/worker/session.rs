//! The life of one worker process: lines go in, and replies come out.

use std::collections::BTreeMap;
use std::process::{Command, ExitStatus};
use std::time::Instant;

use morphy_model::{Fault, FaultKind, Value};

use super::reply::Reply;
use crate::Limits;
use crate::channel::{Answer, Context, Doom, Halt, to_json};
use crate::process::{Process, Tail, cannot_start, ending};

pub(super) struct Session {
    process: Process,
    limits: Limits,
    stage: Stage,
    last_id: u64,
    /// How much of the process's output has been taken, and how much has no line end to find.
    taken: usize,
    searched: usize,
    status: Option<ExitStatus>,
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Starting,
    Ready,
    /// It has answered a request.
    Proven,
}

/// Why a session is of no more use.
pub(super) struct Breakdown {
    pub(super) fault: Fault,
    pub(super) blame: Blame,
    /// The positions of the requests that it leaves unanswered, oldest first.
    pub(super) unanswered: Vec<usize>,
}

pub(super) enum Blame {
    /// One of the unanswered.
    Request,
    /// It stopped between requests, as a worker may that retires after so many.
    Nobody,
    /// It never read a request.
    Program,
}

impl Session {
    pub(super) fn spawn(command: &mut Command, limits: Limits) -> Result<Self, Doom> {
        let process = Process::spawn(command).map_err(|error| cannot_start(&error))?;
        let stage = Stage::Starting;
        Ok(Self { process, limits, stage, last_id: 0, taken: 0, searched: 0, status: None })
    }

    /// Waits for a shim to say whether it has loaded its function, and returns the fault if not.
    pub(super) fn load(&mut self, cx: &Context) -> Result<Option<Fault>, Halt> {
        let start = Instant::now();
        let fault = loop {
            cx.go_on()?;
            match self.listen() {
                Ok(Some(Reply::To(_, Ok(_)))) => {
                    self.stage = Stage::Ready;
                    self.process.log = Tail::default();
                    return Ok(None);
                }
                Ok(Some(Reply::To(_, Err(fault)))) | Err(fault) => break fault,
                _ if start.elapsed() > self.limits.start => break self.too_slow(),
                _ => {}
            }
        };
        Ok(Some(self.process.log.attach(fault)))
    }

    /// Sends the requests at the positions `round` all at once, and waits for their replies.
    pub(super) fn exchange(
        &mut self,
        requests: &[Value],
        round: &[usize],
        cx: &Context,
        answer: Answer,
    ) -> Result<Option<Breakdown>, Halt> {
        let mut waiting = self.send(requests, round);
        let mut since = Instant::now();
        let fault = loop {
            cx.go_on()?;
            if waiting.is_empty() {
                return Ok(None);
            }
            if self.stage == Stage::Starting && self.process.has_read() {
                (self.stage, since) = (Stage::Ready, Instant::now());
            }
            let (id, outcome) = match self.listen() {
                Ok(Some(Reply::To(id, outcome))) if (1..=self.last_id).contains(&id) => {
                    (id, outcome)
                }
                Ok(Some(Reply::To(..))) => {
                    break protocol("it replied to an id that it was not sent");
                }
                Ok(Some(Reply::Garbled(how))) if round.len() > 1 => break protocol(how),
                Ok(Some(Reply::Garbled(how))) => (self.last_id, Err(protocol(how))),
                Ok(None) if self.is_overdue(since) => break self.too_slow(),
                Ok(None) => continue,
                Err(fault) => break fault,
            };
            let Some(position) = waiting.remove(&id) else {
                cx.warn("replied twice to one request; its first reply stands");
                if self.is_overdue(since) {
                    break self.too_slow();
                }
                continue;
            };
            answer(position, outcome.map_err(|fault| self.process.log.attach(fault)));
            (self.stage, since) = (Stage::Proven, Instant::now());
        };
        let blame = match self.stage {
            _ if self.process.has_read() => Blame::Request,
            Stage::Proven => Blame::Nobody,
            Stage::Starting | Stage::Ready => Blame::Program,
        };
        self.process.log.push(&self.process.output[self.taken..]);
        let fault = self.process.log.attach(fault);
        Ok(Some(Breakdown { fault, blame, unanswered: waiting.into_values().collect() }))
    }

    /// Whether it printed anything during the latest exchange.
    pub(super) fn has_printed(&self) -> bool {
        !self.process.log.is_empty()
    }

    /// Returns the position that each id stands for.
    fn send(&mut self, requests: &[Value], round: &[usize]) -> BTreeMap<u64, usize> {
        let (mut lines, mut waiting) = (String::new(), BTreeMap::new());
        for &position in round {
            self.last_id += 1;
            waiting.insert(self.last_id, position);
            let (id, input) = (self.last_id, to_json(&requests[position]));
            lines += &format!("{{\"id\":{id},\"input\":{input}}}\n");
        }
        self.process.log = Tail::default();
        self.process.send(lines.as_bytes());
        waiting
    }

    /// The next reply, if one comes within a moment. After a fault, none ever will.
    fn listen(&mut self) -> Result<Option<Reply>, Fault> {
        if let Some(reply) = self.next_reply()? {
            return Ok(Some(reply));
        }
        if let Some(status) = self.status {
            return Err(Fault::new(FaultKind::Crash, ending(status)));
        }
        self.process.output.drain(..self.taken);
        self.searched -= std::mem::take(&mut self.taken);
        self.process.write();
        self.status = self.process.read();
        self.next_reply()
    }

    /// The next reply among the lines that have been read. Those before it join the log.
    fn next_reply(&mut self) -> Result<Option<Reply>, Fault> {
        let Process { output, log, .. } = &mut self.process;
        while self.taken < output.len() {
            let line_end = memchr::memchr(b'\n', &output[self.searched..]);
            self.searched = line_end.map_or(output.len(), |at| self.searched + at + 1);
            let line = &output[self.taken..self.searched];
            if line.len() as u64 > self.limits.reply {
                self.taken = self.searched;
                return Err(self.limits.too_long());
            }
            if line_end.is_none() && self.status.is_none() {
                break;
            }
            self.taken = self.searched;
            let reply = Reply::parse(line.trim_ascii_end());
            if !matches!(reply, Some(Reply::To(id, _)) if id <= self.last_id) {
                log.push(line);
            }
            match (reply, self.status) {
                (Some(Reply::Garbled(_)), Some(status)) if line_end.is_none() => {
                    let message = format!("{} in the middle of a reply", ending(status));
                    return Err(Fault::new(FaultKind::Crash, message));
                }
                (Some(reply), _) => return Ok(Some(reply)),
                (None, _) => {}
            }
        }
        Ok(None)
    }

    fn is_overdue(&self, since: Instant) -> bool {
        let Limits { start, call, .. } = self.limits;
        since.elapsed() > if self.stage == Stage::Starting { start } else { call }
    }

    fn too_slow(&self) -> Fault {
        if self.stage != Stage::Starting {
            return self.limits.too_slow();
        }
        let message = format!("not ready in {:?}; --start-timeout allows more", self.limits.start);
        Fault::new(FaultKind::Timeout, message)
    }
}

fn protocol(message: &str) -> Fault {
    Fault::new(FaultKind::Protocol, message)
}
