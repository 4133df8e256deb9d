//! A process group that cannot outlive Morphy.
//!
//! Its leader is a shell that waits for the end of a pipe, and then kills the group. The kernel
//! closes that pipe however Morphy ends. `PR_SET_PDEATHSIG` would miss grandchildren, and would
//! fire when the spawning thread ends. A group of its own also keeps Ctrl-C from a child, whose
//! death would be blamed on a case.

use std::io;
use std::os::unix::process::CommandExt;
use std::process::{Child, Command, Stdio};

use rustix::process::{Pid, Signal, kill_process_group};

use super::SHELL;

const WATCH: &str = "trap '' HUP INT TERM; read -r _; kill -s KILL 0";

pub(super) struct Group {
    leader: Child,
}

impl Group {
    pub(super) fn new() -> io::Result<Self> {
        let mut shell = Command::new(SHELL);
        shell.args(["-c", WATCH]).env_clear().process_group(0);
        shell.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(Stdio::null());
        Ok(Self { leader: shell.spawn()? })
    }

    pub(super) fn spawn(&self, command: &mut Command) -> io::Result<Child> {
        command.process_group(self.id().as_raw_pid()).spawn()
    }

    /// The leader is reaped only on drop, so until then this id can be nobody else's.
    fn id(&self) -> Pid {
        Pid::from_child(&self.leader)
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        _ = kill_process_group(self.id(), Signal::KILL);
        _ = self.leader.wait();
    }
}
