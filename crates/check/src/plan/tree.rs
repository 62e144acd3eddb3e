//! The folders around a path that was named, and which of them the goldens mirror.

use std::cell::OnceCell;
use std::collections::{HashMap, HashSet, VecDeque};
use std::path::{Path, PathBuf};

use super::captures::{entries, stem_key};
use super::stored::goldens_in;
use crate::config::Config;
use crate::golden::record::owner_of;
use crate::paths;

/// Until goldens show otherwise, a folder of this name is the one that they mirror.
const USUAL_ROOT: &str = "fixtures";

/// The search for namesakes stops after this many files and folders.
const MOST_SEARCHED: usize = 20_000;
/// Folders that build tools fill, often with stale copies of the captures.
const GENERATED: [&str; 6] = ["node_modules", "target", "build", "dist", "bin", "obj"];

/// All paths here are absolute.
pub struct Tree {
    snapshots: PathBuf,
    /// The folder that was named, or that holds the file that was named. Then follow the folders
    /// above it, as far as they belong to the project.
    folders: Vec<PathBuf>,
    /// Whether it lies in the system's folder for temporary files, apart from the goldens.
    is_temporary: bool,
    /// Whether a file was named by its absolute path, as test suites name their temporary files.
    may_be_temporary: bool,
    root: OnceCell<Root>,
    by_stem: OnceCell<HashMap<String, Vec<PathBuf>>>,
}

/// The folder that the snapshots folder mirrors.
#[derive(Clone, Copy)]
struct Root {
    /// How many folders up it lies from the one that was named.
    height: usize,
    has_usual_name: bool,
}

impl Tree {
    pub fn new(folder: &Path, snapshots: &Path, is_absolute_file: bool) -> Tree {
        let folder = paths::absolute(folder);
        let snapshots = paths::absolute(snapshots);
        let common = paths::common_folder(&folder, &snapshots);
        let temporary_folder = temporary_folder_around(&folder);
        let is_shared_by_all = |path: &Path| {
            let mut around = temporary_folder.iter();
            path.parent().is_none() || around.any(|temporary| temporary.starts_with(path))
        };
        // The folder that holds the snapshots folder is the project's own. Any other folder that
        // holds both may be something as wide as the user's home.
        let belongs_to_project = |path: &&Path| {
            let is_top = *path == snapshots || Some(*path) == snapshots.parent();
            !is_shared_by_all(path) && (is_top || !snapshots.starts_with(path))
        };
        let above = folder.ancestors().skip(1).take_while(belongs_to_project);
        let mut folders = vec![folder.clone()];
        folders.extend(above.map(Path::to_owned));
        Tree {
            is_temporary: temporary_folder.is_some() && common.is_none_or(is_shared_by_all),
            may_be_temporary: is_absolute_file,
            snapshots,
            folders,
            root: OnceCell::new(),
            by_stem: OnceCell::new(),
        }
    }

    /// Whether its captures will have the same paths next time.
    pub fn is_lasting(&self) -> bool {
        let is_within_root = || self.root().height > 0 || self.root().has_usual_name;
        !self.is_temporary && (!self.may_be_temporary || is_within_root())
    }

    /// How many folders up from the named one lies the folder that the goldens mirror.
    pub fn root_height(&self) -> usize {
        self.root().height
    }

    /// The folder of goldens that mirrors the named folder, within the snapshots folder.
    pub fn mirror(&self) -> &Path {
        let root = &self.folders[self.root_height()];
        self.folders[0].strip_prefix(root).unwrap_or(Path::new(""))
    }

    /// The folder that most of the stored goldens mirror.
    fn root(&self) -> Root {
        *self.root.get_or_init(|| {
            let votes = self.votes();
            let root = |height: usize| {
                let folder = &self.folders[height];
                Root {
                    height,
                    has_usual_name: folder.ends_with(USUAL_ROOT)
                        && !self.snapshots.starts_with(folder),
                }
            };
            // Someone who checks `fixtures/sales` against `snapshots/sales` has mirrored it.
            let is_mirrored = self.snapshots.file_name() == self.folders[0].file_name();
            let rank = |root: &Root| (votes[root.height], root.has_usual_name && !is_mirrored);
            // Of equals, the last is taken. That is the nearest.
            let best = (0..self.folders.len()).rev().map(root).max_by_key(rank);
            best.unwrap_or_else(|| root(0))
        })
    }

    /// For each of the folders, how many goldens mirror a capture in it.
    fn votes(&self) -> Vec<usize> {
        let mut votes = vec![0; self.folders.len()];
        if self.folders.len() == 1 {
            return votes;
        }
        let mut listings: HashMap<PathBuf, HashSet<String>> = HashMap::new();
        for golden in goldens_in(&self.snapshots) {
            let subfolder = paths::folder_of(&golden).strip_prefix(&self.snapshots);
            let subfolder = subfolder.unwrap_or(Path::new(""));
            let mirrored = |height: &usize| self.folders[*height].join(subfolder);
            let name = stem_key(&golden);
            let without_printer = stem_key(Path::new(&name));
            let has_capture = |height: &usize| {
                let names = listings.entry(mirrored(height));
                let names = names.or_insert_with_key(|folder| capture_names(folder));
                names.contains(&name) || names.contains(&without_printer)
            };
            let mut heights: Vec<usize> = (0..self.folders.len()).filter(has_capture).collect();
            if heights.len() > 1
                && let Some(owner) = owner_of(&golden)
            {
                heights.retain(|height| mirrored(height) == paths::folder_of(&owner));
            }
            for height in heights {
                // A loose capture at the top of a project says nothing about the folders below.
                let is_top = height > 0 && self.snapshots.starts_with(&self.folders[height]);
                let is_loose = is_top && subfolder.as_os_str().is_empty();
                votes[height] += usize::from(!is_loose);
            }
        }
        votes
    }

    /// The files of the project that have the same name as a capture, but for the extension.
    pub fn namesakes(&self, capture: &Path) -> &[PathBuf] {
        let by_stem = self.by_stem.get_or_init(|| self.files_by_stem());
        by_stem.get(&stem_key(capture)).map_or(&[], Vec::as_slice)
    }

    /// Searches outwards from the named folder, so that the nearest files are found first.
    fn files_by_stem(&self) -> HashMap<String, Vec<PathBuf>> {
        // The neighbours of a temporary folder are earlier runs of the same test.
        let searches_neighbours = self.is_lasting();
        let mut by_stem: HashMap<String, Vec<PathBuf>> = HashMap::new();
        let mut searched = 0;
        for start in &self.folders {
            let mut waiting = VecDeque::from([start.clone()]);
            while let Some(folder) = waiting.pop_front() {
                for entry in entries(&folder, &Config::default()).unwrap_or_default() {
                    searched += 1;
                    if !entry.is_folder {
                        let namesakes = by_stem.entry(stem_key(&entry.path));
                        namesakes.or_default().push(entry.path);
                    } else if searches_neighbours && self.is_worth_searching(&entry.path) {
                        waiting.push_back(entry.path);
                    }
                }
                if searched > MOST_SEARCHED {
                    waiting.clear();
                }
            }
        }
        by_stem
    }

    fn is_worth_searching(&self, folder: &Path) -> bool {
        let is_generated = GENERATED.iter().any(|name| folder.ends_with(name));
        let is_known = folder == self.snapshots || self.folders.iter().any(|own| own == folder);
        !is_generated && !is_known && !folder.is_symlink()
    }
}

/// The system's folder for temporary files, if it holds `folder`.
fn temporary_folder_around(folder: &Path) -> Option<PathBuf> {
    let named = paths::absolute(&std::env::temp_dir());
    // On macOS it is reached through a link.
    let real = named.canonicalize().ok();
    let mut spellings = [named].into_iter().chain(real);
    spellings.find(|temporary| folder.starts_with(temporary))
}

/// The names that the goldens of a folder's captures may have, in lower case.
fn capture_names(folder: &Path) -> HashSet<String> {
    let mut names = HashSet::new();
    for entry in entries(folder, &Config::default()).unwrap_or_default() {
        if let Some(name) = entry.path.file_name().filter(|_| !entry.is_folder) {
            names.insert(name.to_string_lossy().to_lowercase());
            names.insert(stem_key(&entry.path));
        }
    }
    names
}
