/// <img src=x onerror=alert(1)>spec
#[morphy::spec(input = String, output = String)]
mod markup {
    fn html(place: &str) -> String {
        format!("<img src=x onerror=alert(1)>{place}")
    }

    /// <img src=x onerror=alert(1)>doc
    #[seed_maker]
    fn seeds(#[param(default = "<img src=x onerror=alert(1)>input")] text: &str) -> [String; 1] {
        morphy::log(html("log"));
        [text.into()]
    }

    #[seed_maker(optional)]
    fn asking() -> Vec<String> {
        morphy::ask(&html("question")).into_iter().collect()
    }

    #[executer]
    fn echo(_: &String) -> String {
        html("output")
    }

    #[metamorphism(on = seed, message = "<img src=x onerror=alert(1)>message")]
    fn never(_: &Case) -> Verdict {
        Verdict::equal(html("reason"), String::new())
    }

    #[set_metric]
    fn broken() -> Result<f64, String> {
        Err(html("fault"))
    }

    #[analyser]
    fn everything() -> Report {
        let mut table = Table::new(html("table"), [html("heading")]);
        table.row([html("cell")]);
        let mut chart = Chart::bars(html("chart"), &html("x"), &html("y"));
        chart.bar(&html("series"), "<b>category</b>", 1.0);
        chart.bar("plain", "<b>category</b>", 2.0);
        Report::new().and(html("text")).and(table).and(chart)
    }
}
