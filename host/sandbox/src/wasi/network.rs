//! No socket is ever made.

use wasmtime::component::{Linker, Resource};
use wasmtime::{Result, StoreContextMut};
use wasmtime_wasi::p2::bindings::sockets::network::{ErrorCode, IpAddressFamily};

use super::VERSION;
use crate::instance::State;

pub(super) fn refuse<Socket: 'static>(linker: &mut Linker<State>, protocol: &str) -> Result<()> {
    let create = |store: StoreContextMut<'_, State>, (_,): (IpAddressFamily,)| {
        store.data().deny("a socket", "no flag allows the network");
        Ok((Err::<Resource<Socket>, _>(ErrorCode::AccessDenied),))
    };
    let mut interface =
        linker.instance(&format!("wasi:sockets/{protocol}-create-socket@{VERSION}"))?;
    interface.func_wrap(&format!("create-{protocol}-socket"), create)
}
