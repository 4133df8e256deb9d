use serde::{Deserialize, Serialize};

type Point = [f64; 2];

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
enum Colour {
    Red,
    Blue,
    Black,
}

/// Ten classifiers of the points of a plane, as in the paper's figure 4.
#[morphy::spec(input = Point, output = Colour)]
mod classifier {
    use std::f64::consts::TAU;

    use Colour::{Black, Blue, Red};

    const STEP: f64 = 0.2;

    /// Points drawn evenly from [0, 2π) × [−1, 1).
    #[seed_maker]
    fn random_values(rng: &mut Rng, #[param(default = 100)] count: usize) -> Vec<Point> {
        (0..count).map(|_| [rng.random_range(0.0..TAU), rng.random_range(-1.0..1.0)]).collect()
    }

    /// Moves up by 0.2.
    #[datamorphism]
    fn upward(&[x, y]: &Point) -> Point {
        [x, y + STEP]
    }

    /// Moves down by 0.2.
    #[datamorphism]
    fn downward(&[x, y]: &Point) -> Point {
        [x, y - STEP]
    }

    /// Moves left by 0.2.
    #[datamorphism]
    fn leftward(&[x, y]: &Point) -> Point {
        [x - STEP, y]
    }

    /// Moves right by 0.2.
    #[datamorphism]
    fn rightward(&[x, y]: &Point) -> Point {
        [x + STEP, y]
    }

    /// The point halfway between two others.
    #[datamorphism(distinct)]
    fn mid(a: &Point, b: &Point) -> Point {
        [a[0].midpoint(b[0]), a[1].midpoint(b[1])]
    }

    /// Red in the box [1, 2] × [−0.5, 0.4], and blue outside it.
    #[executer]
    fn box1(&[x, y]: &Point) -> Colour {
        if (1.0..=2.0).contains(&x) && (-0.5..=0.4).contains(&y) { Red } else { Blue }
    }

    /// That box in black, over blue above y = log₁₀ x and red below.
    #[executer]
    fn box2(point @ &[x, y]: &Point) -> Colour {
        inlay(box1(point), y >= x.log10())
    }

    /// Red within 0.7 of (2, 0.2), and blue further off.
    #[executer]
    fn circle1(&[x, y]: &Point) -> Colour {
        if (x - 2.0).hypot(y - 0.2) <= 0.7 { Red } else { Blue }
    }

    /// That disc in black, over blue above y = 0.3x − 0.4 and red below.
    #[executer]
    fn circle2(point @ &[x, y]: &Point) -> Colour {
        inlay(circle1(point), y >= 0.3 * x - 0.4)
    }

    /// Blue below y = 0.3x − 0.8, and red above.
    #[executer]
    fn line1(&[x, y]: &Point) -> Colour {
        if y <= 0.3 * x - 0.8 { Blue } else { Red }
    }

    /// A black band under that line, with red below and blue above.
    #[executer]
    fn line2(&[x, y]: &Point) -> Colour {
        band(y, 0.3 * x - 1.0, 0.3 * x - 0.8)
    }

    /// Blue below y = sin x, and red above.
    #[executer]
    fn sin1(&[x, y]: &Point) -> Colour {
        if y <= x.sin() { Blue } else { Red }
    }

    /// Black within 0.2 of y = sin x, with red below and blue above.
    #[executer(default)]
    fn sin2(&[x, y]: &Point) -> Colour {
        band(y, x.sin() - 0.2, x.sin() + 0.2)
    }

    /// Red in the triangle (1, 0), (2, 1), (1.5, −0.5), and blue outside it.
    #[executer]
    fn tri1(&[x, y]: &Point) -> Colour {
        if y <= x - 1.0 && y >= 1.0 - x && y >= 3.0 * x - 5.0 { Red } else { Blue }
    }

    /// That triangle in black, over blue above y = log₁₀ x and red below.
    #[executer]
    fn tri2(point @ &[x, y]: &Point) -> Colour {
        inlay(tri1(point), y >= x.log10())
    }

    /// Paints a red figure black, on a ground that a curve divides.
    fn inlay(figure: Colour, is_above: bool) -> Colour {
        match (figure, is_above) {
            (Red, _) => Black,
            (_, true) => Blue,
            (_, false) => Red,
        }
    }

    fn band(y: f64, low: f64, high: f64) -> Colour {
        match y {
            _ if y <= low => Red,
            _ if y <= high => Black,
            _ => Blue,
        }
    }

    /// Plots all the cases by class.
    #[analyser]
    fn classes(pool: &Pool) -> Chart {
        plot("Classes", pool)
    }

    /// Plots the pairs that exploring has found, as in the paper's figure 4.
    #[analyser]
    fn borders(#[pool("border")] pairs: &Pool) -> Report {
        if pairs.is_empty() { Report::new() } else { plot("Border pairs", pairs).into() }
    }

    /// Of a large pool, an even sample of 10,000 cases.
    fn plot(title: &str, pool: &Pool) -> Chart {
        let mut chart = Chart::scatter(title, "x", "y");
        let mut sample =
            Vec::from_iter(pool.executed().step_by(pool.len().div_ceil(10_000).max(1)));
        // Series take their colours in order, so a class looks the same in every chart.
        sample.sort_by_key(|case| case.output);
        for case in sample {
            let class = format!("{:?}", case.output).to_lowercase();
            chart.case(&class, case.input[0], case.input[1], &case);
        }
        chart
    }
}
