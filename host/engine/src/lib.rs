//! Morphy's activities and strategies, written once against the [`Spec`] trait.
//!
//! A front end gives [`Command`]s to a [`Workbench`], and hears back through [`Event`]s.

mod activity;
mod batch;
mod brake;
mod call;
mod catalogue;
mod command;
mod description;
mod dialogue;
mod error;
mod event;
pub mod findings;
mod parameters;
mod program;
mod recipe;
mod rehearsal;
pub mod report;
pub mod script;
mod search;
mod spec;
mod strategy;
mod target;
mod tuples;
mod weight;
mod workbench;
mod workers;

pub use activity::Sweep;
pub use batch::Batch;
pub use brake::{Interrupt, Stop};
pub use call::{Allowance, Call};
pub use command::{Command, Selection};
pub use description::{
    Applicability, Datamorphism, Description, Executer, Metamorphism, Morphism, Parameter, Role,
};
pub use error::{Error, LoadError};
pub use event::{
    Breakage, Event, Flake, Frontend, Level, Measurement, NobodyToAsk, Share, Traffic, Witness,
};
pub use findings::{Leniency, Shrinkage};
pub use morphy_model::Kind;
pub use recipe::Recipe;
pub use search::{
    Border, Borders, Evolution, Exploration, Generation, Optimisation, SearchError, Survival, Walk,
};
pub use spec::{Answer, Answers, Loader, Numbers, Results, Spec, Variant};
pub use strategy::{Size, Strategy};
pub use target::{Inbox, Response, Target, TargetError};
pub use workbench::{Settings, Workbench};
