//! What a spec prints. Wasmtime's own pipe traps when it is full; this one drops the excess.

use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll};

use bytes::Bytes;
use tokio::io::AsyncWrite;
use wasmtime_wasi::cli::{IsTerminal, StdoutStream};
use wasmtime_wasi::p2::{OutputStream, Pollable, StreamResult};

/// How much of the end is kept. The last words are the ones that explain a crash.
const KEPT: usize = 4096;

/// The standard output and standard error of one instance, together.
#[derive(Clone, Default)]
pub(crate) struct Capture(Arc<Mutex<Tail>>);

#[derive(Default)]
struct Tail {
    bytes: Vec<u8>,
    dropped: u64,
}

impl Capture {
    /// What was printed since the last time.
    pub(crate) fn take(&self) -> String {
        let Tail { bytes, dropped } = std::mem::take(&mut *self.tail());
        let text = String::from_utf8_lossy(&bytes);
        if dropped == 0 { text.into() } else { format!("[{dropped} bytes cut]\n{text}") }
    }

    fn push(&self, new: &[u8]) {
        let mut tail = self.tail();
        let excess = (tail.bytes.len() + new.len()).saturating_sub(KEPT);
        let from_old = excess.min(tail.bytes.len());
        tail.bytes.drain(..from_old);
        tail.bytes.extend_from_slice(&new[excess - from_old..]);
        tail.dropped += excess as u64;
    }

    fn tail(&self) -> MutexGuard<'_, Tail> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl IsTerminal for Capture {
    fn is_terminal(&self) -> bool {
        false
    }
}

impl StdoutStream for Capture {
    fn async_stream(&self) -> Box<dyn AsyncWrite + Send + Sync> {
        Box::new(self.clone())
    }

    fn p2_stream(&self) -> Box<dyn OutputStream> {
        Box::new(self.clone())
    }
}

impl OutputStream for Capture {
    fn write(&mut self, bytes: Bytes) -> StreamResult<()> {
        self.push(&bytes);
        Ok(())
    }

    fn flush(&mut self) -> StreamResult<()> {
        Ok(())
    }

    fn check_write(&mut self) -> StreamResult<usize> {
        Ok(64 << 10)
    }
}

#[wasmtime_wasi::async_trait]
impl Pollable for Capture {
    async fn ready(&mut self) {}
}

impl AsyncWrite for Capture {
    fn poll_write(
        self: Pin<&mut Self>,
        _: &mut Context<'_>,
        bytes: &[u8],
    ) -> Poll<io::Result<usize>> {
        self.push(bytes);
        Poll::Ready(Ok(bytes.len()))
    }

    fn poll_flush(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }

    fn poll_shutdown(self: Pin<&mut Self>, _: &mut Context<'_>) -> Poll<io::Result<()>> {
        Poll::Ready(Ok(()))
    }
}
