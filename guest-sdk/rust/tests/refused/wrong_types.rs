#[morphy::spec(input = f64, output = bool)]
mod spec {
    #[seed_maker]
    fn words(#[param(default = 1.5)] count: usize) -> Vec<String> {
        vec![String::new(); count]
    }

    #[datamorphism]
    fn takes_text(_: &String) -> f64 {
        0.0
    }

    #[datamorphism]
    fn gives_text(x: &f64) -> String {
        x.to_string()
    }

    #[metamorphism]
    fn forgets_to_answer(_: &Case) {}

    #[executer]
    fn gives_a_number(x: &f64) -> f64 {
        *x
    }
}

fn main() {}
