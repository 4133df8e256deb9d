//! Lists the files that the binary carries, so that `new` and `build` work with no checkout.

use std::error::Error;
use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use walkdir::{DirEntry, WalkDir};

const CARRIED: [&str; 5] = ["Cargo.lock", "guest-sdk", "scripts/wasm-toolchain.sh", "stock", "wit"];
const LEFT_OUT: [&str; 5] = ["__pycache__", "node_modules", "target", "tests", "wip"];

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../..").canonicalize()?;
    let is_wanted = |entry: &DirEntry| !LEFT_OUT.iter().any(|name| entry.file_name() == *name);
    let mut list = String::new();
    for top in CARRIED.map(|top| root.join(top)) {
        println!("cargo::rerun-if-changed={}", top.display());
        for entry in WalkDir::new(top).sort_by_file_name().into_iter().filter_entry(is_wanted) {
            let path = entry?.into_path();
            if path.is_file() {
                writeln!(list, "({:?}, include_bytes!({path:?})),", path.strip_prefix(&root)?)?;
            }
        }
    }
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("bundle.rs"), format!("&[{list}]"))?)
}
