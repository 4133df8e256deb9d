//! Components that no compiler would make.

use std::fs;

use wit_bindgen_core::wit_parser::{Resolve, WorldItem, abi::AbiVariant};
use wit_component::{ComponentEncoder, StringEncoding, embed_component_metadata};

use super::assert_harmless;
use crate::support::{Finished, assert_mentions, binary, finish, root};

/// A spec with these `items` in its module and this body for `describe`. Its other exports trap.
fn spec(items: &str, describe: &str) -> Vec<u8> {
    let mut resolve = Resolve::default();
    let (package, _) = resolve.push_path(root().join("wit/1.0.0")).unwrap();
    let world = resolve.select_world(&[package], None).unwrap();
    let Some(WorldItem::Interface { id, .. }) = resolve.worlds[world].exports.values().next()
    else {
        unreachable!()
    };
    let export = |(name, function): (&String, _)| {
        let signature = resolve.wasm_signature(AbiVariant::GuestExport, function);
        let wat = |types: &[_]| {
            Vec::from_iter(
                types
                    .iter()
                    .map(|ty| if format!("{ty:?}").ends_with("64") { "i64" } else { "i32" }),
            )
            .join(" ")
        };
        let (params, results) = (wat(&signature.params), wat(&signature.results));
        let body = if name == "describe" { describe } else { "unreachable" };
        format!(
            r#"(func (export "morphy:spec/morphisms@1.0.0#{name}") (param {params}) (result {results}) {body})"#
        )
    };
    let exports: String = resolve.interfaces[*id].functions.iter().map(export).collect();
    let realloc =
        r#"(func (export "cabi_realloc") (param i32 i32 i32 i32) (result i32) unreachable)"#;
    let mut module = wat::parse_str(format!(
        r#"(module (memory (export "memory") 1) {items} {realloc} {exports})"#
    ))
    .unwrap();
    embed_component_metadata(&mut module, &resolve, world, StringEncoding::UTF8).unwrap();
    ComponentEncoder::default().module(&module).unwrap().encode().unwrap()
}

fn inspect(component: &[u8], flags: &[&str]) -> Finished {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("spec.wasm"), component).unwrap();
    let finished = finish(
        binary()
            .args(["inspect", "spec.wasm"])
            .args(flags)
            .current_dir(&folder)
            .env("XDG_CACHE_HOME", folder.path()),
    );
    assert_harmless(&finished);
    finished
}

#[test]
fn starting_and_describing_are_under_the_limits() {
    let (start, honest) = (|body| format!("(func $start {body}) (start $start)"), "i32.const 0");
    for (items, describe, message) in [
        (start("(loop br 0)"), honest, "ran out of time: the limit is 1s"),
        (String::new(), "(loop br 0) unreachable", "ran out of time: the limit is 1s"),
        (
            start("(loop (drop (memory.grow (i32.const 1000))) br 0)"),
            honest,
            "the limit is 512 MiB",
        ),
        ("(memory 5000) (memory 5000)".into(), honest, "the limit is 512 MiB"),
        ("(memory 0)".repeat(50), honest, "memory count too high"),
        (
            "(table 1 funcref)".to_owned()
                + &start("(drop (table.grow (ref.null func) (i32.const 1000000000)))"),
            honest,
            "the limit is 512 MiB",
        ),
        (start("call $start"), honest, "stack overflowed"),
        (String::new(), "i32.const 0x7ffffff0", "broke the interface"),
        // The list of morphisms claims four thousand million entries.
        (r#"(data (i32.const 20) "\ff\ff\ff\ff")"#.into(), honest, "describing itself"),
        (
            r#"(data (i32.const 0) "\40\00\00\00\04") (data (i32.const 64) "\1b[2J")"#.into(),
            honest,
            r#""\u{1b}[2J" is not a name"#,
        ),
    ] {
        let finished = inspect(&spec(&items, describe), &["--timeout", "1s"]);
        assert_eq!(
            (finished.code, &*finished.stdout),
            (3, ""),
            "{items} {describe}: {}",
            finished.stderr
        );
        assert_mentions(&finished.stderr, message);
    }
}

#[test]
fn the_least_spec_loads() {
    let finished = inspect(
        &spec(
            r#"(data (i32.const 0) "\40\00\00\00\02") (data (i32.const 64) "ok")"#,
            "i32.const 0",
        ),
        &[],
    );
    assert!(finished.code == 0 && finished.stdout.starts_with("ok\n"), "{finished:?}");
}

#[test]
fn proposals_that_no_guest_needs_are_refused() {
    let relaxed = "(func (param v128) (result v128) (i32x4.relaxed_trunc_f32x4_s (local.get 0)))";
    for items in ["(memory 1 1 shared)", "(memory i64 1)", "(type (struct))", "(tag)", relaxed] {
        let component = wat::parse_str(format!("(component (core module {items}))")).unwrap();
        inspect(&component, &[]).assert_refused(&["not a valid component"]);
    }
}

#[test]
fn an_unknown_import_is_refused_by_name() {
    let text = r#"(component (import "wasi:http/outgoing-handler@0.2.0" (instance (export "handle" (func))))
        (instance $none) (export "morphy:spec/morphisms@1.0.0" (instance $none)))"#;
    inspect(&wat::parse_str(text).unwrap(), &[])
        .assert_refused(&["wasi:http/outgoing-handler@0.2.0"]);
}

#[test]
fn compiling_has_a_deadline_and_a_memory_limit() {
    let heavy = spec(
        &format!("(func (param i32) {})", "(loop (br_if 0 (local.get 0)))".repeat(100_000)),
        "unreachable",
    );
    for (flag, limit, message) in [
        ("--compile-timeout", "20ms", "took more than 20ms"),
        ("--host-memory", "32MiB", "took more than 32 MiB"),
    ] {
        let finished = inspect(&heavy, &[flag, limit]);
        assert_eq!(finished.code, 3);
        assert_mentions(&finished.stderr, message);
        assert_mentions(&finished.stderr, flag);
    }
}
