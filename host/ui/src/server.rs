//! Listens on loopback, on a thread of its own.

use std::io;
use std::net::{Ipv4Addr, TcpListener};
use std::sync::Arc;

use axum::Router;
use axum::middleware::{from_fn, from_fn_with_state};

use crate::guard::{self, Gate};
use crate::refusal::Refusal;
use crate::session::Remote;
use crate::{api, assets};

/// Why the page cannot be served.
#[derive(Debug, thiserror::Error, miette::Diagnostic)]
#[allow(missing_docs)]
pub enum ServeError {
    #[error("cannot listen on port {port}: {cause}")]
    #[diagnostic(help("choose another with --port, where 0 picks a free one"))]
    Listen { port: u16, cause: io::Error },

    #[error("cannot start the server: {0}")]
    #[diagnostic(help("check this account's limits, with `ulimit -a`"))]
    Start(#[from] io::Error),
}

/// A port on loopback, and the token that opens it.
pub struct Server {
    listener: TcpListener,
    gate: Arc<Gate>,
}

impl Server {
    /// Takes `port`, or any free one if that is 0. Nothing is answered until a session starts.
    pub fn bind(port: u16) -> Result<Self, ServeError> {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, port))
            .map_err(|cause| ServeError::Listen { port, cause })?;
        let gate = Gate::new(listener.local_addr()?.port())?.into();
        Ok(Self { listener, gate })
    }

    /// Where the page is. The token follows a `#`, so that it is in no request's address.
    pub fn link(&self) -> String {
        format!("http://{}:{}/#{}", Ipv4Addr::LOCALHOST, self.gate.port, self.gate.token)
    }

    /// Answers requests until the process ends.
    pub(crate) fn spawn(self, remote: Remote) -> Result<(), ServeError> {
        let routes = Router::new()
            .merge(api::routes().with_state(remote))
            .merge(assets::routes())
            .fallback(async || Refusal::NoRoute)
            .method_not_allowed_fallback(async || Refusal::WrongMethod)
            .layer(from_fn(guard::limit_body))
            .layer(from_fn_with_state(self.gate, guard::admit));

        let runtime = tokio::runtime::Builder::new_current_thread().enable_all().build()?;
        self.listener.set_nonblocking(true)?;
        let listener =
            runtime.block_on(async { tokio::net::TcpListener::from_std(self.listener) })?;
        let serve = move || runtime.block_on(axum::serve(listener, routes).into_future());
        std::thread::Builder::new().name("server".into()).spawn(serve)?;
        Ok(())
    }
}
