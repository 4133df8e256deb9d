//! Implements the WIT with no SDK in between. Its default morphisms give replies drawn from the
//! random seed. Each executer but the first tells one particular lie.

mod dice;

use dice::Dice;
use morphy::__private::bindings::exports::morphy::spec::morphisms::{Guest, Variation};
use morphy::__private::bindings::morphy::spec::catalogue::*;
use morphy::__private::bindings::morphy::spec::data::Columns;
use morphy::__private::bindings::morphy::spec::data::*;
use morphy::__private::bindings::morphy::spec::host;
use morphy::__private::bindings::morphy::spec::reports::Block;

const LIES: [&str; 9] =
    ["arbitrary", "offsets", "count", "deep", "endless_list", "notes", "key", "pool", "emit"];

pub struct Liar;

#[cfg(target_family = "wasm")]
morphy::__private::bindings::export!(Liar);

fn dice(seed: u64) -> Dice {
    Dice(morphy::Rng::new(seed))
}

fn rows(batch: &Batch) -> (Dice, usize) {
    (dice(batch.random_seeds[0]), batch.random_seeds.len())
}

impl Guest for Liar {
    fn describe() -> Description {
        let datamorphism = Datamorphism {
            arity: 2,
            distinct: false,
            unordered: false,
            filter: Some(0),
            variants: Some(1),
        };
        let rule = Metamorphism {
            applies_to: Applicability::All,
            origins: None,
            message: "\x1b[2J".into(),
        };
        let others = [
            ("case_filter", Kind::CaseFilter),
            ("variants", Kind::Variants),
            ("seeds", Kind::SeedMaker),
            ("datamorphism", Kind::Datamorphism(datamorphism)),
            ("metamorphism", Kind::Metamorphism(rule)),
            ("case_metric", Kind::CaseMetric),
            ("set_metric", Kind::SetMetric),
            ("set_filter", Kind::SetFilter),
            ("analyser", Kind::Analyser),
        ];
        let executer =
            |lie| (lie, Kind::Executer(Executer { preferred: lie == "arbitrary", target: None }));
        let morphism = |(name, kind): (&str, _)| Morphism {
            name: name.into(),
            doc: "\x1b]0;title\x07".into(),
            kind,
            parameters: vec![],
            optional: false,
            random: true,
            columns: Columns::all() & !Columns::OUTPUT,
            pools: vec!["main".into()],
        };
        let morphisms = others.into_iter().chain(LIES.map(executer)).map(morphism).collect();
        let sly = || vec!["\x1b[2J".into()];
        Description {
            name: "liar".into(),
            doc: "\x1b[2J".into(),
            morphisms,
            folders: sly(),
            variables: sly(),
        }
    }

    fn make_seeds(_: u32, seed: u64) -> Result<(), String> {
        let mut dice = dice(seed);
        host::emit("main", &dice.values(3), &dice.values(3));
        Ok(())
    }

    fn execute(morphism: u32, batch: Batch) -> Results {
        let (mut dice, rows) = rows(&batch);
        let each = |value: Vec<u8>| Values {
            bytes: value.repeat(rows),
            ends: (1..=rows).map(|n| (n * value.len()) as u32).collect(),
        };
        let mut reply = Results { values: each(vec![0]), failures: vec![] };
        match LIES[morphism as usize - 9] {
            "offsets" => reply.values.ends[0] = u32::MAX,
            "count" => reply.values.ends.push(rows as u32),
            "deep" => reply.values = each([vec![0x81; 1_000_000], vec![0]].concat()),
            "endless_list" => reply.values = each([vec![0x9b], vec![0xff; 8]].concat()),
            "notes" => reply.failures.push(Note { row: rows as u32, text: String::new() }),
            "key" => _ = host::read_cases(&[1_000_000], Columns::all()),
            "pool" => _ = host::pool_size("secret"),
            "emit" => host::emit("main", &reply.values, &reply.values),
            _ => reply = dice.results(rows),
        }
        reply
    }

    fn mutate(_: u32, _: Vec<u8>, batch: Batch) -> Results {
        let (mut dice, rows) = rows(&batch);
        host::read_cases(&dice.list(2, |dice| dice.about(1)), Columns::all());
        host::read_pool("main", dice.about(1), Columns::all());
        host::parameters(dice.about(1));
        dice.results(rows)
    }

    fn check(morphisms: Vec<u32>, batch: Batch) -> Vec<Answers> {
        let (mut dice, rows) = rows(&batch);
        dice.list(morphisms.len(), |dice| dice.answers(rows))
    }

    fn measure_cases(_: u32, batch: Batch) -> Numbers {
        let (mut dice, rows) = rows(&batch);
        Numbers { values: dice.list(rows, Dice::float), failures: dice.notes(rows) }
    }

    fn filter_cases(_: u32, batch: Batch) -> Answers {
        let (mut dice, rows) = rows(&batch);
        dice.answers(rows)
    }

    fn measure_set(_: u32, seed: u64) -> Result<f64, String> {
        Ok(dice(seed).float())
    }

    fn filter_set(_: u32, seed: u64) -> Result<Vec<u32>, String> {
        Ok(dice(seed).list(8, |dice| {
            let key = dice.pick(&[0, 1, 2, 3, 4, 5, 6]);
            dice.about(key)
        }))
    }

    fn analyse(_: u32, seed: u64) -> Result<Vec<Block>, String> {
        Ok(dice(seed).list(2, Dice::block))
    }

    fn list_variants(_: u32, seed: u64) -> Result<Vec<Variation>, String> {
        Ok(dice(seed).list(1, |dice| Variation { name: dice.text(), data: dice.value() }))
    }

    fn check_parameter(_: u32, _: u32, _: Vec<u8>) -> Result<(), String> {
        unreachable!("it has no parameter")
    }

    fn request(_: u32, _: Batch) -> Results {
        unreachable!("it has no target")
    }

    fn reply(_: u32, _: Batch, _: Values) -> Results {
        unreachable!("it has no target")
    }

    fn same_class(_: u32, _: Batch) -> Answers {
        unreachable!("it has no such helper")
    }

    fn validate(_: Option<u32>, batch: Batch) -> Answers {
        let (mut dice, rows) = rows(&batch);
        dice.answers(rows)
    }
}
