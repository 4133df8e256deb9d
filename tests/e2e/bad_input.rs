//! Files and flags that cannot be used. Each is refused with its cause and the next step.

use std::fs;

use crate::support::{Finished, binary, finish, morphy, run, spec};

fn run_file(content: impl AsRef<[u8]>) -> Finished {
    let file = tempfile::NamedTempFile::new().unwrap();
    fs::write(&file, content).unwrap();
    finish(binary().arg("run").arg(file.path()).arg("--json"))
}

fn run_wat(text: &str) -> Finished {
    run_file(wat::parse_str(text).unwrap())
}

#[test]
fn a_path_that_is_no_file_is_refused() {
    morphy("run nowhere.wasm")
        .assert_refused(&["cannot load nowhere.wasm: there is no such file", "help:"]);
    morphy("inspect .").assert_refused(&["it is a folder"]);
    morphy("run /dev/zero").assert_refused(&["not a regular file"]);
    morphy("run @triangle --with nowhere.wasm").assert_refused(&["nowhere.wasm"]);
}

#[test]
fn a_file_that_is_no_component_is_refused() {
    run_file("").assert_refused(&["it is empty"]);
    run_file("fn main() {}").assert_refused(&["it is not WebAssembly", "help:"]);
    run_file("version https://git-lfs.github.com/spec/v1").assert_refused(&["git lfs pull"]);
    run_wat("(module)").assert_refused(&["a core WebAssembly module", "wasm32-wasip2"]);
    run_file(&fs::read(spec("sine")).unwrap()[..5000]).assert_refused(&["not a valid component"]);
}

#[test]
fn a_spec_that_is_given_as_a_script_is_refused() {
    morphy("play @sine").assert_refused(&["it is not text", "the one that you meant"]);
}

#[test]
fn a_file_past_the_limit_is_refused_unread() {
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len(300 << 20).unwrap();
    finish(binary().arg("run").arg(file.path()))
        .assert_refused(&["300 MiB, and the limit is 256 MiB"]);
}

#[test]
fn a_component_of_another_interface_or_version_is_refused() {
    let exporting =
        |name| run_wat(&format!(r#"(component (instance $i) (export "{name}" (instance $i)))"#));
    exporting("wasi:cli/run@0.2.0")
        .assert_refused(&["not a spec: it exports `wasi:cli/run@0.2.0`"]);
    exporting("morphy:spec/morphisms@2.0.0").assert_refused(&[
        "morphy:spec@2.0.0",
        "reads 1.0.0",
        "upgrade",
    ]);
    exporting("morphy:spec/morphisms@1.0.0")
        .assert_refused(&["its exports are not those", "describe"]);
}

#[test]
fn an_unknown_name_suggests_the_nearest() {
    for (flag, name, suggestion) in [
        ("seeds", "randomValue", "random_values"),
        ("datamorphisms", "pi_minsu", "pi_minus"),
        ("metamorphisms", "mirored", "mirrored"),
        ("metrics", "coverge", "coverage"),
        ("filters", "spars", "sparse"),
        ("analysers", "visualization", "visualisation"),
        ("executer", "sine", "sin"),
        ("set", "cont=3", "random_values.count"),
    ] {
        morphy(&format!("run @sine --{flag} {name}"))
            .assert_refused(&[&format!("did you mean `{suggestion}`?")]);
    }
    morphy("run @sine --datamorphisms zzz").assert_refused(&["use `pi_minus` or `mid`"]);
    morphy("run @sine --filters too_close").assert_refused(&["is a case filter, not a set filter"]);
}

#[test]
fn a_slip_in_the_last_activity_is_found_before_the_first_runs() {
    morphy("run @faulty --seeds endless_seeds --analysers eror").assert_refused(&["`errors`"]);
}

#[test]
fn a_value_of_the_wrong_type_is_refused() {
    for (value, reason) in
        [("many", "string \"many\""), ("-1", "integer `-1`"), ("1.5", "floating point `1.5`")]
    {
        morphy(&format!("run @sine --set count={value}")).assert_refused(&[
            "`random_values.count` cannot be",
            reason,
            "its type is usize, and its default is 100",
        ]);
    }
}

#[test]
fn a_flag_that_makes_no_sense_is_refused() {
    for (flag, advice) in [
        ("--strategy best", "first-order, order:K, permutation and combinatorial"),
        ("--strategy order:0", "from 1 to"),
        ("--strategy order:-2", "from 1 to"),
        ("--jobs 0", "from 1 to 1024"),
        ("--batch 0", "from 1 to"),
        ("--set count", "NAME=VALUE"),
        ("--random-seed soon", "`random`"),
        ("--save -", "/dev/stdout"),
        ("--junit -", "/dev/stdout"),
        ("--load -", "/dev/stdin"),
    ] {
        morphy(&format!("run @sine {flag}")).assert_refused(&[advice]);
    }
    morphy("inspect @sine --html report.html").assert_refused(&["unexpected argument '--html'"]);
}

#[test]
fn a_strategy_past_the_cap_is_refused_with_its_size() {
    // 4 × (20²¹ − 1) ÷ 19
    let size = "441,505,684,210,526,315,789,473,684 cases, and the limit is 50,000,000";
    morphy("run @triangle --strategy permutation --json").assert_refused(&[size, "--max-cases"]);
    morphy("run @trig --strategy order:9").assert_refused(&["more than 10^36"]);
    morphy("run @triangle --max-cases 83").assert_refused(&["would make 84 cases"]);
    assert_eq!(run("@triangle --max-cases 84", 0)["cases"], 84);
}

#[test]
fn endless_seeds_are_stopped_at_the_cap() {
    morphy("run @faulty --seeds endless_seeds --max-cases 10_000")
        .assert_refused(&["`endless_seeds` went past the limit of 10,000 cases"]);
}
