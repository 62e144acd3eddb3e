//! Finding the captures, and choosing the settings and goldens of each.

use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use crate::config::Config;
use crate::golden::{Settings, Target, files};
use crate::{Check, Error};

/// The endings of files that sit among captures without being any.
const OTHER_FILES: [&str; 10] = [
    ".toml",
    ".png",
    ".jpg",
    ".jpeg",
    ".bmp",
    ".pbm",
    ".md",
    ".golden.json",
    "thumbs.db",
    "desktop.ini",
];

pub struct Job {
    pub capture: PathBuf,
    pub settings: Arc<Settings>,
    /// One for each printer.
    pub targets: Vec<Target>,
}

pub struct Plan {
    pub jobs: Vec<Job>,
    pub orphans: Vec<PathBuf>,
}

/// The nearest `tallyroll.toml`, and its settings under those of the [`Check`].
type Rules = Arc<(Config, Arc<Settings>)>;

pub fn plan(check: &Check, paths: &[&Path], snapshots: &Path) -> Result<Plan, Error> {
    let diffs = check.diffs_for(snapshots);
    let passed = [snapshots, &diffs]
        .into_iter()
        .filter_map(|folder| folder.canonicalize().ok())
        .collect();
    let mut planner = Planner {
        check,
        snapshots,
        diffs,
        passed,
        rules: HashMap::new(),
        stems: HashMap::new(),
        jobs: Vec::new(),
    };
    let (mut mirrors, mut seen) = (Vec::new(), HashSet::new());
    for &path in paths {
        let is_folder = fs::metadata(path)
            .map_err(|error| Error::file(path, "read it", &error))?
            .is_dir();
        let folder = if is_folder { path } else { folder_of(path) };
        let mirror = mirror(folder, snapshots);
        let rules = planner.nearest_rules(folder)?;
        if is_folder {
            planner.walk(path, &mirror, &rules, &mut Vec::new())?;
            mirrors.push(mirror);
        } else {
            planner.add(path, &mirror, &rules)?;
        }
    }

    let mut jobs = planner.jobs;
    let named = planner
        .rules
        .values()
        .flat_map(|rules| &rules.0.uses)
        .chain(&check.skipped);
    let uses: HashSet<PathBuf> = named.filter_map(|path| path.canonicalize().ok()).collect();
    let is_used = |path: &Path| {
        uses.iter().any(|used| {
            used.file_name() == path.file_name()
                && path.canonicalize().is_ok_and(|real| real == *used)
        })
    };
    jobs.retain(|job| {
        !is_used(&job.capture) && seen.insert(std::path::absolute(&job.capture).ok())
    });
    let claimed = claim(jobs.iter().flat_map(|job| &job.targets))?;
    let mut orphans = Vec::new();
    mirrors
        .iter()
        .for_each(|mirror| find_orphans(&snapshots.join(mirror), &claimed, &mut orphans));
    orphans.retain(|orphan| !is_used(orphan));
    orphans.sort();
    orphans.dedup();
    Ok(Plan { jobs, orphans })
}

/// The goldens in use. Some file systems ignore letter case, so names must differ in more than that.
pub fn claim<'a>(targets: impl Iterator<Item = &'a Target>) -> Result<HashSet<&'a Path>, Error> {
    let mut owners: HashMap<String, &Target> = HashMap::new();
    for target in targets {
        if let Some(other) = owners.insert(target.golden.to_string_lossy().to_lowercase(), target) {
            let (a, b, golden) = (&other.name, &target.name, target.golden.display());
            let advice = "rename one, or check the folder that holds them both";
            return Err(Error::new(format!(
                "{a} and {b} would share the golden {golden}; {advice}"
            )));
        }
    }
    Ok(owners
        .into_values()
        .map(|target| target.golden.as_path())
        .collect())
}

/// One golden for each printer. `golden` and `diff` lack their extensions.
pub fn targets(
    name: &str,
    settings: &Settings,
    golden: &Path,
    diffs: &Path,
    diff: &Path,
) -> Vec<Target> {
    let target = |printer: &tallyroll::Model| {
        let (mut name, mut tag) = (name.to_owned(), String::new());
        if settings.printers.len() > 1 {
            name = format!("{name} on {}", printer.name());
            tag = format!(
                ".{}",
                printer
                    .name()
                    .replace(|c: char| !c.is_alphanumeric() && c != '_', "-")
            );
        }
        let file = |stem: &Path, extension: &str| {
            let mut path = stem.as_os_str().to_owned();
            path.push(format!("{tag}.{extension}"));
            PathBuf::from(path)
        };
        let (golden, diff) = (file(golden, "png"), file(diff, files::DIFF_EXTENSION));
        Target {
            name,
            printer: printer.clone(),
            golden,
            diffs: diffs.to_owned(),
            diff,
        }
    };
    settings.printers.iter().map(target).collect()
}

struct Planner<'a> {
    check: &'a Check,
    snapshots: &'a Path,
    diffs: PathBuf,
    /// The real paths of the folders that hold our own output.
    passed: Vec<PathBuf>,
    rules: HashMap<PathBuf, Rules>,
    /// For each folder, how many captures have each name before the extension.
    stems: HashMap<PathBuf, HashMap<String, usize>>,
    jobs: Vec<Job>,
}

impl Planner<'_> {
    fn nearest_rules(&mut self, folder: &Path) -> Result<Rules, Error> {
        if let Some(rules) = self.own_rules(folder)? {
            return Ok(rules);
        }
        let real = folder
            .canonicalize()
            .map_err(|error| Error::file(folder, "read it", &error))?;
        match real.parent() {
            Some(parent) => {
                let rules = self.nearest_rules(parent)?;
                Ok(self.rules.entry(folder.to_owned()).or_insert(rules).clone())
            }
            None => Ok(Arc::new((
                Config::default(),
                Arc::new(self.check.settings(Settings::default())?),
            ))),
        }
    }

    fn own_rules(&mut self, folder: &Path) -> Result<Option<Rules>, Error> {
        if !self.rules.contains_key(folder)
            && let Some(config) = Config::load(folder)?
        {
            let settings = Arc::new(self.check.settings(config.settings.clone())?);
            self.rules
                .insert(folder.to_owned(), Arc::new((config, settings)));
        }
        Ok(self.rules.get(folder).cloned())
    }

    /// `above` holds the real paths of the folders being walked, to which a link may lead back.
    fn walk(
        &mut self,
        folder: &Path,
        mirror: &Path,
        rules: &Rules,
        above: &mut Vec<PathBuf>,
    ) -> Result<(), Error> {
        let real = folder
            .canonicalize()
            .map_err(|error| Error::file(folder, "read it", &error))?;
        if above.contains(&real) || !above.is_empty() && self.passed.contains(&real) {
            return Ok(());
        }
        above.push(real);
        let rules = &self.own_rules(folder)?.unwrap_or_else(|| rules.clone());
        for (path, is_folder) in entries(folder, &rules.0)? {
            if is_folder {
                self.walk(&path, &mirror.join(name_of(&path)), rules, above)?;
            } else {
                self.add(&path, mirror, rules)?;
            }
        }
        above.pop();
        Ok(())
    }

    fn add(&mut self, capture: &Path, mirror: &Path, rules: &Rules) -> Result<(), Error> {
        let folder = folder_of(capture);
        let stem = |path: &Path| {
            path.file_stem()
                .unwrap_or_default()
                .to_string_lossy()
                .to_lowercase()
        };
        if !self.stems.contains_key(folder) {
            let mut stems = HashMap::new();
            for (path, _) in entries(folder, &rules.0)?
                .into_iter()
                .filter(|(_, is_folder)| !is_folder)
            {
                *stems.entry(stem(&path)).or_default() += 1;
            }
            self.stems.insert(folder.to_owned(), stems);
        }
        // a.bin and a.hex keep their extensions.
        let is_shared = self.stems[folder]
            .get(&stem(capture))
            .is_some_and(|&count| count > 1);
        let place = mirror.join(if is_shared {
            name_of(capture)
        } else {
            capture.file_stem().unwrap_or_default()
        });
        let (name, settings) = (capture.display().to_string(), rules.1.clone());
        let targets = targets(
            &name,
            &settings,
            &self.snapshots.join(&place),
            &self.diffs,
            &self.diffs.join(&place),
        );
        self.jobs.push(Job {
            capture: capture.to_owned(),
            settings,
            targets,
        });
        Ok(())
    }
}

/// The captures and folders in a folder, by name, and whether each is a folder.
fn entries(folder: &Path, config: &Config) -> Result<Vec<(PathBuf, bool)>, Error> {
    let unreadable = |error| Error::file(folder, "list it", &error);
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let (path, name) = (
            entry.path(),
            entry.file_name().to_string_lossy().into_owned(),
        );
        let own_type = entry.file_type().map_err(unreadable)?;
        // A broken link stays, to be reported as a capture that cannot be read.
        let kind = if own_type.is_symlink() {
            fs::metadata(&path).map_or(own_type, |to| to.file_type())
        } else {
            own_type
        };
        let is_other = OTHER_FILES
            .iter()
            .any(|ending| name.to_lowercase().ends_with(ending))
            || name.ends_with('~');
        let is_wanted = kind.is_dir() || (kind.is_file() || kind.is_symlink()) && !is_other;
        if is_wanted && !name.starts_with('.') && !config.excludes(&name) {
            entries.push((path, kind.is_dir()));
        }
    }
    entries.sort();
    Ok(entries)
}

/// The subfolder of `snapshots` for a folder that was named on its own. If `snapshots/sales` exists, then
/// `fixtures/sales` finds the goldens that checking all of `fixtures` wrote.
fn mirror(folder: &Path, snapshots: &Path) -> PathBuf {
    let whole = std::path::absolute(folder).unwrap_or_default();
    let parts: Vec<&OsStr> = whole.iter().collect();
    let mut tails = (1..parts.len()).map(|start| parts[start..].iter().collect::<PathBuf>());
    let is_mirrored = |tail: &PathBuf| {
        !tail.iter().any(|part| part == "..")
            && snapshots.join(tail).is_dir()
            && !folder.join(tail).is_dir()
    };
    tails.find(is_mirrored).unwrap_or_default()
}

fn find_orphans(folder: &Path, claimed: &HashSet<&Path>, orphans: &mut Vec<PathBuf>) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let (path, name) = (
            entry.path(),
            entry.file_name().to_string_lossy().into_owned(),
        );
        if name.starts_with('.') || name.ends_with(files::DIFF_EXTENSION) {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            find_orphans(&path, claimed, orphans);
        } else if name.ends_with(".png") && !claimed.contains(path.as_path()) {
            orphans.push(path);
        }
    }
}

pub fn folder_of(path: &Path) -> &Path {
    path.parent()
        .filter(|parent| !parent.as_os_str().is_empty())
        .unwrap_or(Path::new("."))
}

fn name_of(path: &Path) -> &OsStr {
    path.file_name().unwrap_or_default()
}
