//! Finding the captures, and choosing the settings and goldens of each.

mod captures;
mod likeness;
mod locate;
mod stored;
mod target;
mod tree;

use std::collections::{HashMap, HashSet};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use tallyroll_raster::Error;

use crate::config::Config;
use crate::paths;
use crate::settings::{Overrides, Settings};
pub use captures::captures_in;
use captures::{Capture, Finder, UsedFiles};
use locate::Locator;
pub use target::{Target, Variant, diffs_beside, refuse_shared_goldens};
use tree::Tree;

/// What to check, and where the goldens are.
pub struct Request<'a> {
    pub paths: &'a [&'a Path],
    pub snapshots: &'a Path,
    pub diffs: &'a Path,
    /// Files that lie among the captures without being any.
    pub skipped: &'a [PathBuf],
    pub overrides: &'a Overrides,
}

pub struct Plan {
    pub tasks: Vec<Task>,
    pub orphans: Vec<PathBuf>,
}

/// One capture to check.
pub struct Task {
    pub capture: PathBuf,
    pub settings: Arc<Settings>,
    /// One for each printer.
    pub targets: Vec<Target>,
}

/// A path that the user named, with its captures.
struct Named {
    is_folder: bool,
    tree: Rc<Tree>,
    captures: Vec<Capture>,
}

pub fn plan(request: &Request<'_>) -> Result<Plan, Error> {
    let mut finder = Finder::passing_over(&[request.snapshots, request.diffs]);
    let mut named = find_captures(request, &mut finder)?;
    let used = finder.used_files(request.skipped);
    let mut seen = HashSet::new();
    for Named { captures, .. } in &mut named {
        captures.retain(|capture| !used.contains(&capture.path));
        captures.retain(|capture| seen.insert(paths::absolute(&capture.path)));
    }

    let all_captures = named.iter().flat_map(|named| &named.captures);
    let locator = Locator::new(request.snapshots, request.diffs, all_captures);
    let tasks = make_tasks(request, &named, &locator)?;
    let targets = || tasks.iter().flat_map(|task| &task.targets);
    refuse_shared_goldens(targets())?;
    if request.overrides.update {
        refuse_used_goldens(targets(), &used)?;
    }

    let claimed: HashSet<&PathBuf> = targets().map(|target| &target.golden).collect();
    let mut orphans = Vec::new();
    for folder in named.iter().filter(|named| named.is_folder) {
        for golden in stored::goldens_in(&request.snapshots.join(folder.tree.mirror())) {
            let is_in_use = claimed.contains(&golden)
                || used.contains(&golden)
                || locator.is_for_another_run(&golden, &folder.tree, &folder.captures);
            if !is_in_use {
                orphans.push(golden);
            }
        }
    }
    orphans.sort();
    orphans.dedup();
    Ok(Plan { tasks, orphans })
}

/// The nearest `tallyroll.toml` in or above a folder, which need not exist.
pub fn nearest_config(folder: &Path) -> Result<Rc<Config>, Error> {
    let folder = paths::absolute(folder);
    match folder.ancestors().find(|folder| folder.is_dir()) {
        Some(folder) => Finder::default().nearest_config(folder),
        None => Ok(Rc::default()),
    }
}

fn find_captures(request: &Request<'_>, finder: &mut Finder) -> Result<Vec<Named>, Error> {
    // `fixtures/*.bin` names many files in one folder, which share a tree.
    let mut trees_of_files: HashMap<&Path, Rc<Tree>> = HashMap::new();
    let mut named = Vec::new();
    for &path in request.paths {
        let metadata = fs::metadata(path).map_err(|error| Error::file(path, "read it", &error))?;
        named.push(if metadata.is_dir() {
            Named {
                is_folder: true,
                tree: Rc::new(Tree::new(path, request.snapshots, false)),
                captures: finder.in_folder(path)?,
            }
        } else {
            let folder = paths::folder_of(path);
            let new_tree = || Rc::new(Tree::new(folder, request.snapshots, path.is_absolute()));
            Named {
                is_folder: false,
                tree: trees_of_files
                    .entry(folder)
                    .or_insert_with(new_tree)
                    .clone(),
                captures: vec![finder.file(path)?],
            }
        });
    }
    Ok(named)
}

/// The settings and printers that one `tallyroll.toml` leads to.
struct Rules {
    config: Rc<Config>,
    settings: Arc<Settings>,
    variants: Vec<Variant>,
}

impl Rules {
    fn new(config: Rc<Config>, overrides: &Overrides) -> Result<Rules, Error> {
        let settings = overrides.apply(config.settings.clone())?;
        Ok(Rules {
            config,
            variants: Variant::all(settings.printers.models()),
            settings: Arc::new(settings),
        })
    }

    fn settings_for(&self, capture: &Path) -> Arc<Settings> {
        let mut settings = self.settings.clone();
        let own_masks = self.config.masks_for_file(capture);
        if !own_masks.is_empty() {
            Arc::make_mut(&mut settings).masks.extend(own_masks);
        }
        settings
    }
}

fn make_tasks(
    request: &Request<'_>,
    named: &[Named],
    locator: &Locator<'_>,
) -> Result<Vec<Task>, Error> {
    // Starting with these reports a mistake in the overrides, even if there are no captures.
    let mut rules = Rules::new(Rc::default(), request.overrides)?;
    let mut tasks = Vec::new();
    for Named { tree, captures, .. } in named {
        for capture in captures {
            if !Rc::ptr_eq(&rules.config, &capture.config) {
                rules = Rules::new(capture.config.clone(), request.overrides)?;
            }
            let settings = rules.settings_for(&capture.path);
            let target = |variant| locator.target(capture, tree, variant, &settings);
            tasks.push(Task {
                capture: capture.path.clone(),
                targets: rules.variants.iter().map(target).collect(),
                settings,
            });
        }
    }
    Ok(tasks)
}

/// When goldens lie among the captures, `logo.bin` must not overwrite the logo `logo.png`.
fn refuse_used_goldens<'a>(
    mut targets: impl Iterator<Item = &'a Target>,
    used: &UsedFiles,
) -> Result<(), Error> {
    match targets.find(|target| used.contains(&target.golden)) {
        Some(target) => Err(Error::new(format!(
            "the golden of {} would replace {}, which the settings use; rename one of them",
            target.name,
            target.golden.display()
        ))),
        None => Ok(()),
    }
}
