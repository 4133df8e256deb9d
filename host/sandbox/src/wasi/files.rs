//! Reading granted folders. Wasmtime keeps a spec inside them; this keeps it from blocking the
//! host or using up its file descriptors, and says what was denied.

use std::os::fd::AsRawFd;
use std::path::Path;
use std::pin::pin;
use std::time::{Duration, Instant};

use morphy_model::{Fault, FaultKind};
use rustix::process::{Resource::Nofile, getrlimit};
use wasmtime::component::{Linker, Resource};
use wasmtime::{Result, StoreContextMut};
use wasmtime_wasi::filesystem::{Descriptor, WasiFilesystemView};
use wasmtime_wasi::p2::FsResult;
use wasmtime_wasi::p2::bindings::filesystem::preopens;
use wasmtime_wasi::p2::bindings::filesystem::types::{
    DescriptorFlags, DescriptorType, ErrorCode, HostDescriptor, OpenFlags, PathFlags,
};

use super::VERSION;
use crate::instance::State;
use crate::runtime::TICK;

/// How long opening a file may take, even where time is not otherwise limited.
const PATIENCE: Duration = Duration::from_secs(30);

type Opening = (Resource<Descriptor>, PathFlags, String, OpenFlags, DescriptorFlags);

impl preopens::Host for State {
    fn get_directories(&mut self) -> Result<Vec<(Resource<Descriptor>, String)>> {
        let folders = self.runtime.policy.grants.folders();
        folders
            .map(|(name, dir)| {
                Ok((self.resources.push(Descriptor::Dir(dir.clone()))?, name.into()))
            })
            .collect()
    }
}

pub(super) fn guard_opening(linker: &mut Linker<State>) -> Result<()> {
    let open =
        |mut store: StoreContextMut<'_, State>, opening| Ok((store.data_mut().open(opening)?,));
    linker
        .instance(&format!("wasi:filesystem/types@{VERSION}"))?
        .func_wrap("[method]descriptor.open-at", open)
}

impl State {
    fn open(&mut self, opening: Opening) -> Result<Result<Resource<Descriptor>, ErrorCode>> {
        let (folder, _, path, open_flags, flags) = &opening;
        let what = format!("{:?}", format!("{path:.200}"));
        let writes = open_flags.contains(OpenFlags::CREATE)
            || open_flags.contains(OpenFlags::TRUNCATE)
            || flags.contains(DescriptorFlags::WRITE);
        if writes {
            self.deny(&format!("writing {what}"), "no flag allows writing");
            return Ok(Err(ErrorCode::ReadOnly));
        }
        if matches!(self.resources.get(folder)?, Descriptor::Dir(dir) if self.runtime.policy.grants.is_elsewhere(dir))
        {
            let parent =
                Path::new(path).parent().filter(|_| !open_flags.contains(OpenFlags::DIRECTORY));
            let folder = parent.map_or(path.into(), Path::to_string_lossy);
            let folder = if folder.is_empty() { "." } else { &folder };
            // The guest's libc has dropped any leading slash.
            let slash = if !Path::new(folder).exists() && Path::new("/").join(folder).exists() {
                "/"
            } else {
                ""
            };
            self.deny(
                &format!("reading {what}"),
                &format!("--allow-read {slash}{folder:.200} would allow it"),
            );
            return Ok(Err(ErrorCode::Access));
        }

        let opened = match self.open_if_ordinary(opening)? {
            Ok(opened) => opened,
            Err(error) => {
                let code = error.downcast()?;
                match code {
                    ErrorCode::NotPermitted => {
                        self.deny(&format!("reading {what}"), "it leads out of the granted folder")
                    }
                    ErrorCode::Unsupported => self
                        .deny(&format!("reading {what}"), "it is not a regular file or a folder"),
                    _ => {}
                }
                return Ok(Err(code));
            }
        };
        // New descriptors take the lowest free number, so this keeps half of them for the host.
        let number = match self.resources.get(&opened)? {
            Descriptor::File(file) => file.file.as_raw_fd(),
            Descriptor::Dir(dir) => dir.dir.as_raw_fd(),
        };
        match getrlimit(Nofile).current {
            Some(limit) if number as u64 >= limit / 2 => {
                let message = format!(
                    "it holds too many files: specs may have half of `ulimit -n`, which is {limit}"
                );
                Err(Fault::new(FaultKind::Limit, message).into())
            }
            _ => Ok(Ok(opened)),
        }
    }

    /// Opening a FIFO blocks for ever, and epochs do not interrupt the host. So the file's type is
    /// checked first, and since it can be swapped in between, the wait is watched as well.
    fn open_if_ordinary(
        &mut self,
        opening: Opening,
    ) -> Result<FsResult<Resource<Descriptor>>, Fault> {
        use DescriptorType::{Directory, RegularFile, SymbolicLink};
        let (folder, path_flags, path, open_flags, flags) = opening;
        let (deadline, began, tokio) =
            (self.deadline(), Instant::now(), self.runtime.tokio.clone());
        let mut files = self.filesystem();
        let mut open = pin!(async {
            let stat =
                files.stat_at(Resource::new_borrow(folder.rep()), path_flags, path.clone()).await?;
            match stat.type_ {
                RegularFile | Directory | SymbolicLink => {
                    files.open_at(folder, path_flags, path, open_flags, flags).await
                }
                _ => Err(ErrorCode::Unsupported.into()),
            }
        });
        while began.elapsed() < PATIENCE {
            match tokio.block_on(tokio::time::timeout(TICK, &mut open)) {
                Ok(opened) => return Ok(opened),
                Err(_) => deadline()?,
            }
        }
        Err(Fault::new(FaultKind::Timeout, format!("a file did not open in {PATIENCE:?}")))
    }
}
