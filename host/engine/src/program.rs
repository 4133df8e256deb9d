//! Which program is under test: an executer of a spec, a target, or the two together.

use std::sync::Arc;

use morphy_model::Name;

use crate::activity::Memo;
use crate::catalogue::{Handle, preferred};
use crate::{Error, Executer, Kind, Role, Target, Workbench};

/// A target under the name that the operator gave it.
pub(crate) struct NamedTarget {
    pub(crate) name: Name,
    pub(crate) target: Arc<dyn Target>,
    pub(crate) memo: Memo,
}

/// What gives cases their outputs.
pub(crate) enum Program {
    /// An executer that runs in the sandbox.
    Guest(Handle),
    /// A target, by position, with the executer that makes its requests and reads its responses.
    Target(usize, Option<Handle>),
}

impl Program {
    /// The morphism that takes part, if one does.
    pub(crate) fn executer(&self) -> Option<&Handle> {
        match self {
            Self::Guest(executer) => Some(executer),
            Self::Target(_, executer) => executer.as_ref(),
        }
    }
}

impl Handle {
    /// For an executer that calls a target, its name for that target, which may be empty.
    fn target(&self) -> Option<&str> {
        match &self.role {
            Role::Executer(Executer { target, .. }) => target.as_deref(),
            _ => None,
        }
    }
}

impl Workbench {
    /// Adds a target. This is no [`Command`](crate::Command), so that no script can do it.
    pub fn define_target(&mut self, name: Name, target: Arc<dyn Target>) {
        self.targets.push(NamedTarget { name, target, memo: Memo::default() });
    }

    /// Whether any has been defined.
    pub fn has_targets(&self) -> bool {
        !self.targets.is_empty()
    }

    /// Whether [`Command::Execute`](crate::Command::Execute) has anything to choose from.
    pub fn can_execute(&self) -> bool {
        self.has_targets() || self.catalogue.all().any(|one| one.kind() == Kind::Executer)
    }

    /// The program that was named or, if none was, the one that the operator must mean.
    pub(crate) fn program(&self) -> Result<Program, Error> {
        match (&self.executer, self.targets.len()) {
            (Some(name), _) => self.program_named(name),
            (None, 0) => self.program_of(self.catalogue.default_executer()?),
            (None, 1) => self.program_around(0),
            (None, _) => match self.catalogue.default_executer() {
                Ok(executer) if executer.target().is_some() => self.program_of(executer),
                _ => Err(self.which_target()),
            },
        }
    }

    /// `name` is an executer's, or else a target's.
    pub(crate) fn program_named(&self, name: &str) -> Result<Program, Error> {
        match (self.catalogue.find(&[Kind::Executer], name), self.target_named(name)) {
            (Ok(executer), _) => self.program_of(executer),
            (Err(_), Some(target)) => self.program_around(target),
            (Err(Error::Unknown { what, .. }), None) if self.has_targets() => {
                let executers = self.catalogue.all().filter(|one| one.kind() == Kind::Executer);
                let known = executers.map(|one| one.label).chain(self.target_names());
                Err(Error::unknown(format!("{what} or target"), name, &Vec::from_iter(known)))
            }
            (Err(error), None) => Err(error),
        }
    }

    /// What reports call it.
    pub(crate) fn label(&self, program: &Program) -> String {
        match program {
            Program::Guest(executer) => executer.label.clone(),
            Program::Target(_, Some(executer)) if executer.target() != Some("") => {
                executer.label.clone()
            }
            Program::Target(target, _) => self.targets[*target].name.to_string(),
        }
    }

    fn program_of(&self, executer: Handle) -> Result<Program, Error> {
        let target = match (executer.target(), self.targets.len()) {
            (None, _) => return Ok(Program::Guest(executer)),
            (Some(""), 2..) => return Err(self.which_target()),
            (Some(""), 1) => Some(0),
            (Some(name), _) => self.target_named(name),
        };
        match target {
            Some(target) => Ok(Program::Target(target, Some(executer))),
            None => Err(Error::NoTarget {
                prefix: executer
                    .target()
                    .filter(|name| !name.is_empty())
                    .map_or_else(String::new, |name| format!("{name}=")),
                executer: executer.label,
            }),
        }
    }

    /// A target, behind the executer that was written for it if there is one.
    fn program_around(&self, target: usize) -> Result<Program, Error> {
        let calling = |is_wanted: &dyn Fn(&str) -> bool| {
            Vec::from_iter(self.catalogue.all().filter(|one| one.target().is_some_and(is_wanted)))
        };
        let by_name = calling(&|name| self.targets[target].name.matches(name));
        let fitting = if by_name.is_empty() { calling(&str::is_empty) } else { by_name };
        if !fitting.is_empty() {
            return Ok(Program::Target(target, Some(preferred(fitting)?)));
        }
        match self.catalogue.default_executer() {
            // Its requests are not the bare inputs, so the target's name must be a slip.
            Ok(executer) if executer.target().is_some() && self.executer.is_none() => {
                self.program_of(executer)
            }
            _ => Ok(Program::Target(target, None)),
        }
    }

    fn target_named(&self, name: &str) -> Option<usize> {
        self.targets.iter().position(|target| target.name.matches(name))
    }

    /// The names of the targets.
    pub fn target_names(&self) -> impl Iterator<Item = String> {
        self.targets.iter().map(|target| target.name.to_string())
    }

    fn which_target(&self) -> Error {
        Error::WhichExecuter(self.target_names().collect())
    }
}
