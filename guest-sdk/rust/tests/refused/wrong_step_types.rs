#[morphy::spec(input = f64, output = bool)]
mod spec {
    #[request]
    fn has_a_mute_error(x: &f64) -> Result<f64, ()> {
        Ok(*x)
    }

    #[reply(to = has_a_mute_error)]
    fn gives_a_number(_: &f64, response: f64) -> f64 {
        response
    }

    #[same_class]
    fn takes_an_input(_: &bool, _: &f64) -> bool {
        true
    }
}

#[morphy::spec(input = f64, output = bool)]
mod other {
    #[same_class]
    fn gives_a_number(_: &bool, _: &bool) -> f64 {
        0.0
    }

    #[validity]
    fn gives_the_input(x: &f64) -> f64 {
        *x
    }
}

fn main() {}
