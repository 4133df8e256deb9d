#[morphy::spec(input = f64, output = f64)]
mod spec {
    #[seed_maker]
    fn unmarked_parameter(count: usize) -> Vec<f64> {
        vec![0.0; count]
    }

    #[datamorphism]
    fn no_input() -> f64 {
        0.0
    }

    #[datamorphism(distnct)]
    fn unknown_option(x: &f64) -> f64 {
        *x
    }

    #[datamorphism]
    fn in_place(_: &mut f64) {}

    #[metamorphism]
    fn on_inputs(_: &f64) -> bool {
        true
    }

    #[metamorphism(on = seed)]
    fn origin_of_a_seed(_: &Case, _: &Case) -> bool {
        true
    }

    #[executer]
    fn two_inputs(x: &f64, y: &f64) -> f64 {
        x + y
    }
}

#[morphy::spec(input = f64)]
mod no_output {}

fn main() {}
