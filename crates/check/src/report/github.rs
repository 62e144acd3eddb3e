//! Annotations for GitHub Actions.

use std::path::Path;

use super::{NO_CAPTURES, ORPHANED, Summary, inert};

pub fn annotations(summary: &Summary) -> String {
    let failures = summary.failures().map(|case| {
        let message = [vec![inert(&case.message)], case.details()]
            .concat()
            .join("\n");
        let file = file(case.capture.as_ref().unwrap_or(&case.golden));
        format!(
            "::error file={file},title={}::{}\n",
            property(&case.name),
            data(&message)
        )
    });
    let orphans = summary
        .orphans
        .iter()
        .map(|orphan| format!("::warning file={}::{ORPHANED}\n", file(orphan)));
    let nothing = summary
        .cases
        .is_empty()
        .then(|| format!("::error::{NO_CAPTURES}\n"));
    failures.chain(orphans).chain(nothing).collect()
}

/// An annotation finds its file by the path from the top of the repository.
fn file(path: &Path) -> String {
    let whole = std::path::absolute(path).unwrap_or_default();
    let within = std::env::var_os("GITHUB_WORKSPACE").and_then(|top| whole.strip_prefix(top).ok());
    property(
        &within
            .unwrap_or(path)
            .to_string_lossy()
            .replace(std::path::MAIN_SEPARATOR, "/"),
    )
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(&inert(text)).replace(':', "%3A").replace(',', "%2C")
}
