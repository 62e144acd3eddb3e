//! Finding the captures in a folder, and the `tallyroll.toml` of each.

use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use tallyroll_files::may_be_capture;
use tallyroll_raster::Error;

use crate::config::Config;
use crate::paths;

/// The captures in a folder and its subfolders, by name, as `tallyroll check` finds them. This is
/// for Tallyroll's own crates.
///
/// # Errors
///
/// A folder cannot be listed, or a `tallyroll.toml` has a mistake.
#[doc(hidden)]
pub fn captures_in(folder: &Path) -> Result<Vec<PathBuf>, Error> {
    let mut finder = Finder::default();
    let captures = finder.in_folder(folder)?;
    let used = finder.used_files(&[]);
    let paths = captures.into_iter().map(|capture| capture.path);
    Ok(paths.filter(|path| !used.contains(path)).collect())
}

pub struct Capture {
    pub path: PathBuf,
    /// How many folders down it lies from the one that was named.
    pub depth: usize,
    /// Whether a neighbour differs from it only in its extension, as `a.hex` does from `a.bin`.
    pub has_twin: bool,
    pub config: Rc<Config>,
}

/// A file that may be a capture, or a folder that may hold some.
pub struct Entry {
    pub path: PathBuf,
    pub is_folder: bool,
}

#[derive(Default)]
pub struct Finder {
    /// The real paths of the folders that hold our own output.
    outputs: Vec<PathBuf>,
    /// The nearest `tallyroll.toml` of each folder that was met.
    configs: HashMap<PathBuf, Rc<Config>>,
    /// For each folder of a file that was named, the stems that several captures have.
    twins: HashMap<PathBuf, HashSet<String>>,
}

impl Finder {
    /// A finder that does not descend into these folders.
    pub fn passing_over(outputs: &[&Path]) -> Finder {
        let real_paths = outputs.iter().filter_map(|path| path.canonicalize().ok());
        Finder {
            outputs: real_paths.collect(),
            ..Finder::default()
        }
    }

    /// A file that was named on its own.
    pub fn file(&mut self, path: &Path) -> Result<Capture, Error> {
        let folder = paths::folder_of(path);
        let config = self.nearest_config(folder)?;
        if !self.twins.contains_key(folder) {
            let twins = shared_stems(&entries(folder, &config)?);
            self.twins.insert(folder.to_owned(), twins);
        }
        Ok(Capture {
            path: path.to_owned(),
            depth: 0,
            has_twin: self.twins[folder].contains(&stem_key(path)),
            config,
        })
    }

    pub fn in_folder(&mut self, folder: &Path) -> Result<Vec<Capture>, Error> {
        let config = self.nearest_config(folder)?;
        let mut captures = Vec::new();
        self.walk(folder, &config, &mut Vec::new(), &mut captures)?;
        Ok(captures)
    }

    /// The settings of the nearest `tallyroll.toml` in or above a folder that exists.
    pub fn nearest_config(&mut self, folder: &Path) -> Result<Rc<Config>, Error> {
        if let Some(config) = self.own_config(folder)? {
            return Ok(config);
        }
        let config = match real_path(folder)?.parent() {
            Some(parent) => self.nearest_config(parent)?,
            None => Rc::default(),
        };
        self.configs.insert(folder.to_owned(), config.clone());
        Ok(config)
    }

    fn own_config(&mut self, folder: &Path) -> Result<Option<Rc<Config>>, Error> {
        if !self.configs.contains_key(folder)
            && let Some(config) = Config::load(folder)?
        {
            self.configs.insert(folder.to_owned(), Rc::new(config));
        }
        Ok(self.configs.get(folder).cloned())
    }

    /// `above` holds the real paths of the folders being walked, to which a link may lead back.
    fn walk(
        &mut self,
        folder: &Path,
        inherited: &Rc<Config>,
        above: &mut Vec<PathBuf>,
        captures: &mut Vec<Capture>,
    ) -> Result<(), Error> {
        let real = real_path(folder)?;
        let depth = above.len();
        if above.contains(&real) || depth > 0 && self.outputs.contains(&real) {
            return Ok(());
        }
        above.push(real);
        let config = self.own_config(folder)?;
        let config = config.as_ref().unwrap_or(inherited);
        let entries = entries(folder, config)?;
        let twins = shared_stems(&entries);
        for Entry { path, is_folder } in entries {
            if is_folder {
                self.walk(&path, config, above, captures)?;
                continue;
            }
            captures.push(Capture {
                has_twin: twins.contains(&stem_key(&path)),
                path,
                depth,
                config: config.clone(),
            });
        }
        above.pop();
        Ok(())
    }

    /// The files that the settings name, and some others.
    pub fn used_files(&self, others: &[PathBuf]) -> UsedFiles {
        let named = self.configs.values().flat_map(|config| &config.used_files);
        let named: HashSet<&PathBuf> = named.chain(others).collect();
        let real_paths = named.iter().filter_map(|path| path.canonicalize().ok());
        UsedFiles(real_paths.collect())
    }
}

/// Files such as logos and printer files, which are neither captures nor goldens.
pub struct UsedFiles(Vec<PathBuf>);

impl UsedFiles {
    pub fn contains(&self, path: &Path) -> bool {
        let is_it = |used: &PathBuf| {
            used.file_name() == path.file_name()
                && path.canonicalize().is_ok_and(|real| real == *used)
        };
        self.0.iter().any(is_it)
    }
}

/// What a folder holds, by name, apart from hidden and excluded names and files of other kinds.
pub fn entries(folder: &Path, config: &Config) -> Result<Vec<Entry>, Error> {
    let unreadable = |error| Error::file(folder, "list it", &error);
    let mut entries = Vec::new();
    for entry in fs::read_dir(folder).map_err(unreadable)? {
        let entry = entry.map_err(unreadable)?;
        let name = entry.file_name().to_string_lossy().into_owned();
        if name.starts_with('.') || config.excludes(&name) {
            continue;
        }
        let path = entry.path();
        let mut kind = entry.file_type().map_err(unreadable)?;
        // A broken link stays, to be reported as a capture that cannot be read.
        if kind.is_symlink() {
            kind = fs::metadata(&path).map_or(kind, |target| target.file_type());
        }
        let is_folder = kind.is_dir();
        if is_folder || (kind.is_file() || kind.is_symlink()) && may_be_capture(&name) {
            entries.push(Entry { path, is_folder });
        }
    }
    entries.sort_by(|a, b| a.path.as_os_str().cmp(b.path.as_os_str()));
    Ok(entries)
}

/// A file's name without its extension, in lower case.
pub fn stem_key(path: &Path) -> String {
    let stem = path.file_stem().unwrap_or(OsStr::new(""));
    stem.to_string_lossy().to_lowercase()
}

fn shared_stems(entries: &[Entry]) -> HashSet<String> {
    let mut seen = HashSet::new();
    let files = entries.iter().filter(|entry| !entry.is_folder);
    let stems = files.map(|file| stem_key(&file.path));
    stems.filter(|stem| !seen.insert(stem.clone())).collect()
}

fn real_path(folder: &Path) -> Result<PathBuf, Error> {
    let unreadable = |error| Error::file(folder, "read it", &error);
    folder.canonicalize().map_err(unreadable)
}
