//! Calls a function with a list of inputs, and halves a list that fails to find who is to blame.

use std::num::NonZeroUsize;

use morphy_model::{Fault, FaultKind, Value};

use crate::channel::{Answer, Channel, Context, Halt, Outcome};

pub(crate) struct Batched<C> {
    pub(crate) inner: C,
    pub(crate) size: NonZeroUsize,
}

impl<C: Channel> Channel for Batched<C> {
    fn appetite(&self) -> usize {
        self.size.get()
    }

    fn ask(&mut self, requests: &[Value], cx: &Context, answer: Answer) -> Result<(), Halt> {
        let mut outputs = Ok(Vec::new());
        self.inner.ask(&[Value::List(requests.into())], cx, &mut |_, outcome| {
            outputs = one_each(outcome, requests.len());
        })?;
        match outputs {
            Ok(outputs) => {
                outputs.into_iter().enumerate().for_each(|(at, one)| answer(at, Ok(one)))
            }
            Err(fault) if requests.len() == 1 => answer(0, Err(fault)),
            Err(_) => {
                let (left, right) = requests.split_at(requests.len() / 2);
                self.ask(left, cx, answer)?;
                self.ask(right, cx, &mut |at, outcome| answer(left.len() + at, outcome))?;
            }
        }
        Ok(())
    }
}

fn one_each(outcome: Outcome, inputs: usize) -> Result<Vec<Value>, Fault> {
    match outcome? {
        Value::List(outputs) if outputs.len() == inputs => Ok(outputs),
        _ => Err(Fault::new(
            FaultKind::Protocol,
            "with --target-batch, it must return a list of one output for each input",
        )),
    }
}
