//! Loading and saving: test sets, and the rows of reports.

use std::path::Path;

use morphy_files::set::{self, Extent, History, SpecStamp};
use morphy_files::{Flaw, Loaded, Options, spreadsheet};
use morphy_model::{Store, Value};
use serde_json::json;

use crate::report::Block;
use crate::{Answer, Answers, Command, Error, Event, Kind, Spec, Workbench};

impl Workbench {
    /// Replaces the pools with a file's cases. A saved set brings its history with it.
    pub(crate) fn load_set(&mut self, path: &Path, options: &Options) -> Result<(), Error> {
        let Loaded { store, history, .. } = self.read(path, options, Store::default())?;
        self.clean();
        self.store = store.into();
        match history {
            Some(history) => self.history = history,
            None => self.note_step(&Command::LoadSet(path.into(), options.clone())),
        }
        let executer = self.history.executer.clone();
        self.notify(Event::Read { file: path.into(), added: self.store.main().len(), executer });
        Ok(())
    }

    pub(crate) fn add_cases(&mut self, path: &Path, options: &Options) -> Result<(), Error> {
        let before = self.store.main().len();
        // Into a copy, so that a flaw on the last line changes nothing.
        self.store = self.read(path, options, Store::clone(&self.store))?.store.into();
        self.notify(Event::Read {
            file: path.into(),
            added: self.store.main().len() - before,
            executer: None,
        });
        Ok(())
    }

    /// Refuses a pool none of whose first cases the first spec can decode. Otherwise every morphism
    /// would break on every case, and the spec would get the blame.
    pub fn require_fit(&self) -> Result<(), Error> {
        const SAMPLE: usize = 20;
        let keys = Vec::from_iter(self.store.main().iter().take(SAMPLE));
        let morphism = self.catalogue.all().find(|one| one.home == 0 && one.kind() != Kind::Helper);
        let Some((morphism, &first)) = morphism.zip(keys.first()) else { return Ok(()) };
        match self.workers.alone(|| self.caller(&morphism).on_inputs(&keys, Spec::validate)) {
            Ok(Answers { answers, faults, .. }) if !answers.contains(&Answer::Yes) => {
                Err(Error::Misfit {
                    input: format!(
                        "{:.200}",
                        Value::from_cbor(self.store.case(first).input()).to_string()
                    ),
                    why: faults
                        .first()
                        .map_or("its input has another type".into(), |(_, fault)| {
                            fault.message.clone()
                        }),
                })
            }
            _ => Ok(()),
        }
    }

    pub(crate) fn clean(&mut self) {
        (self.store, self.history, self.breakages) = Default::default();
        self.notify(Event::Cleaned);
    }

    fn read(&self, path: &Path, options: &Options, store: Store) -> Result<Loaded, Error> {
        let limits = self.settings.file_limits();
        let work = format!("loading {}", path.display());
        let loaded =
            self.showing(work, None, || morphy_files::load(path, options, store, &limits))?;
        loaded.warnings.iter().for_each(|flaw| self.notify(Event::Warning(flaw.as_warning(path))));
        Ok(loaded)
    }

    pub(crate) fn save_set(&self, path: &Path, extent: Extent) -> Result<(), Error> {
        let advance = |cases| self.notify(Event::Advanced(cases));
        self.showing(format!("saving {}", path.display()), Some(self.store.stored()), || {
            set::save(path, &self.store, &self.history, extent, &advance)
        })?;
        let file = if extent == Extent::Partial { set::partial_path(path) } else { path.into() };
        self.notify(Event::Saved { file, cases: self.store.main().len() });
        Ok(())
    }

    /// Saves what work that was stopped has left, beside where the whole set would have gone.
    pub fn save_partial(&self, path: &Path) -> Result<(), Error> {
        if self.store.stored() == 0 { Ok(()) } else { self.save_set(path, Extent::Partial) }
    }

    pub(crate) fn save_report(&mut self, analyser: &str, file: &Path) -> Result<(), Error> {
        let analyser = self.catalogue.find(&[Kind::Analyser], analyser)?;
        let report = self.ask_of_pool(&analyser, Spec::analyse);
        self.count_use([&analyser]);
        let Some(report) = report else { return Ok(()) };
        let tables = Vec::from_iter(report.iter().filter_map(|block| match block {
            Block::Table(table) => Some(table),
            _ => None,
        }));
        if tables.is_empty() {
            let cause = format!("the report of `{}` has no table to save", analyser.label);
            return Err(Flaw::new(cause, "have the analyser return one").of(file).into());
        }
        Ok(tables
            .iter()
            .try_for_each(|table| spreadsheet::append_rows(file, &table.headings, &table.rows))?)
    }

    /// Adds a command to the history that a saved set carries. That holds no folder's name, so
    /// that the set is the same wherever it is made.
    pub(crate) fn note_step(&mut self, command: &Command) {
        let mut step = command.clone();
        if let Some((path, _)) = step.file_mut() {
            *path = path.file_name().unwrap_or(".".as_ref()).into();
        }
        let History { specs, random_seed, parameters, steps, .. } = &mut self.history;
        steps.push(step.to_string());
        *random_seed = self.random_seed;
        *specs = (self.catalogue.specs.iter())
            .map(|entry| SpecStamp { name: entry.name.to_string(), hash: entry.spec.hash().into() })
            .collect();
        parameters.clear();
        for morphism in self.catalogue.all() {
            for (parameter, value) in
                morphism.parameters.iter().zip(morphism.arguments[morphism.index].iter())
            {
                parameters.insert(
                    format!("{}.{}", morphism.label, parameter.name),
                    json!(Value::from_cbor(value)),
                );
            }
        }
    }
}
