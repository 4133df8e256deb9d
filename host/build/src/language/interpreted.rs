//! Python and JavaScript. Each SDK has a builder in its own language, which is run as
//! `builder ENTRY OUTPUT INPUTS`, and lists in `INPUTS` the files that it read.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use super::{Job, Product, python_tool};
use crate::error::At;
use crate::process::{NODE, NPM, run};
use crate::{Error, Source};

/// What decides where a Python spec's packages are found.
pub(super) fn python_environment(source: &Source) -> impl Iterator<Item = OsString> {
    let has_own = source.entry.with_file_name(".venv").exists();
    let variables =
        ["PATH", "PYTHONPATH", "VIRTUAL_ENV"].map(|name| env::var_os(name).unwrap_or_default());
    variables.into_iter().chain(has_own.then(|| ".venv".into()))
}

pub(super) fn compile_python(job: &Job<'_>) -> Result<Product, Error> {
    let python = python_tool(job, "componentize-py", "guest-sdk/python/builder/requirements.txt")?;
    let builder = job.bundle.join("guest-sdk/python/builder/build.py");
    drive(job, Command::new(python).arg("-B").arg(builder), None)
}

pub(super) fn compile_javascript(job: &Job<'_>) -> Result<Product, Error> {
    const NAME: &str = "componentize-js";
    let (mut node, builder) = (NODE.command()?, job.bundle.join("guest-sdk/js/builder"));
    let tools = job.workshop.tool(NAME, "guest-sdk/js/builder/package-lock.json", |folder| {
        for name in ["package.json", "package-lock.json", ".npmrc"] {
            fs::copy(builder.join(name), folder.join(name)).at(folder)?;
        }
        let install = ["ci", "--loglevel=error", "--no-audit", "--no-fund"];
        run(NPM.command()?.args(install).current_dir(folder), Error::Install(NAME))
    })?;
    drive(job, node.arg(builder.join("build.mjs")), Some(&tools))
}

fn drive(job: &Job<'_>, builder: &mut Command, tools: Option<&Path>) -> Result<Product, Error> {
    let (output, inputs) = (job.scratch.join("spec.wasm"), job.scratch.join("inputs"));
    run(
        builder.args([&job.source.absolute()?, &output, &inputs]).args(tools),
        job.source.failure(),
    )?;
    let inputs =
        fs::read_to_string(&inputs).ok().map(|list| list.lines().map(PathBuf::from).collect());
    Ok(Product { component: fs::read(&output).at(&output)?, inputs })
}
