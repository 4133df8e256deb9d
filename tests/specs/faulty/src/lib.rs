/// Every fault is optional, and strikes the input 7 alone.
#[morphy::spec(input = i64, output = i64)]
mod faulty {
    use std::rc::Rc;

    #[seed_maker]
    fn numbers(#[param(default = 20)] count: i64) -> std::ops::Range<i64> {
        0..count
    }

    #[seed_maker(optional)]
    fn panicking_seeds() -> impl Iterator<Item = i64> {
        (-10_000..).inspect(|&x| assert!(x != 7, "no sevens"))
    }

    #[seed_maker(optional)]
    fn endless_seeds() -> std::ops::RangeFrom<i64> {
        0..
    }

    #[datamorphism]
    fn shift(x: &i64) -> i64 {
        x + 1000
    }

    #[datamorphism(optional)]
    fn panicking_shift(x: &i64) -> i64 {
        println!("shifting {x}");
        assert!(*x != 7, "no sevens");
        x + 2000
    }

    #[datamorphism(optional)]
    fn failing_shift(x: &i64) -> Result<i64, &'static str> {
        if *x == 7 { Err("no sevens") } else { Ok(x + 3000) }
    }

    #[datamorphism(optional, filter = panicking_filter)]
    fn filtered_copy(x: &i64) -> i64 {
        *x
    }

    #[case_filter]
    fn panicking_filter(x: &i64) -> bool {
        assert!(*x != 7, "no sevens");
        x % 2 == 0
    }

    #[metamorphism(after = shift)]
    fn grows(mutant: &Case, origin: &Case) -> bool {
        mutant.output > origin.output
    }

    #[metamorphism(after = shift, optional)]
    fn panicking_rule(_: &Case, origin: &Case) -> bool {
        assert!(origin.input != 7, "no sevens");
        true
    }

    #[metamorphism(optional)]
    fn never_relevant(_: &Case) -> Option<bool> {
        None
    }

    #[metamorphism(after = "shfit", optional)]
    fn misspelled(_: &Case) -> bool {
        true
    }

    #[case_metric(optional)]
    fn panicking_metric(x: &i64) -> f64 {
        (100 / (x - 7)) as f64
    }

    #[set_metric(optional)]
    fn failing_set_metric() -> Result<f64, &'static str> {
        Err("no measure")
    }

    #[set_filter]
    fn panicking_set_filter(_: &Pool) -> Vec<Rc<Case>> {
        panic!("no filter")
    }

    #[analyser(optional)]
    fn careless_analyser(pool: &Pool) -> String {
        pool.iter().map(|case| case.output).sum::<i64>().to_string()
    }

    #[analyser(optional)]
    fn errors(pool: &Pool) -> String {
        pool.iter().filter_map(|case| Some(format!("{} {}", case.input, case.error()?))).collect()
    }

    #[executer(default)]
    fn double(x: &i64) -> i64 {
        2 * x
    }

    #[executer]
    fn panicking(x: &i64) -> i64 {
        assert!(*x != 7, "no sevens");
        2 * x
    }

    #[executer]
    fn failing(x: &i64) -> Result<i64, &'static str> {
        if *x == 7 { Err("no sevens") } else { Ok(2 * x) }
    }
}
