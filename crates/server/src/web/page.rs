//! The page's files and the routes under `/page`, which only the page may rely on.

use serde_json::json;
use tallyroll::Model;

use super::response::JSON;
use super::{Answer, Request, Response, Site};
use crate::gate::Pass;
use crate::job::to_json;
use crate::listener::reachable;
use crate::sensors::Change;

/// The most jobs in one answer to the page.
const BATCH: usize = 24;

pub(super) fn file(name: &str) -> Answer {
    macro_rules! embedded {
        ($($file:literal)*) => {
            match name {
                $($file => include_str!(concat!("../../page/", $file)),)*
                _ => return Err(Response::no_such_route()),
            }
        };
    }
    let text = embedded! {
        "index.html" "icon.svg" "base.css" "frame.css" "paper.css" "rail.css" "inspector.css"
        "api.js" "commands.js" "controls.js" "diagnostics.js" "dom.js" "inspector.js" "intake.js" "main.js" "paper.js"
        "files.js" "inspection.js" "rail.js" "route.js" "shapes.js" "sheet.js" "welcome.js"
    };
    let content_type = match name.rsplit('.').next() {
        Some("html") => "text/html; charset=utf-8",
        Some("css") => "text/css; charset=utf-8",
        Some("svg") => "image/svg+xml",
        _ => "text/javascript; charset=utf-8",
    };
    Ok(Response::new(content_type, text.as_bytes()))
}

impl Site {
    /// What stays the same for the whole run.
    pub(super) fn setup(&self) -> Response {
        let config = &self.hub.config;
        let (own, address) = (config.model.name(), reachable(self.addresses.printer));
        let mut printers = vec![own];
        printers.extend(
            Model::names()
                .filter(|name| *name != own)
                .map(|name| name as &str),
        );
        let setup = json!({
            "printer": own,
            "width": config.model.width(),
            "printers": printers,
            "host": (!self.addresses.printer.ip().is_unspecified()).then_some(address.ip()),
            "port": address.port(),
            "serial": config.serial.as_ref().map(|path| path.to_string_lossy()),
        });
        Response::new(JSON, to_json(&setup))
    }

    /// The state and the newest jobs between `after` and `before`, as soon as anything differs from `revision`.
    pub(super) fn feed(&self, request: &mut Request, pass: &Pass) -> Answer {
        let number = |name| request.parameter::<u64>(name, "a number");
        let (after, before) = (
            number("after")?.unwrap_or(0),
            number("before")?.unwrap_or(u64::MAX),
        );
        let seen = if number("run")? == Some(self.run) {
            number("revision")?
        } else {
            None
        };
        let state = self.state_when(request, pass, |state| Some(state.revision) != seen)?;
        let mut newest = state
            .history
            .after(after)
            .rev()
            .filter(|job| job.id < before);
        let jobs: Vec<_> = newest.by_ref().take(BATCH).cloned().collect();
        let news = json!({
            "run": self.run,
            "revision": state.revision,
            "sensors": Change::all(state.sensors.now),
            "offline": state.sensors.now.is_offline(),
            "held": state.held_bytes,
            "trouble": state.trouble,
            "count": state.history.after(0).len(),
            "oldest": state.history.after(0).next().map(|job| job.id),
            "skipped": newest.next().is_some(),
        });
        Ok(Response::reports(
            format!(r#"{{"news":{news},"jobs":"#).as_bytes(),
            &jobs,
            b"}",
        ))
    }

    pub(super) fn inspect(&self, id: &str, request: &Request) -> Answer {
        let job = self.job(id)?;
        let printer = request
            .parameter("printer", "a name")?
            .unwrap_or_else(|| job.printer.clone());
        Ok(Response::new(
            JSON,
            self.reprint(&job, &printer)?.to_json(&job),
        ))
    }
}
