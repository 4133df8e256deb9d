//! Joins the shards of a run into the set that one whole run would have made.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use morphy_files::set::{History, SavedBreakage, ShardNotes};
use morphy_files::{Flaw, Loaded, Options};
use morphy_model::{Fault, Store};

use crate::{Breakage, Command, Error, Event, Selection, Workbench};

/// How many missing shards an error lists.
const MAX_LISTED: usize = 20;

struct Part<'a> {
    file: &'a Path,
    history: History,
    notes: ShardNotes,
    store: Store,
}

impl Workbench {
    /// Replaces the pools with those of a run's shards. Returns the check that they left undone.
    pub fn merge(&mut self, files: &[PathBuf]) -> Result<Command, Error> {
        self.release_brake();
        let (mut parts, mut limits) = (BTreeMap::<_, Part<'_>>::new(), self.settings.file_limits());
        for file in files {
            if file.is_dir() || (file.is_file() && !morphy_files::is_saved_set(file)) {
                let advice = "name the files that `morphy run --shard I/N --save FILE` wrote";
                return Err(Flaw::new("it is not a saved set", advice).of(file).into());
            }
            let work = format!("loading {}", file.display());
            let load = || morphy_files::load(file, &Options::default(), Store::default(), &limits);
            let part = Part::of(file, self.showing(work, None, load)?)?;
            limits.cases = limits.cases.saturating_sub(part.store.main().len() as u64);
            limits.bytes = limits.bytes.saturating_sub(part.store.byte_len() as u64);
            parts.values().take(1).try_for_each(|first| part.belongs_with(first))?;
            let number = part.notes.number;
            if let Some(twin) = parts.insert(number.index(), part) {
                let cause = format!("it is shard {number}, and so is {}", twin.file.display());
                return Err(Flaw::new(cause, "give each shard once").of(file).into());
            }
        }
        let of = parts.values().next().map_or(1, |part| part.notes.number.of());
        let missing = Vec::from_iter((1..=of).filter(|index| !parts.contains_key(index)));
        if !missing.is_empty() {
            let listed = missing.iter().take(MAX_LISTED).map(u32::to_string);
            let listed =
                Vec::from_iter(listed.chain((missing.len() > MAX_LISTED).then(|| "…".into())));
            return Err(Error::MissingShards { of, missing: listed.join(", ") });
        }

        let (notes, (mut histories, stores)): (Vec<_>, (Vec<_>, Vec<_>)) =
            parts.into_values().map(|part| (part.notes, (part.history, part.store))).unzip();
        let merged = self.showing("merging".into(), None, || Store::merged(&stores))?;
        self.clean();
        (self.store, self.history) = (merged.into(), histories.swap_remove(0));
        self.store_mut().ranks = Vec::new();
        self.tell_of_merged(&notes);
        if self.history.keep.is_all() {
            self.forget_ledger();
        }
        self.adopt_shrinkages(&Vec::from_iter(notes.iter().map(|one| &*one.shrunk).zip(&stores)));
        let left = if self.history.keep.is_all() { notes[0].left.clone() } else { Vec::new() };
        Ok(Command::Check(Selection::Named(left)))
    }

    /// Does what the shards of a merged set left undone. Their history already tells of it.
    pub fn complete(&mut self, command: &Command) -> Result<(), Error> {
        let mut history = self.history.clone();
        // All but named metrics, of which a shard is given only those that need no whole pool.
        if matches!(command, Command::Measure(Selection::Named(names)) if !names.is_empty()) {
            history.steps.pop_if(|last| last.starts_with("measureTestSet("));
            history.steps.push(command.to_string());
        }
        let result = self.apply(command);
        self.history = history;
        result
    }

    /// Gives the front end the events that it would have had from the whole run.
    fn tell_of_merged(&self, shards: &[ShardNotes]) {
        let (History { specs, executer, random_seed, .. }, totals) =
            (&self.history, self.store.totals());
        for (position, spec) in specs.iter().filter_map(|spec| spec.name.parse().ok()).enumerate() {
            self.notify(Event::Loaded { spec, joined: position > 0 });
        }
        self.notify(Event::Reseeded(*random_seed));
        self.notify(Event::Merged { shards: shards.len(), cases: self.store.main().len() });
        let (cases, errors) = (totals.executions as usize, totals.errors as usize);
        self.notify(Event::Executed {
            executer: executer.clone().unwrap_or_default(),
            cases,
            errors,
        });
        shards
            .iter()
            .flat_map(|one| &one.faults)
            .for_each(|one| self.notify(Event::Broke(breakage(one))));
        self.store.ledger.as_ref().inspect(|ledger| self.tell_of(ledger));
    }
}

impl<'a> Part<'a> {
    fn of(
        file: &'a Path,
        Loaded { store, history, is_partial, .. }: Loaded,
    ) -> Result<Self, Error> {
        let refuse = |cause, advice| Err(Flaw::new(cause, advice).of(file).into());
        let mut history = history.unwrap_or_default();
        match history.shard.take().filter(|_| store.ledger.is_some()) {
            _ if is_partial => refuse("the shard is partial", "run it again, to its end"),
            None => refuse(
                "it is not a shard",
                "merge takes the sets that `run --shard` saves; --load joins others",
            ),
            Some(notes) => Ok(Self { file, history, notes, store }),
        }
    }

    fn belongs_with(&self, first: &Self) -> Result<(), Error> {
        let (ours, theirs) = (&self.history, &first.history);
        let differences = [
            ("another spec, or another build of it", ours.specs != theirs.specs),
            ("another random seed", ours.random_seed != theirs.random_seed),
            ("other parameters", ours.parameters != theirs.parameters),
            ("another executer", ours.executer != theirs.executer),
            ("another strategy, or other morphisms", ours.steps != theirs.steps),
            ("another --keep", ours.keep != theirs.keep),
            ("another number of shards", self.notes.number.of() != first.notes.number.of()),
            ("other seeds", self.notes.start != first.notes.start),
        ];
        let Some((what, _)) = differences.iter().find(|(_, differs)| *differs) else {
            return Ok(());
        };
        let cause = format!("it is of a run with {what} than {}", first.file.display());
        Err(Flaw::new(cause, "give every shard the same command, but for --shard and --save")
            .of(self.file)
            .into())
    }
}

fn breakage(saved: &SavedBreakage) -> Breakage {
    let examples = vec![(Fault::new(saved.kind, &saved.message), Vec::new())];
    Breakage {
        morphism: saved.morphism.clone(),
        kind: saved.morphism_kind,
        count: saved.count,
        examples,
    }
}
