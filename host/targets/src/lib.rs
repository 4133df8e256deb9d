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

use std::path::Path;
use std::sync::Arc;

use morphy_engine::{Target, TargetError};
use morphy_model::Name;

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

/// A target for each `[NAME=]KIND:…`. It checks all that it can without starting or calling any.
pub fn define(
    texts: &[String],
    options: &Options,
) -> Result<Vec<(Name, Arc<dyn Target>)>, TargetError> {
    let definitions = Definition::parse_all(texts, options)?;
    let mut cache = None;
    let mut build = |definition: &Definition| -> Result<Arc<dyn Target>, Doom> {
        let channels = channels(definition, &definitions, options)?;
        let shelf = options.cache.as_deref().map(|path: &Path| {
            let opened = cache.take().map_or_else(|| Cache::open(path).map(Arc::new), Ok)?;
            Shelf::new(cache.insert(opened).clone(), &definition.identity(), &options.cache_key)
        });
        let label = definition.label.clone();
        Ok(Arc::new(Dispatcher::new(label, channels, shelf.transpose()?, options)))
    };
    let named = |definition: &Definition| match build(definition) {
        Ok(target) => Ok((definition.name.clone(), target)),
        Err(doom) => Err(doom.of(&definition.label)),
    };
    definitions.iter().map(named).collect()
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
