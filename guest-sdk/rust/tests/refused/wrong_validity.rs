#[morphy::spec(input = f64, output = bool)]
mod signatures {
    #[validity]
    fn of_a_case(case: &Case) -> bool {
        case.output
    }

    #[validity]
    fn of_two(a: &f64, b: &f64) -> bool {
        a < b
    }
}

#[morphy::spec(input = f64, output = bool)]
mod twins {
    #[validity]
    fn is_finite(x: &f64) -> bool {
        x.is_finite()
    }

    #[validity]
    fn is_positive(x: &f64) -> bool {
        *x > 0.0
    }
}

fn main() {}
