//! A child process whose pipes never block, so that one thread can feed it, read it and time it.

mod group;
mod line;
mod tail;

use std::io::{self, ErrorKind, Read, Write};
use std::os::fd::{AsFd, BorrowedFd};
use std::os::unix::process::ExitStatusExt;
use std::process::{Child, Command, ExitStatus, Stdio};
use std::time::Duration;

use rustix::event::{PollFd, PollFlags, Timespec, poll};
use rustix::io::{ioctl_fionbio, ioctl_fionread};
use signal_hook::low_level::signal_name;

use self::group::Group;
pub(crate) use self::line::{CommandLine, locate, no_file};
pub(crate) use self::tail::Tail;
use crate::channel::{Doom, TICK};

pub(crate) const SHELL: &str = "/bin/sh";

/// As much as a pipe can hold, so one read takes all that a dead process has left.
const MAX_READ: u64 = 1 << 20;

/// A process that has closed its output is most likely about to end.
const LAST_TICK: Duration = Duration::from_micros(500);

/// Dropping it kills it, and all that it has started.
pub(crate) struct Process {
    child: Child,
    _group: Group,
    /// What is to go to its standard input, of which `written` bytes have gone.
    input: Vec<u8>,
    written: usize,
    /// What has come from its standard output, for the owner to take.
    pub(crate) output: Vec<u8>,
    /// What has come from its standard error.
    pub(crate) log: Tail,
}

impl Process {
    pub(crate) fn spawn(command: &mut Command) -> io::Result<Self> {
        let group = Group::new()?;
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let process = Self {
            child: group.spawn(command)?,
            _group: group,
            input: Vec::new(),
            written: 0,
            output: Vec::new(),
            log: Tail::default(),
        };
        process.pipes().into_iter().flatten().try_for_each(|pipe| ioctl_fionbio(pipe, true))?;
        Ok(process)
    }

    /// Queues `input`, after any that has yet to be written.
    pub(crate) fn send(&mut self, input: &[u8]) {
        self.input.drain(..std::mem::take(&mut self.written));
        self.input.extend_from_slice(input);
    }

    /// Whether it has read any of what it was last sent.
    pub(crate) fn has_read(&self) -> bool {
        let unread = self.child.stdin.as_ref().and_then(|pipe| ioctl_fionread(pipe).ok());
        self.written as u64 > unread.unwrap_or_default()
    }

    /// Closes its standard input, if all that was sent has been written.
    pub(crate) fn close_input_when_written(&mut self) {
        if self.written == self.input.len() {
            self.child.stdin = None;
        }
    }

    /// Writes as much of what was sent as the pipe has room for.
    pub(crate) fn write(&mut self) {
        let unwritten = &self.input[self.written..];
        if let Some(pipe) = self.child.stdin.as_mut().filter(|_| !unwritten.is_empty()) {
            match pipe.write(unwritten) {
                Ok(count) => self.written += count,
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                // It wants no more, which its exit code or its silence will explain.
                Err(_) => self.input.truncate(self.written),
            }
        }
    }

    /// Waits a moment for something to happen, and reads what there is. Once the process has
    /// ended and all that it wrote has been read, this says how it ended.
    pub(crate) fn read(&mut self) -> Option<ExitStatus> {
        // The end of its output is no sign: a grandchild may hold the pipe open.
        let status = self.child.try_wait().ok().flatten();
        if status.is_none() {
            self.wait_for_pipes();
        }
        // In this order, whatever was printed before a reply is read by the time the reply is.
        let mut printed = Vec::new();
        drain(&mut self.child.stdout, &mut self.output);
        drain(&mut self.child.stderr, &mut printed);
        self.log.push(&printed);
        status
    }

    fn wait_for_pipes(&self) {
        let [stdin, stdout, stderr] = self.pipes();
        let tick = if stdout.is_some() { TICK } else { LAST_TICK };
        let stdin = stdin.filter(|_| self.written < self.input.len());
        let wanted = [(stdin, PollFlags::OUT), (stdout, PollFlags::IN), (stderr, PollFlags::IN)];
        let watch = |(pipe, event): (Option<_>, _)| Some(PollFd::from_borrowed_fd(pipe?, event));
        let mut watched = Vec::from_iter(wanted.into_iter().filter_map(watch));
        // A signal only cuts the wait short.
        _ = poll(&mut watched, Some(&Timespec { tv_sec: 0, tv_nsec: tick.subsec_nanos().into() }));
    }

    fn pipes(&self) -> [Option<BorrowedFd<'_>>; 3] {
        let Child { stdin, stdout, stderr, .. } = &self.child;
        [
            stdin.as_ref().map(AsFd::as_fd),
            stdout.as_ref().map(AsFd::as_fd),
            stderr.as_ref().map(AsFd::as_fd),
        ]
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

/// Reads what `pipe` holds now, and closes it at its end.
fn drain(pipe: &mut Option<impl Read>, into: &mut Vec<u8>) {
    match pipe.as_mut().map(|pipe| pipe.take(MAX_READ).read_to_end(into)) {
        Some(Ok(count)) if count as u64 == MAX_READ => {}
        Some(Err(error)) if error.kind() == ErrorKind::WouldBlock => {}
        _ => *pipe = None,
    }
}

/// How a process ended, in words that are the same on every run.
pub(crate) fn ending(status: ExitStatus) -> String {
    match status.signal().map(|signal| signal_name(signal).ok_or(signal)) {
        Some(Ok(name)) => format!("it was killed by {name}"),
        Some(Err(number)) => format!("it was killed by signal {number}"),
        None => format!("it exited with code {}", status.code().unwrap_or_default()),
    }
}

pub(crate) fn cannot_start(error: &io::Error) -> Doom {
    let advice = "see that it runs by itself, and that any `#!` line names a program";
    Doom::new(format!("it cannot be started: {error}"), advice)
}
