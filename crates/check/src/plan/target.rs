//! One golden, and what is checked against it.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use tallyroll::Model;
use tallyroll_raster::Error;

use crate::golden::record::owner_of;
use crate::paths;
use crate::report::{Case, Verdict};

pub const DIFF_ENDING: &str = ".diff.png";

#[derive(Debug, Clone)]
pub struct Target {
    pub name: String,
    pub printer: Model,
    pub capture: Option<PathBuf>,
    /// Whether the capture will have the same path next time, so that it can own the golden.
    pub is_lasting: bool,
    pub golden: PathBuf,
    /// Set if the golden belongs to another capture.
    pub loan: Option<Loan>,
    /// The folder for pictures of failures, and this one's picture within it.
    pub diffs: PathBuf,
    pub diff: PathBuf,
}

/// A capture may be compared with the golden of a namesake in another folder, as when two programs
/// should print alike. But it never replaces that golden.
#[derive(Debug, Clone)]
pub struct Loan {
    pub owner: PathBuf,
    /// Where an update puts the capture's own golden. A temporary capture has no such place.
    pub own_golden: Option<PathBuf>,
}

/// A printer, with what tells its cases and files from those of the other printers.
pub struct Variant {
    pub printer: Model,
    /// Empty, or such as " on generic-58".
    pub name_ending: String,
    /// Empty, or such as ".generic-58".
    pub tag: String,
}

impl Variant {
    pub fn all(printers: Vec<Model>) -> Vec<Variant> {
        let has_several = printers.len() > 1;
        let variant = |printer: Model| {
            let mut name_ending = String::new();
            let mut tag = String::new();
            if has_several {
                let is_unsafe = |character: char| !character.is_alphanumeric() && character != '_';
                name_ending = format!(" on {}", printer.name());
                tag = format!(".{}", printer.name().replace(is_unsafe, "-"));
            }
            Variant {
                printer,
                name_ending,
                tag,
            }
        };
        printers.into_iter().map(variant).collect()
    }

    /// The golden for a path that has no extension.
    pub fn golden(&self, stem: &Path) -> PathBuf {
        paths::with_ending(stem, &format!("{}.png", self.tag))
    }
}

impl Target {
    /// The target whose files lie at `place`, without an extension, within two folders.
    pub fn new(
        name: &str,
        variant: &Variant,
        snapshots: &Path,
        diffs: &Path,
        place: &Path,
    ) -> Target {
        let diff_ending = format!("{}{DIFF_ENDING}", variant.tag);
        Target {
            name: format!("{name}{}", variant.name_ending),
            printer: variant.printer.clone(),
            capture: None,
            is_lasting: false,
            golden: variant.golden(&snapshots.join(place)),
            loan: None,
            diffs: diffs.to_owned(),
            diff: paths::with_ending(&diffs.join(place), &diff_ending),
        }
    }

    /// Keeps an update from replacing the golden, if a capture that still exists owns it.
    pub fn respect_owner(&mut self) {
        let owner = owner_of(&self.golden).filter(|owner| owner.exists());
        self.loan = owner.map(|owner| Loan {
            owner: paths::from_here(&owner),
            own_golden: None,
        });
    }

    pub fn case(&self, verdict: Verdict, message: impl ToString) -> Case {
        Case {
            name: self.name.clone(),
            capture: self.capture.clone(),
            golden: self.golden.clone(),
            verdict,
            message: message.to_string(),
            picture: None,
            lines: Vec::new(),
            notes: Vec::new(),
        }
    }

    pub fn golden_to_write(&self) -> Result<&Path, Error> {
        let Some(loan) = &self.loan else {
            return Ok(&self.golden);
        };
        loan.own_golden.as_deref().ok_or_else(|| {
            Error::new(format!(
                "{} belongs to {}, so it was not replaced; rename this capture, or update that one",
                self.golden.display(),
                loan.owner.display()
            ))
        })
    }

    /// What the record of `golden` should say about the capture that owns it.
    pub fn way_to_capture(&self, golden: &Path) -> Option<String> {
        let capture = self.capture.as_ref().filter(|_| self.is_lasting)?;
        let folder = paths::absolute(paths::folder_of(golden));
        paths::way_between(&folder, &paths::absolute(capture))
    }
}

/// Makes sure that no two targets would write one golden.
///
/// Some file systems ignore letter case, so names must differ in more than that.
pub fn refuse_shared_goldens<'a>(targets: impl Iterator<Item = &'a Target>) -> Result<(), Error> {
    let mut owners: HashMap<String, &Target> = HashMap::new();
    for target in targets {
        let Ok(golden) = target.golden_to_write() else {
            continue;
        };
        if let Some(other) = owners.insert(golden.to_string_lossy().to_lowercase(), target) {
            return Err(Error::new(format!(
                "{} and {} would share the golden {}; \
                 rename one, or check the folder that holds them both",
                other.name,
                target.name,
                golden.display()
            )));
        }
    }
    Ok(())
}

/// `snapshots-diffs` for `snapshots`.
pub fn diffs_beside(snapshots: &Path) -> PathBuf {
    let Some(name) = snapshots.file_name() else {
        return snapshots.join("tallyroll-diffs");
    };
    paths::with_ending(&snapshots.with_file_name(name), "-diffs")
}
