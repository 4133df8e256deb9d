#[morphy::spec(input = f64, output = f64)]
mod spec {
    #[datamorphism(filter = too_clsoe)]
    fn pi_minus(x: &f64) -> f64 {
        3.0 - x
    }

    #[case_filter]
    fn too_close(_: &Case) -> bool {
        false
    }

    #[metamorphism(after = pi_minsu)]
    fn mirrored(_: &Case, _: &Case) -> bool {
        true
    }

    #[metamorphism(after = pi_minus)]
    fn greedy(_: &Case, _: &Case, _: &Case) -> bool {
        true
    }

    #[executer]
    fn tooclose(x: &f64) -> f64 {
        *x
    }
}

fn main() {}
