use stock_common::Value;

/// The values that are easy to get wrong, made, wrapped and handed back.
#[morphy::spec(input = Value, output = Value)]
mod values {
    use Value::{Bool, Bytes, Float, Int, List, Map, Null, Text};

    #[seed_maker]
    fn awkward() -> Vec<Value> {
        let text = |text: &str| Text(text.into());
        vec![
            Null,
            Bool(true),
            Bool(false),
            Int(0),
            Int(1),
            Int(-1),
            Int((1 << 53) + 1),
            Int(-(1 << 64)),
            Int(1 << 70),
            Int(-(1 << 70)),
            Float(1.0),
            Float(0.1),
            Float(-0.0),
            Float(-f64::NAN),
            Float(f64::INFINITY),
            Float(f64::NEG_INFINITY),
            text(""),
            text("naïve 🦀"),
            Bytes(vec![]),
            Bytes(vec![0, 255]),
            List(vec![]),
            Map(vec![]),
            List(vec![List(vec![Null, Map(vec![(text("a"), List(vec![]))])])]),
            Map(vec![(text("z"), Int(1)), (text("2"), Int(2)), (text("1"), Int(3))]),
            Map(vec![
                (Int(1), text("one")),
                (Null, text("none")),
                (List(vec![Int(1), Int(2)]), text("pair")),
            ]),
            Map(vec![(text("$float"), text("NaN"))]),
            Map(vec![(text("__proto__"), Int(1))]),
        ]
    }

    #[datamorphism]
    fn wrap(value: &Value) -> Value {
        List(vec![value.clone()])
    }

    #[executer]
    fn identity(value: &Value) -> Value {
        value.clone()
    }

    #[analyser]
    fn dump(pool: &Pool) -> Table {
        let mut table = Table::new("Cases", ["id", "input", "output"]);
        pool.iter().for_each(|case| table.row((case.id(), &case.input, &case.output)));
        table
    }
}
