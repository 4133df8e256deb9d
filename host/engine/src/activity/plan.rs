//! From a selection of datamorphisms to the steps that a strategy applies: one for each variant.

use std::collections::HashSet;

use morphy_model::{Columns, Key, Maker, Store};

use super::Caller;
use crate::catalogue::Handle;
use crate::workers::Setback;
use crate::{
    Datamorphism, Error, Event, Kind, Results, Role, Selection, Size, Spec, Strategy, Workbench,
};

/// A datamorphism, or one variant of it.
pub(super) struct Step {
    pub(super) morphism: Handle,
    pub(super) shape: Datamorphism,
    pub(super) maker: Maker,
    pub(super) data: Vec<u8>,
    pub(super) filter: Option<Handle>,
}

impl Step {
    pub(super) fn reads_outputs(&self) -> bool {
        self.morphism.columns.contains(Columns::OUTPUT)
    }

    /// Applies it to tuples that are laid end to end. Also returns the random seeds that they had.
    pub(super) fn call(
        &self,
        caller: &Caller,
        origins: &[Key],
    ) -> Result<(Results, Vec<u64>), Setback> {
        let mut random_seeds = Vec::new();
        let results = caller.on_rows(origins, self.shape.arity, |spec, call, batch| {
            random_seeds.clone_from(&batch.random_seeds);
            spec.mutate(call, &self.data, batch)
        })?;
        Ok((results, random_seeds))
    }
}

impl Workbench {
    /// The selected datamorphisms, each with the variant that was named in brackets, if one was.
    pub(crate) fn select_datamorphisms<'a>(
        &self,
        selection: &'a Selection,
    ) -> Result<Vec<(Handle, Option<&'a str>)>, Error> {
        let Selection::Named(names) = selection else {
            let all = self.catalogue.select(&[Kind::Datamorphism], selection)?;
            return Ok(all.into_iter().map(|morphism| (morphism, None)).collect());
        };
        let find = |text: &'a String| {
            let bracketed = text.strip_suffix(']').and_then(|text| text.split_once('['));
            let (name, variant) = bracketed.map_or((&**text, None), |(name, v)| (name, Some(v)));
            Ok((self.catalogue.find(&[Kind::Datamorphism], name)?, variant))
        };
        names.iter().map(find).collect()
    }

    pub(super) fn plan(&self, selection: &Selection) -> Result<Vec<Step>, Error> {
        let (mut steps, mut seen) = (Vec::new(), HashSet::new());
        for (morphism, wanted) in self.select_datamorphisms(selection)? {
            let mut variants = self.steps_of(&morphism);
            if let Some(wanted) = wanted {
                let known: Vec<_> = variants.iter().map(|step| step.maker.to_string()).collect();
                variants.retain(|step| step.maker.variant.as_deref() == Some(wanted));
                if variants.is_empty() {
                    let name = format!("{}[{wanted}]", morphism.label);
                    return Err(Error::unknown("variant", &name, &known));
                }
            }
            variants.retain(|step| seen.insert((morphism.home, step.maker.clone())));
            steps.append(&mut variants);
        }
        Ok(steps)
    }

    fn steps_of(&self, morphism: &Handle) -> Vec<Step> {
        let Role::Datamorphism(shape) = morphism.role else { return Vec::new() };
        let sibling = |index| self.catalogue.handle(morphism.home, index);
        let step = |variant, data| Step {
            morphism: morphism.clone(),
            shape,
            maker: Maker { name: morphism.name.clone(), variant },
            data,
            filter: shape.filter.map(sibling),
        };
        let Some(helper) = shape.variants.map(sibling) else { return vec![step(None, Vec::new())] };
        let variants = self.ask_of_pool(&helper, Spec::list_variants).unwrap_or_default();
        variants.into_iter().map(|variant| step(Some(variant.name.into()), variant.data)).collect()
    }

    pub(crate) fn size(&self, strategy: Strategy, selection: &Selection) -> Result<(), Error> {
        let steps = self.plan(selection)?;
        let size = self.require_room(strategy, &steps)?;
        self.notify(Event::Sized {
            strategy,
            datamorphisms: steps.len(),
            size,
            limit: self.settings.max_cases,
            share: None,
        });
        Ok(())
    }

    /// The most cases that the main pool could hold after `strategy`, if that is within the limit.
    pub(super) fn require_room(&self, strategy: Strategy, steps: &[Step]) -> Result<Size, Error> {
        let shapes: Vec<_> = steps.iter().map(|step| step.shape).collect();
        let members = self.store.main().len();
        let size = strategy.size(members, &shapes);
        let elsewhere = (self.store.stored() - members) as u64;
        let limit = self.settings.max_cases.min(Store::CAPACITY - elsewhere);
        if size.fits(limit) { Ok(size) } else { Err(Error::TooManyCases { strategy, size, limit }) }
    }
}
