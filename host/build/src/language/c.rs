//! C, through `zig cc`. The bindings and the wrapping as a component are done here.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use walkdir::{DirEntry, WalkDir};
use wasi_preview1_component_adapter_provider as adapter;
use wit_bindgen_core::Files;
use wit_bindgen_core::wit_parser::Resolve;

use super::{Job, Product, python_tool};
use crate::error::At;
use crate::process::run;
use crate::{Error, Source, bundle};

/// The files to compile: beside a `spec.c`, all but tests and the SDK; otherwise the one named.
pub(super) fn sources(source: &Source) -> Result<Vec<PathBuf>, Error> {
    let entry = source.absolute()?;
    let Some(folder) = entry.parent().filter(|_| entry.ends_with("spec.c")) else {
        return Ok(vec![entry]);
    };
    let is_wanted = |entry: &DirEntry| {
        let name = entry.file_name().to_string_lossy();
        let is_apart = matches!(&*name, "morphy" | "test" | "tests")
            || name.starts_with("test_")
            || name.starts_with('.');
        entry.depth() == 0 || !is_apart
    };
    let all = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_wanted);
    let mut paths = all
        .map(|entry| entry.map(DirEntry::into_path))
        .collect::<Result<Vec<_>, _>>()
        .at(folder)?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "c"));
    Ok(paths)
}

pub(super) fn compile(job: &Job<'_>) -> Result<Product, Error> {
    let python = python_tool(job, "zig", "guest-sdk/c/builder/requirements.txt")?;
    let sdk = job.bundle.join("guest-sdk/c");
    let cc = || {
        let mut cc = Command::new(&python);
        cc.args(["-I", "-m", "ziglang", "cc", "-target", "wasm32-wasi", "-O2", "-g0", "-I"])
            .arg(sdk.join("morphy"));
        let cache = python.with_file_name("../zig-cache");
        cc.env("ZIG_GLOBAL_CACHE_DIR", &cache).env("ZIG_LOCAL_CACHE_DIR", &cache);
        cc
    };

    let (mut objects, mut inputs) = (Vec::new(), Vec::new());
    let folder = job.source.absolute()?.with_file_name("");
    for (number, file) in sources(job.source)?.into_iter().enumerate() {
        let [object, rule] =
            ["o", "d"].map(|extension| job.scratch.join(format!("{number}.{extension}")));
        let mut cc = cc();
        cc.args(["-Wall", "-I"]).arg(&folder).args(["-MMD", "-MF"]).arg(&rule).arg("-c").arg(&file);
        run(cc.arg("-o").arg(&object), job.source.failure())?;
        inputs.extend(prerequisites(&fs::read_to_string(&rule).at(&rule)?).chain([file]));
        objects.push(object);
    }

    objects.extend(write_bindings(&job.bundle.join("wit/1.0.0"), job.scratch)?);
    let module = job.scratch.join("module.wasm");
    let mut link = cc();
    link.args(["-std=c23", "-mexec-model=reactor", "-Wl,-z,stack-size=1048576", "-I"])
        .arg(job.scratch)
        .args(objects);
    link.args(["morphy/morphy.c", "builder/exports.c"].map(|file| sdk.join(file)));
    run(link.arg("-o").arg(&module), job.source.failure())?;

    let component = componentise(&fs::read(&module).at(&module)?).map_err(Error::Componentise)?;
    Ok(Product { component, inputs: Some(inputs) })
}

/// Writes the WIT's C bindings into `folder`, and returns those that are to be linked.
fn write_bindings(wit: &Path, folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let generate = || {
        let (mut resolve, mut files) = (Resolve::default(), Files::default());
        let (package, _) = resolve.push_path(wit)?;
        let world = resolve.select_world(&[package], None)?;
        wit_bindgen_c::Opts::default().build().generate(&mut resolve, world, &mut files)?;
        Ok(files)
    };
    let files = generate().map_err(Error::Componentise)?;
    files.iter().try_for_each(|(name, bytes)| bundle::write(&folder.join(name), bytes))?;
    Ok(files
        .iter()
        .filter(|(name, _)| !name.ends_with(".h"))
        .map(|(name, _)| folder.join(name))
        .collect())
}

fn componentise(module: &[u8]) -> anyhow::Result<Vec<u8>> {
    wit_component::ComponentEncoder::default()
        .module(module)?
        .adapter(
            adapter::WASI_SNAPSHOT_PREVIEW1_ADAPTER_NAME,
            adapter::WASI_SNAPSHOT_PREVIEW1_REACTOR_ADAPTER,
        )?
        .validate(true)
        .encode()
}

/// The files after the colon of a Make rule, as a C compiler writes one.
fn prerequisites(rule: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let list =
        rule.split_once(": ").unwrap_or_default().1.replace("\\\n", " ").replace("\\ ", "\0");
    let unescape =
        |word: &str| word.replace('\0', " ").replace("\\#", "#").replace("$$", "$").into();
    list.split_whitespace().map(unescape).collect::<Vec<_>>().into_iter()
}
