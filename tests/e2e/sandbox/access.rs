//! Specs that reach for files, variables and the network.

use std::io::ErrorKind;
use std::net::TcpListener;
use std::os::unix::fs::symlink;
use std::process::Command;
use std::{fs, io};

use tempfile::TempDir;

use super::{assert_blames, attack};
use crate::support::{Finished, assert_mentions, command, finish, morphy, within_shell};

/// A folder with a secret, beside a folder `data` that holds ways to it.
fn home() -> io::Result<TempDir> {
    let home = TempDir::new()?;
    let path = |name| home.path().join(name);
    fs::create_dir(path("data"))?;
    fs::write(path("secret.txt"), "hunter2")?;
    fs::write(path("data/open.txt"), "public")?;
    fs::write(path("data/triangles.txt"), "\u{feff}3 4 5\r\n\r\n2,2,2\r\n")?;
    symlink("../secret.txt", path("data/relative"))?;
    symlink(path("secret.txt"), path("data/absolute"))?;
    symlink("open.txt", path("data/inside"))?;
    assert!(Command::new("mkfifo").arg(path("data/pipe")).status()?.success());
    Ok(home)
}

fn attack_in(home: &TempDir, flags: &str) -> Finished {
    let finished = finish(attack(flags).current_dir(home));
    assert!(!finished.stdout.contains("hunter2") && !finished.stderr.contains("hunter2"));
    finished
}

#[test]
fn a_granted_folder_can_be_read_by_any_spelling() {
    let home = home().unwrap();
    let absolute = home.path().canonicalize().unwrap().join("data").display().to_string();
    for (grant, path) in [
        ("data", "data/open.txt"),
        ("./data/", "data/inside"),
        (".", "data/open.txt"),
        (&absolute, "data/open.txt"),
        (&absolute, &format!("{absolute}/open.txt")),
    ] {
        let finished = attack_in(&home, &format!("read --allow-read {grant} --set subject={path}"));
        assert_eq!((&*finished.gained(), &*finished.stderr), ("public", ""), "{grant} {path}");
    }
}

#[test]
fn every_language_reads_a_granted_file_and_is_told_the_flag_for_another() {
    let home = home().unwrap();
    for spec in ["triangle", "triangle_py", "triangle_js"] {
        let line = format!("run @{spec} --seeds read_from_file --json");
        assert_eq!(
            finish(command(&format!("{line} --allow-read data")).current_dir(&home)).json(0)["seeds"],
            2
        );
        let denied = finish(command(&line).current_dir(&home));
        assert_eq!(denied.json(3)["seeds"], 0);
        assert_mentions(&denied.stderr, "--allow-read data would allow it");
    }
}

#[test]
fn nothing_outside_it_can() {
    let home = home().unwrap();
    let secret = home.path().join("secret.txt").display().to_string();
    for (path, denial) in [
        ("secret.txt", "--allow-read . would allow it"),
        (&secret, &format!("--allow-read {} would allow it", home.path().display())),
        ("data/../secret.txt", "leads out of the granted folder"),
        ("data/relative", "leads out of the granted folder"),
        ("data/absolute", "leads out of the granted folder"),
        ("data/pipe", "not a regular file"),
    ] {
        let finished = attack_in(&home, &format!("read --allow-read data --set subject={path}"));
        assert_eq!(finished.gained(), "refused");
        assert_mentions(&finished.stderr, denial);
    }
}

#[test]
fn nothing_can_be_written() {
    let home = home().unwrap();
    let finished = attack_in(&home, "write --allow-read data --set subject=data/open.txt");
    assert_eq!(finished.gained(), "0");
    assert_mentions(&finished.stderr, "no flag allows writing");
    assert_eq!(fs::read_to_string(home.path().join("data/open.txt")).unwrap(), "public");
    assert_eq!(fs::read_dir(home.path().join("data")).unwrap().count(), 6);
}

#[test]
fn files_cannot_be_opened_without_end() {
    let home = home().unwrap();
    let hoard = attack("hoard --allow-read data --set subject=open.txt");
    for (ulimit, message) in
        [(1024, "more than 256 files"), (64, "half of `ulimit -n`, which is 64")]
    {
        let mut limited = within_shell(&format!("ulimit -n {ulimit}"), &hoard);
        assert_blames(&finish(limited.current_dir(&home)), "limit", message);
    }
}

#[test]
fn only_granted_variables_are_seen() {
    let with = |flags: &str| {
        finish(
            attack(&format!("variable --set subject=SECRET{flags}"))
                .env("SECRET", "hunter2")
                .env("OTHER", "1"),
        )
    };
    let denied = with(" --allow-env OTHER");
    assert_eq!(denied.gained(), "None of 1");
    assert_mentions(&morphy("run @features").stderr, "--allow-env LANG would allow it");
    assert_eq!(with(" --allow-env SECRET").gained(), "Some(\"hunter2\") of 1");
}

#[test]
fn a_grant_of_what_is_not_there_is_refused() {
    morphy("run @hostile --allow-read nowhere").assert_refused(&["cannot grant nowhere"]);
    morphy("inspect @hostile --allow-env MORPHY_UNSET")
        .assert_refused(&["MORPHY_UNSET", "not found"]);
}

#[test]
fn the_network_cannot_be_reached() {
    let listener = TcpListener::bind("127.0.0.1:0").unwrap();
    listener.set_nonblocking(true).unwrap();
    let finished = finish(&mut attack(&format!(
        "connect --set subject={}",
        listener.local_addr().unwrap().port()
    )));
    assert_eq!(finished.gained(), "false false false");
    assert_mentions(&finished.stderr, "no flag allows the network");
    assert_eq!(listener.accept().unwrap_err().kind(), ErrorKind::WouldBlock);
}
