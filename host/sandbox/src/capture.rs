//! What a spec prints. Wasmtime's own pipe traps when it is full; this one drops the excess.

use std::collections::VecDeque;
use std::io;
use std::pin::Pin;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::task::{Context, Poll};

use bytes::Bytes;
use tokio::io::AsyncWrite;
use wasmtime_wasi::cli::{IsTerminal, StdoutStream};
use wasmtime_wasi::p2::{OutputStream, Pollable, StreamResult};

/// The standard output and standard error of one instance, together.
#[derive(Clone)]
pub(crate) struct Capture {
    /// How much of the end is kept. The last words are the ones that explain a crash.
    kept: usize,
    tail: Arc<Mutex<Tail>>,
}

#[derive(Default)]
struct Tail {
    bytes: VecDeque<u8>,
    dropped: u64,
}

impl Capture {
    pub(crate) fn new(kept: usize) -> Self {
        Self { kept, tail: Arc::default() }
    }

    /// What was printed since the last time.
    pub(crate) fn take(&self) -> String {
        let Tail { mut bytes, dropped } = std::mem::take(&mut *self.tail());
        let text = String::from_utf8_lossy(bytes.make_contiguous());
        if dropped == 0 {
            text.into()
        } else {
            format!("[{dropped} bytes cut (--max-output)]\n{text}")
        }
    }

    fn push(&self, new: &[u8]) {
        let mut tail = self.tail();
        let excess = (tail.bytes.len() + new.len()).saturating_sub(self.kept);
        let from_old = excess.min(tail.bytes.len());
        tail.bytes.drain(..from_old);
        tail.bytes.extend(&new[excess - from_old..]);
        tail.dropped += excess as u64;
    }

    fn tail(&self) -> MutexGuard<'_, Tail> {
        self.tail.lock().unwrap_or_else(PoisonError::into_inner)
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
