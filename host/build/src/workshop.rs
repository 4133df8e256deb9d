//! The cache of SDKs and tools, and the steps that every language's build shares.

use std::fs::{self, DirBuilder, File, Permissions};
use std::io::{ErrorKind, Read, Write};
use std::os::unix::fs::{DirBuilderExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::error::At;
use crate::language::Job;
use crate::stamp::Stamp;
use crate::{Error, Source, Stock, bundle};

/// Builds specs, with tools that it installs in a folder of its own.
pub struct Workshop<'a> {
    cache: PathBuf,
    announce: &'a dyn Fn(&str),
}

/// What a build had to do.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Built {
    /// It wrote the component.
    Anew,
    /// Nothing had changed.
    UpToDate,
}

impl<'a> Workshop<'a> {
    /// A workshop in `cache`, which says through `announce` when it installs something.
    pub fn open(cache: &Path, announce: &'a dyn Fn(&str)) -> Result<Self, Error> {
        let cache = cache.join("build");
        DirBuilder::new().recursive(true).mode(0o700).create(&cache).at(&cache)?;
        Ok(Self { cache, announce })
    }

    /// Builds `source` into `output`, which is replaced whole or not at all.
    pub fn build(&self, source: &Source, output: &Path) -> Result<Built, Error> {
        require_replaceable(output)?;
        let absolute = std::path::absolute(output).at(output)?;
        let stamp = self
            .cache
            .join("stamps")
            .join(&blake3::hash(absolute.as_os_str().as_encoded_bytes()).to_hex()[..32]);
        let recipe = format!("{} {:?}", bundle::fingerprint(""), source.language.recipe(source)?);
        if Stamp::holds(&stamp, &recipe) {
            return Ok(Built::UpToDate);
        }

        let began = SystemTime::now();
        let scratch = tempfile::tempdir_in(&self.cache).at(&self.cache)?;
        let job = Job { workshop: self, source, bundle: &self.bundle()?, scratch: scratch.path() };
        let product = source.language.compile(&job)?;
        let is_same = fs::read(output).is_ok_and(|old| old == product.component);
        if !is_same {
            replace(&absolute, &product.component).at(output)?;
        }
        let inputs = product.inputs;
        inputs
            .and_then(|inputs| Stamp::new(recipe, inputs, &absolute, began))
            .inspect(|new| new.save(&stamp));
        Ok(if is_same { Built::UpToDate } else { Built::Anew })
    }

    /// The component of a stock spec. It is built once, from the source that the binary carries.
    pub fn stock(&self, spec: Stock) -> Result<PathBuf, Error> {
        let folder = self.tool(&format!("stock-{spec}"), "", |folder| {
            let scratch = tempfile::tempdir_in(folder).at(folder)?;
            bundle::write(&folder.join(spec.file_name()), spec.compile(scratch.path())?)
        })?;
        Ok(folder.join(spec.file_name()))
    }

    /// A folder that holds the files which the binary carries.
    fn bundle(&self) -> Result<PathBuf, Error> {
        self.provide(&format!("sdk-{}", bundle::fingerprint("")), bundle::unpack)
    }

    /// The folder of a tool, whose version the bundled file `pins` fixes. It is installed once.
    pub(crate) fn tool(
        &self,
        name: &str,
        pins: &str,
        install: impl FnOnce(&Path) -> Result<(), Error>,
    ) -> Result<PathBuf, Error> {
        self.provide(&format!("{name}-{}", bundle::fingerprint(pins)), |folder| {
            (self.announce)(&format!("{name}, once, into {}", folder.display()));
            install(folder)
        })
    }

    /// A folder that `fill` has finished filling, now or before. Other builds wait their turn.
    fn provide(
        &self,
        name: &str,
        fill: impl FnOnce(&Path) -> Result<(), Error>,
    ) -> Result<PathBuf, Error> {
        let (folder, lock) = (self.cache.join(name), self.cache.join(format!("{name}.lock")));
        let ready = folder.join("ready");
        let _turn = File::create(&lock).and_then(|file| file.lock().map(|()| file)).at(&lock)?;
        if !ready.exists() {
            _ = fs::remove_dir_all(&folder);
            fs::create_dir(&folder).at(&folder)?;
            fill(&folder)?;
            File::create(&ready).at(&ready)?;
        }
        Ok(folder)
    }
}

/// A slip in `-o` must not cost somebody their source.
fn require_replaceable(output: &Path) -> Result<(), Error> {
    let mut start = Vec::new();
    match fs::metadata(output) {
        Err(error) if error.kind() == ErrorKind::NotFound => return Ok(()),
        Ok(metadata) if !metadata.is_file() => return Err(Error::Occupied(output.into())),
        _ => File::open(output).and_then(|file| file.take(4).read_to_end(&mut start)).at(output)?,
    };
    if matches!(&start[..], b"" | b"\0asm") { Ok(()) } else { Err(Error::Occupied(output.into())) }
}

fn replace(path: &Path, bytes: &[u8]) -> std::io::Result<()> {
    let folder = path.parent().unwrap_or(path);
    fs::create_dir_all(folder)?;
    let mut file =
        tempfile::Builder::new().permissions(Permissions::from_mode(0o666)).tempfile_in(folder)?;
    file.write_all(bytes)?;
    Ok(file.persist(path).map(drop)?)
}
