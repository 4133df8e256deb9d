//! Text is refused, or each of its commands prints as text that parses to the same.
#![no_main]

use morphy_engine::script::{Action, Statement, parse};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut statements = parse(text, 1).unwrap_or_default();
    while let Some(Statement { action, .. }) = statements.pop() {
        match action {
            Action::Do(command) => {
                let again = parse(&command.to_string(), 1).expect("what was printed parses");
                // By their debug text, since NaN is not equal to itself.
                assert_eq!(format!("{:?}", again[0].action), format!("{:?}", Action::Do(command)));
            }
            Action::Repeat(_, body) => statements.extend(body),
            Action::Play(_) => {}
        }
    }
});
