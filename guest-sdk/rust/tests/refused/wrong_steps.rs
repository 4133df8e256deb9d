#[morphy::spec(input = f64, output = bool)]
mod signatures {
    #[request]
    fn of_a_case(case: &Case) -> f64 {
        case.input
    }

    #[request]
    fn sends_nothing(_: &f64) {}

    #[reply(to = of_a_case)]
    fn without_the_input(response: &bool) -> bool {
        *response
    }

    #[same_class]
    fn one_output(a: &bool) -> bool {
        *a
    }

    #[same_class]
    fn by_value(a: bool, b: bool) -> bool {
        a == b
    }
}

#[morphy::spec(input = f64, output = bool)]
mod references {
    #[request]
    fn remote(x: &f64, #[param(default = 1.0)] scale: f64) -> f64 {
        x * scale
    }

    #[reply]
    fn to_nothing(_: &f64, response: bool) -> bool {
        response
    }

    #[reply(to = remoet)]
    fn to_a_slip(_: &f64, response: bool) -> bool {
        response
    }

    #[reply(to = remote)]
    fn another_default(_: &f64, response: f64, #[param(default = 2.0)] scale: f64) -> bool {
        response > scale
    }

    #[reply(to = remote)]
    fn first(_: &f64, response: bool) -> bool {
        response
    }

    #[reply(to = remote)]
    fn second(_: &f64, response: bool) -> bool {
        response
    }

    #[same_class]
    fn equal(a: &bool, b: &bool) -> bool {
        a == b
    }

    #[same_class]
    fn always(_: &bool, _: &bool) -> bool {
        true
    }
}

fn main() {}
