//! `command:`, which runs one process for each request.

mod template;

use std::io::ErrorKind;
use std::time::Instant;

use morphy_model::{Fault, FaultKind, Value};

pub(crate) use self::template::Template;
use crate::Limits;
use crate::channel::{Answer, Channel, Context, Halt, Outcome};
use crate::process::{Process, cannot_start, ending};

pub(crate) struct OneShot {
    template: Template,
    limits: Limits,
}

impl Channel for OneShot {
    fn ask(&mut self, requests: &[Value], cx: &Context, answer: Answer) -> Result<(), Halt> {
        for (position, request) in requests.iter().enumerate() {
            cx.take_turn()?;
            answer(position, self.run(request, cx)?);
        }
        Ok(())
    }
}

impl OneShot {
    pub(crate) fn new(template: Template, limits: Limits) -> Self {
        Self { template, limits }
    }

    fn run(&self, request: &Value, cx: &Context) -> Result<Outcome, Halt> {
        let mut filled = match self.template.fill(request) {
            Ok(filled) => filled,
            Err(misfit) => return Ok(Err(Fault::new(FaultKind::Error, misfit))),
        };
        let mut process = match Process::spawn(&mut filled.command) {
            Ok(process) => process,
            Err(error) if error.kind() == ErrorKind::ArgumentListTooLong => {
                let message = "the input is too long for an argument; standard input has no limit";
                return Ok(Err(Fault::new(FaultKind::Limit, message)));
            }
            Err(error) => return Err(cannot_start(&error).into()),
        };
        process.send(&filled.stdin);

        let start = Instant::now();
        let fault = loop {
            cx.go_on()?;
            process.write();
            process.close_input_when_written();
            match process.read() {
                _ if process.output.len() as u64 > self.limits.reply => {
                    break self.limits.too_long();
                }
                Some(status) if status.success() => {
                    return Ok(Ok(value_of(std::mem::take(&mut process.output))));
                }
                Some(status) => {
                    if process.log.is_empty() {
                        process.log.push(&process.output);
                    }
                    let kind = status.code().map_or(FaultKind::Crash, |_| FaultKind::Error);
                    break Fault::new(kind, ending(status));
                }
                None if start.elapsed() > self.limits.call => break self.limits.too_slow(),
                None => {}
            }
        };
        Ok(Err(process.log.attach(fault)))
    }
}

/// JSON if it is JSON, or else text without its last line end, or else bytes.
fn value_of(output: Vec<u8>) -> Value {
    match String::from_utf8(output) {
        Ok(text) => Value::from_json(&text)
            .unwrap_or_else(|_| Value::Text(text.strip_suffix('\n').unwrap_or(&text).into())),
        Err(error) => Value::Bytes(error.into_bytes()),
    }
}
