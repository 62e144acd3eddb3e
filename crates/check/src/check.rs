//! Setting up and running golden tests.

use std::fmt;
use std::fs::File;
use std::num::NonZero;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, mpsc};
use std::thread;

use tallyroll::{Model, Options};
use tallyroll_job::Source;

use crate::golden::{self, Settings, files};
use crate::plan::{self, Job};
use crate::{Case, Error, Form, Summary, Verdict, config};

const UPDATE_VARIABLE: &str = "TALLYROLL_UPDATE";

/// Asserts that a job prints as the PNG at `golden` on the default printer. See [`Check::assert_receipt`].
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
/// For a folder of captures, the nearest `tallyroll.toml` gives each its settings, and those made here win.
#[derive(Clone)]
pub struct Check {
    printers: Vec<Model>,
    options: Vec<Arc<dyn Fn(Options) -> Options + Send + Sync>>,
    ignore: Vec<String>,
    form: Option<Form>,
    diffs: Option<PathBuf>,
    pub(crate) skipped: Vec<PathBuf>,
    deny_warnings: bool,
    update: bool,
}

impl Check {
    /// The default printer, with nothing ignored. It updates goldens if `TALLYROLL_UPDATE` is `1` or `true`.
    pub fn new() -> Check {
        let value = std::env::var(UPDATE_VARIABLE)
            .unwrap_or_default()
            .trim()
            .to_lowercase();
        Check {
            printers: Vec::new(),
            options: Vec::new(),
            ignore: Vec::new(),
            form: None,
            diffs: None,
            skipped: Vec::new(),
            deny_warnings: false,
            update: matches!(value.as_str(), "1" | "true" | "yes"),
        }
    }

    /// Adds a printer. With several, each has a golden of its own, such as `sale.generic-58.png`.
    #[must_use]
    pub fn printer(mut self, model: Model) -> Check {
        self.printers.push(model);
        self
    }

    /// Changes the printer's [`Options`], as in `.options(|options| options.mark_pitch(40.0))`.
    #[must_use]
    pub fn options(mut self, change: impl Fn(Options) -> Options + Send + Sync + 'static) -> Check {
        self.options.push(Arc::new(change));
        self
    }

    /// Adds a regular expression. The text that it matches within a line may change, and so may a symbol whose data
    /// holds a match. `\d`, `\w`, `\s` and `(?i)` know ASCII only. A mistake in it is reported when the check runs.
    #[must_use]
    pub fn ignore(mut self, pattern: impl Into<String>) -> Check {
        self.ignore.push(pattern.into());
        self
    }

    /// Reads capture files as this form, rather than judging each.
    #[must_use]
    pub fn input(self, form: Form) -> Check {
        Check {
            form: Some(form),
            ..self
        }
    }

    /// Passes over a file that lies among the captures without being one.
    #[must_use]
    pub fn skip(mut self, file: impl Into<PathBuf>) -> Check {
        self.skipped.push(file.into());
        self
    }

    /// Fails a job that raises a warning or an error, even if its picture matches.
    #[must_use]
    pub fn deny_warnings(self) -> Check {
        Check {
            deny_warnings: true,
            ..self
        }
    }

    /// Where the pictures of failures go. For goldens in `snapshots`, the default is `snapshots-diffs`.
    #[must_use]
    pub fn diffs(self, folder: impl Into<PathBuf>) -> Check {
        Check {
            diffs: Some(folder.into()),
            ..self
        }
    }

    /// Whether to write the goldens that are missing or differ, rather than fail.
    #[must_use]
    pub fn update(self, update: bool) -> Check {
        Check { update, ..self }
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

    /// Compares the raw bytes of a job with the PNG at `golden`. If that name lacks `.png`, it is added.
    ///
    /// # Errors
    ///
    /// A pattern is not valid, or two printers have one name.
    pub fn receipt(
        &self,
        bytes: impl AsRef<[u8]>,
        golden: impl AsRef<Path>,
    ) -> Result<Summary, Error> {
        let (golden, settings) = (golden.as_ref(), self.settings(Settings::default())?);
        let stem = if golden.extension().is_some_and(|it| it == "png") {
            golden.with_extension("")
        } else {
            golden.into()
        };
        let diffs = self.diffs_for(plan::folder_of(golden));
        let diff = diffs.join(stem.file_name().unwrap_or_default());
        let targets = plan::targets(&stem.display().to_string(), &settings, &stem, &diffs, &diff);
        plan::claim(targets.iter())?;
        let cases = targets
            .iter()
            .map(|target| {
                golden::check(bytes.as_ref(), &Source::default(), None, target, &settings)
            })
            .collect();
        Ok(Summary {
            cases,
            orphans: Vec::new(),
        })
    }

    /// Compares captures, and the folders of captures among `paths`, with their goldens under `snapshots`.
    ///
    /// They run in parallel. After each, `progress` is told how many are done and how many there are.
    ///
    /// # Errors
    ///
    /// A path cannot be read, a pattern or a `tallyroll.toml` has a mistake, or two captures would share a golden.
    pub fn run(
        &self,
        paths: &[impl AsRef<Path>],
        snapshots: impl AsRef<Path>,
        mut progress: impl FnMut(usize, usize),
    ) -> Result<Summary, Error> {
        let paths: Vec<&Path> = paths.iter().map(AsRef::as_ref).collect();
        let plan::Plan { jobs, orphans } = plan::plan(self, &paths, snapshots.as_ref())?;
        let mut results = vec![Vec::new(); jobs.len()];
        let (next, (sender, receiver)) = (AtomicUsize::new(0), mpsc::channel());
        thread::scope(|scope| {
            for _ in 0..thread::available_parallelism()
                .map_or(1, NonZero::get)
                .min(jobs.len())
            {
                let (sender, jobs, next) = (sender.clone(), &jobs, &next);
                scope.spawn(move || {
                    let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                    indices
                        .map_while(|index| sender.send((index, run_job(jobs.get(index)?))).ok())
                        .count()
                });
            }
            drop(sender);
            for (done, (index, cases)) in receiver.into_iter().enumerate() {
                results[index] = cases;
                progress(done + 1, jobs.len());
            }
        });
        Ok(Summary {
            cases: results.into_iter().flatten().collect(),
            orphans,
        })
    }

    /// A folder's settings, under those made here.
    pub(crate) fn settings(&self, mut settings: Settings) -> Result<Settings, Error> {
        if !self.printers.is_empty() {
            settings.printers.clone_from(&self.printers);
        } else if settings.printers.is_empty() {
            settings.printers.push(Model::default());
        }
        for text in &self.ignore {
            let wrong = |allowed| Error::new(format!("cannot ignore '{text}'; use {allowed}"));
            settings.ignore.push(config::pattern(text).map_err(wrong)?);
        }
        Ok(Settings {
            options: self
                .options
                .iter()
                .fold(settings.options, |options, change| change(options)),
            form: self.form.or(settings.form),
            deny_warnings: self.deny_warnings || settings.deny_warnings,
            update: self.update,
            ..settings
        })
    }

    pub(crate) fn diffs_for(&self, snapshots: &Path) -> PathBuf {
        self.diffs
            .clone()
            .unwrap_or_else(|| files::diffs_beside(snapshots))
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
            .field("printers", &self.printers)
            .field("ignore", &self.ignore)
            .finish_non_exhaustive()
    }
}

fn run_job(
    Job {
        capture: path,
        settings,
        targets,
    }: &Job,
) -> Vec<Case> {
    let capture =
        File::open(path).map_err(|error| format!("cannot read it: {error}; check its permissions"));
    let capture = capture.and_then(|file| {
        let limit = |error: &tallyroll_job::Error| {
            if error.is_limit() {
                "limit-exceeded: "
            } else {
                ""
            }
        };
        tallyroll_job::Job::read(file, settings.form)
            .map_err(|error| format!("{}{error}", limit(&error)))
    });
    let case = |target: &golden::Target| match &capture {
        Ok(capture) => {
            let mut case = golden::check(
                &capture.bytes,
                &capture.source,
                Some(path),
                target,
                settings,
            );
            if case.verdict != Verdict::Passed {
                case.notes.extend(
                    (capture.source.form() != Form::Raw)
                        .then(|| format!("read as {}", capture.source.description())),
                );
            }
            case
        }
        Err(error) => target.case(Some(path), Verdict::Error, error),
    };
    targets.iter().map(case).collect()
}

#[track_caller]
fn assert_passed(result: Result<Summary, Error>) {
    match result {
        Ok(summary) if summary.passed() => {}
        Ok(summary) if summary.can_be_updated() => {
            panic!("\n{summary}\nIf this is right, run again with {UPDATE_VARIABLE}=1.\n")
        }
        Ok(summary) => panic!("\n{summary}\n"),
        Err(error) => panic!("{error}"),
    }
}
