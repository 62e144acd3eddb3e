//! Writes docs/commands.md from the models when `TALLYROLL_UPDATE=1`, and otherwise checks it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;

use tallyroll::{Language, Model};
use tallyroll_escpos::{ByteSet, meanings};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/commands.md");

/// The printers that have a column each. The others have a row each, of what differs.
const IN_COLUMNS: [&str; 7] = [
    "generic-80",
    "epson-tm-t20",
    "mpt-ii",
    "gprinter-80",
    "btp-r880np",
    "se-20",
    "rd-em32",
];

/// A key of a table. Numbers sort as numbers.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Key {
    number: Option<u8>,
    text: String,
}

type Table = BTreeMap<Key, String>;

/// One table of a model's printer file.
fn table(model: &str, heading: &str) -> Table {
    let file = Model::named(model).unwrap().to_toml();
    let start = format!("[{heading}]\ninherit = false\n");
    let (_, rest) = file.split_once(&start).unwrap();
    let mut table = Table::new();
    for line in rest.lines().take_while(|line| !line.is_empty()) {
        let (key, value) = line.rsplit_once(" = ").unwrap();
        let text = key.trim_matches('"').replace("\\\\", "\\");
        let number = text.parse().ok();
        table.insert(Key { number, text }, value.trim_matches('"').to_owned());
    }
    table
}

fn code(key: &Key) -> String {
    format!("`{}`", key.text.replace('|', "\\|"))
}

fn markdown(rows: &[Vec<String>]) -> String {
    let line = |cells: &Vec<String>| format!("| {} |\n", cells.join(" | "));
    let rule = format!("|{}\n", "---|".repeat(rows[0].len()));
    let body: String = rows[1..].iter().map(line).collect();
    format!("{}{rule}{body}", line(&rows[0]))
}

/// A row for each key, and a column for each printer of [`IN_COLUMNS`].
fn side_by_side(heading: &str, first_column: &str) -> String {
    let tables = IN_COLUMNS.map(|model| table(model, heading));
    let keys: BTreeSet<&Key> = tables.iter().flat_map(Table::keys).collect();
    let head = [first_column].into_iter().chain(IN_COLUMNS);
    let mut rows = vec![head.map(str::to_owned).collect::<Vec<_>>()];
    for key in keys {
        let usual = meanings().find(|meaning| meaning.mnemonic == key.text);
        let mut row = vec![match usual {
            Some(meaning) => format!("{} {}", code(key), meaning.name),
            None => code(key),
        }];
        for table in &tables {
            let value = table.get(key).map_or("", String::as_str);
            row.push(if value == "true" { "✓" } else { value }.to_owned());
        }
        rows.push(row);
    }
    markdown(&rows)
}

/// What must be done to `base` to make it `own`, in words.
fn changes(base: &Table, own: &Table) -> Vec<String> {
    let removed: Vec<&Key> = base.keys().filter(|key| !own.contains_key(key)).collect();
    let numbers: ByteSet = removed.iter().filter_map(|key| key.number).collect();
    let mut changes = Vec::new();
    if numbers != ByteSet::default() {
        changes.push(format!("without {numbers}"));
    } else if !removed.is_empty() {
        let commands: Vec<String> = removed.into_iter().map(code).collect();
        changes.push(format!("without {}", commands.join(", ")));
    }
    for (key, value) in own {
        if base.get(key) != Some(value) {
            let is_count = key.number.is_none() && value.parse::<u8>().is_ok();
            let unit = if is_count { " bytes" } else { "" };
            changes.push(format!("{} {value}{unit}", code(key)));
        }
    }
    changes
}

/// How the other printers differ from the most similar of [`IN_COLUMNS`]. Equal ones share a row.
fn differences(heading: &str) -> String {
    let bases = IN_COLUMNS.map(|name| (name, table(name, heading)));
    let mut rows = vec![["Printer", "As", "But"].map(str::to_owned).to_vec()];
    for name in Model::names().filter(|name| !IN_COLUMNS.contains(name)) {
        let is_variant = name.starts_with("epson-tm-t20iii-");
        if is_variant || Model::named(name).unwrap().language() != Language::EscPos {
            continue;
        }
        let own = table(name, heading);
        let (base, changes) = bases
            .iter()
            .map(|(base, table)| (format!("`{base}`"), changes(table, &own).join("; ")))
            .min_by_key(|(_, changes)| changes.len())
            .unwrap();
        match rows
            .iter_mut()
            .find(|row| row[1] == base && row[2] == changes)
        {
            Some(row) => row[0] += &format!(", `{name}`"),
            None => rows.push(vec![format!("`{name}`"), base, changes]),
        }
    }
    markdown(&rows)
}

fn section(heading: &str, first_column: &str) -> String {
    let columns = side_by_side(heading, first_column);
    format!("{columns}\n{}", differences(heading))
}

#[test]
fn the_command_table_is_what_the_models_say() {
    let commands = section("commands", "Command");
    let ranges = section("ranges", "Command");
    let barcodes = section("barcodes", "`GS k`");
    let code_pages = section("code_pages", "`ESC t`");
    let expected = format!(
        "\
# Commands by printer

This page says which ESC/POS commands, barcodes and code pages each printer has. To try a whole job
on several printers, run `tallyroll lint receipt.bin -p '*'`. To see one printer in full, run
`tallyroll printers NAME`.

Each section has two tables. The first has a column for each printer that was built from a manual.
The second says how each other printer differs from a similar one. The four settings of
`epson-tm-t20iii` are the same here.

[Commands](#commands) · [Ranges](#ranges) · [Barcodes](#barcodes) · [Code pages](#code-pages)

## Commands

| Cell | The printer |
|---|---|
| ✓ | has the command, with the meaning that the first column names |
| a name | has another command under the same bytes |
| empty | lacks it. [Printer files](printer-files.md#commands-that-a-printer-lacks) says what happens then |
| skipped | lacks it, but reads all of it and does nothing |
| text | lacks it, drops two bytes and prints the rest |

{commands}
## Ranges

These printers take fewer values than usual for the first parameter of a command.

{ranges}
## Barcodes

{barcodes}
## Code pages

An `unknown` page has no public table, and prints boxes. A `guess` raises `approximated`.

{code_pages}
This page is generated: run `TALLYROLL_UPDATE=1 cargo test -p tallyroll --test command_table`.
"
    );
    if std::env::var_os("TALLYROLL_UPDATE").is_some_and(|value| value == "1") {
        fs::write(PAGE, &expected).unwrap();
    }
    assert!(
        fs::read_to_string(PAGE).unwrap() == expected,
        "docs/commands.md is out of date: run the command at its end"
    );
}
