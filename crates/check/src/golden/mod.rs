//! Comparing one job with its golden.

mod align;
pub mod files;
mod layout;
mod lines;
mod mask;
mod picture;

use std::path::{Path, PathBuf};

use regex_lite::Regex;
use tallyroll::{Code, Model, Options, Printer, Printout, Severity};
use tallyroll_job::Source;
use tallyroll_raster::{Raster, read_png};

use crate::Error;
use crate::report::{Case, Verdict};
use align::Pair;
use layout::Item;
use mask::Side;

const LARGEST_GOLDEN: usize = 64 << 20;
const LARGEST_LAYOUT: usize = 16 << 20;
const MOST_DIAGNOSTICS: usize = 5;

/// How jobs are printed and judged.
#[derive(Debug, Clone, Default)]
pub struct Settings {
    pub printers: Vec<Model>,
    pub options: Options,
    pub ignore: Vec<Regex>,
    pub form: Option<crate::Form>,
    pub deny_warnings: bool,
    pub update: bool,
}

/// One golden, and where its failure is drawn.
#[derive(Debug, Clone)]
pub struct Target {
    pub name: String,
    pub printer: Model,
    pub golden: PathBuf,
    pub diffs: PathBuf,
    pub diff: PathBuf,
}

impl Target {
    pub fn case(&self, capture: Option<&Path>, verdict: Verdict, message: impl ToString) -> Case {
        Case {
            name: self.name.clone(),
            capture: capture.map(Path::to_owned),
            golden: self.golden.clone(),
            verdict,
            message: message.to_string(),
            picture: None,
            lines: Vec::new(),
            notes: Vec::new(),
        }
    }
}

pub fn check(
    bytes: &[u8],
    source: &Source,
    capture: Option<&Path>,
    target: &Target,
    settings: &Settings,
) -> Case {
    let mut printer = Printer::new(
        &target.printer,
        settings.options.clone().split(false).placements(true),
    );
    printer.feed(bytes);
    let mut printout = printer.finish();
    source.annotate(&mut printout.report);
    let case = target.case(capture, Verdict::Passed, "");
    let mut trial = Trial {
        target,
        settings,
        printout: &printout,
        case,
    };
    if let Err(error) = trial.run() {
        (trial.case.verdict, trial.case.message) = (Verdict::Error, error.to_string());
    }
    let mut case = trial.case;
    if case.picture.is_none() {
        // The picture of an earlier failure would mislead.
        let _ = std::fs::remove_file(&target.diff);
    }

    let mut faults = printout
        .report
        .diagnostics
        .iter()
        .filter(|found| found.severity >= Severity::Warning)
        .peekable();
    if settings.deny_warnings && !case.verdict.is_failure() && faults.peek().is_some() {
        (case.verdict, case.message) = (
            Verdict::Warned,
            "the job has warnings, which are denied".to_owned(),
        );
    }
    if case.verdict != Verdict::Passed && case.verdict != Verdict::Error {
        case.notes.extend(
            faults
                .by_ref()
                .take(MOST_DIAGNOSTICS)
                .map(ToString::to_string),
        );
        case.notes.extend(
            faults
                .next()
                .map(|_| "`tallyroll lint` shows the rest".to_owned()),
        );
    }
    case
}

struct Trial<'a> {
    target: &'a Target,
    settings: &'a Settings,
    printout: &'a Printout,
    case: Case,
}

impl Trial<'_> {
    fn run(&mut self) -> Result<(), Error> {
        let (golden, report) = (&self.target.golden, &self.printout.report);
        if let Some(limit) = report
            .diagnostics
            .iter()
            .find(|found| found.code == Code::LimitExceeded)
        {
            return Err(Error::limit(format_args!(
                "{}; {}",
                limit.message, limit.hint
            )));
        }
        let actual = Raster::from_picture(&self.printout.pictures[0])?;
        let decode = |file: Vec<u8>| read_png(&file).map_err(|error| error.in_file(golden));
        let expected =
            files::read(golden, LARGEST_GOLDEN).and_then(|file| file.map(decode).transpose());
        match expected {
            Ok(Some(expected)) if expected == actual => self.keep_layout(&actual),
            Ok(Some(expected)) => self.compare(&expected, &actual),
            _ if self.settings.update => self.update(&actual),
            Ok(None) => {
                self.fail(
                    Verdict::Missing,
                    format!("there is no golden {}", golden.display()),
                );
                self.keep_picture(Some(self.printout.pictures[0].to_png()));
                Ok(())
            }
            Err(error) if error.is_limit() || golden.is_dir() => Err(error),
            Err(error) => {
                self.fail(Verdict::Damaged, format!("{error}; restore or update it"));
                Ok(())
            }
        }
    }

    fn compare(&mut self, expected: &Raster, actual: &Raster) -> Result<(), Error> {
        let items = layout::of_report(&self.printout.report);
        let stored = self.stored_layout(expected);
        // A bare PNG is taken to have its values where the job has them.
        let mut old = Side::new(
            expected,
            stored.as_deref().unwrap_or(&items),
            &self.settings.ignore,
        );
        let mut new = Side::new(actual, &items, &self.settings.ignore);
        mask::reconcile(&mut old, &mut new);
        let has_same_dots = old.has_same_dots(&new);
        if has_same_dots && old.is_filled_by(&new) {
            return Ok(());
        }
        if self.settings.update {
            return self.update(actual);
        }

        let pairs = align::align(&old, &new);
        let mut message = if has_same_dots {
            "an ignored value is missing".to_owned()
        } else {
            describe(&old, &new, &pairs)
        };
        self.case.lines = lines::text_changes(&old, &new);
        if self.case.lines.is_empty() {
            self.case.lines = lines::redrawn(&new, &pairs);
            message.push_str(if stored.is_ok() {
                "; the text is the same"
            } else {
                ""
            });
        }
        self.fail(Verdict::Differs, message);
        self.case.notes.extend(
            stored
                .as_ref()
                .err()
                .map(|reason| format!("the expected text is unknown: {reason}")),
        );
        self.keep_picture(picture::draw(&old, &new, &pairs));
        Ok(())
    }

    fn layout_path(&self) -> PathBuf {
        self.target.golden.with_extension(files::LAYOUT_EXTENSION)
    }

    fn stored_layout(&self, dots: &Raster) -> Result<Vec<Item>, String> {
        let path = self.layout_path();
        let file = files::read(&path, LARGEST_LAYOUT).map_err(|error| error.to_string())?;
        let file = file.ok_or_else(|| format!("there is no {}", path.display()))?;
        layout::from_file(&file, &dots.checksum())
            .map_err(|fault| format!("{} {fault}", path.display()))
    }

    /// An update gives a matching golden the layout that it lacks.
    fn keep_layout(&self, actual: &Raster) -> Result<(), Error> {
        if self.settings.update && self.stored_layout(actual).is_err() {
            self.write_layout(actual)
        } else {
            Ok(())
        }
    }

    fn write_layout(&self, actual: &Raster) -> Result<(), Error> {
        let file = layout::to_file(
            &layout::of_report(&self.printout.report),
            &actual.checksum(),
        );
        files::write(&self.layout_path(), file.as_bytes())
    }

    fn update(&mut self, actual: &Raster) -> Result<(), Error> {
        let golden = &self.target.golden;
        let verb = if golden.exists() { "replaced" } else { "wrote" };
        files::write(golden, &self.printout.pictures[0].to_png())?;
        self.write_layout(actual)?;
        (self.case.verdict, self.case.message) =
            (Verdict::Updated, format!("{verb} {}", golden.display()));
        Ok(())
    }

    fn fail(&mut self, verdict: Verdict, message: String) {
        (self.case.verdict, self.case.message) = (verdict, message);
    }

    fn keep_picture(&mut self, png: Option<Vec<u8>>) {
        match png.map(|png| files::write_diff(&self.target.diffs, &self.target.diff, &png)) {
            Some(Ok(())) => self.case.picture = Some(self.target.diff.clone()),
            Some(Err(error)) => self.case.notes.push(error.to_string()),
            None => {}
        }
    }
}

/// "12 dots differ and 30 rows were added, from row 240".
fn describe(expected: &Side<'_>, actual: &Side<'_>, pairs: &[Pair]) -> String {
    let (old, new) = (&expected.dots, &actual.dots);
    if old.width != new.width {
        return format!(
            "the paper is {} dots wide and the golden {}; check the printer",
            new.width, old.width
        );
    }
    let mut counts = [0; 3];
    for pair in pairs.iter().filter(|pair| pair.differs) {
        match (pair.expected, pair.actual) {
            (Some(a), Some(b)) => counts[0] += old.rows[a as usize].distance(&new.rows[b as usize]),
            (None, _) => counts[1] += 1,
            (_, None) => counts[2] += 1,
        }
    }
    let phrases = [
        ("dot differs", "dots differ"),
        ("row was added", "rows were added"),
        ("row was removed", "rows were removed"),
    ];
    let parts: Vec<String> = (counts.into_iter().zip(phrases))
        .filter(|(count, _)| *count > 0)
        .map(|(count, (one, many))| format!("{count} {}", if count == 1 { one } else { many }))
        .collect();
    let first = pairs
        .iter()
        .take_while(|pair| !pair.differs)
        .filter(|pair| pair.actual.is_some())
        .count();
    format!("{}, from row {first}", parts.join(" and "))
}
