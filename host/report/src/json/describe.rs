//! The JSON of `morphy inspect`.

use morphy_engine::{Applicability, Description, Morphism, Role};
use morphy_model::Name;
use serde_json::{Value as Json, json};

use super::merge;

/// What some specs hold.
pub fn describe_json<'a>(specs: impl Iterator<Item = (&'a Name, &'a Description)>) -> Json {
    let spec = |(name, spec): (&Name, &Description)| {
        json!({
            "name": name.as_str(),
            "doc": spec.doc,
            "folders": spec.folders,
            "variables": spec.variables,
            "morphisms": Json::from_iter(spec.morphisms.iter().map(|one| morphism(one, spec))),
        })
    };
    json!({ "specs": Json::from_iter(specs.map(spec)) })
}

fn morphism(morphism: &Morphism, spec: &Description) -> Json {
    let sibling = |index: Option<usize>| index.map(|index| spec.morphisms[index].name.as_str());
    let names = |names: &[Name]| Json::from_iter(names.iter().map(Name::as_str));
    let parameters = (morphism.parameters.iter())
        .map(|p| json!({ "name": p.name.as_str(), "type": p.type_name, "default": p.default }));
    let common = json!({
        "name": morphism.name.as_str(),
        "kind": morphism.kind().to_string().replace(' ', "_"),
        "doc": morphism.doc,
        "optional": morphism.optional,
        "random": morphism.random,
        "pools": names(&morphism.pools),
        "parameters": Json::from_iter(parameters),
    });
    let particular = match &morphism.role {
        Role::Datamorphism(d) => json!({
            "arity": d.arity,
            "distinct": d.distinct,
            "unordered": d.unordered,
            "filter": sibling(d.filter),
            "variants": sibling(d.variants),
        }),
        Role::Metamorphism(rule) => match &rule.applies_to {
            Applicability::Seeds => json!({ "on": "seed" }),
            Applicability::Mutants => json!({ "on": "mutant" }),
            Applicability::All => json!({ "on": "all" }),
            Applicability::After(after) => json!({ "on": "mutant", "after": names(after) }),
        },
        Role::Executer(executer) => json!({ "default": executer.preferred }),
        _ => json!({}),
    };
    merge(common, particular)
}
