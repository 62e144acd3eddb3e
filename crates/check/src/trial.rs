//! Printing one job, and judging it against one golden.

use std::fs;
use std::path::Path;

use tallyroll::{Code, Diagnostic, Model, Printer, Printout, Severity};
use tallyroll_job::{Form, Job};
use tallyroll_raster::{Error, Raster};

use crate::compare::{Comparison, Receipt, image_symbols, masking};
use crate::explain::{self, Context};
use crate::golden::event::{self, Event};
use crate::golden::item::{self, Item};
use crate::golden::record::{Fault, Record};
use crate::plan::Target;
use crate::report::{Case, Line, Verdict};
use crate::settings::Settings;
use crate::{files, golden};

const MOST_DIAGNOSTICS: usize = 5;

/// Compares a job with its golden, or updates the golden if the settings say so.
pub fn run(job: &Job, target: &Target, settings: &Settings) -> Case {
    let printout = print(job, &target.printer, settings);
    let mut trial = Trial {
        target,
        settings,
        printout: &printout,
        events: event::of_report(&printout.report),
        record: Record::read(&target.golden),
        case: target.case(Verdict::Passed, ""),
    };
    if let Err(error) = trial.judge() {
        trial.conclude(Verdict::Error, error.to_string());
    }
    if trial.case.picture.is_none() {
        // The picture of an earlier failure would mislead.
        let _ = fs::remove_file(&target.diff);
    }
    trial.review_diagnostics();
    let mut case = trial.case;
    if case.verdict != Verdict::Passed && job.source.form() != Form::Raw {
        let form = job.source.description();
        case.notes.push(format!("read as {form}"));
    }
    case
}

fn print(job: &Job, model: &Model, settings: &Settings) -> Printout {
    let options = settings.options.clone().split(false).placements(true);
    let mut printer = Printer::new(model, options);
    printer.feed(&job.bytes_for(model));
    let mut printout = printer.finish();
    job.source.annotate(&mut printout.report);
    printout
}

struct Trial<'a> {
    target: &'a Target,
    settings: &'a Settings,
    printout: &'a Printout,
    events: Vec<Event>,
    record: Result<Record, Fault>,
    case: Case,
}

impl Trial<'_> {
    fn judge(&mut self) -> Result<(), Error> {
        let mut diagnostics = self.printout.report.diagnostics.iter();
        if let Some(limit) = diagnostics.find(|found| found.code == Code::LimitExceeded) {
            return Err(Error::limit(format!("{}; {}", limit.message, limit.hint)));
        }
        let picture = &self.printout.pictures[0];
        let actual = Raster::from_picture(picture)?;
        self.case.notes = masking::review(&self.settings.masks, &actual)?;
        let golden = &self.target.golden;
        match golden::read_picture(golden) {
            Ok(Some(expected)) => return self.compare(&expected, &actual),
            _ if self.settings.update => return self.update(&actual),
            Ok(None) => {
                let message = format!("there is no golden {}", golden.display());
                self.conclude(Verdict::Missing, message);
                self.keep_picture(&picture.to_png());
            }
            Err(error) if error.is_limit() || golden.is_dir() => return Err(error),
            Err(error) => self.conclude(Verdict::Damaged, format!("{error}; restore or update it")),
        }
        Ok(())
    }

    fn compare(&mut self, expected: &Raster, actual: &Raster) -> Result<(), Error> {
        if expected != actual {
            self.compare_dots(expected, actual);
        }
        self.compare_events();
        if self.case.verdict == Verdict::Passed {
            return self.complete_record(expected);
        }
        if self.settings.update {
            return self.update(actual);
        }
        if let Some(loan) = &self.target.loan {
            self.case.notes.push(format!(
                "{} was stored for {}, and an update will not replace it",
                self.target.golden.display(),
                loan.owner.display()
            ));
        }
        Ok(())
    }

    /// Judges two pictures that are not equal.
    fn compare_dots(&mut self, expected: &Raster, actual: &Raster) {
        let settings = self.settings;
        let items = item::of_report(&self.printout.report);
        let stored_items = self.stored_items(expected);
        let knows_text = stored_items.is_ok();
        let old = Receipt {
            dots: expected,
            // A bare PNG is taken to have its values where the job has them.
            items: stored_items.as_deref().unwrap_or(&items),
        };
        let new = Receipt {
            dots: actual,
            items: &items,
        };
        if Comparison::new(old, new, settings).matches() {
            return;
        }

        let old_items = self.with_image_symbols(old, actual, knows_text);
        let new_items = self.with_image_symbols(new, expected, true);
        let old = Receipt {
            items: &old_items,
            ..old
        };
        let new = Receipt {
            items: &new_items,
            ..new
        };
        let comparison = Comparison::new(old, new, settings);
        if comparison.matches() {
            return;
        }
        self.case.verdict = Verdict::Differs;
        if settings.update {
            return;
        }
        self.explain(&comparison, knows_text);
        if let Err(fault) = &stored_items {
            let note = format!("the expected text is unknown: {fault}");
            self.case.notes.push(note);
        }
    }

    fn stored_items(&self, expected: &Raster) -> Result<Vec<Item>, Fault> {
        let record = self.record.as_ref().map_err(Fault::clone)?;
        Ok(record.items_on(expected, &self.target.golden)?.to_vec())
    }

    /// The items of a receipt, with the symbols in those of its images that `other` may not have.
    fn with_image_symbols(
        &mut self,
        receipt: Receipt<'_>,
        other: &Raster,
        knows_places: bool,
    ) -> Vec<Item> {
        let printed = if knows_places { receipt.items } else { &[] };
        let rows = image_symbols::changed_rows(receipt.dots, other);
        let scanned = image_symbols::find(receipt.dots, printed, rows, &self.settings.masks);
        let mut scanned = scanned.unwrap_or_else(|error| {
            let note = format!("the images were not scanned: {error}");
            self.case.notes.push(note);
            Vec::new()
        });
        if !knows_places {
            let overlaps = |one: &Item, other: &Item| match (one.area(), other.area()) {
                (Some(one), Some(other)) => !one.intersection(other).is_empty(),
                _ => false,
            };
            let symbols = || receipt.items.iter().filter(|item| item.symbol.is_some());
            scanned.retain(|found| !symbols().any(|symbol| overlaps(found, symbol)));
        }
        image_symbols::merged(receipt.items, scanned)
    }

    fn explain(&mut self, comparison: &Comparison<'_>, knows_text: bool) {
        let context = Context {
            report: &self.printout.report,
            knows_text,
            runner: self.settings.runner,
            dots_per_metre: self.target.printer.dots_per_metre(),
        };
        let explanation = explain::explain(comparison, &context);
        self.case.message = explanation.message;
        self.case.lines = explanation.lines;
        self.case.notes.extend(explanation.notes);
        if let Some(png) = explanation.picture {
            self.keep_picture(&png);
        }
    }

    fn compare_events(&mut self) {
        const CHANGE: &str = "the cuts, drawer pulses or beeps changed";
        let stored = self.record.as_ref().ok();
        let Some(expected) = stored.and_then(|record| record.events.as_ref()) else {
            return;
        };
        if *expected == self.events {
            return;
        }
        if !self.case.lines.is_empty() {
            self.case.lines.push(Line::gap(""));
        }
        let lines = explain::event_changes(expected, &self.events);
        self.case.lines.extend(lines);
        let message = match self.case.verdict {
            Verdict::Passed => format!("the paper is the same, but {CHANGE}"),
            _ => format!("{}; {CHANGE}", self.case.message),
        };
        self.conclude(Verdict::Differs, message);
    }

    /// On an update, adds to the record of a matching golden whatever it lacks.
    fn complete_record(&mut self, expected: &Raster) -> Result<(), Error> {
        if !self.settings.update || self.target.loan.is_some() {
            if let Err(fault @ Fault::Unusable(_)) = &self.record {
                let note = format!("only the picture was compared: {fault}");
                self.case.notes.push(note);
            }
            return Ok(());
        }
        let golden = &self.target.golden;
        let stored_items = self.stored_items(expected);
        let capture = self.capture_to_record(golden);
        let is_complete = |record: &Record| record.events.is_some() && record.capture == capture;
        if stored_items.is_ok() && self.record.as_ref().is_ok_and(is_complete) {
            return Ok(());
        }
        let items = stored_items.unwrap_or_else(|_| item::of_report(&self.printout.report));
        self.write_record(golden, Record::new(expected, items))
    }

    fn update(&mut self, actual: &Raster) -> Result<(), Error> {
        let golden = self.target.golden_to_write()?;
        let verb = if golden.exists() { "replaced" } else { "wrote" };
        files::write(golden, &self.printout.pictures[0].to_png())?;
        let items = item::of_report(&self.printout.report);
        self.write_record(golden, Record::new(actual, items))?;
        self.conclude(Verdict::Updated, format!("{verb} {}", golden.display()));
        Ok(())
    }

    fn write_record(&self, golden: &Path, mut record: Record) -> Result<(), Error> {
        record.capture = self.capture_to_record(golden);
        record.events = Some(self.events.clone());
        record.write(golden)
    }

    /// A job that has no lasting file leaves the golden with the owner that it had.
    fn capture_to_record(&self, golden: &Path) -> Option<String> {
        let stored = || self.record.as_ref().ok()?.capture.clone();
        self.target.way_to_capture(golden).or_else(stored)
    }

    /// Applies `deny_warnings`, and adds the warnings to any case that is shown.
    fn review_diagnostics(&mut self) {
        let verdict = self.case.verdict;
        let is_denied = self.settings.deny_warnings;
        if verdict == Verdict::Error || verdict == Verdict::Passed && !is_denied {
            return;
        }
        // `lint` also scans the symbols, and a capture must not pass here what it fails there.
        let unreadable = if is_denied || verdict.is_failure() {
            tallyroll_scan::unreadable_symbols(self.printout)
        } else {
            Vec::new()
        };
        let all = self.printout.report.diagnostics.iter().chain(&unreadable);
        let is_fault = |found: &&Diagnostic| found.severity >= Severity::Warning;
        let faults: Vec<&Diagnostic> = all.filter(is_fault).collect();
        if is_denied && !faults.is_empty() && !verdict.is_failure() {
            let message = "the job has warnings, which are denied";
            self.conclude(Verdict::Warned, message.to_owned());
        }
        let notes = &mut self.case.notes;
        let shown = faults.iter().take(MOST_DIAGNOSTICS);
        notes.extend(shown.map(ToString::to_string));
        if faults.len() > MOST_DIAGNOSTICS {
            notes.push("`tallyroll lint` shows the rest".to_owned());
        }
    }

    fn conclude(&mut self, verdict: Verdict, message: String) {
        self.case.verdict = verdict;
        self.case.message = message;
    }

    /// Writes the picture of a failure. A folder that is made for it keeps itself out of Git.
    fn keep_picture(&mut self, png: &[u8]) {
        let Target { diffs, diff, .. } = self.target;
        let hidden = if diffs.exists() {
            Ok(())
        } else {
            files::write(&diffs.join(".gitignore"), b"*\n")
        };
        match hidden.and_then(|()| files::write(diff, png)) {
            Ok(()) => self.case.picture = Some(diff.clone()),
            Err(error) => self.case.notes.push(error.to_string()),
        }
    }
}
