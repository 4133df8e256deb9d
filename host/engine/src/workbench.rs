//! The state of a test (specs, pools and random streams), and the commands that change it.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;

use morphy_model::{Name, Store};

use crate::brake::Brake;
use crate::catalogue::Catalogue;
use crate::program::NamedTarget;
use crate::workers::Workers;
use crate::{Command, Description, Error, Event, Frontend, Interrupt, Kind, Loader};

/// How a workbench does its work. Only its limits can change a result, by cutting it short.
#[derive(Debug, Clone)]
pub struct Settings {
    /// How many calls run at once.
    pub jobs: NonZeroUsize,
    /// How many rows make a batch. By default that adapts to how long calls take.
    pub batch: Option<NonZeroUsize>,
    /// The most cases that a command may leave in the pools.
    pub max_cases: u64,
    /// The most bytes of values, messages and reports that specs may have the host keep.
    pub max_bytes: u64,
    /// Stops the command in progress, and every later one for as long as it stays raised.
    pub interrupt: Interrupt,
}

impl Settings {
    /// The stack of every thread that calls a spec. A [`Loader`]'s specs must need less.
    pub const STACK: usize = 8 << 20;
}

/// Carries out [`Command`]s, and tells its [`Frontend`] what happened.
pub struct Workbench {
    loader: Arc<dyn Loader>,
    pub(crate) frontend: Arc<dyn Frontend>,
    pub(crate) workers: Workers,
    pub(crate) settings: Settings,
    pub(crate) brake: Arc<Brake>,
    pub(crate) catalogue: Catalogue,
    pub(crate) targets: Vec<NamedTarget>,
    /// The executer or target that was named.
    pub(crate) executer: Option<String>,
    /// Shared with specs during a call, and the workbench's alone between calls.
    pub(crate) store: Arc<Store>,
    pub(crate) random_seed: u64,
    /// How many activities have used each morphism, so that each draws new random numbers.
    pub(crate) uses: HashMap<Name, u64>,
}

const METRICS: &[Kind] = &[Kind::CaseMetric, Kind::SetMetric];

impl Workbench {
    /// A workbench with no spec and no cases.
    pub fn new(
        settings: Settings,
        loader: Arc<dyn Loader>,
        frontend: Arc<dyn Frontend>,
    ) -> Result<Self, Error> {
        Ok(Self {
            loader,
            workers: Workers::new(&settings, frontend.clone())?,
            frontend,
            settings: Settings { max_cases: settings.max_cases.min(Store::CAPACITY), ..settings },
            brake: Arc::default(),
            catalogue: Catalogue::default(),
            targets: Vec::new(),
            executer: None,
            store: Arc::default(),
            random_seed: 0,
            uses: HashMap::new(),
        })
    }

    /// The cases and their pools.
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// The loaded specs, each with the name that it goes by.
    pub fn specs(&self) -> impl Iterator<Item = (&Name, &Description)> {
        self.catalogue.specs.iter().map(|entry| (&entry.name, entry.spec.description()))
    }

    /// Carries out a command. A morphism that breaks is an [`Event`], not an error.
    pub fn apply(&mut self, command: &Command) -> Result<(), Error> {
        let Settings { interrupt, max_bytes, .. } = self.settings.clone();
        self.brake = Brake::new(interrupt, self.store.byte_len() as u64, max_bytes).into();
        let result = if self.brake.is_on() { Ok(()) } else { self.dispatch(command) };
        self.brake.stop().map_or(result, |stop| Err(stop.clone().into()))
    }

    fn dispatch(&mut self, command: &Command) -> Result<(), Error> {
        let select = |kinds, selection| self.catalogue.select(kinds, selection);
        match command {
            Command::LoadSpec(path) => self.load(path, false)?,
            Command::JoinSpec(path) => self.load(path, true)?,
            Command::Set { name, value } => self.set_parameter(name, value)?,
            Command::RandomSeed(seed) => {
                self.random_seed = *seed;
                self.notify(Event::Reseeded(*seed));
            }
            Command::UseExecuter(name) => {
                self.program_named(name)?;
                self.executer = Some(name.clone());
            }
            Command::Seed(names) => self.seed(&select(&[Kind::SeedMaker], names)?)?,
            Command::Mutate(strategy, names) => self.mutate(*strategy, names)?,
            Command::Size(strategy, names) => self.size(*strategy, names)?,
            Command::Filter(names) => self.filter(&select(&[Kind::SetFilter], names)?),
            Command::Execute => self.execute_all()?,
            Command::Check(names) => self.check(&select(&[Kind::Metamorphism], names)?, names),
            Command::Measure(names) => self.measure(&select(METRICS, names)?),
            Command::Analyse(names) => self.analyse(&select(&[Kind::Analyser], names)?),
            Command::Clean => self.store = Arc::default(),
        }
        Ok(())
    }

    /// Looks up the names in an activity and does nothing else, so that a slip in the last command
    /// of a run is found before the first begins. Returns how many morphisms it selects.
    pub fn rehearse(&self, command: &Command) -> Result<usize, Error> {
        let count = |kinds, selection| self.catalogue.select(kinds, selection).map(|all| all.len());
        match command {
            Command::Seed(names) => count(&[Kind::SeedMaker], names),
            Command::Mutate(_, names) | Command::Size(_, names) => {
                self.select_datamorphisms(names).map(|all| all.len())
            }
            Command::Filter(names) => count(&[Kind::SetFilter], names),
            Command::Execute => self.program().map(|_| 1),
            Command::Check(names) => count(&[Kind::Metamorphism], names),
            Command::Measure(names) => count(METRICS, names),
            Command::Analyse(names) => count(&[Kind::Analyser], names),
            _ => Ok(0),
        }
    }

    fn load(&mut self, path: &Path, joined: bool) -> Result<(), Error> {
        let work = format!("loading {}", path.display());
        let spec = self.showing(work, None, || self.workers.alone(|| self.loader.load(path)))?;
        if !joined {
            (self.catalogue, self.executer) = Default::default();
        }
        let spec = self.catalogue.join(spec, path)?;
        self.notify(Event::Loaded { spec, joined });
        Ok(())
    }
}
