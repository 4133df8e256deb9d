//! What must hold for any bytes at all.

use morphy_files::set::{self, Extent};
use morphy_files::{Limits, Loaded, Options, load_bytes};

/// A file is refused, or it gives a set that loads back and saves to the same bytes.
pub fn load_and_save(name: &str, bytes: &[u8], options: &Options) {
    let limits = Limits { cases: 10_000, bytes: 64 << 20, interrupt: Default::default() };
    if let Ok(loaded) = load_bytes(name.as_ref(), bytes, options, &limits) {
        let saved = save(loaded);
        let again = load_bytes("set".as_ref(), saved.as_bytes(), &Options::default(), &limits);
        assert_eq!(save(again.expect("what was saved loads")), saved);
    }
}

fn save(Loaded { store, history, .. }: Loaded) -> String {
    let mut bytes = Vec::new();
    set::write(&mut bytes, &store, &history.unwrap_or_default(), Extent::Whole, &drop).unwrap();
    String::from_utf8(bytes).unwrap()
}
