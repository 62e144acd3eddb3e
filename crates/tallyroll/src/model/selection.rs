//! A list of printers, as people write it after `--printer`.

use std::path::Path;

use super::built_in::{BUILT_IN, BuiltIn, suggestions};
use super::error::ModelError;
use super::language::Language;
use super::names::plain_byte;
use super::printer_model::Model;
use super::typeface::Typeface;

/// Some printers, chosen by name, label, file or pattern.
///
/// A printer that is named is used for every job. A printer that only matches a pattern is used for
/// the jobs whose language it speaks.
///
/// ```
/// use tallyroll::Selection;
///
/// let mut selection = Selection::new();
/// selection.add("mpt-ii, generic-*")?;
/// let models = selection.for_job(b"Tea\n");
/// let names: Vec<&str> = models.iter().map(|model| model.name()).collect();
/// assert_eq!(names, ["mpt-ii", "generic-80", "generic-58"]);
/// # Ok::<(), tallyroll::ModelError>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Selection {
    printers: Vec<Chosen>,
}

#[derive(Debug, Clone)]
struct Chosen {
    model: Model,
    by_pattern: bool,
}

impl Selection {
    /// No printers.
    pub fn new() -> Selection {
        Selection::default()
    }

    /// Adds the printers of a list with commas between its items. A printer is added only once.
    ///
    /// An item is what [`Model::load`] takes, or `all` for the eight printers of the first release,
    /// or a pattern in which `*` stands for any text.
    pub fn add(&mut self, list: &str) -> Result<(), ModelError> {
        self.add_in("", list)
    }

    /// The same as [`Selection::add`], with the paths of printer files starting from `folder`.
    pub fn add_in(&mut self, folder: impl AsRef<Path>, list: &str) -> Result<(), ModelError> {
        let folder = folder.as_ref();
        // The name of a file may have a comma in it.
        if list.contains(',') && folder.join(list).is_file() {
            return self.add_item(folder, list);
        }
        list.split(',')
            .try_for_each(|item| self.add_item(folder, item.trim()))
    }

    /// Adds a printer that is used for every job.
    pub fn push(&mut self, model: Model) {
        self.printers.push(Chosen {
            model,
            by_pattern: false,
        });
    }

    /// Whether no printer has been added.
    pub fn is_empty(&self) -> bool {
        self.printers.is_empty()
    }

    /// The same printers with another typeface.
    #[must_use]
    pub fn with_typeface(mut self, typeface: Typeface) -> Selection {
        for chosen in &mut self.printers {
            chosen.model = chosen.model.with_typeface(typeface);
        }
        self
    }

    /// Every printer, whatever its language.
    pub fn models(&self) -> Vec<Model> {
        let models = self.printers.iter().map(|chosen| chosen.model.clone());
        models.collect()
    }

    /// The printers for one job. There are none if only printers of other languages matched.
    pub fn for_job(&self, job: &[u8]) -> Vec<Model> {
        if self.printers.iter().all(|chosen| !chosen.by_pattern) {
            return self.models();
        }
        let language = Language::of(job).unwrap_or_else(|| self.language_of_plain_text());
        self.printers
            .iter()
            .filter(|chosen| !chosen.by_pattern || chosen.model.language().understands(language))
            .map(|chosen| chosen.model.clone())
            .collect()
    }

    /// A job with no sign of its language counts as ESC/POS, unless only Star's printers matched.
    fn language_of_plain_text(&self) -> Language {
        let mut matched = self.printers.iter().filter(|chosen| chosen.by_pattern);
        if matched.any(|chosen| chosen.model.language() == Language::EscPos) {
            Language::EscPos
        } else {
            Language::StarLine
        }
    }

    fn add_item(&mut self, folder: &Path, item: &str) -> Result<(), ModelError> {
        if item.eq_ignore_ascii_case("all") {
            for built_in in BUILT_IN.iter().filter(|built_in| built_in.in_all) {
                self.add_once(Model::named(built_in.name)?, false);
            }
        } else if item.contains('*') && !folder.join(item).is_file() {
            for name in matching(item)? {
                self.add_once(Model::named(name)?, true);
            }
        } else {
            self.add_once(Model::load_in(folder, Path::new(item))?, false);
        }
        Ok(())
    }

    fn add_once(&mut self, model: Model, by_pattern: bool) {
        let earlier = self.printers.iter_mut().find(|chosen| {
            chosen.model.name() == model.name() && chosen.model.files() == model.files()
        });
        match earlier {
            Some(earlier) => earlier.by_pattern &= by_pattern,
            None => self.printers.push(Chosen { model, by_pattern }),
        }
    }
}

/// The names of the built-in models that match a pattern. There is at least one.
///
/// A pattern that matches no whole name may leave out the maker, as `tm-t20*` does.
fn matching(pattern: &str) -> Result<Vec<&'static str>, ModelError> {
    // The Windows command prompt passes single quotes on to the program.
    let plain: Vec<u8> = pattern.trim_matches('\'').bytes().map(plain_byte).collect();
    let without_maker = |model: &BuiltIn| model.name.split_once('-').unwrap_or_default().1;
    let whole = |model: &BuiltIn| model.name;
    let spellings: [fn(&BuiltIn) -> &'static str; 2] = [whole, without_maker];
    for spelling in spellings {
        let names: Vec<&str> = BUILT_IN
            .iter()
            .filter(|model| matches(&plain, spelling(model).as_bytes()))
            .map(|model| model.name)
            .collect();
        if !names.is_empty() {
            return Ok(names);
        }
    }
    let suggestions = suggestions(&pattern.replace('*', ""));
    Err(ModelError::new(format!(
        "no printer matches \"{}\"; use {suggestions}, or a .toml file",
        pattern.escape_debug()
    )))
}

/// Whether `name` fits a pattern that has at least one `*`.
fn matches(pattern: &[u8], name: &[u8]) -> bool {
    let mut parts = pattern.split(|&byte| byte == b'*');
    let first = parts.next().unwrap_or_default();
    let last = parts.next_back().unwrap_or_default();
    let middle = name
        .strip_prefix(first)
        .and_then(|rest| rest.strip_suffix(last));
    let Some(mut rest) = middle else {
        return false;
    };
    for part in parts {
        match memchr::memmem::find(rest, part) {
            Some(start) => rest = &rest[start + part.len()..],
            None => return false,
        }
    }
    true
}
