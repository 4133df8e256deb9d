/// The input is a number and the output its square. Most morphisms are optional.
#[morphy::spec(input = i64, output = i64, folders = "data", variables = ["LANG"])]
mod features {
    use std::collections::BTreeMap;
    use std::rc::Rc;

    #[seed_maker]
    fn numbers(#[param(default = vec![1, 2, 3])] values: &[i64]) -> Vec<i64> {
        values.into()
    }

    #[seed_maker(optional)]
    fn range(#[param(default = 10)] count: i64) -> std::ops::Range<i64> {
        0..count
    }

    #[seed_maker(optional, pool = "squares")]
    fn references(#[param(default = 2)] count: i64) -> impl Iterator<Item = Seed<i64, i64>> {
        (1..=count).map(|input| Seed { input, expected: input * input })
    }

    #[seed_maker(optional)]
    fn typed() -> impl Iterator<Item = i64> {
        let lines = std::iter::from_fn(|| morphy::ask("A number"));
        lines.filter_map(|line| line.parse().map_err(|_| morphy::warn("not a number")).ok())
    }

    #[datamorphism]
    fn negate(x: &i64) -> i64 {
        -x
    }

    #[datamorphism(optional)]
    fn halve(x: &i64) -> Option<i64> {
        (x % 2 == 0).then_some(x / 2)
    }

    #[datamorphism(optional)]
    fn jitter(x: &i64, rng: &mut Rng) -> i64 {
        x + rng.random_range(1..1_000_000)
    }

    #[datamorphism(optional)]
    fn feed_back(origin: &Case) -> i64 {
        origin.output
    }

    #[datamorphism(optional, filter = is_present)]
    fn sum(a: &i64, b: &i64) -> i64 {
        a + b
    }

    #[datamorphism(optional, variants = multiples)]
    fn add(x: &i64, #[variant] amount: i64) -> i64 {
        x + amount
    }

    #[variants]
    fn multiples(pool: &Pool, #[param(default = 10)] factor: i64) -> Vec<i64> {
        pool.iter().map(|case| case.input * factor).collect()
    }

    #[case_filter]
    fn is_present(mutant: &Case, pool: &Pool) -> bool {
        assert_eq!((mutant.made_by(), mutant.origins().len()), ("sum", 2));
        pool.others(mutant).any(|other| other.input == mutant.input)
    }

    #[set_filter]
    fn mutants_only(pool: &Pool) -> impl Iterator<Item = Rc<Case>> {
        pool.iter().filter(|case| case.is_mutant())
    }

    #[metamorphism(after = negate, message = "squares are even")]
    fn even(mutant: &Case, origin: &Case) -> bool {
        mutant.output == origin.output
    }

    #[metamorphism(on = mutant, optional)]
    fn shrinks(mutant: &Case, origin: &Case) -> Verdict {
        Verdict::equal(mutant.output < origin.output, true)
    }

    #[metamorphism(on = seed, optional)]
    fn matches_reference(seed: &Case, #[pool("squares")] squares: &Pool) -> Option<bool> {
        let reference = squares.iter().find(|reference| reference.input == seed.input)?;
        Some(reference.expected() == Some(&seed.output))
    }

    #[metamorphism(optional)]
    fn coin(_: &Case, rng: &mut Rng) -> bool {
        rng.random_bool(0.5)
    }

    #[case_metric(optional)]
    fn magnitude(x: &i64) -> Option<f64> {
        (*x > 0).then_some(*x as f64)
    }

    #[set_metric(optional)]
    fn total(pool: &Pool) -> f64 {
        assert_eq!(pool.len(), pool.iter().count());
        pool.iter().map(|case| case.input as f64).sum()
    }

    #[executer(default)]
    fn square(x: &i64) -> i64 {
        x.wrapping_mul(*x)
    }

    #[executer]
    fn fussy(x: &i64) -> Result<i64, &'static str> {
        if *x == 2 { Err("no twos") } else { Ok(x * x) }
    }

    #[request(optional)]
    fn remote(x: &i64) -> BTreeMap<&'static str, i64> {
        [("x", *x)].into()
    }

    #[reply(to = remote)]
    fn read_y(_: &i64, response: &BTreeMap<String, i64>) -> Result<i64, &'static str> {
        response.get("y").copied().ok_or("the response has no y")
    }

    #[request(optional, target = "model")]
    fn remote_named(x: &i64) -> i64 {
        *x
    }

    #[request(optional, target = "scaled")]
    fn remote_fussy(x: &i64, #[param(default = 1)] scale: i64) -> Result<i64, &'static str> {
        if *x == 2 { Err("no twos") } else { Ok(x * scale) }
    }

    #[reply(to = remote_fussy)]
    fn unscale(
        x: &i64,
        response: i64,
        pool: &Pool,
        rng: &mut Rng,
        #[param] offset: i64,
        #[param(default = 1)] scale: i64,
    ) -> Result<i64, &'static str> {
        assert!(!pool.is_empty() && rng.random::<f64>() < 1.0);
        if *x == 3 { Err("no threes") } else { Ok(response / scale + offset) }
    }

    #[same_class]
    fn same_parity(a: &i64, b: &i64) -> bool {
        (a % 2 == 0) == (b % 2 == 0)
    }

    #[metamorphism(on = seed, optional)]
    fn is_small(seed: &Case) -> bool {
        seed.input < 500
    }

    /// The least valid input that is not small is 700.
    #[validity]
    fn is_allowed(x: &i64) -> Result<bool, &'static str> {
        if (600..700).contains(x) { Err("no six hundreds") } else { Ok(!(500..600).contains(x)) }
    }

    /// Calls the host in every way that a call on a batch can.
    #[metamorphism(on = mutant, optional)]
    fn busy(
        case: &Case,
        #[pool("squares")] squares: &Pool,
        #[param(default = 2)] size: usize,
    ) -> bool {
        squares.len() == size && squares.iter().count() == size && case.origins().len() == 1
    }

    /// Everything that a spec can see of the pool.
    #[analyser]
    fn dump(pool: &Pool) -> Table {
        let mut table = Table::new("Cases", ["id", "type", "input", "output", "origins", "failed"]);
        for case in pool.iter() {
            let origins: Vec<_> = case.origins().iter().map(|origin| origin.input).collect();
            table.row((
                case.id(),
                case.made_by(),
                case.input,
                case.try_output(),
                origins,
                case.failed(),
            ));
        }
        table
    }

    #[analyser(optional)]
    fn echo(
        #[param(default = "hello")] text: &str,
        #[param(default = 0.5)] ratio: f64,
        #[param] flag: bool,
        #[param] names: Vec<String>,
        #[param] limit: Option<u128>,
    ) -> Table {
        morphy::log(text);
        let mut table = Table::new("Parameters", ["text", "ratio", "flag", "names", "limit"]);
        table.row((text, ratio, flag, names, limit));
        table
    }

    #[analyser(optional)]
    fn charts(pool: &Pool) -> Report {
        let (mut line, mut bars) = (Chart::line("Line", "x", "y"), Chart::bars("Bars", "x", "y"));
        for case in pool.iter() {
            line.case("square", case.input as f64, case.output as f64, &case);
            bars.bar("square", &format!("of {}", case.input), case.output as f64);
        }
        Report::new().and("Two charts follow.").and(line).and(bars)
    }

    /// What it can reach of the machine.
    #[analyser(optional)]
    fn surroundings(#[param] path: &str) -> Table {
        let mut table = Table::new("Surroundings", ["variables", "arguments", "file"]);
        let (variables, arguments) = (std::env::vars().count(), std::env::args().count());
        table.row((variables, arguments, std::fs::read_to_string(path).ok()));
        table
    }
}
