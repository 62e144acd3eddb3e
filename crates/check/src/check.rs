//! Setting up and running golden tests.

use std::fmt;
use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use tallyroll::{Model, Options, Typeface};
use tallyroll_job::{Form, Job};
use tallyroll_raster::Error;

use crate::plan::{self, Request, Target, Variant};
use crate::report::Summary;
use crate::runner::{Runner, UPDATE_VARIABLE};
use crate::settings::{Overrides, PrinterChoice, Settings};
use crate::{batch, paths};

/// Asserts that a job prints as the PNG at `golden` on the default printer. See
/// [`Check::assert_receipt`].
#[track_caller]
pub fn assert_receipt(bytes: impl AsRef<[u8]>, golden: impl AsRef<Path>) {
    Check::new().assert_receipt(bytes, golden);
}

/// The set-up of golden tests.
///
/// ```
/// use tallyroll_check::Check;
/// use tallyroll_check::tallyroll::Model;
///
/// # let folder = tempfile::tempdir()?;
/// # let golden = folder.path().join("snapshots/order.png");
/// let check = Check::new().printer(Model::named("generic-58")?).ignore(r"#\d+");
/// check.clone().update(true).assert_receipt("Order #99 is ready\n", &golden);
///
/// check.assert_receipt("Order #100 is ready\n", &golden);
/// assert!(!check.update(false).receipt("Order #100 is late\n", &golden)?.passed());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// For a folder of captures, the nearest `tallyroll.toml` gives each its settings, and those made
/// here win. A mistake in a pattern, a mask or a printer's name is reported when the check runs.
#[derive(Clone)]
pub struct Check {
    overrides: Overrides,
    diffs: Option<PathBuf>,
    skipped: Vec<PathBuf>,
}

impl Check {
    /// The default printer, with nothing ignored. It updates goldens if `TALLYROLL_UPDATE` is `1`
    /// or `true`.
    pub fn new() -> Check {
        let value = std::env::var(UPDATE_VARIABLE).unwrap_or_default();
        let update = matches!(value.trim().to_lowercase().as_str(), "1" | "true" | "yes");
        Check {
            overrides: Overrides {
                update,
                ..Overrides::default()
            },
            diffs: None,
            skipped: Vec::new(),
        }
    }

    /// Adds a printer. With several, each has a golden of its own, such as `sale.generic-58.png`.
    #[must_use]
    pub fn printer(mut self, model: Model) -> Check {
        self.overrides.printers.push(PrinterChoice::Model(model));
        self
    }

    /// Adds printers as `--printer` takes them: `TM-T88V`, `a,b`, `epson-*`, `all` or a file.
    ///
    /// A printer that only matches a pattern is used for the jobs whose language it speaks.
    #[must_use]
    pub fn printers(mut self, list: impl Into<String>) -> Check {
        let choice = PrinterChoice::Text(list.into());
        self.overrides.printers.push(choice);
        self
    }

    /// Gives every printer this typeface, in place of its own.
    #[must_use]
    pub fn typeface(mut self, typeface: Typeface) -> Check {
        self.overrides.typeface = Some(typeface);
        self
    }

    /// Changes the printer's [`Options`], as in `.options(|options| options.mark_pitch(40.0))`.
    #[must_use]
    pub fn options(mut self, change: impl Fn(Options) -> Options + Send + Sync + 'static) -> Check {
        self.overrides.options.push(Arc::new(change));
        self
    }

    /// Adds a regular expression. The text that it matches within a line may change. So may a
    /// symbol whose data holds a match, even one that the till sent as an image.
    ///
    /// `\d`, `\w`, `\s` and `(?i)` know ASCII only.
    #[must_use]
    pub fn ignore(mut self, pattern: impl Into<String>) -> Check {
        self.overrides.ignore.push(pattern.into());
        self
    }

    /// Leaves a rectangle out of the comparison, for a part of an image that changes.
    ///
    /// `"200x30+16+120"` is 200 dots wide and 30 high, 16 dots from the left and 120 from the top.
    /// `"200x30+16-40"` ends 40 dots above the bottom. A failure gives the mask that would cover it.
    #[must_use]
    pub fn mask(mut self, rectangle: impl Into<String>) -> Check {
        self.overrides.masks.push(rectangle.into());
        self
    }

    /// Reads captures as this form, rather than detecting the form of each.
    #[must_use]
    pub fn input(mut self, form: Form) -> Check {
        self.overrides.form = Some(form);
        self
    }

    /// Passes over a file that lies among the captures without being one.
    #[must_use]
    pub fn skip(mut self, file: impl Into<PathBuf>) -> Check {
        self.skipped.push(file.into());
        self
    }

    /// Fails a job that raises a warning or an error, even if its picture matches.
    #[must_use]
    pub fn deny_warnings(mut self) -> Check {
        self.overrides.deny_warnings = true;
        self
    }

    /// Where the pictures of failures go. For goldens in `snapshots`, the default is
    /// `snapshots-diffs`.
    #[must_use]
    pub fn diffs(mut self, folder: impl Into<PathBuf>) -> Check {
        self.diffs = Some(folder.into());
        self
    }

    /// Whether to write the goldens that are missing or differ, rather than fail.
    #[must_use]
    pub fn update(mut self, update: bool) -> Check {
        self.overrides.update = update;
        self
    }

    /// Words the advice on a failure for something other than a test in Rust.
    #[must_use]
    pub fn runner(mut self, runner: Runner) -> Check {
        self.overrides.runner = runner;
        self
    }

    /// Asserts that the raw bytes of a job print as the PNG at `golden`.
    ///
    /// # Panics
    ///
    /// They do not. The message has the changed lines, and the path of a picture of the difference.
    #[track_caller]
    pub fn assert_receipt(&self, bytes: impl AsRef<[u8]>, golden: impl AsRef<Path>) {
        assert_passed(self.receipt(bytes, golden));
    }

    /// Asserts that every capture under `captures` prints as its golden under `snapshots`.
    ///
    /// # Panics
    ///
    /// One does not, or there are none.
    #[track_caller]
    pub fn assert_folder(&self, captures: impl AsRef<Path>, snapshots: impl AsRef<Path>) {
        assert_passed(self.run(&[captures], snapshots, |_, _| {}));
    }

    /// Compares the raw bytes of a job with the PNG at `golden`. If that name lacks `.png`, it is
    /// added.
    ///
    /// # Errors
    ///
    /// A pattern, a mask or a printer is not valid, or two printers have one name.
    pub fn receipt(
        &self,
        bytes: impl AsRef<[u8]>,
        golden: impl AsRef<Path>,
    ) -> Result<Summary, Error> {
        let golden = golden.as_ref();
        let mut stem = golden.to_owned();
        if golden.extension().is_some_and(|ending| ending == "png") {
            stem.set_extension("");
        }
        let settings = self.overrides.apply(Settings::default())?;
        let job = batch::read(bytes.as_ref(), Some(Form::Raw));
        let snapshots = stem.parent().unwrap_or(Path::new(""));
        let place = Path::new(stem.file_name().unwrap_or_default());
        let targets = self.targets(&settings, snapshots, place)?;
        Ok(self.run_one(&job, &targets, &settings))
    }

    /// Compares one capture, in any form, with the golden of this name under `snapshots`.
    ///
    /// The name may be any text, such as the name of a test. A `/` in it makes a folder, and what a
    /// file system would refuse is escaped. The nearest `tallyroll.toml` in or above `snapshots`
    /// applies.
    ///
    /// # Errors
    ///
    /// As for [`Check::receipt`], or the `tallyroll.toml` has a mistake.
    pub fn named(
        &self,
        capture: impl Read,
        snapshots: impl AsRef<Path>,
        name: &str,
    ) -> Result<Summary, Error> {
        let snapshots = snapshots.as_ref();
        let config = plan::nearest_config(snapshots)?;
        let mut settings = self.overrides.apply(config.settings.clone())?;
        settings.masks.extend(config.masks_for_name(name));
        let job = batch::read(capture, settings.form);
        let mut targets = self.targets(&settings, snapshots, &paths::of_name(name))?;
        targets.iter_mut().for_each(Target::respect_owner);
        Ok(self.run_one(&job, &targets, &settings))
    }

    /// Compares captures, and the folders of captures among `paths`, with their goldens under
    /// `snapshots`.
    ///
    /// They run in parallel. After each, `progress` is told how many are done and how many there
    /// are.
    ///
    /// # Errors
    ///
    /// A path cannot be read, the set-up or a `tallyroll.toml` has a mistake, or two captures would
    /// share a golden.
    pub fn run(
        &self,
        paths: &[impl AsRef<Path>],
        snapshots: impl AsRef<Path>,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Summary, Error> {
        let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
        let plan = plan::plan(&Request {
            paths: &paths,
            snapshots: snapshots.as_ref(),
            diffs: &self.diffs_for(snapshots.as_ref()),
            skipped: &self.skipped,
            overrides: &self.overrides,
        })?;
        Ok(Summary {
            cases: batch::run_all(&plan.tasks, |done| progress(done, plan.tasks.len())),
            orphans: plan.orphans,
            runner: self.overrides.runner,
        })
    }

    /// The goldens at `place` within `snapshots`, one for each printer.
    fn targets(
        &self,
        settings: &Settings,
        snapshots: &Path,
        place: &Path,
    ) -> Result<Vec<Target>, Error> {
        let name = snapshots.join(place).display().to_string();
        let diffs = self.diffs_for(snapshots);
        let variants = Variant::all(settings.printers.models());
        let target = |variant| Target::new(&name, variant, snapshots, &diffs, place);
        let targets: Vec<Target> = variants.iter().map(target).collect();
        plan::refuse_shared_goldens(targets.iter())?;
        Ok(targets)
    }

    fn run_one(
        &self,
        job: &Result<Job, String>,
        targets: &[Target],
        settings: &Settings,
    ) -> Summary {
        Summary {
            cases: batch::run_job(job, targets, settings),
            orphans: Vec::new(),
            runner: self.overrides.runner,
        }
    }

    fn diffs_for(&self, snapshots: &Path) -> PathBuf {
        let chosen = self.diffs.clone();
        chosen.unwrap_or_else(|| plan::diffs_beside(snapshots))
    }
}

impl Default for Check {
    fn default() -> Check {
        Check::new()
    }
}

impl fmt::Debug for Check {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Check")
            .field("printers", &self.overrides.printers)
            .field("ignore", &self.overrides.ignore)
            .field("masks", &self.overrides.masks)
            .finish_non_exhaustive()
    }
}

#[track_caller]
fn assert_passed(result: Result<Summary, Error>) {
    let summary = match result {
        Ok(summary) => summary,
        Err(error) => panic!("{error}"),
    };
    if let Some(message) = summary.failure() {
        panic!("\n{message}\n");
    }
    for note in summary.notes() {
        eprintln!("note: {note}");
    }
}
