//! The page's own files, which the binary carries. They are the same for everyone, and so public.

use axum::Router;
use axum::http::header::CONTENT_TYPE;
use axum::routing::get;

macro_rules! carried {
    ($($path:literal),* $(,)?) => {
        [$(($path, include_str!(concat!("../page/", $path)))),*]
    };
}

#[rustfmt::skip]
const FILES: &[(&str, &str)] = &carried![
    "activities.js", "alert.js", "api.js", "choices.js", "commands.js", "dialog.js", "dom.js",
    "files.js", "guide.js", "icon.svg", "index.html", "keys.js", "main.js", "management.js",
    "memory.js", "messages.js", "morphisms.js", "progress.js", "scripts.js", "state.js", "tabs.js",
    "theme.js", "toolbar.js",
    "cases/detail.js", "cases/marks.js",  "cases/query.js", "cases/scroller.js",
    "cases/table.js",
    "reports/axes.js", "reports/chart.js", "reports/list.js",
    "strategies/families.js", "strategies/form.js",
    "style/base.css", "style/cases.css", "style/dialogs.css", "style/layout.css",
    "style/reports.css", "style/sides.css",
];

pub(crate) fn routes() -> Router {
    FILES.iter().fold(Router::new(), |routes, &(path, text)| {
        let media_type = match path.rsplit('.').next() {
            Some("html") => "text/html; charset=utf-8",
            Some("css") => "text/css; charset=utf-8",
            Some("svg") => "image/svg+xml",
            _ => "text/javascript; charset=utf-8",
        };
        let address = format!("/{}", path.trim_end_matches("index.html"));
        routes.route(&address, get(async move || ([(CONTENT_TYPE, media_type)], text)))
    })
}
