//! The built-in printer files, and the names by which people find them.

use std::borrow::Cow::Borrowed;

use tallyroll_files::toml::{Entry, Spanned, Value};

use super::names::{listed, same_name};

/// The key that lists a printer's other names, such as those on its label.
pub(super) const LABELS: &str = "labels";
/// The key that lists printers which have no model, and to which this one is the nearest.
pub(super) const RESEMBLES: &str = "resembles";

/// How alike two names must be, from 0 to 1, for one to be suggested for the other.
const LEAST_LIKENESS: f64 = 0.45;
/// How much less alike than the best suggestion another may be.
const LIKENESS_SPREAD: f64 = 0.15;
/// The least likeness of two names when one is part of the other.
const PART_LIKENESS: f64 = 0.7;
/// A shorter part of a name, such as "80", says too little.
const SHORTEST_PART: usize = 3;
const MOST_SUGGESTIONS: usize = 4;
/// No printer has a longer name. The limit keeps the comparison of names quick.
const LONGEST_NAME: usize = 64;

/// A file of `models/`, which `build.rs` has parsed.
pub(super) struct BuiltIn {
    pub name: &'static str,
    /// Whether it is one of the eight printers that `all` means.
    pub in_all: bool,
    pub text: &'static str,
    pub entries: &'static [Entry<'static>],
}

/// The default printer comes first.
pub(super) static BUILT_IN: &[BuiltIn] = include!(concat!(env!("OUT_DIR"), "/models.rs"));

impl BuiltIn {
    /// The model with this name, in any letter case.
    pub fn named(name: &str) -> Option<&'static BuiltIn> {
        BUILT_IN.iter().find(|model| same_name(model.name, name))
    }

    /// The model with this name or label.
    pub fn find(name: &str) -> Option<&'static BuiltIn> {
        BuiltIn::named(name).or_else(|| {
            let wanted = compact(name);
            BUILT_IN
                .iter()
                .find(|model| model.spellings(LABELS).contains(&wanted))
        })
    }

    /// The model's name and the names under `key`, made compact, each with and without the maker.
    fn spellings(&self, key: &str) -> Vec<String> {
        let maker = self.name.split('-').next().unwrap_or_default();
        let mut spellings = vec![compact(self.name)];
        for label in self.list(key).map(compact) {
            spellings.push(format!("{maker}{label}"));
            spellings.push(label);
        }
        spellings
    }

    /// The texts that the file lists under `key`.
    fn list(&self, key: &str) -> impl Iterator<Item = &'static str> {
        let entry = self.entries.iter().find(|entry| entry.key == key);
        let items: &[Spanned<'_>] = match entry.map(|entry| &entry.value.value) {
            Some(Value::List(items)) => items,
            _ => &[],
        };
        items.iter().filter_map(|item| item.as_str())
    }

    /// How well a compact name fits this model, from 0 to 1.
    fn likeness(&self, wanted: &str) -> f64 {
        let mut spellings = self.spellings(LABELS);
        spellings.extend(self.spellings(RESEMBLES));
        spellings
            .iter()
            .map(|spelling| likeness(spelling, wanted))
            .fold(0.0, f64::max)
    }
}

/// The models to offer for a name that finds none, in words that can follow "use".
pub(super) fn suggestions(name: &str) -> String {
    let nearest = nearest(name);
    if nearest.is_empty() {
        return format!("one of {}", listed(BUILT_IN.iter().map(|model| model.name)));
    }
    let nearest = listed(nearest);
    format!("the nearest ({nearest}), another that `tallyroll printers` lists")
}

/// The names of the models that are most like `name`, the best first.
fn nearest(name: &str) -> Vec<&'static str> {
    let wanted: String = compact(name).chars().take(LONGEST_NAME).collect();
    let mut scored: Vec<(f64, &str)> = BUILT_IN
        .iter()
        .map(|model| (model.likeness(&wanted), model.name))
        .filter(|(likeness, _)| *likeness >= LEAST_LIKENESS)
        .collect();
    scored.sort_by(|a, b| b.0.total_cmp(&a.0));
    let best = scored.first().map_or(0.0, |(likeness, _)| *likeness);
    scored.retain(|(likeness, _)| *likeness >= best - LIKENESS_SPREAD);
    scored.truncate(MOST_SUGGESTIONS);
    scored.into_iter().map(|(_, name)| name).collect()
}

fn likeness(known: &str, wanted: &str) -> f64 {
    let is_part = |part: &str, whole: &str| part.len() >= SHORTEST_PART && whole.contains(part);
    let by_edits = strsim::normalized_damerau_levenshtein(known, wanted);
    if is_part(known, wanted) || is_part(wanted, known) {
        PART_LIKENESS + (1.0 - PART_LIKENESS) * by_edits
    } else {
        by_edits
    }
}

/// A name in lower case and without separators, so that `TM-T88V` and `tm t88 v` are one name.
fn compact(name: &str) -> String {
    let is_separator = |c: char| c.is_whitespace() || matches!(c, '-' | '_' | '‐'..='—');
    name.replace(is_separator, "").to_ascii_lowercase()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_finds_its_own_model_and_a_resemblance_is_only_suggested() {
        for model in BUILT_IN {
            for label in model.list(LABELS) {
                let found = BuiltIn::find(label).map(|found| found.name);
                assert_eq!(found, Some(model.name), "{label}");
            }
            for other in model.list(RESEMBLES) {
                assert!(BuiltIn::find(other).is_none(), "{other}");
                assert_eq!(nearest(other)[0], model.name, "{other}");
            }
        }
    }
}
