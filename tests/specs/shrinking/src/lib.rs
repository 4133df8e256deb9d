use serde_json::{Value, json};

fn integers(value: &Value) -> Option<Vec<i64>> {
    value.as_array()?.iter().map(Value::as_i64).collect()
}

/// The output is the input, and the seeds are loaded. Each rule is one problem, and declines an
/// input of another shape.
#[morphy::spec(input = Value, output = Value)]
mod shrinking {
    #[executer(default)]
    fn identity(input: &Value) -> Value {
        input.clone()
    }

    #[executer]
    fn superstitious(input: &Value) -> Result<Value, &'static str> {
        let is_unlucky = integers(input).is_some_and(|all| all.contains(&13));
        if is_unlucky { Err("unlucky") } else { Ok(input.clone()) }
    }

    #[datamorphism(optional)]
    fn double(x: &Value) -> Option<Value> {
        Some(json!(x.as_i64()? * 2))
    }

    #[datamorphism(optional)]
    fn increment(x: &Value) -> Option<Value> {
        Some(json!(x.as_i64()? + 1))
    }

    #[datamorphism(optional, distinct)]
    fn pair(a: &Value, b: &Value) -> Value {
        json!([a, b])
    }

    #[datamorphism(optional)]
    fn push_random(list: &Value, rng: &mut Rng) -> Option<Value> {
        Some(integers(list)?.into_iter().chain([rng.random_range(1000..1_000_000)]).collect())
    }

    #[metamorphism(on = seed, optional)]
    fn is_palindrome(case: &Case) -> Option<bool> {
        integers(&case.output).map(|all| all.iter().eq(all.iter().rev()))
    }

    #[metamorphism(on = seed, optional)]
    fn has_no_repeat(case: &Case) -> Option<bool> {
        integers(&case.output).map(|all| (0..all.len()).all(|at| !all[..at].contains(&all[at])))
    }

    #[metamorphism(on = seed, optional)]
    fn has_few_items(case: &Case) -> Option<bool> {
        let lists = case.output.as_array()?.iter().map(|list| Some(integers(list)?.len()));
        Some(lists.max()?? < 3)
    }

    /// <script>alert(1)</script> & "more" ]]>
    #[metamorphism(on = seed, optional)]
    fn has_no_tag(case: &Case) -> Option<Verdict> {
        let text = case.output.as_str()?;
        let has_tag = text.split_once('<').is_some_and(|(_, rest)| rest.contains('>'));
        Some(if has_tag { Verdict::Fail(text.into()) } else { Verdict::Pass })
    }

    #[metamorphism(on = seed, optional)]
    fn port_is_low(case: &Case) -> Option<bool> {
        Some(case.output.pointer("/server/listen/port")?.as_i64()? < 1024)
    }

    #[metamorphism(on = seed, optional)]
    fn is_small_or_even(case: &Case) -> Option<bool> {
        case.output.as_i64().map(|x| x < 1000 || x % 2 == 0)
    }

    #[metamorphism(on = seed, optional)]
    fn is_above_minus_17(case: &Case) -> Option<bool> {
        case.output.as_i64().map(|x| x > -17)
    }

    #[metamorphism(on = seed, optional)]
    fn is_outside_the_gap(case: &Case) -> Option<bool> {
        case.output.as_f64().map(|x| !(0.12 < x && x < 0.13))
    }

    #[metamorphism(after = pair, optional)]
    fn sum_is_under_100(_: &Case, a: &Case, b: &Case) -> Option<bool> {
        Some(a.output.as_i64()? + b.output.as_i64()? < 100)
    }

    #[metamorphism(after = pair, optional)]
    fn are_not_neighbours(_: &Case, a: &Case, b: &Case) -> Option<bool> {
        let (a, b) = (a.output.as_i64()?, b.output.as_i64()?);
        Some(a < 10 || b - a != 1)
    }

    #[metamorphism(on = mutant, optional)]
    fn is_under_100(mutant: &Case) -> Option<bool> {
        mutant.output.as_i64().map(|x| x < 100)
    }

    #[metamorphism(after = push_random, optional)]
    fn stays_under_1000(mutant: &Case) -> Option<bool> {
        integers(&mutant.output).map(|all| all.iter().all(|&x| x < 1000))
    }

    /// A chart and a table with the first case's text wherever text can go.
    #[analyser(optional)]
    fn echo(pool: &Pool) -> Report {
        let text =
            pool.iter().find_map(|case| case.input.as_str().map(String::from)).unwrap_or_default();
        let (mut table, mut bars) = (Table::new(&text, [&text]), Chart::bars(&text, &text, &text));
        table.row([&text]);
        ["one", &text].iter().for_each(|series| bars.bar(series, &text, 1.0));
        Report::new().and(&*text).and(table).and(bars)
    }
}
