//! JUnit XML: a test for each metamorphism, and one more for whatever else fails the run.

use morphy_engine::{Breakage, Kind};
use morphy_model::Counts;
use quick_junit::{NonSuccessKind, Report, TestCase, TestCaseStatus, TestSuite};

use crate::text::{Broken, Told};
use crate::words::{joined, label};
use crate::{Finding, Outcome, Summary};

/// How many kinds of error are described.
const MAX_ERRORS: usize = 20;

/// The report of a run. It has a failure or an error whenever the run does not pass.
pub fn junit(summary: &Summary<'_>) -> String {
    let journal = summary.journal;
    let rules = summary.metamorphisms.iter().map(|&(name, counts)| rule(summary, name, counts));
    let is_other = |one: &&Breakage| one.kind != Kind::Metamorphism;
    let others = journal.breakages.iter().filter(is_other);
    let others = others.map(|one| TestCase::new(&one.morphism, broken(one)));
    let mut tests = Vec::from_iter(rules.chain(errors(summary)).chain(others));

    let is_red = |test: &TestCase| matches!(test.status, TestCaseStatus::NonSuccess { .. });
    let trouble = match summary.outcome() {
        _ if journal.error.is_some() => journal.error.clone(),
        _ if tests.iter().any(is_red) => None,
        Outcome::Passed => None,
        Outcome::NothingChecked => Some("nothing was checked".into()),
        Outcome::Failed | Outcome::SpecBroke => Some("it failed on an earlier pool".into()),
    };
    tests.extend(trouble.map(|why| TestCase::new("the run", red(NonSuccessKind::Error, &why, ""))));

    let spec = joined(&journal.specs, "+");
    tests.iter_mut().for_each(|test| _ = test.set_classname(&spec));
    let (mut report, mut suite) = (Report::new("morphy"), TestSuite::new(&spec));
    suite.add_property(("random_seed", &*journal.random_seed.to_string())).add_test_cases(tests);
    report.add_test_suite(suite).to_string().expect("memory takes any report")
}

fn rule(summary: &Summary<'_>, name: &str, counts: Counts) -> TestCase {
    let finding = summary.findings.iter().find(|finding| finding.metamorphism() == Some(name));
    let breakage = summary.journal.breakages.iter().find(|one| one.morphism == name);
    let told = |finding| Told(finding, summary.journal).to_string();
    let status = match (breakage, finding) {
        (Some(breakage), _) => broken(breakage),
        (_, Some(finding)) if !finding.is_excused() => {
            red(NonSuccessKind::Failure, &headline(finding), &told(finding))
        }
        _ if counts.judged() == 0 => {
            let mut status = TestCaseStatus::skipped();
            status.set_message("it applied to no case");
            status
        }
        _ => TestCaseStatus::success(),
    };
    let mut test = TestCase::new(label(name), status);
    test.set_assertions(counts.judged() as usize);
    finding.filter(|one| one.is_excused()).inspect(|one| _ = test.set_system_out(told(one)));
    test
}

fn errors(summary: &Summary<'_>) -> Option<TestCase> {
    let first = summary.errors().next()?;
    let told =
        joined(summary.errors().take(MAX_ERRORS).map(|one| Told(one, summary.journal)), "\n");
    let status = red(NonSuccessKind::Error, &headline(first), &told);
    Some(TestCase::new(first.culprit(summary.journal), status))
}

fn headline(finding: &Finding<'_>) -> String {
    match finding.message() {
        "" => finding.extent(),
        message => format!("{}: {message}", finding.extent()),
    }
}

fn broken(breakage: &Breakage) -> TestCaseStatus {
    red(NonSuccessKind::Error, &breakage.examples[0].0.to_string(), &Broken(breakage).to_string())
}

/// The writer takes the colour codes out of `description`.
fn red(kind: NonSuccessKind, message: &str, description: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(kind);
    status.set_message(label(message)).set_description(description);
    status
}
