//! The state of a test (specs, pools and random streams), and the commands that change it.

use std::collections::HashMap;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::{Arc, Mutex};

use morphy_files::set::{Extent, History};
use morphy_files::{Limits, spreadsheet};
use morphy_model::{Name, Store};

use crate::brake::Brake;
use crate::call::denial;
use crate::catalogue::Catalogue;
use crate::dialogue::Dialogue;
use crate::program::NamedTarget;
use crate::workers::Workers;
use crate::{
    Breakage, Command, Description, Error, Event, Frontend, Interrupt, Kind, Leniency, Loader,
};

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

    /// The same limits, for reading a file.
    pub fn file_limits(&self) -> Limits {
        Limits { cases: self.max_cases, bytes: self.max_bytes, interrupt: self.interrupt.0.clone() }
    }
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
    /// Whether the outputs in the store are sure to be those of the program as it is now set up.
    pub(crate) outputs_are_current: bool,
    pub(crate) random_seed: u64,
    /// How many activities have used each morphism, so that each draws new random numbers.
    pub(crate) uses: HashMap<Name, u64>,
    pub(crate) leniency: Arc<Leniency>,
    /// What has broken in the making of the pools.
    pub(crate) breakages: Mutex<Vec<Breakage>>,
    pub(crate) dialogue: Dialogue,
    /// How the cases in the store were made.
    pub(crate) history: History,
    /// Every command so far, and the operator's answers as commands too.
    pub(crate) recording: Vec<Command>,
}

pub(crate) const METRICS: &[Kind] = &[Kind::CaseMetric, Kind::SetMetric];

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
            outputs_are_current: false,
            random_seed: 0,
            uses: HashMap::new(),
            leniency: Arc::default(),
            breakages: Mutex::default(),
            dialogue: Dialogue::default(),
            history: History::default(),
            recording: Vec::new(),
        })
    }

    /// The cases and their pools.
    pub fn store(&self) -> &Store {
        &self.store
    }

    /// How those cases were made.
    pub fn history(&self) -> &History {
        &self.history
    }

    /// Every command so far.
    pub fn recording(&self) -> &[Command] {
        &self.recording
    }

    /// Sets the failures that the operator accepts.
    pub fn set_leniency(&mut self, leniency: Arc<Leniency>) {
        self.leniency = leniency;
    }

    /// The loaded specs, each with the name that it goes by.
    pub fn specs(&self) -> impl Iterator<Item = (&Name, &Description)> {
        self.catalogue.specs.iter().map(|entry| (&entry.name, entry.spec.description()))
    }

    /// Has another front end hear what happens from now on.
    pub fn hand_over(&mut self, frontend: Arc<dyn Frontend>) {
        (self.workers.frontend, self.frontend) = (frontend.clone(), frontend);
    }

    /// Carries out a command, and records it. A morphism that breaks is an [`Event`], not an error.
    pub fn apply(&mut self, command: &Command) -> Result<(), Error> {
        self.release_brake();
        self.may_go_on()?;
        if command.is_step() && !matches!(command, Command::Measure(_)) {
            self.forget_ledger();
        }
        let result = self.dispatch(command);
        if result.is_ok() {
            self.record(command);
        }
        // A save runs to its end, so an interrupt that came meanwhile has cut nothing short.
        if matches!(command, Command::SaveSet(_)) { result } else { self.may_go_on().and(result) }
    }

    /// Like [`Self::apply`], but a command that fails or is stopped changes nothing. That can cost
    /// a copy of the pools.
    pub fn attempt(&mut self, command: &Command) -> Result<(), Error> {
        let before =
            (self.store.clone(), self.history.clone(), self.uses.clone(), self.dialogue.clone());
        let (recorded, were_current) = (self.recording.len(), self.outputs_are_current);
        self.apply(command).inspect_err(|_| {
            (self.store, self.history, self.uses, self.dialogue) = before;
            self.recording.truncate(recorded);
            self.outputs_are_current = were_current;
        })
    }

    pub(crate) fn release_brake(&mut self) {
        let Settings { interrupt, max_bytes, .. } = self.settings.clone();
        self.brake = Brake::new(interrupt, self.store.byte_len() as u64, max_bytes).into();
    }

    pub(crate) fn may_go_on(&self) -> Result<(), Error> {
        self.brake.stop().map_or(Ok(()), |stop| Err(stop.clone().into()))
    }

    pub(crate) fn record(&mut self, command: &Command) {
        if command.is_step() {
            self.note_step(command);
        }
        self.outputs_are_current &= !command.may_outdate_outputs();
        self.recording.push(command.clone());
    }

    fn dispatch(&mut self, command: &Command) -> Result<(), Error> {
        let select = |kinds, selection| self.catalogue.select(kinds, selection);
        match command {
            Command::LoadSpec(path) | Command::JoinSpec(path) => {
                let joined = matches!(command, Command::JoinSpec(_));
                let spec = self.load_spec(path, joined)?;
                self.warn_of_withheld_variables(&spec);
                self.notify(Event::Loaded { spec, joined });
            }
            Command::Set { name, value } => self.set_parameter(name, value)?,
            Command::RandomSeed(seed) => {
                self.random_seed = *seed;
                self.notify(Event::Reseeded(*seed));
            }
            Command::UseExecuter(name) => self.use_executer(name)?,
            Command::LoadSet(path, options) => self.load_set(path, options)?,
            Command::AddCases(path, options) => self.add_cases(path, options)?,
            Command::SaveSet(path) => self.save_set(path, Extent::Whole)?,
            Command::Clean => self.clean(),
            Command::EditOutput { id, output } => self.edit_output(id, output)?,
            Command::Delete(ids) => self.delete(ids)?,
            Command::Keep(ids) => self.keep(ids)?,
            Command::KeepFailures => self.keep_failures(),
            Command::MakeCase(recipe) => self.make_case(recipe)?,
            Command::Shrink(budget) => self.shrink(*budget)?,
            Command::Sample(size) => self.sample(*size),
            Command::Answer(answer) => {
                self.dialogue.prepared.get_or_insert_default().push_back(answer.clone())
            }
            Command::Seed(names) => self.seed(&select(&[Kind::SeedMaker], names)?)?,
            Command::Mutate(strategy, names) => self.mutate(*strategy, names)?,
            Command::Size(strategy, names) => self.size(*strategy, names)?,
            Command::Sweep(sweep) => self.sweep(sweep)?,
            Command::Filter(names) => self.filter(&select(&[Kind::SetFilter], names)?),
            Command::Execute => self.execute_all()?,
            Command::Check(names) => self.check(&select(&[Kind::Metamorphism], names)?, names),
            Command::Measure(names) => self.measure(&select(METRICS, names)?),
            Command::Analyse(names) => self.analyse(&select(&[Kind::Analyser], names)?),
            Command::Explore(exploration) => self.explore(exploration)?,
            Command::Optimise(optimisation) => self.optimise(optimisation)?,
            Command::Minimise { metric: None, .. } => self.minimise_by_verdicts()?,
            Command::Minimise { metric: Some(name), tolerance } => self
                .minimise_by_metric(&self.catalogue.find(&[Kind::SetMetric], name)?, *tolerance)?,
            Command::Display(message) => self.notify(Event::Message(message.clone())),
            Command::SaveMessage { file, text } => spreadsheet::append_message(file, text)?,
            Command::SaveReport { analyser, file } => self.save_report(analyser, file)?,
        }
        Ok(())
    }

    /// Returns the name that the spec goes by.
    pub(crate) fn load_spec(&mut self, path: &Path, joined: bool) -> Result<Name, Error> {
        let work = format!("loading {}", path.display());
        let spec = self.showing(work, None, || self.workers.alone(|| self.loader.load(path)))?;
        if !joined {
            (self.catalogue, self.executer) = Default::default();
        }
        self.catalogue.join(spec, path)
    }

    /// A spec gets all its variables at once, so the sandbox cannot tell when it misses one.
    fn warn_of_withheld_variables(&self, spec: &Name) {
        let wanted =
            self.specs().filter(|(name, _)| *name == spec).flat_map(|(_, spec)| &spec.variables);
        for name in wanted.filter(|name| !self.loader.grants_variable(name)) {
            let (what, why) =
                (format!("the variable {name:?}"), format!("--allow-env {name} would allow it"));
            self.notify(Event::Warning(denial(spec, &what, &why)));
        }
    }

    pub(crate) fn use_executer(&mut self, name: &str) -> Result<(), Error> {
        self.program_named(name)?;
        self.executer = Some(name.into());
        Ok(())
    }
}
