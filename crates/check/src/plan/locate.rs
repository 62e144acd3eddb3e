//! Choosing the golden of a capture.
//!
//! A golden's *place* is its path within the snapshots folder, without an extension. The place is
//! always an end of its capture's path: `fixtures/refunds/a.bin` may have `a`, `refunds/a` or
//! `fixtures/refunds/a`. The *depth* of a place is the number of folders in it. A capture takes:
//!
//! 1. the golden that records it as its owner, at any depth;
//! 2. or else a golden with no owner, unless another file of the same name prints more like it;
//! 3. or else a new golden, at the place that mirrors the root of its [`Tree`]. If another capture
//!    has that place, it takes the next deeper one.

use std::cell::RefCell;
use std::collections::{HashMap, HashSet};
use std::ffi::OsStr;
use std::path::{Component, Path, PathBuf};

use super::captures::Capture;
use super::likeness::better_owner;
use super::target::{Loan, Target, Variant};
use super::tree::Tree;
use crate::golden::record::owner_of;
use crate::paths;
use crate::settings::Settings;

/// The snapshots folder, and the captures of one run.
pub struct Locator<'a> {
    snapshots: &'a Path,
    diffs: &'a Path,
    /// The absolute paths of the captures.
    captures: HashSet<PathBuf>,
    /// The place of each capture when the folder that was named is mirrored.
    named_places: HashSet<PathBuf>,
    /// Whether each subfolder exists. This only saves looking for files that cannot be there.
    subfolders: RefCell<HashMap<PathBuf, bool>>,
}

/// The places that the golden of one capture may have.
struct Places<'a> {
    capture: &'a Capture,
    /// The capture's absolute path.
    path: PathBuf,
}

impl Places<'_> {
    fn of(capture: &Capture) -> Places<'_> {
        let path = paths::absolute(&capture.path);
        Places { capture, path }
    }

    fn folders(&self) -> Vec<Component<'_>> {
        let parts = paths::folder_of(&self.path).components();
        let is_folder = |part: &Component<'_>| matches!(part, Component::Normal(_));
        parts.filter(is_folder).collect()
    }

    fn greatest_depth(&self) -> usize {
        self.folders().len()
    }

    fn subfolder(&self, depth: usize) -> PathBuf {
        let folders = self.folders();
        folders[folders.len().saturating_sub(depth)..]
            .iter()
            .collect()
    }

    /// The name of a new golden, and then the one that it had before a twin came or went.
    fn names(&self) -> [&OsStr; 2] {
        let stem = self.path.file_stem().unwrap_or_default();
        let whole = self.path.file_name().unwrap_or_default();
        if self.capture.has_twin {
            [whole, stem]
        } else {
            [stem, whole]
        }
    }

    fn at(&self, depth: usize) -> PathBuf {
        self.subfolder(depth).join(self.names()[0])
    }
}

/// A golden that was passed over because it belongs to another capture.
struct Foreign {
    depth: usize,
    owner: PathBuf,
}

impl<'a> Locator<'a> {
    pub fn new<'c>(
        snapshots: &'a Path,
        diffs: &'a Path,
        captures: impl Iterator<Item = &'c Capture>,
    ) -> Locator<'a> {
        let mut locator = Locator {
            snapshots,
            diffs,
            captures: HashSet::new(),
            named_places: HashSet::new(),
            subfolders: RefCell::default(),
        };
        for places in captures.map(Places::of) {
            locator.named_places.insert(places.at(places.capture.depth));
            locator.captures.insert(places.path);
        }
        locator
    }

    /// Whether a capture, given by its absolute path, is one of this run.
    fn is_checked(&self, capture: &Path) -> bool {
        self.captures.contains(capture)
    }

    /// Whether a golden that none of `captures` claims seems to have a capture outside this run.
    pub fn is_for_another_run(&self, golden: &Path, tree: &Tree, captures: &[Capture]) -> bool {
        if let Some(owner) = owner_of(golden) {
            return owner.exists() && !self.is_checked(&owner);
        }
        let subfolder = paths::folder_of(golden).strip_prefix(self.snapshots);
        let subfolder = subfolder.unwrap_or(Path::new(""));
        tree.namesakes(golden).iter().any(|file| {
            let is_same_kind = |capture: &Capture| capture.path.extension() == file.extension();
            paths::folder_of(file).ends_with(subfolder)
                && !self.is_checked(file)
                && captures.iter().any(is_same_kind)
        })
    }

    pub fn target(
        &self,
        capture: &Capture,
        tree: &Tree,
        variant: &Variant,
        settings: &Settings,
    ) -> Target {
        let search = Search {
            locator: self,
            places: Places::of(capture),
            tree,
            variant,
            settings,
        };
        match search.owned_place() {
            Some(place) => search.target(&place, true),
            None => search.unowned_or_new(),
        }
    }

    fn has_subfolder(&self, subfolder: &Path) -> bool {
        let mut known = self.subfolders.borrow_mut();
        let entry = known.entry(subfolder.to_owned());
        *entry.or_insert_with(|| self.snapshots.join(subfolder).is_dir())
    }
}

/// The search for the golden of one capture on one printer.
struct Search<'a> {
    locator: &'a Locator<'a>,
    places: Places<'a>,
    tree: &'a Tree,
    variant: &'a Variant,
    settings: &'a Settings,
}

impl Search<'_> {
    fn golden(&self, place: &Path) -> PathBuf {
        self.variant.golden(&self.locator.snapshots.join(place))
    }

    fn target(&self, place: &Path, is_lasting: bool) -> Target {
        let Locator {
            snapshots, diffs, ..
        } = self.locator;
        let capture = &self.places.capture.path;
        let name = capture.display().to_string();
        Target {
            capture: Some(capture.clone()),
            is_lasting,
            ..Target::new(&name, self.variant, snapshots, diffs, place)
        }
    }

    fn owned_place(&self) -> Option<PathBuf> {
        let named_depth = self.places.capture.depth;
        let others = (0..=self.places.greatest_depth()).filter(|&depth| depth != named_depth);
        let is_own = |place: &PathBuf| {
            let owner = owner_of(&self.golden(place));
            owner.is_some_and(|owner| paths::is_same_file(&owner, &self.places.path))
        };
        std::iter::once(named_depth)
            .chain(others)
            .map(|depth| self.places.subfolder(depth))
            .filter(|subfolder| self.locator.has_subfolder(subfolder))
            .flat_map(|subfolder| self.places.names().map(|name| subfolder.join(name)))
            .find(is_own)
    }

    fn unowned_or_new(&self) -> Target {
        let named_depth = self.places.capture.depth;
        let is_lasting = self.tree.is_lasting();
        let mut foreign = None;
        for depth in (named_depth..=self.places.greatest_depth()).rev() {
            let place = self.places.at(depth);
            let is_for_another = depth > named_depth && self.locator.named_places.contains(&place);
            if is_for_another || !self.is_stored(depth) {
                continue;
            }
            match self.other_owner(depth) {
                Some(owner) => foreign = Some(Foreign { depth, owner }),
                None => return self.target(&place, is_lasting),
            }
        }

        let mirrored_depth = named_depth + self.tree.root_height();
        let mut depths = mirrored_depth..=self.places.greatest_depth();
        let free_depth = depths.find(|&depth| !self.is_stored(depth));
        // The folders of a temporary capture would be of no use next time.
        let free_depth = free_depth.filter(|&depth| is_lasting || depth == mirrored_depth);
        let free_place = free_depth.map(|depth| self.places.at(depth));
        match (foreign, &free_place) {
            (Some(foreign), None) => self.borrowing(foreign, None),
            (Some(foreign), Some(place)) if self.may_borrow(&foreign) => {
                self.borrowing(foreign, Some(place))
            }
            (_, Some(place)) => self.target(place, is_lasting),
            (None, None) => self.target(&self.places.at(named_depth), is_lasting),
        }
    }

    fn is_stored(&self, depth: usize) -> bool {
        self.locator.has_subfolder(&self.places.subfolder(depth))
            && self.golden(&self.places.at(depth)).exists()
    }

    /// The capture that the golden at a depth belongs to, if it is not free for this one to take.
    fn other_owner(&self, depth: usize) -> Option<PathBuf> {
        let golden = self.golden(&self.places.at(depth));
        if let Some(owner) = owner_of(&golden) {
            // A capture that is gone may have become this one, unless this one is in a subfolder.
            let folder = paths::folder_of(&self.places.path);
            let mut folders_above = folder.ancestors().skip(1);
            let is_above = folders_above.any(|above| above == paths::folder_of(&owner));
            return (owner.exists() || is_above && depth == 0).then_some(owner);
        }
        let subfolder = self.places.subfolder(depth);
        let is_rival = |file: &&PathBuf| {
            let folder = paths::folder_of(file);
            folder.ends_with(&subfolder)
                && folder != paths::folder_of(&self.places.path)
                && !self.locator.is_checked(file)
                && !self.has_deeper_golden(file, depth)
        };
        let namesakes = self.tree.namesakes(&self.places.path);
        let rivals: Vec<&PathBuf> = namesakes.iter().filter(is_rival).collect();
        let printer = &self.variant.printer;
        better_owner(&golden, &self.places.path, &rivals, printer, self.settings).cloned()
    }

    fn has_deeper_golden(&self, file: &Path, depth: usize) -> bool {
        let places = Places {
            capture: self.places.capture,
            path: file.to_owned(),
        };
        let mut deeper = depth + 1..=places.greatest_depth();
        deeper.any(|depth| self.golden(&places.at(depth)).exists())
    }

    /// Captures within one root are different tests, whatever their names. A namesake under another
    /// root may be another way to make the same receipt.
    fn may_borrow(&self, Foreign { depth, owner }: &Foreign) -> bool {
        let owners_root = owner.ancestors().nth(depth + 1);
        let shares_root = owners_root.is_some_and(|root| self.places.path.starts_with(root));
        !shares_root && !self.locator.is_checked(owner)
    }

    fn borrowing(&self, foreign: Foreign, own_place: Option<&PathBuf>) -> Target {
        let place = self.places.at(foreign.depth);
        Target {
            golden: self.golden(&place),
            loan: Some(Loan {
                owner: paths::from_here(&foreign.owner),
                own_golden: own_place.map(|place| self.golden(place)),
            }),
            ..self.target(own_place.unwrap_or(&place), self.tree.is_lasting())
        }
    }
}
