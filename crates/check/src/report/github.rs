//! Annotations for GitHub Actions.

use std::path::Path;

use tallyroll_raster::inert;

use super::summary::{NO_CAPTURES, ORPHANED, Summary};
use crate::paths;

impl Summary {
    /// Workflow commands that GitHub Actions shows as annotations, one on each line.
    pub fn to_github(&self) -> String {
        let mut commands = String::new();
        for case in self.failures() {
            let mut lines = vec![inert(&case.message)];
            lines.extend(case.details());
            let file = file(case.file());
            let title = property(&case.name);
            let message = data(&lines.join("\n"));
            commands += &format!("::error file={file},title={title}::{message}\n");
        }
        for orphan in &self.orphans {
            commands += &format!("::warning file={}::{ORPHANED}\n", file(orphan));
        }
        if self.cases.is_empty() {
            commands += &format!("::error::{NO_CAPTURES}\n");
        }
        commands
    }
}

/// An annotation finds its file by the path from the top of the repository.
fn file(path: &Path) -> String {
    let whole = paths::absolute(path);
    let top = std::env::var_os("GITHUB_WORKSPACE");
    let within = top.and_then(|top| whole.strip_prefix(top).ok());
    property(&paths::with_slashes(within.unwrap_or(path)))
}

fn data(text: &str) -> String {
    text.replace('%', "%25").replace('\n', "%0A")
}

fn property(text: &str) -> String {
    data(&inert(text)).replace(':', "%3A").replace(',', "%2C")
}
