use std::path::PathBuf;

use morphy_engine::script::{Action, parse};
use morphy_engine::{
    Command, Exploration, Optimisation, Recipe, Selection, Strategy as Combination, Survival, Walk,
};
use morphy_files::Options;
use morphy_model::Value;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

/// Mostly made of the pieces that mean something to the parser.
fn text() -> impl Strategy<Value = String> + Clone {
    const PIECES: &[&str] = &[
        "a", "7", " ", "\n", "\t", "(", ")", "[", "]", ";", ",", "\"", "\\", "/", "//", "=", "%",
        "ALL", "default", "clean()", "file:", "C:", ".class", "%20", "é",
    ];
    prop_oneof![4 => vec(select(PIECES), 0..5).prop_map(|pieces| pieces.concat()), 1 => any::<String>()]
}

fn path() -> impl Strategy<Value = PathBuf> {
    text().prop_filter("a path is not empty", |text| !text.is_empty()).prop_map(PathBuf::from)
}

fn selection() -> impl Strategy<Value = Selection> {
    prop_oneof![
        Just(Selection::Default),
        Just(Selection::All),
        vec(text(), 0..3).prop_map(Selection::Named)
    ]
}

fn options() -> impl Strategy<Value = Options> {
    let fixed = [
        ("paths", "true"),
        ("load-as", "jsonl"),
        ("encoding", "latin1"),
        ("delimiter", "tab"),
        ("delimiter", ";"),
        ("decimal", ","),
        ("header", "none"),
    ];
    let setting = prop_oneof![
        (select(&["column", "expected", "text-column", "sheet"][..]), text()),
        select(Vec::from(fixed)).prop_map(|(name, value)| (name, value.into())),
    ];
    vec(setting, 0..4).prop_map(|settings| {
        let mut options = Options::default();
        settings.iter().for_each(|(name, value)| options.set(name, value).unwrap());
        options
    })
}

fn search() -> impl Strategy<Value = Command> {
    let walk = prop_oneof![
        any::<u64>().prop_map(|walks| Walk::RandomTarget { walks }),
        (1..3u32).prop_map(|steps| Walk::Directed { steps }),
        any::<(u32, u64)>().prop_map(|(steps, walks)| Walk::Random { steps, walks }),
    ];
    let survival =
        (0..4, selection(), text(), 0.0..100.0).prop_map(|(variant, filters, metric, remove)| {
            match variant {
                0 => Survival::Filter(filters),
                1 => Survival::Weak { metric, remove },
                2 => Survival::Strong { metric, remove },
                _ => Survival::RandomRemove { remove },
            }
        });
    prop_oneof![
        (walk, selection(), 19..21u32, any::<Option<u64>>()).prop_map(
            |(walk, datamorphisms, refinements, budget)| {
                Command::Explore(Exploration { walk, datamorphisms, refinements, budget })
            }
        ),
        (survival, selection(), selection(), text(), any::<(bool, u32)>(), 0.0..100.0, 0.0..1.0)
            .prop_map(
                |(
                    selection,
                    datamorphisms,
                    seeds,
                    fitness,
                    (minimise, generations),
                    breed,
                    min_change,
                )| {
                    Command::Optimise(
                        Optimisation {
                            selection,
                            datamorphisms,
                            seeds,
                            fitness,
                            minimise,
                            generations,
                            breed,
                            min_change,
                        }
                        .into(),
                    )
                }
            ),
    ]
}

fn recipe() -> impl Strategy<Value = Recipe> {
    let value = || {
        prop_oneof![
            text().prop_map(Value::Text),
            any::<i64>().prop_map(|int| Value::Int(int.into())),
            Just(Value::Null)
        ]
    };
    let seed = (value(), prop::option::of(value()))
        .prop_map(|(input, expected)| Recipe::Seed { input, expected });
    seed.prop_recursive(3, 8, 2, |origin| {
        (text(), any::<Option<u64>>(), vec(origin, 1..3)).prop_map(
            |(datamorphism, random_seed, origins)| Recipe::Mutant {
                datamorphism,
                random_seed,
                origins,
            },
        )
    })
}

fn sweep() -> impl Strategy<Value = morphy_engine::Sweep> {
    let (keep, shard) =
        (select(&["all", "failures"][..]), prop::option::of(select(&["1/1", "7/12"][..])));
    ([selection(), selection(), selection()], keep, shard, any::<bool>()).prop_map(
        |([datamorphisms, metamorphisms, metrics], keep, shard, is_dry)| {
            let (strategy, keep, shard) = (
                Combination::Order(2),
                keep.parse().unwrap(),
                shard.map(|one| one.parse().unwrap()),
            );
            morphy_engine::Sweep {
                strategy,
                datamorphisms,
                metamorphisms,
                metrics,
                keep,
                shard,
                is_dry,
            }
        },
    )
}

fn command() -> impl Strategy<Value = Command> {
    use Command::*;
    let strategy = select(
        &[
            Combination::Order(1),
            Combination::Order(3),
            Combination::Permutation,
            Combination::Combinatorial,
        ][..],
    );
    let output = prop_oneof![
        text().prop_map(Value::Text),
        (-1e9..1e9).prop_map(Value::Float),
        (text(), any::<i128>())
            .prop_map(|(key, int)| Value::Map(vec![(Value::Text(key), Value::Int(int.into()))])),
    ];
    prop_oneof![
        (select(&[LoadSpec as fn(_) -> _, JoinSpec, SaveSet][..]), path())
            .prop_map(|(make, path)| make(path)),
        (select(&[LoadSet as fn(_, _) -> _, AddCases][..]), path(), options())
            .prop_map(|(make, path, options)| make(path, options)),
        (select(&[Seed as fn(_) -> _, Filter, Check, Measure, Analyse][..]), selection())
            .prop_map(|(make, names)| make(names)),
        (select(&[Mutate as fn(_, _) -> _, Size][..]), strategy, selection())
            .prop_map(|(make, strategy, names)| make(strategy, names)),
        (select(&[UseExecuter as fn(_) -> _, Display][..]), text())
            .prop_map(|(make, text)| make(text)),
        (select(&[RandomSeed as fn(_) -> _, Sample][..]), any::<u64>())
            .prop_map(|(make, number)| make(number)),
        select(vec![
            Execute,
            Clean,
            KeepFailures,
            Shrink(None),
            Shrink(Some(9)),
            Minimise { metric: None, tolerance: 0.0 },
            Delete(vec!["0123456789abcdef".into(); 100])
        ]),
        (text(), text()).prop_map(|(name, value)| Set { name, value }),
        (text(), output).prop_map(|(id, output)| EditOutput { id, output }),
        vec(text(), 0..3).prop_map(Delete),
        vec(text(), 0..3).prop_map(Keep),
        recipe().prop_map(MakeCase),
        sweep().prop_map(|sweep| Command::Sweep(sweep.into())),
        prop::option::of(text()).prop_map(Answer),
        (path(), text()).prop_map(|(file, text)| SaveMessage { file, text }),
        (text(), path()).prop_map(|(analyser, file)| SaveReport { analyser, file }),
        (text(), 0.0..1.0)
            .prop_map(|(metric, tolerance)| Minimise { metric: Some(metric), tolerance }),
        search(),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 2000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default() })]

    #[test]
    fn printing_and_parsing_changes_nothing(commands in vec(command(), 1..4)) {
        let text = String::from_iter(commands.iter().map(|command| format!("{command}\n")));
        let parsed = parse(&text, 1).map_err(|snag| TestCaseError::fail(format!("{text}{snag:?}")))?;
        let actions = Vec::from_iter(parsed.into_iter().map(|statement| statement.action));
        prop_assert_eq!(actions, Vec::from_iter(commands.into_iter().map(Action::Do)));
    }
}
