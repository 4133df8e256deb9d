//! The end of what a process has printed.

use morphy_model::Fault;

const MAX_BYTES: usize = 4096;

#[derive(Default)]
pub(crate) struct Tail {
    bytes: Vec<u8>,
    is_cut: bool,
}

impl Tail {
    pub(crate) fn push(&mut self, bytes: &[u8]) {
        self.bytes.extend_from_slice(bytes);
        let excess = self.bytes.len().saturating_sub(MAX_BYTES);
        self.bytes.drain(..excess);
        self.is_cut |= excess > 0;
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.bytes.is_empty()
    }

    /// `fault`, with this as what was printed.
    pub(crate) fn attach(&self, fault: Fault) -> Fault {
        let ellipsis = if self.is_cut { "…" } else { "" };
        let printed = format!("{ellipsis}{}", String::from_utf8_lossy(&self.bytes).trim_end());
        Fault { printed, ..fault }
    }
}
