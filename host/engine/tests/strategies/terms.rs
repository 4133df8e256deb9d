//! A spec whose cases are their own derivations: `d1(s0,d0(s1))`. So a pool can be compared, as a
//! set of texts, with what a definition says that it should hold.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::{Arc, Mutex};

use morphy_engine::report::Block;
use morphy_engine::*;
use morphy_model::{Columns, Fault, FaultKind, Key, Name, Packed, Value};

/// One datamorphism.
#[derive(Debug, Clone, Copy)]
pub struct Shape {
    pub arity: usize,
    pub distinct: bool,
    pub unordered: bool,
    /// Whether it declines some tuples and crashes on others.
    pub fussy: bool,
    pub filtered: bool,
}

pub fn checksum(term: &str) -> usize {
    term.bytes().fold(7, |sum: usize, byte| (sum * 31 + usize::from(byte)) % 1009)
}

impl Shape {
    /// The mutant of datamorphism number `d`. `Err` is a crash.
    pub fn apply(self, d: usize, mut origins: Vec<String>) -> Result<Option<String>, ()> {
        if self.unordered {
            origins.sort();
        }
        let term = format!("d{d}({})", origins.join(","));
        match checksum(&term) % 16 {
            0 if self.fussy => Err(()),
            1..4 if self.fussy => Ok(None),
            _ => Ok(Some(term)),
        }
    }
}

/// The datamorphisms' filter. Its answer depends on the pool, so it shows which pool it was given.
pub fn is_discarded(term: &str, pool_size: usize) -> bool {
    (checksum(term) + pool_size).is_multiple_of(5)
}

/// The set filter.
pub fn is_kept(term: &str) -> bool {
    !checksum(term).is_multiple_of(3)
}

struct Terms {
    description: Description,
    seeds: usize,
    shapes: Vec<Shape>,
}

const FIRST_DATAMORPHISM: usize = 6;

fn text(cbor: &[u8]) -> String {
    let Value::Text(text) = Value::from_cbor(cbor) else { panic!("a term is text") };
    text
}

fn rows(batch: &Batch) -> impl Iterator<Item = Vec<String>> {
    let input = |&position: &u32| text(batch.cases.inputs.get(position as usize));
    batch.rows.chunks(batch.width).map(move |row| row.iter().map(input).collect())
}

impl Spec for Terms {
    fn description(&self) -> &Description {
        &self.description
    }

    fn hash(&self) -> &str {
        "terms"
    }

    fn make_seeds(&self, call: &Call, _: u64) -> Result<(), Fault> {
        let seeds = (0..self.seeds).map(|n| Value::Text(format!("s{n}")).to_cbor()).collect();
        call.emit(Name::main_pool().clone(), seeds, Packed::default())
    }

    fn mutate(&self, call: &Call, _: &[u8], batch: Batch) -> Result<Results, Fault> {
        let d = call.morphism() - FIRST_DATAMORPHISM;
        let value = |origins| match self.shapes[d].apply(d, origins) {
            Ok(term) => Ok(term.map(|term| Value::Text(term).to_cbor()).unwrap_or_default()),
            Err(()) => Err(Fault::new(FaultKind::Crash, "fussy")),
        };
        Ok(Results { values: rows(&batch).map(value).collect::<Result<_, _>>()?, faults: vec![] })
    }

    fn filter_cases(&self, call: &Call, batch: Batch) -> Result<Answers, Fault> {
        let size = call.pool("main")?.len();
        let answer =
            |row: Vec<String>| if is_discarded(&row[0], size) { Answer::Yes } else { Answer::No };
        Ok(Answers { answers: rows(&batch).map(answer).collect(), ..Answers::default() })
    }

    fn filter_set(&self, call: &Call, _: u64) -> Result<Vec<Key>, Fault> {
        Ok(call
            .pool("main")?
            .iter()
            .filter(|&key| is_kept(&text(call.store().case(key).input())))
            .collect())
    }

    fn check_parameter(&self, _: &Call, _: usize, _: &[u8]) -> Result<Result<(), String>, Fault> {
        unreachable!("it has no parameter")
    }

    fn list_variants(&self, _: &Call, _: u64) -> Result<Vec<Variant>, Fault> {
        unreachable!("it has no variants")
    }

    fn check(&self, _: &Call, batch: Batch) -> Result<Vec<Answers>, Fault> {
        let answer = |row: Vec<String>| match checksum(&row[0]) % 7 {
            0 => Answer::No,
            1 => Answer::Declined,
            _ => Answer::Yes,
        };
        let answers = Vec::from_iter(rows(&batch).map(answer));
        let failed = rows(&batch).enumerate().filter(|(row, _)| answers[*row] == Answer::No);
        let reasons = failed.map(|(row, terms)| (row, terms.concat())).collect();
        Ok(vec![Answers { answers, reasons, faults: vec![] }])
    }

    fn measure_cases(&self, _: &Call, batch: Batch) -> Result<Numbers, Fault> {
        Ok(Numbers {
            values: rows(&batch).map(|row| checksum(&row[0]) as f64 / 7.0).collect(),
            faults: vec![],
        })
    }

    fn measure_set(&self, _: &Call, _: u64) -> Result<f64, Fault> {
        unreachable!("it has no set metric")
    }

    fn execute(&self, _: &Call, batch: Batch) -> Result<Results, Fault> {
        let output = |row: Vec<String>| match checksum(&row[0]) {
            sum if sum.is_multiple_of(29) => Err(Fault::new(FaultKind::Crash, "unlucky")),
            sum => Ok(Value::Int(sum.into()).to_cbor()),
        };
        Ok(Results { values: rows(&batch).map(output).collect::<Result<_, _>>()?, faults: vec![] })
    }

    fn request(&self, _: &Call, _: Batch) -> Result<Results, Fault> {
        unreachable!("it has no target")
    }

    fn reply(&self, _: &Call, _: Batch, _: Packed) -> Result<Results, Fault> {
        unreachable!("it has no target")
    }

    fn same_class(&self, _: &Call, _: Batch) -> Result<Answers, Fault> {
        unreachable!("it has no classes")
    }

    fn validate(&self, _: &Call, batch: Batch) -> Result<Answers, Fault> {
        Ok(Answers { answers: vec![Answer::Yes; batch.len()], ..Answers::default() })
    }

    fn analyse(&self, _: &Call, _: u64) -> Result<Vec<Block>, Fault> {
        unreachable!("it has no analyser")
    }
}

struct Only(Arc<Terms>);

impl Loader for Only {
    fn load(&self, _: &Path) -> Result<Arc<dyn Spec>, LoadError> {
        Ok(self.0.clone())
    }

    fn grants_variable(&self, _: &str) -> bool {
        false
    }
}

/// Keeps the size that was last forecast.
#[derive(Default)]
pub struct Forecast(pub Mutex<Option<Size>>);

impl Frontend for Forecast {
    fn notify(&self, event: Event) {
        if let Event::Sized { size, .. } = event {
            *self.0.lock().unwrap() = Some(size);
        }
    }

    fn ask(&self, _: &str) -> Result<Option<String>, NobodyToAsk> {
        Err(NobodyToAsk)
    }
}

pub const MAX_CASES: u64 = 3000;

/// A workbench that holds the seeds.
pub fn workbench(
    seeds: usize,
    shapes: &[Shape],
    jobs: usize,
    batch: usize,
) -> (Workbench, Arc<Forecast>) {
    let morphism = |name: &str, role| Morphism {
        pools: Vec::from_iter(
            matches!(role, Role::CaseFilter | Role::SetFilter).then(|| Name::main_pool().clone()),
        ),
        name: name.parse().unwrap(),
        doc: String::new(),
        role,
        parameters: vec![],
        optional: false,
        random: false,
        columns: Columns::INPUT,
    };
    let datamorphisms = shapes.iter().enumerate().map(
        |(d, &Shape { arity, distinct, unordered, filtered, .. })| {
            let declared = Datamorphism {
                arity,
                distinct,
                unordered,
                filter: filtered.then_some(1),
                variants: None,
            };
            morphism(&format!("d{d}"), Role::Datamorphism(declared))
        },
    );
    let rule =
        Metamorphism { applies_to: Applicability::All, origins: None, message: String::new() };
    let others = [
        ("s", Role::SeedMaker),
        ("discard", Role::CaseFilter),
        ("thin", Role::SetFilter),
        ("sum", Role::Executer(Executer { preferred: true, target: None })),
        ("lucky", Role::Metamorphism(rule)),
        ("sevenths", Role::CaseMetric),
    ];
    let morphisms =
        others.map(|(name, role)| morphism(name, role)).into_iter().chain(datamorphisms).collect();
    let name = "terms".parse().unwrap();
    let description =
        Description { name, doc: String::new(), morphisms, folders: vec![], variables: vec![] };

    let loader = Arc::new(Only(Arc::new(Terms { description, seeds, shapes: shapes.into() })));
    let settings = Settings {
        jobs: jobs.try_into().unwrap(),
        batch: NonZeroUsize::new(batch),
        max_cases: MAX_CASES,
        max_bytes: u64::MAX,
        interrupt: Interrupt::default(),
    };
    let forecast = Arc::new(Forecast::default());
    let mut bench = Workbench::new(settings, loader, forecast.clone()).unwrap();
    bench.apply(&Command::LoadSpec("terms".into())).unwrap();
    bench.apply(&Command::Seed(Selection::Default)).unwrap();
    (bench, forecast)
}

/// The terms of the main pool, none of which may be there twice.
pub fn pool(bench: &Workbench) -> BTreeSet<String> {
    let store = bench.store();
    let terms: BTreeSet<_> = store.main().iter().map(|key| text(store.case(key).input())).collect();
    assert_eq!(terms.len(), store.main().len(), "a case is in the pool twice");
    terms
}
