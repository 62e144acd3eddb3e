//! Where each picture goes. None may replace an input, or another capture's picture.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::io::{self, IsTerminal};
use std::path::{self, Path, PathBuf};
use std::sync::Arc;

use tallyroll_files::NewFile;

use crate::inputs::{Input, is_png, is_stream};
use crate::outcome::{Failure, Outcome};
use crate::setup::{Setup, is_standard};
use crate::terminal::{self, Output, safe};

/// What the user asked of the output.
pub struct Request<'a> {
    /// The value of `-o`.
    pub output: Option<&'a Path>,
    pub is_split: bool,
    pub prints_json: bool,
    pub setup: &'a Setup,
}

/// Where all the pictures of a run go.
#[derive(Clone, Copy)]
enum Target<'a> {
    BesideCaptures,
    Folder(&'a Path),
    /// One file, or `-`.
    File(&'a Path),
}

/// Where the pictures of one capture go.
pub struct Destination {
    /// `-`, the picture, or the name that numbered pictures are made from.
    path: PathBuf,
    is_numbered: bool,
    /// The folder of `path` is made if it is missing.
    makes_folder: bool,
    /// The real paths of the files that must not be replaced.
    protected: Arc<HashSet<PathBuf>>,
}

impl Request<'_> {
    /// A destination for each input.
    pub fn plan(&self, inputs: &[Input]) -> Outcome<Vec<Destination>> {
        let target = self.target(inputs)?;
        let protected = Arc::new(self.protected_files(inputs));
        let nv_file = self.setup.nv.as_deref().map(absolute);
        let mut owners: HashMap<PathBuf, &Path> = HashMap::new();
        let mut destinations = Vec::new();
        for (input, path) in inputs.iter().zip(picture_paths(inputs, target)) {
            let whole_path = absolute(&path);
            // The NV file is written after the picture, so it need not exist yet to be in the way.
            if nv_file.as_ref() == Some(&whole_path) {
                return Err(overwrites_input(&path));
            }
            if let Some(other) = owners.insert(whole_path, &input.path) {
                let both = format!("both {} and {}", other.display(), input.path.display());
                let message = format!("{both} would be written here; render them apart, with -o");
                return Err(Failure::of(&path, message));
            }
            destinations.push(Destination {
                path,
                is_numbered: self.is_split,
                makes_folder: matches!(target, Target::Folder(_)),
                protected: protected.clone(),
            });
        }
        Ok(destinations)
    }

    fn target(&self, inputs: &[Input]) -> Outcome<Target<'_>> {
        let has_several_captures = inputs.len() > 1;
        let has_several_pictures = has_several_captures || self.is_split;
        let needs_standard_output = has_several_pictures || self.prints_json;
        let Some(output) = self.output else {
            let is_piped = inputs.iter().all(|input| is_stream(&input.path))
                && !needs_standard_output
                && !io::stdout().is_terminal();
            return Ok(if is_piped {
                Target::File(Path::new("-"))
            } else {
                Target::BesideCaptures
            });
        };
        if is_standard(output) {
            return check_standard_output(needs_standard_output).map(|()| Target::File(output));
        }
        // A folder that holds one capture today may hold two tomorrow.
        let may_be_several = has_several_pictures || inputs.iter().any(|it| it.is_from_folder);
        if is_folder(output, may_be_several) {
            return Ok(Target::Folder(output));
        }
        if has_several_captures {
            let message = "several captures cannot go to one file; name a folder with -o";
            return Err(Failure::of(output, message));
        }
        warn_of_extension(output);
        Ok(Target::File(output))
    }

    fn protected_files(&self, inputs: &[Input]) -> HashSet<PathBuf> {
        // Standard input may be redirected from a file, which is then an input too.
        let captures = inputs.iter().map(|input| match is_standard(&input.path) {
            true => Path::new("/dev/stdin"),
            false => &input.path,
        });
        captures
            .chain(self.setup.files())
            .filter(|path| path.is_file())
            .flat_map(fs::canonicalize)
            .collect()
    }
}

fn check_standard_output(is_needed: bool) -> Outcome<()> {
    if is_needed {
        return Err(Failure::new(
            "standard output takes one picture and nothing else; name a file or folder with -o",
        ));
    }
    if io::stdout().is_terminal() {
        return Err(Failure::new(
            "standard output is a terminal, which cannot take a PNG; \
             use `tallyroll show`, or name a file with -o",
        ));
    }
    Ok(())
}

/// The path of each input's picture.
fn picture_paths(inputs: &[Input], target: Target<'_>) -> Vec<PathBuf> {
    let stem_of = |input: &Input| input.path.with_extension("");
    let mut stems: HashMap<PathBuf, usize> = HashMap::new();
    for input in inputs.iter().filter(|input| input.is_from_folder) {
        *stems.entry(stem_of(input)).or_default() += 1;
    }
    let mut streams = 0;
    let path_of = |input: &Input| {
        let capture = match target {
            Target::File(path) => return path.to_owned(),
            Target::Folder(_) => &input.place,
            Target::BesideCaptures => &input.path,
        };
        let picture = if is_stream(&input.path) {
            streams += 1;
            name_of_stream(streams)
        } else if stems.get(&stem_of(input)).is_some_and(|&count| count > 1) {
            // In a folder, a.bin and a.hex keep their extensions, as their goldens do.
            capture.with_added_extension("png")
        } else {
            capture.with_extension("png")
        };
        match target {
            Target::Folder(folder) => folder.join(picture),
            _ => picture,
        }
    };
    inputs.iter().map(path_of).collect()
}

fn name_of_stream(number: usize) -> PathBuf {
    match number {
        1 => "receipt.png".into(),
        _ => format!("receipt-{number}.png").into(),
    }
}

fn is_folder(output: &Path, may_be_several: bool) -> bool {
    let ends_like_folder = output.to_string_lossy().ends_with(path::is_separator);
    let is_new_folder = may_be_several && !is_png(output) && !output.exists();
    ends_like_folder || is_new_folder || output.is_dir()
}

/// Warns of a name such as `a.pdf`, which promises another format.
fn warn_of_extension(output: &Path) {
    const FORMATS: &str = "avif bmp doc docx eps gif heic htm html jpeg jpg json pbm pcx pdf pgm \
                           ppm ps svg tif tiff txt webp xps";
    let extension = output.extension().unwrap_or_default();
    let mut formats = FORMATS.split(' ');
    if let Some(format) = formats.find(|format| extension.eq_ignore_ascii_case(format)) {
        terminal::say(format_args!(
            "{}: {} will hold a PNG, not {}; end its name in .png, and convert it afterwards",
            terminal::warning_label(),
            safe(&output.to_string_lossy()),
            format.to_uppercase()
        ));
    }
}

fn absolute(path: &Path) -> PathBuf {
    path::absolute(path).unwrap_or_else(|_| path.to_owned())
}

fn overwrites_input(path: &Path) -> Failure {
    let message = "the picture would overwrite an input; name another file with -o";
    Failure::of(path, message)
}

impl Destination {
    pub fn is_standard_output(&self) -> bool {
        is_standard(&self.path)
    }

    /// Starts the picture at `index`, counted from 0.
    pub fn create(&self, index: usize) -> Outcome<(PathBuf, NewFile)> {
        if self.is_standard_output() {
            return Ok(("standard output".into(), NewFile::for_stream(Output)?));
        }
        let mut path = self.path.clone();
        if self.is_numbered {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{:04}.png", index + 1));
            path.set_file_name(name);
        }
        if self.makes_folder
            && index == 0
            && let Some(folder) = path.parent()
        {
            fs::create_dir_all(folder).map_err(|error| Failure::io(folder, "create", &error))?;
        }
        let is_protected = |real: PathBuf| self.protected.contains(&real);
        if path.exists() && fs::canonicalize(&path).is_ok_and(is_protected) {
            return Err(overwrites_input(&path));
        }
        let file = NewFile::create(&path).map_err(|error| Failure::io(&path, "write", &error))?;
        Ok((path, file))
    }
}
