//! What a spec holds, for `morphy inspect`.

use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

use morphy_engine::{Applicability, Description, Morphism, Role};
use morphy_model::Name;

use super::grid::{Grid, left};
use super::{BOLD, DIM};
use crate::words::{brief, escape, escape_lines, joined};

/// A spec under the name that it goes by.
pub struct Described<'a>(pub &'a Name, pub &'a Description);

impl Display for Described<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self(name, spec) = self;
        writeln!(f, "{BOLD}{name}{BOLD:#}")?;
        if !spec.doc.is_empty() {
            writeln!(f, "{}", escape_lines(&spec.doc, ""))?;
        }

        let mut kinds = BTreeMap::<_, Grid>::new();
        for morphism in &spec.morphisms {
            let grid = kinds.entry(morphism.kind()).or_default();
            let traits = traits(morphism, spec);
            let traits =
                if traits.is_empty() { String::new() } else { format!("({})", traits.join(", ")) };
            let about = format!("{} {DIM}{traits}{DIM:#}", escape(morphism.summary()));
            let about = if traits.is_empty() { escape(morphism.summary()) } else { about };
            grid.row([left(&morphism.name), left(about.trim_start())]);
            for parameter in &morphism.parameters {
                let (default, type_name) =
                    (brief(&parameter.default), escape(&parameter.type_name));
                grid.row([
                    left(""),
                    left(format!("--set {}={default} {DIM}({type_name}){DIM:#}", parameter.name)),
                ]);
            }
        }
        for (kind, grid) in kinds {
            let kind = kind.to_string();
            write!(f, "\n{BOLD}{}{}s{BOLD:#}\n{grid}", kind[..1].to_uppercase(), &kind[1..])?;
        }

        writeln!(f, "\n{BOLD}Access{BOLD:#}")?;
        if spec.folders.is_empty() && spec.variables.is_empty() {
            return writeln!(f, "  It asks for no folder and no environment variable.");
        }
        let folders = spec.folders.iter().map(|folder| ("folder", folder));
        for (what, name) in
            folders.chain(spec.variables.iter().map(|variable| ("variable", variable)))
        {
            writeln!(f, "  It asks to read the {what} {name:?}.")?;
        }
        writeln!(f, "  Asking grants nothing: use --allow-read and --allow-env.")
    }
}

fn traits(morphism: &Morphism, spec: &Description) -> Vec<String> {
    let flag = |is_set: bool, word: &str| is_set.then(|| word.to_owned());
    let sibling = |word, index: Option<usize>| {
        index.map(|index| format!("{word} {}", spec.morphisms[index].name))
    };
    let particular = match &morphism.role {
        Role::Datamorphism(d) => vec![
            (d.arity > 1).then(|| format!("{} origins", d.arity)),
            flag(d.distinct, "distinct"),
            flag(d.unordered, "unordered"),
            sibling("filter", d.filter),
            sibling("variants from", d.variants),
        ],
        Role::Metamorphism(rule) => vec![Some(match &rule.applies_to {
            Applicability::Seeds => "on seeds".into(),
            Applicability::Mutants => "on mutants".into(),
            Applicability::All => "on all cases".into(),
            Applicability::After(names) => format!("after {}", joined(names, " or ")),
        })],
        Role::Executer(executer) => {
            vec![
                flag(executer.preferred, "default"),
                flag(executer.target.is_some(), "calls a target"),
            ]
        }
        _ => Vec::new(),
    };
    let auxiliary = morphism.pools.iter().filter(|pool| *pool != Name::main_pool());
    let common = [flag(morphism.random, "random"), flag(morphism.optional, "optional")];
    particular
        .into_iter()
        .chain(common)
        .flatten()
        .chain(auxiliary.map(|pool| format!("reads {pool}")))
        .collect()
}
