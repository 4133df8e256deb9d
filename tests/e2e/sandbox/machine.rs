//! Shared machines: tight limits, other users, and many runs at once.

use std::fs::{self, Permissions};
use std::os::unix::fs::{MetadataExt, PermissionsExt, chown};
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::support::{Finished, assert_mentions, binary, command, finish, spec, within_shell};

const NOBODY: u32 = 65_534;

fn is_root() -> bool {
    rustix::process::geteuid().is_root()
}

fn run_with_cache(cache: &Path) -> Finished {
    let finished = finish(command("run @triangle").env("XDG_CACHE_HOME", cache));
    assert!(finished.code == 0 && finished.stdout.contains("Passed: 84 cases"), "{finished:?}");
    finished
}

fn entries(cache: &Path) -> Vec<PathBuf> {
    fs::read_dir(cache.join("morphy/code")).unwrap().map(|entry| entry.unwrap().path()).collect()
}

#[test]
fn triangle_runs_unprivileged_in_2_gib_of_addresses_with_a_read_only_home() {
    let home = TempDir::new().unwrap();
    fs::copy(binary().get_program(), home.path().join("morphy")).unwrap();
    fs::copy(spec("triangle"), home.path().join("triangle.wasm")).unwrap();
    fs::set_permissions(&home, Permissions::from_mode(0o555)).unwrap();

    let mut run = within_shell(
        "ulimit -v 2097152",
        Command::new("./morphy").args(["run", "triangle.wasm", "--strategy=order:3", "--json"]),
    );
    run.current_dir(&home).env("HOME", home.path()).env_remove("XDG_CACHE_HOME");
    if is_root() {
        run.uid(NOBODY).gid(NOBODY);
    }
    let finished = finish(&mut run);
    fs::set_permissions(&home, Permissions::from_mode(0o755)).unwrap();
    assert_eq!(
        (&finished.json(1)["cases"], &finished.json(1)["errors"]),
        (&33_684.into(), &0.into())
    );
    assert_mentions(&finished.stderr, "compiled code is not cached");
}

#[test]
fn eight_runs_can_share_a_cold_cache() {
    let cache = TempDir::new().unwrap();
    std::thread::scope(|threads| {
        (0..8)
            .for_each(|_| _ = threads.spawn(|| assert_eq!(run_with_cache(cache.path()).stderr, "")))
    });
    assert_eq!(entries(cache.path()).len(), 1);
}

#[test]
fn an_entry_is_reused_only_while_it_is_whole_and_private() {
    let cache = TempDir::new().unwrap();
    run_with_cache(cache.path());
    assert_eq!(fs::metadata(cache.path().join("morphy/code")).unwrap().mode() & 0o777, 0o700);
    let entry = entries(cache.path()).remove(0);
    let code = fs::read(&entry).unwrap();
    let is_replaced_after = |tamper: &dyn Fn()| {
        tamper();
        // Holding it open keeps its inode's number from being used again.
        let old = fs::File::open(&entry).unwrap();
        run_with_cache(cache.path());
        assert!(fs::read(&entry).unwrap() == code);
        old.metadata().unwrap().ino() != fs::metadata(&entry).unwrap().ino()
    };

    assert!(!is_replaced_after(&|| ()));
    assert!(is_replaced_after(&|| fs::write(&entry, &code[..code.len() / 2]).unwrap()));
    assert!(is_replaced_after(&|| fs::write(
        &entry,
        [&code[..999], &[!code[999]], &code[1000..]].concat()
    )
    .unwrap()));
    assert!(is_replaced_after(
        &|| fs::set_permissions(&entry, Permissions::from_mode(0o666)).unwrap()
    ));
}

#[test]
fn a_cache_that_others_could_write_to_is_not_used() {
    let cache = TempDir::new().unwrap();
    let folder = cache.path().join("morphy/code");
    fs::create_dir_all(&folder).unwrap();
    fs::set_permissions(&folder, Permissions::from_mode(0o777)).unwrap();
    assert_mentions(&run_with_cache(cache.path()).stderr, "other users have access to it");
    assert!(entries(cache.path()).is_empty());

    // Only root can give a folder away. Anybody else can point at one of root's.
    if is_root() {
        fs::set_permissions(&folder, Permissions::from_mode(0o700)).unwrap();
        chown(&folder, Some(NOBODY), None).unwrap();
    } else {
        fs::remove_dir(&folder).and_then(|()| std::os::unix::fs::symlink("/usr", &folder)).unwrap();
    }
    assert_mentions(&run_with_cache(cache.path()).stderr, "it belongs to another user");
}
