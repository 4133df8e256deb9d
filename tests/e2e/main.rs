//! Tests of the `morphy` binary on real components. `make test` builds those first.

mod activities;
mod authoring;
mod bad_input;
mod config;
mod conformance;
mod explore;
mod faces;
mod faults;
mod findings;
mod optimise;
mod output;
mod sandbox;
mod scale;
mod scripts;
mod sets;
mod shell;
mod stock;
mod studies;
mod support;
mod targets;
