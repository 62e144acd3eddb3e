//! The page's files and the routes under `/page`, which only the page may rely on.

use std::sync::Arc;

use axum::Extension;
use axum::extract::State;
use axum::http::Uri;
use axum::response::Response;
use serde_json::json;
use tallyroll::{Language, Model};
use tokio::task::block_in_place;

use super::request::{Client, Query, last_segment};
use super::response::{self, Answer, JSON, Refusal, content, reports_between};
use super::site::Site;
use crate::job::Job;
use crate::search::Search;
use crate::transport::listener::reachable;

/// The most jobs in one answer to the page.
const BATCH: usize = 24;

pub(super) async fn file(uri: Uri) -> Answer {
    let name = match last_segment(&uri) {
        "" => "index.html",
        name => name,
    };
    macro_rules! embedded {
        ($($file:literal)*) => {
            match name {
                $($file => include_str!(concat!("../../page/", $file)),)*
                _ => return Err(Refusal::no_such_route()),
            }
        };
    }
    let text = embedded! {
        "index.html" "icon.svg" "base.css" "frame.css" "paper.css" "rail.css" "inspector.css"
        "api.js" "commands.js" "controls.js" "diagnostics.js" "dom.js" "files.js" "inspection.js"
        "inspector.js" "intake.js" "main.js" "paper.js" "rail.js" "route.js" "shapes.js" "sheet.js"
        "welcome.js"
    };
    let content_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Ok(content(content_type, text))
}

/// What stays the same for the whole run.
pub(super) async fn setup(State(site): State<Arc<Site>>) -> Response {
    let config = &site.shared.config;
    let own = config.model.name();
    let mut printers = vec![own];
    for name in Model::names().filter(|name| *name != own) {
        printers.push(name);
    }
    let printer = site.addresses.printer;
    response::json(&json!({
        "printer": own,
        "columns": config.model.columns().first(),
        "dpi": config.model.dpi(),
        "has_fonts": config.model.language() != Language::StarGraphic,
        "printers": printers,
        "host": (!printer.ip().is_unspecified()).then_some(printer.ip()),
        "port": printer.port(),
        "serial": config.serial.as_ref().map(|path| path.to_string_lossy()),
        "lpd": site.addresses.lpd.map(reachable),
    }))
}

/// The state, and the newest jobs between `after` and `before` that match `search`. The answer
/// comes as soon as anything differs from `revision`.
pub(super) async fn feed(
    State(site): State<Arc<Site>>,
    Extension(client): Extension<Arc<Client>>,
    query: Query,
) -> Answer {
    let number = |name| query.parse::<u64>(name, "a number");
    let after = number("after")?.unwrap_or(0);
    let before = number("before")?.unwrap_or(u64::MAX);
    let is_same_run = number("run")? == Some(site.run);
    let seen = number("revision")?.filter(|_| is_same_run);
    client
        .wait_for(query.wait()?, |board| Some(board.revision) != seen)
        .await;

    let search = Search::new(&query.text("search").unwrap_or_default());
    // One more than a batch tells whether any were left out.
    let most = if search.is_empty() {
        BATCH + 1
    } else {
        usize::MAX
    };
    let board = site.shared.board.read();
    let in_range = board.history.after(after).filter(|job| job.id < before);
    let mut jobs: Vec<Arc<Job>> = in_range.rev().take(most).cloned().collect();
    let mut news = json!({
        "run": site.run,
        "revision": board.revision,
        "held": board.held_bytes,
        "trouble": board.trouble,
        "count": board.history.after(0).len(),
        "oldest": board.history.after(0).next().map(|job| job.id),
        "newest": board.history.after(0).next_back().map(|job| job.id),
    });
    drop(board);

    if !search.is_empty() {
        let matching = jobs.into_iter().filter(|job| search.matches(job));
        jobs = block_in_place(|| matching.take(BATCH + 1).collect());
    }
    // The sensors are read after the revision, so a change in between is sent again and not missed.
    let state = site.shared.sensors.state();
    news["sensors"] = json!(state.to_api());
    news["offline"] = json!(state.sensors.is_offline());
    news["skipped"] = json!(jobs.len() > BATCH);
    jobs.truncate(BATCH);
    let before_jobs = format!(r#"{{"news":{news},"jobs":"#);
    Ok(reports_between(&before_jobs, &jobs, "}"))
}

pub(super) async fn inspect(State(site): State<Arc<Site>>, uri: Uri, query: Query) -> Answer {
    let job = site.job(last_segment(&uri))?;
    let printer = query.text("printer").unwrap_or_else(|| job.printer.clone());
    let reprint = site.reprint(&job, &printer).await?;
    Ok(content(JSON, block_in_place(|| reprint.to_json(&job))))
}
