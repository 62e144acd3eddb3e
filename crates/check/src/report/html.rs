//! One page that needs no other file.

use std::path::Path;

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::case::{Case, Change, Line, Verdict};
use super::markup::escaped;
use super::panels::{GUTTER, HEADER_ROWS, Panels};
use super::summary::{ORPHANED, Summary};
use crate::files;

/// By this, a file is known to be an earlier report.
pub const TITLE_START: &str = "<title>Receipts: ";

/// Past this, the page names pictures rather than holding them.
const MOST_PICTURE_BYTES: usize = 24 << 20;

/// The page's only script. It moves the slider, and lends the picture to the slider's upper layer.
/// The other views need no script, so they also work where a CI server forbids it.
const ON_INPUT: &str = "this.style.setProperty('--split', this.elements.split.value + '%'); \
    const [lower, upper] = this.querySelectorAll('img'); upper.src ||= lower.src";
/// The SHA-256 of [`ON_INPUT`], in base64. The page's policy lets no other script run.
const ON_INPUT_HASH: &str = "JcrykFqCC9OBGTRVRYLjplOXTcFBhuqI5hZyXZlcLbs=";

impl Summary {
    /// One HTML page that needs no other file. The failures come first, with their pictures.
    pub fn to_html(&self) -> String {
        let mut page = Page {
            body: String::new(),
            room_for_pictures: MOST_PICTURE_BYTES,
        };
        if let Some(advice) = self.advice() {
            page.add_note(&advice);
        }
        for case in self.failures().chain(self.with_verdict(Verdict::Updated)) {
            page.add_case(case);
        }
        let orphans = self.orphans.iter();
        let orphans = orphans.map(|orphan| format!("{}: {ORPHANED}", orphan.display()));
        let passed = self.with_verdict(Verdict::Passed);
        let passed = passed.map(|case| case.name.clone());
        page.add_list("Notes", " open", self.notes());
        page.add_list("Orphaned goldens", " open", orphans.collect());
        page.add_list("Passed", "", passed.collect());

        let totals = self.totals();
        let state = state(self.passed());
        let style = include_str!("page.css");
        let policy = format!(
            "default-src 'none'; img-src data:; style-src 'unsafe-inline'; \
             script-src 'unsafe-hashes' 'sha256-{ON_INPUT_HASH}'"
        );
        let body = page.body;
        format!(
            r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="{policy}">
{TITLE_START}{totals}</title>
<style>
{style}</style>
<h1>Receipts: <span class="{state}">{totals}</span></h1>
{body}</html>
"#
        )
    }
}

/// The class that colours a result.
fn state(is_good: bool) -> &'static str {
    if is_good { "good" } else { "bad" }
}

struct Page {
    body: String,
    room_for_pictures: usize,
}

impl Page {
    fn add_case(&mut self, case: &Case) {
        self.body += &format!(
            "<section>\n<h2><span class=\"badge {}\">{}</span> {}</h2>\n<p>{}</p>\n",
            state(!case.verdict.is_failure()),
            case.verdict.name(),
            escaped(&case.name),
            escaped(&case.message)
        );
        if !case.lines.is_empty() {
            let lines: String = case.lines.iter().map(line).collect();
            self.body += &format!("<pre>{lines}</pre>\n");
        }
        for note in &case.notes {
            self.add_note(note);
        }
        match &case.picture {
            Some(path) => self.add_picture(path, case.verdict == Verdict::Differs),
            None if case.verdict == Verdict::Updated => self.add_picture(&case.golden, false),
            None => {}
        }
        self.body += "</section>\n";
    }

    fn add_note(&mut self, note: &str) {
        self.body += &format!("<p class=\"note\">{}</p>\n", escaped(note));
    }

    fn add_picture(&mut self, path: &Path, has_panels: bool) {
        let what = if has_panels {
            "Expected, actual and difference"
        } else {
            "The receipt"
        };
        let Ok(Some(png)) = files::read(path, self.room_for_pictures) else {
            self.add_note(&format!("{what}: see {}", path.display()));
            return;
        };
        self.room_for_pictures -= png.len();
        let data = STANDARD.encode(&png);
        let image = format!("<img alt=\"{what}\" src=\"data:image/png;base64,{data}\">");
        self.body += &match Panels::of_png(&png).filter(|_| has_panels) {
            Some(panels) => viewer(&image, panels),
            None => image + "\n",
        };
    }

    fn add_list(&mut self, title: &str, attributes: &str, items: Vec<String>) {
        if items.is_empty() {
            return;
        }
        let count = items.len();
        self.body += &format!("<details{attributes}><summary>{title} ({count})</summary>\n<ul>\n");
        for item in items {
            self.body += &format!("<li>{}</li>\n", escaped(&item));
        }
        self.body += "</ul>\n</details>\n";
    }
}

fn line(line: &Line) -> String {
    let class = match line.change {
        Change::Same | Change::Gap => "same",
        Change::Removed => "removed",
        Change::Added => "added",
        Change::Redrawn => "redrawn",
    };
    let text = escaped(&line.to_plain());
    format!("<span class=\"{class}\">{text}</span>")
}

/// The views of a failure. Each shows parts of the one picture, so their rows are lined up alike.
fn viewer(image: &str, panels: Panels) -> String {
    let Panels { width, rows } = panels;
    let sizes = format!("--width:{width};--rows:{rows};--gutter:{GUTTER};--header:{HEADER_ROWS}");
    format!(
        r#"<form class="viewer" autocomplete="off" style="{sizes}" oninput="{ON_INPUT}">
<div class="views" role="radiogroup" aria-label="View">
<label><input type="radio" name="view" value="all" checked>Side by side</label>
<label><input type="radio" name="view" value="slider">Slider</label>
<label><input type="radio" name="view" value="blink">Blink</label>
<label><input type="radio" name="view" value="difference">Difference</label>
</div>
<div class="titles"><span class="expected">expected</span><span class="actual">actual</span></div>
<div class="stage">{image}<div class="upper"><img alt=""></div>
<input type="range" name="split" step="0.5" aria-label="Expected on the left, actual on the right">
</div>
</form>
"#
    )
}
