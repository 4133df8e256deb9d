//! WASI as a spec sees it: wasmtime's, with every part that reaches the machine replaced.

mod ambience;
mod files;
mod network;

use wasmtime::component::{HasSelf, Linker};
use wasmtime::{Engine, Result};
use wasmtime_wasi::p2::bindings::{cli, clocks, filesystem, random, sockets};

pub(crate) use self::ambience::Ambience;
use crate::instance::State;

/// The version under which `wasmtime_wasi` defines its interfaces.
const VERSION: &str = "0.2.12";

pub(crate) fn linker(engine: &Engine) -> Result<Linker<State>> {
    let mut linker = Linker::new(engine);
    wasmtime_wasi::p2::add_to_linker_sync(&mut linker)?;
    linker.allow_shadowing(true);

    type Ours = HasSelf<State>;
    cli::environment::add_to_linker::<_, Ours>(&mut linker, |state| state)?;
    clocks::monotonic_clock::add_to_linker::<_, Ours>(&mut linker, |state| state)?;
    clocks::wall_clock::add_to_linker::<_, Ours>(&mut linker, |state| state)?;
    filesystem::preopens::add_to_linker::<_, Ours>(&mut linker, |state| state)?;
    random::insecure::add_to_linker::<_, Ours>(&mut linker, |state| state)?;
    random::insecure_seed::add_to_linker::<_, Ours>(&mut linker, |state| state)?;
    random::random::add_to_linker::<_, Ours>(&mut linker, |state| state)?;
    network::refuse::<sockets::tcp::TcpSocket>(&mut linker, "tcp")?;
    network::refuse::<sockets::udp::UdpSocket>(&mut linker, "udp")?;
    files::guard_opening(&mut linker)?;
    Ok(linker)
}

impl cli::environment::Host for State {
    fn get_environment(&mut self) -> Result<Vec<(String, String)>> {
        Ok(self.runtime.policy.grants.variables().into())
    }

    fn get_arguments(&mut self) -> Result<Vec<String>> {
        Ok(Vec::new())
    }

    fn initial_cwd(&mut self) -> Result<Option<String>> {
        Ok(None)
    }
}
