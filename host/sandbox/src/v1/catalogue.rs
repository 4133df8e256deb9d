//! A spec's description of itself, checked and put in the engine's terms.

use morphy_engine::{
    Applicability, Datamorphism, Description, Executer, Metamorphism, Morphism, Parameter, Role,
};
use morphy_model::{Fault, Name, Value};

use super::wit::catalogue as wit;
use super::{breach, clip, replies};

/// The most entries in any list of a description.
const MAX_ENTRIES: usize = 1000;

/// The largest default of a parameter, in bytes.
const MAX_DEFAULT: usize = 64 << 10;

pub(super) fn description(described: wit::Description) -> Result<Description, Fault> {
    let description = Description {
        name: name(described.name)?,
        doc: clip(described.doc),
        morphisms: each("morphisms", described.morphisms, morphism)?,
        folders: each("folders", described.folders, |folder| Ok(clip(folder)))?,
        variables: each("variables", described.variables, |variable| Ok(clip(variable)))?,
    };
    description.verify().map_err(breach)?;
    Ok(description)
}

fn morphism(morphism: wit::Morphism) -> Result<Morphism, Fault> {
    Ok(Morphism {
        name: name(morphism.name)?,
        doc: clip(morphism.doc),
        role: role(morphism.kind)?,
        parameters: each("parameters", morphism.parameters, parameter)?,
        optional: morphism.optional,
        random: morphism.random,
        columns: replies::columns(morphism.columns),
        pools: each("pools", morphism.pools, name)?,
    })
}

fn parameter(parameter: wit::Parameter) -> Result<Parameter, Fault> {
    let name = name(parameter.name)?;
    if parameter.default.len() > MAX_DEFAULT {
        return Err(breach(format!("the default of `{name}` is over {} KiB", MAX_DEFAULT >> 10)));
    }
    let default = Value::from_cbor(&replies::value(&parameter.default)?);
    Ok(Parameter { name, type_name: clip(parameter.type_name), default })
}

fn role(kind: wit::Kind) -> Result<Role, Fault> {
    let index = |index: Option<u32>| index.map(|index| index as usize);
    Ok(match kind {
        wit::Kind::SeedMaker => Role::SeedMaker,
        wit::Kind::Datamorphism(declared) => Role::Datamorphism(Datamorphism {
            arity: declared.arity as usize,
            distinct: declared.distinct,
            unordered: declared.unordered,
            filter: index(declared.filter),
            variants: index(declared.variants),
        }),
        wit::Kind::Metamorphism(declared) => Role::Metamorphism(Metamorphism {
            applies_to: match declared.applies_to {
                wit::Applicability::Seeds => Applicability::Seeds,
                wit::Applicability::Mutants => Applicability::Mutants,
                wit::Applicability::All => Applicability::All,
                wit::Applicability::After(names) => {
                    Applicability::After(each("names", names, name)?)
                }
            },
            origins: index(declared.origins),
            message: clip(declared.message),
        }),
        wit::Kind::CaseMetric => Role::CaseMetric,
        wit::Kind::CaseFilter => Role::CaseFilter,
        wit::Kind::SetMetric => Role::SetMetric,
        wit::Kind::SetFilter => Role::SetFilter,
        wit::Kind::Executer(wit::Executer { preferred, target }) => {
            Role::Executer(Executer { preferred, target: target.map(clip) })
        }
        wit::Kind::Analyser => Role::Analyser,
        wit::Kind::Variants => Role::Variants,
        wit::Kind::SameClass => Role::SameClass,
        wit::Kind::Validity => Role::Validity,
    })
}

fn name(text: String) -> Result<Name, Fault> {
    text.parse().map_err(breach)
}

fn each<T, U>(
    what: &str,
    list: Vec<T>,
    read: impl Fn(T) -> Result<U, Fault>,
) -> Result<Vec<U>, Fault> {
    if list.len() > MAX_ENTRIES {
        return Err(breach(format!(
            "it lists {} {what}, and the limit is {MAX_ENTRIES}",
            list.len()
        )));
    }
    list.into_iter().map(read).collect()
}
