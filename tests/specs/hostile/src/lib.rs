mod attacks;

/// Makes the `attack` that it is set to, from whichever morphism is selected.
#[morphy::spec(input = u32, output = String)]
mod hostile {
    #[seed_maker]
    fn numbers(#[param(default = 10)] count: u32) -> std::ops::Range<u32> {
        0..count
    }

    #[seed_maker(optional)]
    fn endless_seeds() -> impl Iterator<Item = Seed<u32, String>> {
        (0..).map(|input| Seed { input, expected: "x".repeat(100_000) })
    }

    /// Attacks on 7, and every `period` after it.
    #[executer(default)]
    fn attacker(
        x: &u32,
        #[param(default = "nothing")] attack: &str,
        #[param] subject: &str,
        #[param(default = u32::MAX)] period: u32,
    ) -> String {
        if x % period == 7 % period { attacks::attempt(attack, subject) } else { String::new() }
    }

    #[executer]
    fn hang_and_crash(x: &u32) -> String {
        attacks::attempt(
            match x {
                31_337 => "spin",
                77_777 => "panic",
                _ => "nothing",
            },
            "",
        )
    }

    #[datamorphism(optional)]
    fn spinning(x: &u32) -> u32 {
        attacks::attempt(if *x == 7 { "spin" } else { "nothing" }, "").len() as u32
    }

    #[metamorphism]
    fn has_output(_: &Case) -> bool {
        true
    }

    #[analyser(optional)]
    fn outputs(pool: &Pool) -> Table {
        let mut table = Table::new("Outputs", ["output"]);
        pool.executed()
            .filter(|case| !case.output.is_empty())
            .for_each(|case| table.row([&case.output]));
        table
    }

    #[analyser(optional)]
    fn attacking(#[param(default = "nothing")] late_attack: &str) -> String {
        morphy::log("attacking");
        attacks::attempt(late_attack, "")
    }
}
