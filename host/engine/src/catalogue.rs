//! The loaded specs as one list of morphisms, and how names find them.

use std::ops::Deref;
use std::path::Path;
use std::sync::Arc;

use morphy_model::{Name, Packed};

use crate::brake::Culprit;
use crate::{Error, Kind, Morphism, Role, Selection, Spec};

#[derive(Clone, Default)]
pub(crate) struct Catalogue {
    pub(crate) specs: Vec<Entry>,
}

#[derive(Clone)]
pub(crate) struct Entry {
    pub(crate) name: Name,
    pub(crate) spec: Arc<dyn Spec>,
    /// The values in force, by morphism.
    pub(crate) parameters: Arc<Vec<Packed>>,
}

/// A morphism, with what it takes to call it.
#[derive(Clone)]
pub(crate) struct Handle {
    pub(crate) spec: Arc<dyn Spec>,
    /// Its spec's position in the catalogue.
    pub(crate) home: usize,
    pub(crate) index: usize,
    /// The shortest name that finds it alone.
    pub(crate) label: String,
    /// The values of all its spec's parameters, by morphism.
    pub(crate) arguments: Arc<Vec<Packed>>,
}

impl Deref for Handle {
    type Target = Morphism;

    fn deref(&self) -> &Morphism {
        &self.spec.description().morphisms[self.index]
    }
}

impl Handle {
    pub(crate) fn culprit(&self) -> Culprit<'_> {
        (self.kind(), &self.label)
    }
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        (self.home, self.index) == (other.home, other.index)
    }
}

impl Catalogue {
    /// Adds a spec under its own name or, if that is taken, its file's.
    pub(crate) fn join(&mut self, spec: Arc<dyn Spec>, path: &Path) -> Result<Name, Error> {
        let description = spec.description();
        let stem = path.file_stem().and_then(|stem| stem.to_str()?.parse().ok());
        let name = [Some(description.name.clone()), stem]
            .into_iter()
            .flatten()
            .find(|name| self.specs.iter().all(|entry| entry.name != *name))
            .ok_or_else(|| Error::SameSpec(description.name.clone()))?;
        let defaults = |morphism: &Morphism| {
            morphism.parameters.iter().map(|parameter| parameter.default.to_cbor()).collect()
        };
        let parameters = Arc::new(description.morphisms.iter().map(defaults).collect());
        self.specs.push(Entry { name: name.clone(), spec, parameters });
        Ok(name)
    }

    pub(crate) fn handle(&self, home: usize, index: usize) -> Handle {
        let Entry { name: spec_name, spec, parameters } = &self.specs[home];
        let name = &spec.description().morphisms[index].name;
        let mut others = self.specs.iter().filter(|other| other.name != *spec_name);
        let is_shared =
            others.any(|other| other.spec.description().morphisms.iter().any(|m| m.name == *name));
        let label = if is_shared { format!("{spec_name}.{name}") } else { name.to_string() };
        Handle { spec: spec.clone(), home, index, label, arguments: parameters.clone() }
    }

    pub(crate) fn all(&self) -> impl Iterator<Item = Handle> {
        self.specs.iter().enumerate().flat_map(move |(home, entry)| {
            (0..entry.parameters.len()).map(move |index| self.handle(home, index))
        })
    }

    /// The morphisms of `kinds` that `selection` picks, each once.
    pub(crate) fn select(
        &self,
        kinds: &[Kind],
        selection: &Selection,
    ) -> Result<Vec<Handle>, Error> {
        match selection {
            _ if self.specs.is_empty() => Err(Error::NoSpec),
            Selection::Default | Selection::All => {
                let is_picked = |one: &Handle| !one.optional || *selection == Selection::All;
                Ok(self.all().filter(|one| kinds.contains(&one.kind()) && is_picked(one)).collect())
            }
            Selection::Named(names) => names.iter().try_fold(Vec::new(), |mut picked, name| {
                picked.extend(Some(self.find(kinds, name)?).filter(|one| !picked.contains(one)));
                Ok(picked)
            }),
        }
    }

    /// The one morphism of `kinds` that `name` or `spec.name` stands for.
    pub(crate) fn find(&self, kinds: &[Kind], text: &str) -> Result<Handle, Error> {
        let (spec, name) = text.split_once('.').map_or((None, text), |(s, name)| (Some(s), name));
        let is_named = |one: &Handle| {
            one.name.matches(name) && spec.is_none_or(|s| self.specs[one.home].name.matches(s))
        };
        let is_wanted = |one: &Handle| kinds.contains(&one.kind());
        let wanted = || kinds.iter().map(Kind::to_string).collect::<Vec<_>>().join(" or ");
        let (mut found, misfits): (Vec<_>, Vec<_>) =
            self.all().filter(is_named).partition(is_wanted);
        match (found.len(), misfits.first()) {
            (1, _) => Ok(found.remove(0)),
            (0, Some(misfit)) => {
                Err(Error::WrongKind { name: text.into(), found: misfit.kind(), wanted: wanted() })
            }
            (0, None) => Err(Error::unknown(wanted(), text, &labels(self.all().filter(is_wanted)))),
            _ => Err(Error::Ambiguous { name: text.into(), candidates: labels(found) }),
        }
    }

    /// The executer to use when none is named.
    pub(crate) fn default_executer(&self) -> Result<Handle, Error> {
        preferred(self.select(&[Kind::Executer], &Selection::All)?)
    }
}

/// The only one of `executers`, or the last that a spec prefers.
pub(crate) fn preferred(executers: Vec<Handle>) -> Result<Handle, Error> {
    let is_preferred = |one: &&Handle| matches!(&one.role, Role::Executer(e) if e.preferred);
    match (&executers[..], executers.iter().rfind(is_preferred)) {
        ([], _) => Err(Error::NoExecuter),
        ([one], _) | (_, Some(one)) => Ok(one.clone()),
        _ => Err(Error::WhichExecuter(labels(executers))),
    }
}

fn labels(morphisms: impl IntoIterator<Item = Handle>) -> Vec<String> {
    morphisms.into_iter().map(|morphism| morphism.label).collect()
}
