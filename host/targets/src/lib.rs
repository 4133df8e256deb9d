//! Programs under test that live outside the sandbox: functions, workers, commands and services.
//!
//! Each kind is a `Channel`, which answers one call at a time. The `Dispatcher` adds all that they
//! have in common: concurrency, the rate limit, repeats and the cache.

mod batch;
mod cache;
mod channel;
mod command;
mod definition;
mod dispatch;
mod http;
mod options;
mod pace;
mod process;
mod worker;

use std::sync::Arc;

use morphy_engine::{TargetError, Workbench};

pub use definition::{has_secrets, without_secrets};
pub use options::{Limits, Options};

use crate::batch::Batched;
use crate::cache::{Cache, Shelf};
use crate::channel::{Channel, Doom};
use crate::command::{OneShot, Template};
use crate::definition::{Definition, Kind};
use crate::dispatch::Dispatcher;
use crate::http::{Client, Service};
use crate::worker::{Recipe, Worker};

/// A process may hold a large model, while a service expects company.
const PROCESSES: usize = 1;
const CONNECTIONS: usize = 4;

/// Gives `bench` a target for each `[NAME=]KIND:…`, after every check that needs no call.
pub fn define(
    texts: &[String],
    options: &Options,
    bench: &mut Workbench,
) -> Result<(), TargetError> {
    let all = Definition::parse_all(texts, options)?;
    let Some(first) = all.first() else { return Ok(()) };
    let cache = options.cache.as_deref().map(|path| Cache::open(path).map(Arc::new));
    let cache = cache.transpose().map_err(|doom| doom.of(&first.label))?;
    for definition in &all {
        let refuse = |doom: Doom| doom.of(&definition.label);
        let channels = channels(definition, &all, options).map_err(refuse)?;
        let shelve = |cache| Shelf::new(cache, &definition.identity(), &options.cache_key);
        let shelf = cache.clone().map(shelve).transpose().map_err(refuse)?;
        let target = Dispatcher::new(definition.label.clone(), channels, shelf, options);
        bench.define_target(definition.name.clone(), Arc::new(target));
    }
    Ok(())
}

/// A channel for each call that may be in flight.
fn channels(
    definition: &Definition,
    all: &[Definition],
    options: &Options,
) -> Result<Vec<Box<dyn Channel>>, Doom> {
    let many = |default, make: &dyn Fn() -> Box<dyn Channel>| {
        (0..options.concurrency.map_or(default, usize::from)).map(|_| make()).collect()
    };
    Ok(match &definition.kind {
        Kind::Function(function) => many(PROCESSES, &|| {
            let worker = Worker::new(Recipe::Function(function.clone()), options);
            match options.batch {
                Some(size) => Box::new(Batched { inner: worker, size }),
                None => Box::new(worker),
            }
        }),
        Kind::Worker(line) => {
            many(PROCESSES, &|| Box::new(Worker::new(Recipe::Program(line.clone()), options)))
        }
        Kind::Command(line) => {
            many(PROCESSES, &|| Box::new(OneShot::new(Template::new(line), options.limits)))
        }
        Kind::Http(url) => {
            let headers = http::headers_for(&definition.name, all, &options.headers)?;
            let service = Arc::new(Service::new(url, headers, options)?);
            many(CONNECTIONS, &|| Box::new(Client(service.clone())))
        }
    })
}
