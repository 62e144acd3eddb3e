//! One page that needs no other file.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::{Case, ORPHANED, Summary, Verdict, markup};
use crate::golden::files;

/// Past this, the page names pictures rather than holding them.
const MOST_PICTURE_BYTES: usize = 24 << 20;

pub fn page(summary: &Summary) -> String {
    let (totals, state) = (
        summary.totals(),
        if summary.passed() { "good" } else { "bad" },
    );
    let mut room = MOST_PICTURE_BYTES;
    let updated = summary
        .cases
        .iter()
        .filter(|case| case.verdict == Verdict::Updated);
    let cases: String = summary
        .failures()
        .chain(updated)
        .map(|case| section(case, &mut room))
        .collect();
    let orphans = summary
        .orphans
        .iter()
        .map(|orphan| format!("{}: {ORPHANED}", orphan.display()));
    let orphans = list("Orphaned goldens", " open", orphans);
    let passed = summary
        .cases
        .iter()
        .filter(|case| case.verdict == Verdict::Passed);
    let passed = list("Passed", "", passed.map(|case| case.name.clone()));
    let style = include_str!("page.css");
    format!(
        r#"<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
<title>Receipts: {totals}</title>
<style>
{style}</style>
<h1>Receipts: <span class="{state}">{totals}</span></h1>
{cases}{orphans}{passed}</html>
"#
    )
}

fn section(case: &Case, room: &mut usize) -> String {
    let state = if case.verdict.is_failure() {
        "bad"
    } else {
        "good"
    };
    let (verdict, name, message) = (
        case.verdict.name(),
        markup(&case.name),
        markup(&case.message),
    );
    let mut html = format!(
        "<section>\n<h2><span class=\"badge {state}\">{verdict}</span> {name}</h2>\n<p>{message}</p>\n"
    );
    if !case.lines.is_empty() {
        html.push_str("<pre>");
        for line in &case.lines {
            let class = ["same", "removed", "added", "redrawn", "same"][line.change as usize];
            html.push_str(&format!(
                "<span class=\"{class}\">{}</span>",
                markup(&line.to_plain())
            ));
        }
        html.push_str("</pre>\n");
    }
    html.extend(
        case.notes
            .iter()
            .map(|note| format!("<p class=\"note\">{}</p>\n", markup(note))),
    );
    if let Some(path) = case
        .picture
        .as_ref()
        .or((case.verdict == Verdict::Updated).then_some(&case.golden))
    {
        let what = if case.verdict == Verdict::Differs {
            "Expected, actual and difference"
        } else {
            "The receipt"
        };
        html.push_str(&match files::read(path, *room) {
            Ok(Some(png)) => {
                *room -= png.len();
                format!(
                    "<img alt=\"{what}\" src=\"data:image/png;base64,{}\">\n",
                    STANDARD.encode(png)
                )
            }
            _ => format!(
                "<p class=\"note\">{what}: see {}</p>\n",
                markup(&path.to_string_lossy())
            ),
        });
    }
    html + "</section>\n"
}

fn list(title: &str, attributes: &str, items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items
        .map(|item| format!("<li>{}</li>\n", markup(&item)))
        .collect();
    if items.is_empty() {
        return String::new();
    }
    format!(
        "<details{attributes}><summary>{title} ({})</summary>\n<ul>\n{}</ul>\n</details>\n",
        items.len(),
        items.concat()
    )
}
