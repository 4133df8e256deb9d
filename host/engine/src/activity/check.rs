//! Check: applies metamorphisms. Those that take the same rows share a call.

use std::collections::BTreeMap;
use std::ops::Range;

use morphy_model::{Case, Key, KeySet, Name, Verdict, Verdicts};

use super::Caller;
use super::breakage::Faults;
use crate::catalogue::Handle;
use crate::workers::Setback;
use crate::{
    Answer, Answers, Applicability, Event, Kind, Metamorphism, Role, Selection, Spec, Workbench,
};

/// Metamorphisms that are called together, by position in the selection, and their rows' width.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Group {
    rules: Vec<usize>,
    width: usize,
}

/// What a group made of some cases.
struct Judged {
    /// The cases that had every output needed, in the order of the answers.
    checked: Vec<Key>,
    unchecked: Vec<Key>,
    /// By rule.
    answers: Vec<Answers>,
}

impl Workbench {
    pub(crate) fn check(&mut self, rules: &[Handle], selection: &Selection) {
        self.judge(rules, &self.store.main().clone());
        self.warn_of_idle_rules(rules, selection);
        let checked = self
            .store
            .verdicts()
            .iter()
            .filter(|one| rules.iter().any(|rule| rule.label == one.metamorphism()));
        self.notify(self.checked(checked));
        self.count_use(rules);
    }

    pub(super) fn checked<'a>(&self, all: impl IntoIterator<Item = &'a Verdicts>) -> Event {
        let total = |one: &Verdicts| {
            (one.metamorphism().into(), self.leniency.standing(&self.store, one).counts)
        };
        Event::Checked(all.into_iter().map(total).collect())
    }

    /// Replaces the verdicts of `rules` with those on the cases of `pool`.
    pub(super) fn judge(&mut self, rules: &[Handle], pool: &KeySet) {
        let mut found =
            Vec::from_iter(rules.iter().map(|rule| (blank_verdicts(rule), Faults::default())));
        let groups = self.groups(rules, pool);
        let rows = groups.values().map(Vec::len).sum();
        self.showing("checking".into(), Some(rows), || {
            for (group, keys) in &groups {
                for judged in self.check_group(rules, group, keys) {
                    self.note_verdicts(judged, group, &mut found);
                }
            }
        });
        for (rule, (verdicts, faults)) in rules.iter().zip(found) {
            self.report_faults(rule, faults);
            self.store_mut().set_verdicts(verdicts);
        }
    }

    pub(super) fn warn_of_idle_rules(&self, rules: &[Handle], selection: &Selection) {
        for rule in rules.iter().filter(|_| !self.brake.is_on()) {
            if let Some(doubt) = self.doubt(rule, selection) {
                self.notify(Event::Warning(format!("`{}` {doubt}", rule.label)));
            }
        }
    }

    /// The cases of `pool` that each group of rules applies to.
    fn groups(&self, rules: &[Handle], pool: &KeySet) -> BTreeMap<Group, Vec<Key>> {
        let mut groups = BTreeMap::<_, Vec<_>>::new();
        for (run, sample) in self.store.runs_of(pool) {
            let mut together = BTreeMap::<_, Vec<_>>::new();
            for (position, rule) in rules.iter().enumerate() {
                if let Some(width) = declared(rule).width(sample) {
                    // A batch has one random seed for each row, so a rule that needs it goes alone.
                    let alone = rule.random.then_some(position);
                    together.entry((rule.home, alone, width)).or_default().push(position);
                }
            }
            for ((_, _, width), rules) in together {
                let keys = groups.entry(Group { rules, width }).or_default();
                pool.append_within(run.clone(), keys);
            }
        }
        groups
    }

    fn check_group(&self, rules: &[Handle], group: &Group, keys: &[Key]) -> Vec<Judged> {
        let members: Vec<_> = group.rules.iter().map(|&rule| rules[rule].clone()).collect();
        let each: Vec<_> = members.iter().map(|rule| self.caller(rule)).collect();
        let all = self.caller_as(members, &rules[group.rules[0]].name.clone().into());
        let judge_alone =
            |caller: &Caller, row: &[Key]| match caller.on_rows(row, group.width, Spec::check) {
                Ok(mut answers) => Ok(answers.remove(0)),
                Err(Setback::Fault(fault)) => Ok(Answers::lost(fault)),
                Err(other) => Err(other),
            };

        let pieces = self.workers.spread(keys.len(), &self.brake, |range: Range<usize>| {
            let (rows, unchecked) = self.rows(&keys[range], group.width);
            let answers = match rows.len() / group.width {
                0 => each.iter().map(|_| Answers::default()).collect(),
                1 => each
                    .iter()
                    .map(|caller| judge_alone(caller, &rows))
                    .collect::<Result<_, _>>()?,
                _ => all.on_rows(&rows, group.width, Spec::check)?,
            };
            let checked = rows.iter().step_by(group.width).copied().collect();
            Ok(Judged { checked, unchecked, answers })
        });
        pieces
            .into_iter()
            .map(|(_, judged)| judged.expect("a single row keeps its faults"))
            .collect()
    }

    /// The cases that `rule` takes in judging one, if it applies to that one.
    pub(super) fn row_of(&self, rule: &Handle, key: Key) -> Option<Vec<Key>> {
        let case = self.store.case(key);
        Some([&[key], &case.origins()[..declared(rule).width(case)? - 1]].concat())
    }

    /// The rows of `keys` in which every case has an output, and the keys of the other rows.
    fn rows(&self, keys: &[Key], width: usize) -> (Vec<Key>, Vec<Key>) {
        let (mut rows, mut case) = (vec![Key(0); keys.len() * width], self.store.cursor());
        for (row, &key) in rows.chunks_exact_mut(width).zip(keys) {
            row[0] = key;
            row[1..].iter_mut().zip(case(key).origins()).for_each(|(to, &origin)| *to = origin);
        }
        if self.store.has_all_outputs() {
            return (rows, Vec::new());
        }
        let has_outputs = |row: &&[Key]| row.iter().all(|&key| self.store.has_output(key));
        let (whole, lacking): (Vec<_>, Vec<_>) = rows.chunks_exact(width).partition(has_outputs);
        (whole.concat(), lacking.iter().map(|row| row[0]).collect())
    }

    fn note_verdicts(&self, judged: Judged, group: &Group, found: &mut [(Verdicts, Faults)]) {
        let Judged { checked, unchecked, answers } = judged;
        for (&rule, Answers { answers, reasons, faults: lost }) in group.rules.iter().zip(answers) {
            let (verdicts, faults) = &mut found[rule];
            unchecked.iter().for_each(|&key| verdicts.set(key, Verdict::Unchecked));
            verdicts.set_each(&checked, &answers);
            reasons.into_iter().for_each(|(row, reason)| verdicts.set_reason(checked[row], reason));
            for (row, fault) in lost {
                let case = self.store.case(checked[row]);
                let origins = case.origins()[..group.width - 1].iter();
                faults
                    .add(fault, [case].into_iter().chain(origins.map(|&key| self.store.case(key))));
            }
        }
    }

    /// Why a rule may be testing less than its author thinks.
    fn doubt(&self, rule: &Handle, selection: &Selection) -> Option<String> {
        let is_known = |name: &Name| {
            self.catalogue
                .all()
                .any(|other| other.kind() == Kind::Datamorphism && other.name == *name)
                || self.store.runs().any(|(_, sample)| sample.maker().name == *name)
        };
        if let Applicability::After(names) = &declared(rule).applies_to
            && let Some(name) = names.iter().find(|name| !is_known(name))
        {
            return Some(format!(
                "follows `{name}`, which is not a datamorphism of any loaded spec"
            ));
        }
        let verdicts = self.store.verdicts().iter().find(|one| one.metamorphism() == rule.label)?;
        let counts = self.store.counts(verdicts);
        let doubt = match selection {
            _ if counts.judged() > 0 || self.has_broken(rule) => None,
            _ if counts.skipped > 0 => Some("tested nothing: its premise never held"),
            Selection::Default | Selection::All => None,
            _ if counts.unchecked > 0 => Some("was never applied: its cases have no outputs"),
            _ => Some("was never applied: the pool has no case that it is for"),
        };
        doubt.map(Into::into)
    }
}

impl Metamorphism {
    /// How many cases make its row for `case`, if it applies to that case.
    fn width(&self, case: Case<'_>) -> Option<usize> {
        let applies = match &self.applies_to {
            Applicability::Seeds => case.is_seed(),
            Applicability::Mutants => !case.is_seed(),
            Applicability::All => true,
            Applicability::After(names) => !case.is_seed() && names.contains(&case.maker().name),
        };
        let origins = self.origins.unwrap_or(case.origins().len());
        (applies && (origins == 0 || origins == case.origins().len())).then_some(1 + origins)
    }
}

impl From<Answer> for Verdict {
    fn from(answer: Answer) -> Self {
        match answer {
            Answer::No => Self::Fail,
            Answer::Yes => Self::Pass,
            Answer::Declined => Self::Skip,
            Answer::Broken => Self::Broken,
        }
    }
}

fn declared(rule: &Handle) -> &Metamorphism {
    match &rule.role {
        Role::Metamorphism(declared) => declared,
        _ => unreachable!("only metamorphisms are selected for checking"),
    }
}

pub(super) fn blank_verdicts(rule: &Handle) -> Verdicts {
    let message = Some(&*declared(rule).message).filter(|message| !message.is_empty());
    Verdicts::new(rule.label.clone(), message.unwrap_or(rule.summary()).into())
}
