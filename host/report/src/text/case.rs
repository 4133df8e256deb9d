//! Cases for a person to look at: many in a table, or one with all that is known of it.

use std::collections::HashSet;
use std::fmt::{self, Display, Formatter};

use morphy_model::{Case, Key, Value, Verdict};

use super::grid::{Grid, MAX_WIDTH, left, right};
use super::{BAD, BOLD, DIM};
use crate::words::{clipped, escape, escape_lines, joined, maker, rounded, short_id, shown};

/// How many characters of a value are shown when its case is shown alone.
const VALUE_CHARS: usize = 4000;

/// How many lines a tree of origins may have.
const MAX_TREE: usize = 200;

/// A row for each of `cases`, under headings if `is_first`.
pub(crate) fn table<'a>(
    cases: impl Iterator<Item = Case<'a>>,
    metrics: &[&str],
    is_first: bool,
) -> String {
    let mut grid = Grid::default();
    if is_first {
        let headings = ["id", "type", "input", "output"].map(left).into_iter();
        let headings = headings
            .chain(metrics.iter().map(|metric| right(escape(metric))))
            .chain([left("verdict")]);
        grid.row(headings.map(|heading| heading.styled(DIM)));
    }
    for case in cases {
        let (id, maker, input, output) =
            (short_id(case), maker(case), in_a_cell(case.input()), outcome(case, in_a_cell));
        let measured = |metric: &&str| {
            case.measurements().find(|(name, _)| name == metric).map(|(_, n)| rounded(n))
        };
        let judged = |wanted| case.verdicts().filter(move |(_, verdict)| *verdict == wanted);
        let verdict = match joined(
            judged(Verdict::Fail).map(|(rule, _)| escape(rule.metamorphism())),
            ", ",
        ) {
            failed if !failed.is_empty() => left(format!("fails {failed}")).styled(BAD),
            _ => left(if judged(Verdict::Pass).next().is_some() { "passes" } else { "" }),
        };
        let cells = [left(id).styled(DIM), left(maker), left(input), left(output)].into_iter();
        grid.row(
            cells
                .chain(metrics.iter().map(|metric| right(measured(metric).unwrap_or_default())))
                .chain([verdict]),
        );
    }
    grid.to_string()
}

/// One case, its verdicts and its tree of origins.
pub struct Shown<'a>(pub Case<'a>);

impl Display for Shown<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let case = self.0;
        let (mut fields, mut verdicts, mut tree) =
            (Grid::default(), Grid::default(), Grid::default());
        fields.note(if case.is_seed() { "seed" } else { "mutant" }, format!("by {}", maker(case)));
        for (name, value) in [
            ("input", Some(case.input())),
            ("output", case.output()),
            ("expected", case.expected()),
        ] {
            value
                .inspect(|value| fields.note(name, clipped(&Value::from_cbor(value), VALUE_CHARS)));
        }
        case.error().inspect(|fault| {
            fields.note(
                "error",
                escape_lines(&format!("{:.VALUE_CHARS$}", fault.to_string()), "    "),
            )
        });
        case.measurements().for_each(|(metric, number)| fields.note(&escape(metric), number));
        for other in case.across().take(MAX_TREE) {
            fields.note(
                "across",
                format!("{} {} → {}", short_id(other), shown(other.input()), outcome(other, shown)),
            );
        }
        match joined(case.pools(), ", ") {
            pools if pools.is_empty() => fields.note("pools", "none: it is kept as an origin"),
            pools => fields.note("pools", pools),
        }
        for (rule, verdict) in case.verdicts() {
            let (style, why) = match verdict {
                Verdict::Fail => {
                    (BAD, joined([rule.message()].into_iter().chain(rule.reason(case.key())), "; "))
                }
                _ => (DIM, String::new()),
            };
            verdicts.row([
                left(verdict.as_str()).styled(style),
                left(escape(rule.metamorphism())),
                left(escape(&format!("{why:.VALUE_CHARS$}"))),
            ]);
        }
        branch(&mut tree, case, "", &mut HashSet::new());

        write!(f, "{BOLD}{}{BOLD:#}\n{fields}", case.id())?;
        for (title, grid) in [("Verdicts", verdicts), ("Origins", tree)] {
            if grid.len() > 0 {
                write!(f, "\n{BOLD}{title}{BOLD:#}\n{grid}")?;
            }
        }
        Ok(())
    }
}

/// Adds the origins of `case`, each above its own. Those of a case that recurs are given once.
fn branch(tree: &mut Grid, case: Case<'_>, indent: &str, seen: &mut HashSet<Key>) {
    for (position, &key) in case.origins().iter().enumerate() {
        match tree.len() {
            ..MAX_TREE => {}
            MAX_TREE => {
                return tree
                    .row([left(format!("{indent}… and more; show one of these for the rest"))]);
            }
            _ => return,
        }
        let (origin, is_last) = (case.relative(key), position + 1 == case.origins().len());
        let (twig, trunk) = if is_last { ("└ ", "  ") } else { ("├ ", "│ ") };
        let is_new = seen.insert(key) || origin.is_seed();
        tree.row([
            left(format!("{indent}{twig}{} {}", short_id(origin), maker(origin))),
            left(shown(origin.input())),
            left(format!("→ {}", outcome(origin, shown))),
            left(if is_new { "" } else { "as above" }).styled(DIM),
        ]);
        if is_new {
            branch(tree, origin, &format!("{indent}{trunk}"), seen);
        }
    }
}

pub(super) fn in_a_cell(cbor: &[u8]) -> String {
    clipped(&Value::from_cbor(cbor), MAX_WIDTH - 1)
}

pub(super) fn outcome(case: Case<'_>, show: fn(&[u8]) -> String) -> String {
    match (case.output(), case.error()) {
        (Some(output), _) => show(output),
        (None, Some(fault)) => format!("({})", fault.kind),
        (None, None) => "(not executed)".into(),
    }
}
