//! Puts a workbench together: the sandbox, its code cache, the signals and the terminal.

use std::env;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;

use morphy_engine::{Settings, Workbench};
use morphy_files::set::History;
use morphy_sandbox::{CodeCache, Compiler, Grants, Limits, Policy, Sandbox};
use rustix::process::{Resource, getrlimit};

use crate::args::{BenchArgs, HostArgs, ReportArgs, SandboxArgs};
use crate::exit::Error;
use crate::output;
use crate::signals::Signals;
use crate::stock::WithStock;
use crate::terminal::{Terminal, Voice};

const TIMEOUT: Duration = Duration::from_secs(10);
const HOST_MEMORY: u64 = 4 << 30;

/// What a subcommand that loads a spec works with.
pub(crate) struct Setup {
    pub(crate) bench: Workbench,
    pub(crate) terminal: Arc<Terminal>,
    pub(crate) signals: Signals,
    /// How the baseline was made.
    pub(crate) baseline: Option<History>,
}

impl Setup {
    pub(crate) fn new(args: &BenchArgs, voice: Voice) -> Result<Self, Error> {
        Self::assemble(&args.host, Some(&args.reports), voice)
    }

    /// Without `reports`, no failure is excused.
    pub(crate) fn assemble(
        HostArgs { targets, work, sandbox: args }: &HostArgs,
        reports: Option<&ReportArgs>,
        voice: Voice,
    ) -> Result<Self, Error> {
        let signals = Signals::catch().map_err(Error::Process)?;
        let cores = || std::thread::available_parallelism().unwrap_or(NonZeroUsize::MIN);
        let settings = Settings {
            jobs: work.jobs.unwrap_or_else(cores),
            batch: work.batch.or(args.isolate.then_some(NonZeroUsize::MIN)),
            max_cases: work.max_cases,
            max_bytes: args.host_memory.unwrap_or_else(affordable_memory),
            interrupt: signals.interrupt.clone(),
        };
        let excused = reports.map(|reports| reports.leniency(&settings.file_limits()));
        let (leniency, baseline) = excused.transpose()?.unwrap_or_default();
        let sandbox = Sandbox::new(Policy {
            limits: limits(args),
            grants: Grants::new(&args.allow_read, &args.allow_env)?,
            compiler: Compiler {
                program: env::current_exe().map_err(Error::Process)?,
                jobs: settings.jobs.get(),
            },
            cache: code_cache(),
            interrupt: signals.interrupt.clone(),
        })?;
        let terminal = Arc::new(Terminal::new(signals.clone(), voice));
        let mut bench = Workbench::new(settings, Arc::new(WithStock(sandbox)), terminal.clone())?;
        targets.define(&mut bench).map_err(morphy_engine::Error::from)?;
        let leniency = Arc::new(leniency);
        bench.set_leniency(leniency.clone());
        terminal.journal().leniency = leniency;
        Ok(Self { bench, terminal, signals, baseline })
    }
}

/// Under `ulimit -v`, half is left for instances, stacks and the cases' own columns.
pub(crate) fn affordable_memory() -> u64 {
    getrlimit(Resource::As).current.map_or(HOST_MEMORY, |all| HOST_MEMORY.min(all / 2))
}

fn limits(args: &SandboxArgs) -> Limits {
    Limits {
        memory: args.memory,
        // Fuel is for results that load cannot change, so it comes with no timeout of its own.
        timeout: args.timeout.or(args.fuel.is_none().then_some(TIMEOUT)),
        fuel: args.fuel,
        output: args.max_output,
        file: args.max_file_size,
        compile_time: args.compile_timeout,
        compile_memory: args.host_memory.unwrap_or(HOST_MEMORY),
        isolate: args.isolate,
    }
}

/// Where Morphy keeps what it can make again.
pub(crate) fn cache_folder() -> Option<PathBuf> {
    own_folder("XDG_CACHE_HOME", ".cache")
}

/// Morphy's part of the folder that `variable` names, by the XDG convention.
pub(crate) fn own_folder(variable: &str, default: &str) -> Option<PathBuf> {
    let named = env::var_os(variable).map(PathBuf::from).filter(|path| path.is_absolute());
    Some(named.or_else(|| Some(env::home_dir()?.join(default)))?.join("morphy"))
}

fn code_cache() -> Option<CodeCache> {
    let folder = cache_folder()?.join("code");
    let warn = |error| {
        output::warn(&format!("compiled code is not cached in {}: {error}", folder.display()))
    };
    CodeCache::open(&folder).map_err(warn).ok()
}
