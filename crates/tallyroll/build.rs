//! Turns the built-in printer files into Rust tables, since parsing TOML would be a tenth of the time of a receipt.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

use tallyroll_files::toml::{Entry, Source, Spanned, Value};

/// The files of `models/`. The first is the default.
const MODELS: [&str; 8] = [
    "generic-80",
    "generic-58",
    "epson-tm-t20",
    "mpt-ii",
    "gprinter-80",
    "btp-r880np",
    "se-20",
    "rd-em32",
];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=models");
    let mut models = Vec::new();
    for name in MODELS {
        let path = format!("models/{name}.toml");
        let text = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
        let parsed = Source::new(&text).parse("with text in quotes");
        let entries = slice(&parsed.map_err(|error| format!("{path}: {error}"))?, entry);
        models.push(format!(
            "BuiltIn {{ name: {name:?}, text: {text:?}, entries: {entries} }}"
        ));
    }
    Ok(fs::write(
        Path::new(&env::var("OUT_DIR")?).join("models.rs"),
        slice(&models, String::clone),
    )?)
}

fn slice<T>(items: &[T], code: impl Fn(&T) -> String) -> String {
    format!(
        "&[{}]",
        items.iter().map(code).collect::<Vec<_>>().join(",\n")
    )
}

fn entry(given: &Entry<'_>) -> String {
    let Entry { key, offset, value } = given;
    let value = spanned(value);
    format!("Entry {{ key: Borrowed({key:?}), offset: {offset}, value: {value} }}")
}

fn spanned(given: &Spanned<'_>) -> String {
    let value = value(given);
    format!("Spanned {{ value: {value}, span: {:?} }}", given.span)
}

fn value(given: &Value<'_>) -> String {
    match given {
        Value::Switch(on) => format!("Value::Switch({on})"),
        Value::Number(number) => format!("Value::Number({number})"),
        Value::Decimal(number) => format!("Value::Decimal({number:?})"),
        Value::Text(text) => format!("Value::Text(Borrowed({text:?}))"),
        Value::List(items) => format!("Value::List(Borrowed({}))", slice(items, spanned)),
        Value::Table(entries) => format!("Value::Table(Borrowed({}))", slice(entries, entry)),
        Value::Other => "Value::Other".to_owned(),
    }
}
