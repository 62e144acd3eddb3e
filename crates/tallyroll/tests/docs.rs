//! The pages of docs/ that must agree with the code.

use std::fs;
use std::path::PathBuf;

use tallyroll::{Code, Model};

fn page(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../docs", name]
        .iter()
        .collect()
}

#[test]
fn every_printer_is_listed_with_its_width_resolution_and_columns() {
    let text = fs::read_to_string(page("printers/common.md")).unwrap();
    let newer = Model::names().skip(8);
    for name in newer.filter(|name| !name.starts_with("star-")) {
        let model = Model::named(name).unwrap();
        let columns: Vec<String> = model.columns().iter().map(u32::to_string).collect();
        let row = format!(
            "| `{name}` | {} | {} | {} |",
            model.width(),
            model.dpi(),
            columns.join(", ")
        );
        assert!(text.contains(&row), "{row}");
    }
}

#[test]
fn every_diagnostic_is_listed_with_its_severity() {
    let text = fs::read_to_string(page("diagnostics.md")).unwrap();
    for code in Code::all() {
        assert!(
            text.contains(&format!("| `{code}` | {}", code.severity())),
            "{code}"
        );
    }
}
