//! The advice on a failure, which depends on how the check was run.

use serde::{Deserialize, Serialize};

/// Setting this to 1 makes a test suite update its goldens.
pub const UPDATE_VARIABLE: &str = "TALLYROLL_UPDATE";

/// What runs a check. The advice on a failure is given in its terms.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Runner {
    /// A test in Rust.
    #[default]
    Rust,
    /// The `tallyroll` program.
    Program,
    /// The pytest fixture.
    Pytest,
    /// The assertion for JavaScript.
    Node,
}

impl Runner {
    /// A sentence that says how to accept the new receipts.
    pub(crate) fn how_to_update(self) -> String {
        match self {
            Runner::Rust | Runner::Node => {
                format!("If this is right, run again with {UPDATE_VARIABLE}=1.")
            }
            Runner::Program => "If the new receipts are right, run again with --update.".to_owned(),
            Runner::Pytest => "If this is right, run again with --receipt-update.".to_owned(),
        }
    }

    /// What to paste in order to add these masks.
    pub(crate) fn how_to_mask(self, masks: &[String]) -> String {
        let spell = |before: &str, after: &str, separator: &str| {
            let parts = masks.iter().map(|mask| format!("{before}{mask}{after}"));
            parts.collect::<Vec<_>>().join(separator)
        };
        let list = spell("\"", "\"", ", ");
        match self {
            Runner::Rust => spell(".mask(\"", "\")", ""),
            Runner::Program => spell("--mask ", "", " "),
            Runner::Pytest => format!("masks=[{list}]"),
            Runner::Node => format!("masks: [{list}]"),
        }
    }
}
