//! Rust, through Cargo, which knows for itself when there is nothing to do.

use std::fs;
use std::path::{Path, PathBuf};

use super::{Job, Product};
use crate::error::At;
use crate::process::{BASH, CARGO, capture};
use crate::{Error, Source};

/// Calls cost more in the sandbox, where each checks the stack and the clock, so more are inlined.
const FLAGS: [&str; 2] = ["-Ctarget-feature=+simd128", "-Cllvm-args=-inline-threshold=1000"];

/// The part of a line of Cargo's JSON that says what was built.
#[derive(serde::Deserialize)]
struct Artifact {
    manifest_path: PathBuf,
    filenames: Vec<PathBuf>,
}

pub(super) fn compile(job: &Job<'_>) -> Result<Product, Error> {
    Ok(Product { component: build(job.source, job.bundle, &[])?, inputs: None })
}

/// Builds a package with the toolchain script in `bundle`, giving Cargo these further `flags`.
pub(crate) fn build(source: &Source, bundle: &Path, flags: &[&str]) -> Result<Vec<u8>, Error> {
    let manifest = source.entry.canonicalize().at(&source.entry)?;
    // A project can choose its toolchain, so both of these run in its folder.
    let folder = manifest.parent().unwrap_or(&manifest);
    let (mut cargo, script) = (CARGO.command()?, bundle.join("scripts/wasm-toolchain.sh"));
    let rustc = capture(
        BASH.command()?.arg(script).current_dir(folder),
        Error::Install("the wasm32-wasip2 target"),
    )?;

    cargo.args(["build", "--lib", "--release", "--target=wasm32-wasip2"]).args(flags);
    cargo.arg("--message-format=json-render-diagnostics").current_dir(folder);
    cargo.arg(format!("--config=target.wasm32-wasip2.rustflags={FLAGS:?}"));
    let messages = capture(cargo.env("RUSTC", rustc.trim_end()), source.failure())?;

    let artifacts = messages.lines().filter_map(|line| serde_json::from_str::<Artifact>(line).ok());
    let component = (artifacts.filter(|artifact| artifact.manifest_path == manifest))
        .flat_map(|artifact| artifact.filenames)
        .find(|file| file.extension().is_some_and(|extension| extension == "wasm"))
        .ok_or_else(|| Error::NoComponent(source.entry.clone()))?;
    fs::read(&component).at(&component)
}
