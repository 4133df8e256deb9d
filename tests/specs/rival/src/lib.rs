/// Shares no type with `triangle`, only the form of its values.
#[morphy::spec(input = (i32, i32, i32), output = String)]
mod rival {
    /// Has the name of one of `triangle`'s, and does the same.
    #[datamorphism(optional)]
    fn zero_x(&(_, y, z): &(i32, i32, i32)) -> (i32, i32, i32) {
        (0, y, z)
    }

    /// Follows a datamorphism of `triangle`.
    #[metamorphism(after = "swapXY", optional)]
    fn swap_is_a_swap(mutant: &Case, origin: &Case) -> bool {
        mutant.input == (origin.input.1, origin.input.0, origin.input.2)
    }

    /// Each case's id, and whether it failed.
    #[analyser(optional)]
    fn ids(pool: &Pool) -> Table {
        let mut table = Table::new("Ids", ["id", "failed"]);
        pool.iter().for_each(|case| table.row((case.id(), case.failed())));
        table
    }

    #[executer]
    fn always_scalene(_: &(i32, i32, i32)) -> String {
        "scalene".into()
    }
}
