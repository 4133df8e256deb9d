//! Puts a workbench together: the sandbox, its code cache, and the terminal.

use std::env;
use std::path::PathBuf;
use std::sync::Arc;

use morphy_engine::{Settings, Workbench};
use morphy_sandbox::{CodeCache, Limits, Sandbox};

use crate::exit::Error;
use crate::output;
use crate::terminal::Terminal;

pub(crate) fn workbench(settings: &Settings, terminal: &Arc<Terminal>) -> Result<Workbench, Error> {
    let sandbox = Sandbox::new(Limits::default(), code_cache())?;
    Ok(Workbench::new(settings, Arc::new(sandbox), terminal.clone())?)
}

/// Where Morphy keeps what it can make again, by the XDG convention.
pub(crate) fn cache_folder() -> Option<PathBuf> {
    let named = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    Some(named.or_else(|| Some(env::home_dir()?.join(".cache")))?.join("morphy"))
}

fn code_cache() -> Option<CodeCache> {
    let folder = cache_folder()?.join("code");
    let warn = |error| {
        let message = format!("compiled code is not cached in {}: {error}", folder.display());
        output::diagnose(output::WARNING, "warning", &message);
    };
    CodeCache::open(&folder).map_err(warn).ok()
}
