//! Turns the built-in printer files into Rust tables.
//!
//! Parsing their TOML at run time would take a tenth of the time of a whole receipt.

use std::error::Error;
use std::path::Path;
use std::{env, fs, io};

use tallyroll_files::toml::{Entry, Source, Spanned, Value};

/// The printers that `all` means, which never change. The first is the default.
const ALL: [&str; 8] = [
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
    for name in model_names()? {
        let path = format!("models/{name}.toml");
        let text = fs::read_to_string(&path).map_err(|error| format!("{path}: {error}"))?;
        let parsed = Source::new(&text)
            .parse("with text in quotes")
            .map_err(|error| format!("{path}: {error}"))?;
        let entries = slice(&parsed, entry);
        let in_all = ALL.contains(&name.as_str());
        models.push(format!(
            "BuiltIn {{ name: {name:?}, in_all: {in_all}, text: {text:?}, entries: {entries} }}"
        ));
    }
    let output = Path::new(&env::var("OUT_DIR")?).join("models.rs");
    fs::write(output, slice(&models, String::clone))?;
    Ok(())
}

/// The names of the files in `models/`: those of [`ALL`], and then the others in order of name.
fn model_names() -> io::Result<Vec<String>> {
    let mut others = Vec::new();
    for file in fs::read_dir("models")? {
        let file_name = file?.file_name();
        if let Some(name) = file_name.to_string_lossy().strip_suffix(".toml")
            && !ALL.contains(&name)
        {
            others.push(name.to_owned());
        }
    }
    others.sort();
    Ok(ALL.map(str::to_owned).into_iter().chain(others).collect())
}

fn slice<T>(items: &[T], code: impl Fn(&T) -> String) -> String {
    let items: Vec<String> = items.iter().map(code).collect();
    format!("&[{}]", items.join(",\n"))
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
