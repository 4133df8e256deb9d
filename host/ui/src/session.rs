//! The thread that has the workbench, and how the server's requests get their turn on it.

use std::path::Path;
use std::sync::mpsc::{self, Receiver, Sender};
use std::sync::{Arc, Mutex};
use std::time::Duration;

use morphy_engine::script::{Folders, Player, Script, Statement};
use morphy_engine::{Error, Interrupt, Workbench};
use morphy_report::Journal;
use tokio::sync::oneshot;

use crate::board::Board;
use crate::refusal::Refusal;
use crate::snapshot::Snapshot;
use crate::{ServeError, Server, lock};

type Job = Box<dyn FnOnce(&mut Session<'_>) + Send>;

/// A workbench that a page is driving.
pub struct Session<'a> {
    pub(crate) bench: &'a mut Workbench,
    player: Player,
    jobs: Receiver<Job>,
    pub(crate) remote: Remote,
}

/// What the server has of a [`Session`].
#[derive(Clone)]
pub(crate) struct Remote {
    pub(crate) board: Arc<Board>,
    pub(crate) folders: Arc<Folders>,
    snapshot: Arc<Mutex<Arc<Snapshot>>>,
    jobs: Sender<Job>,
}

impl<'a> Session<'a> {
    /// Becomes the workbench's front end, and has the server start answering. `journal` is what
    /// has happened so far, and `interrupt` is the one in the workbench's settings.
    pub fn start(
        server: Server,
        bench: &'a mut Workbench,
        mut player: Player,
        journal: Journal,
        interrupt: Interrupt,
    ) -> Result<Self, ServeError> {
        let snapshot = Arc::new(Snapshot::new(0, bench, &journal, &player.folders));
        let (board, (sender, jobs)) = (Arc::new(Board::new(journal, interrupt)), mpsc::channel());
        bench.hand_over(board.clone());
        player.undoes = true;
        let folders = player.folders.clone().into();
        let remote = Remote { board, folders, snapshot: Arc::new(snapshot.into()), jobs: sender };
        server.spawn(remote.clone())?;
        Ok(Self { bench, player, jobs, remote })
    }

    /// Does the page's next job, if one comes within `patience`. Returns the workbench if the job
    /// gave it commands.
    pub fn step(&mut self, patience: Duration) -> Option<&Workbench> {
        let before = self.remote.snapshot().revision;
        self.jobs.recv_timeout(patience).ok()?(self);
        (self.remote.snapshot().revision != before).then_some(self.bench)
    }

    /// Refuses all further jobs, and returns all that has happened.
    pub fn end(self) -> Journal {
        std::mem::take(&mut self.remote.board.journal())
    }

    /// Plays the statements of a script called `name`, and leaves a snapshot of the outcome.
    pub(crate) fn play(&mut self, name: &Path, statements: Vec<Statement>) -> Result<(), Refusal> {
        let Remote { board, folders, snapshot, .. } = &self.remote;
        let result = Script::of(name, statements, folders)
            .map_err(Error::from)
            .and_then(|script| self.player.play(self.bench, &script))
            .map_err(|error| Refusal::of_script(name, error))
            .inspect_err(|refusal| board.log().refused(refusal));
        let revision = self.remote.snapshot().revision + 1;
        let latest = Snapshot::new(revision, self.bench, &board.journal(), folders);
        // Freeing the old one can take a while, which is best not done under the lock.
        let _old = std::mem::replace(&mut *lock(snapshot), latest.into());
        result
    }
}

impl Remote {
    /// The workbench as the last commands left it.
    pub(crate) fn snapshot(&self) -> Arc<Snapshot> {
        lock(&self.snapshot).clone()
    }

    /// Has the session do `work`, after the jobs before it. It is done even if the page goes away.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce(&mut Session<'_>) -> Result<T, Refusal> + Send + 'static,
    ) -> Result<T, Refusal> {
        let (board, (reply, replied)) = (self.board.clone(), oneshot::channel());
        let job: Job = Box::new(move |session| _ = reply.send(board.during(|| work(session))));
        self.jobs.send(job).map_err(|_| Refusal::Ended)?;
        replied.await.map_err(|_| Refusal::Ended)?
    }

    /// Does `work` where it holds up neither the session nor other requests.
    pub(crate) async fn read<T: Send + 'static>(
        self,
        work: impl FnOnce(&Self) -> Result<T, Refusal> + Send + 'static,
    ) -> Result<T, Refusal> {
        tokio::task::spawn_blocking(move || work(&self)).await.map_err(|_| Refusal::Ended)?
    }
}
