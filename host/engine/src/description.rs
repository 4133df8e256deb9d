//! What a spec says about itself. `wit/1.0.0/catalogue.wit` documents each field.
#![allow(missing_docs)]

use std::collections::HashSet;

use morphy_model::{Columns, Kind, Name, Value};

#[derive(Debug, Clone)]
pub struct Description {
    pub name: Name,
    pub doc: String,
    pub morphisms: Vec<Morphism>,
    pub folders: Vec<String>,
    pub variables: Vec<String>,
}

#[derive(Debug, Clone)]
pub struct Morphism {
    pub name: Name,
    pub doc: String,
    pub role: Role,
    pub parameters: Vec<Parameter>,
    pub optional: bool,
    pub random: bool,
    pub columns: Columns,
    pub pools: Vec<Name>,
}

#[derive(Debug, Clone)]
pub struct Parameter {
    pub name: Name,
    pub type_name: String,
    pub default: Value,
}

/// A morphism's [`Kind`], with what that kind declares.
#[derive(Debug, Clone)]
pub enum Role {
    SeedMaker,
    Datamorphism(Datamorphism),
    Metamorphism(Metamorphism),
    CaseMetric,
    CaseFilter,
    SetMetric,
    SetFilter,
    Executer(Executer),
    Analyser,
    Variants,
    SameClass,
    Validity,
}

#[derive(Debug, Clone, Copy)]
pub struct Datamorphism {
    pub arity: usize,
    pub distinct: bool,
    pub unordered: bool,
    pub filter: Option<usize>,
    pub variants: Option<usize>,
}

#[derive(Debug, Clone)]
pub struct Metamorphism {
    pub applies_to: Applicability,
    pub origins: Option<usize>,
    pub message: String,
}

#[derive(Debug, Clone)]
pub enum Applicability {
    Seeds,
    Mutants,
    All,
    After(Vec<Name>),
}

#[derive(Debug, Clone)]
pub struct Executer {
    pub preferred: bool,
    pub target: Option<String>,
}

impl Datamorphism {
    pub const MAX_ARITY: usize = 16;
}

impl Morphism {
    pub fn kind(&self) -> Kind {
        match self.role {
            Role::SeedMaker => Kind::SeedMaker,
            Role::Datamorphism(_) => Kind::Datamorphism,
            Role::Metamorphism(_) => Kind::Metamorphism,
            Role::CaseMetric => Kind::CaseMetric,
            Role::CaseFilter => Kind::CaseFilter,
            Role::SetMetric => Kind::SetMetric,
            Role::SetFilter => Kind::SetFilter,
            Role::Executer(_) => Kind::Executer,
            Role::Analyser => Kind::Analyser,
            Role::Variants | Role::SameClass | Role::Validity => Kind::Helper,
        }
    }

    /// The first line of its doc.
    pub fn summary(&self) -> &str {
        self.doc.lines().next().unwrap_or_default()
    }
}

impl Description {
    /// Checks that the parts agree, so that the rest of the engine can rely on them.
    pub fn verify(&self) -> Result<(), String> {
        if let Some(name) = first_repeat(self.morphisms.iter().map(|morphism| &morphism.name)) {
            return Err(format!("two morphisms are named `{name}`"));
        }
        if self.morphisms.iter().filter(|one| matches!(one.role, Role::SameClass)).count() > 1 {
            return Err("two helpers say which outputs are the same class".into());
        }
        self.morphisms.iter().try_for_each(|morphism| {
            self.verify_one(morphism).map_err(|flaw| format!("`{}` {flaw}", morphism.name))
        })
    }

    fn verify_one(&self, morphism: &Morphism) -> Result<(), String> {
        if let Some(name) = first_repeat(morphism.parameters.iter().map(|p| &p.name)) {
            return Err(format!("has two parameters named `{name}`"));
        }
        let role = |index: usize| self.morphisms.get(index).map(|morphism| &morphism.role);
        match &morphism.role {
            Role::Datamorphism(Datamorphism { arity, .. })
                if !(1..=Datamorphism::MAX_ARITY).contains(arity) =>
            {
                Err(format!("takes {arity} inputs, not 1 to {}", Datamorphism::MAX_ARITY))
            }
            Role::Datamorphism(Datamorphism { filter: Some(filter), .. })
                if !matches!(role(*filter), Some(Role::CaseFilter)) =>
            {
                Err("has a filter that is not a case filter".into())
            }
            Role::Datamorphism(Datamorphism { variants: Some(helper), .. })
                if !matches!(role(*helper), Some(Role::Variants)) =>
            {
                Err("takes its variants from a morphism that lists none".into())
            }
            Role::Metamorphism(rule) => self.verify_origins(rule),
            _ => Ok(()),
        }
    }

    fn verify_origins(&self, rule: &Metamorphism) -> Result<(), String> {
        let Some(origins @ 1..) = rule.origins else { return Ok(()) };
        match &rule.applies_to {
            Applicability::Mutants => Ok(()),
            Applicability::Seeds | Applicability::All => {
                Err("takes origins, but applies to seeds, which have none".into())
            }
            Applicability::After(names) => {
                self.morphisms.iter().try_for_each(|Morphism { name, role, .. }| match role {
                    Role::Datamorphism(Datamorphism { arity, .. })
                        if *arity != origins && names.contains(name) =>
                    {
                        Err(format!("takes {origins} origins, but `{name}` gives {arity}"))
                    }
                    _ => Ok(()),
                })
            }
        }
    }
}

fn first_repeat<'a>(mut names: impl Iterator<Item = &'a Name>) -> Option<&'a Name> {
    let mut seen = HashSet::new();
    names.find(|name| !seen.insert(*name))
}
