//! How jobs are printed and judged.

use std::sync::Arc;

use regex_lite::{Regex, RegexBuilder};
use tallyroll::{Model, Options, Selection, Typeface};
use tallyroll_job::Form;
use tallyroll_raster::Error;

use crate::mask::{self, Mask};
use crate::runner::Runner;

const LARGEST_PATTERN_BYTES: usize = 1 << 20;

/// The settings for one capture.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    pub printers: Selection,
    pub typeface: Option<Typeface>,
    pub options: Options,
    pub ignore: Vec<Regex>,
    pub masks: Vec<Mask>,
    pub form: Option<Form>,
    pub deny_warnings: bool,
    pub update: bool,
    pub runner: Runner,
}

/// What the caller asked for. It wins over a `tallyroll.toml`.
#[derive(Clone, Default)]
pub struct Overrides {
    pub printers: Vec<PrinterChoice>,
    pub typeface: Option<Typeface>,
    pub options: Vec<Arc<dyn Fn(Options) -> Options + Send + Sync>>,
    pub ignore: Vec<String>,
    pub masks: Vec<String>,
    pub form: Option<Form>,
    pub deny_warnings: bool,
    pub update: bool,
    pub runner: Runner,
}

#[derive(Debug, Clone)]
pub enum PrinterChoice {
    Model(Model),
    /// Names, patterns or files, as `--printer` takes them.
    Text(String),
}

impl Overrides {
    /// Lays these over the settings of a folder. Patterns and masks are added to the folder's.
    pub fn apply(&self, mut settings: Settings) -> Result<Settings, Error> {
        if !self.printers.is_empty() {
            settings.printers = self.selection()?;
        } else if settings.printers.is_empty() {
            settings.printers.push(Model::default());
        }
        if let Some(typeface) = self.typeface.or(settings.typeface) {
            settings.printers = settings.printers.with_typeface(typeface);
        }
        for change in &self.options {
            settings.options = change(settings.options);
        }
        for text in &self.ignore {
            let wrong = |allowed| Error::new(format!("cannot ignore '{text}'; use {allowed}"));
            settings.ignore.push(pattern(text).map_err(wrong)?);
        }
        for text in &self.masks {
            let wrong = || Error::new(format!("cannot mask '{text}'; use {}", mask::NOTATION));
            settings.masks.push(Mask::parse(text).ok_or_else(wrong)?);
        }
        settings.form = self.form.or(settings.form);
        settings.deny_warnings |= self.deny_warnings;
        settings.update = self.update;
        settings.runner = self.runner;
        Ok(settings)
    }

    fn selection(&self) -> Result<Selection, Error> {
        let mut selection = Selection::new();
        for choice in &self.printers {
            match choice {
                PrinterChoice::Model(model) => selection.push(model.clone()),
                PrinterChoice::Text(text) => selection
                    .add(text)
                    .map_err(|error| Error::new(error.to_string()))?,
            }
        }
        Ok(selection)
    }
}

/// Compiles a pattern of text to ignore, or says what to use instead.
pub fn pattern(text: &str) -> Result<Regex, String> {
    let example = if text.contains("\\p") || text.contains("\\P") {
        r"\S or a range such as [а-я]"
    } else {
        r"\d\d:\d\d"
    };
    RegexBuilder::new(text)
        .size_limit(LARGEST_PATTERN_BYTES)
        .build()
        .map_err(|error| format!("a regular expression such as {example} ({error})"))
}
