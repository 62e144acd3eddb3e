//! The pages of docs/ that must agree with the code. `TALLYROLL_UPDATE=1` rewrites the generated one.

use std::collections::BTreeMap;
use std::fs;
use std::path::PathBuf;

use tallyroll::{Code, Model};

fn page(name: &str) -> PathBuf {
    [env!("CARGO_MANIFEST_DIR"), "../../docs", name]
        .iter()
        .collect()
}

/// One table of every model's printer file, as Markdown with a column for each model.
fn side_by_side(heading: &str, first_column: &str) -> String {
    let names: Vec<&str> = Model::names()
        .filter(|name| *name != "generic-58")
        .collect();
    let mut rows: BTreeMap<(u32, String), Vec<String>> = BTreeMap::new();
    for (column, name) in names.iter().enumerate() {
        let file = Model::named(name).unwrap().to_toml();
        let entries = file
            .lines()
            .skip_while(|line| *line != format!("[{heading}]"))
            .skip(2)
            .take_while(|line| !line.is_empty());
        for (key, value) in entries.map(|line| line.rsplit_once(" = ").unwrap()) {
            let key = key
                .trim_matches('"')
                .replace("\\\\", "\\")
                .replace('|', "\\|");
            let row = rows
                .entry((key.parse().unwrap_or(0), key))
                .or_insert_with(|| vec![String::new(); names.len()]);
            row[column] = if value == "true" {
                "✓".to_owned()
            } else {
                value.trim_matches('"').to_owned()
            };
        }
    }
    let head = format!(
        "| {first_column} | {} |\n|---|{}\n",
        names.join(" | "),
        "---|".repeat(names.len())
    );
    rows.iter().fold(head, |table, ((_, key), cells)| {
        format!("{table}| `{key}` | {} |\n", cells.join(" | "))
    })
}

#[test]
fn the_command_table_is_what_the_models_say() {
    let expected = format!(
        "# Commands by printer\n\n\
         Generated from the models by `TALLYROLL_UPDATE=1 cargo test -p tallyroll --test docs`. `generic-58` is as\n\
         `generic-80`.\n\n\
         ✓ is the usual meaning, and a name is another one. Where a cell is empty, an Epson command is skipped whole\n\
         (`unsupported-command`) and any other is unknown. A `skipped` one is read and does nothing.\n\n\
         {}\n## First parameters, where fewer are taken\n\n{}\n## Barcodes\n\n{}\n## Code pages\n\n\
         An `unknown` page has no public table and prints boxes. A `guess` raises `approximated`.\n\n{}",
        side_by_side("commands", "Command"),
        side_by_side("ranges", "Command"),
        side_by_side("barcodes", "`GS k`"),
        side_by_side("code_pages", "`ESC t`"),
    );
    if std::env::var_os("TALLYROLL_UPDATE").is_some_and(|value| value == "1") {
        fs::write(page("commands.md"), &expected).unwrap();
    }
    assert!(
        fs::read_to_string(page("commands.md")).unwrap() == expected,
        "docs/commands.md is out of date: see its head"
    );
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
