//! Where each picture goes. None may replace an input, or another capture's picture.

use std::collections::{HashMap, HashSet};
use std::fs;
use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::Render;
use crate::files::NewFile;
use crate::outcome::{Failure, Outcome};
use crate::setup::is_standard;

/// Where one capture's pictures go.
pub struct Destination {
    /// `-`, the picture, or the name that numbered pictures are made from.
    path: PathBuf,
    numbered: bool,
    /// A folder to make first.
    folder: Option<PathBuf>,
    inputs: Arc<HashSet<PathBuf>>,
}

/// A destination for each capture.
pub fn plan(render: &Render) -> Outcome<Vec<Destination>> {
    let (captures, several) = (&render.captures, render.captures.len() > 1 || render.split);
    let piped =
        is_standard(&captures[0]) && !several && !render.json && !io::stdout().is_terminal();
    let output = render.output.as_deref().or(piped.then_some(Path::new("-")));
    let folder = output.filter(|output| !is_standard(output) && is_folder(output, several));
    match output {
        Some(output) if is_standard(output) && (several || render.json) => {
            return Err(Failure::new(
                "standard output takes one picture and nothing else; name a file or folder with -o",
            ));
        }
        Some(output) if is_standard(output) && io::stdout().is_terminal() => {
            return Err(Failure::new(
                "standard output is a terminal, which cannot show a PNG; pipe it, or name a file with -o",
            ));
        }
        Some(output) if folder.is_none() && captures.len() > 1 => {
            return Err(Failure::of(
                output,
                "several captures cannot go to one file; name a folder with -o",
            ));
        }
        _ => {}
    }

    // Standard input may be redirected from a file, which is then an input too.
    let captured = captures.iter().map(|path| {
        if is_standard(path) {
            Path::new("/dev/stdin")
        } else {
            path
        }
    });
    let inputs = captured
        .chain(render.setup.files())
        .filter(|path| path.is_file())
        .filter_map(|path| fs::canonicalize(path).ok());
    let inputs = Arc::new(inputs.collect::<HashSet<_>>());
    let mut taken = HashMap::new();
    let destination = |capture: &PathBuf| {
        let beside = if is_standard(capture) {
            Path::new("receipt")
        } else {
            capture
        }
        .with_extension("png");
        let path = match (folder, output) {
            (Some(folder), _) => folder.join(beside.file_name().unwrap_or_default()),
            (None, Some(output)) => output.to_owned(),
            (None, None) => beside,
        };
        // The NV file is written after the picture, so it need not exist yet to be in the way.
        if render
            .setup
            .nv
            .as_deref()
            .is_some_and(|nv| std::path::absolute(nv).ok() == std::path::absolute(&path).ok())
        {
            return Err(overwrites_input(&path));
        }
        if let Some(other) = taken.insert(
            std::path::absolute(&path).unwrap_or_default(),
            capture.clone(),
        ) {
            let (other, capture) = (other.display(), capture.display());
            return Err(Failure::of(
                &path,
                format_args!(
                    "both {other} and {capture} would be written here; render them apart, with -o"
                ),
            ));
        }
        Ok(Destination {
            path,
            numbered: render.split,
            folder: folder.map(Path::to_owned),
            inputs: inputs.clone(),
        })
    };
    captures.iter().map(destination).collect()
}

fn overwrites_input(path: &Path) -> Failure {
    Failure::of(
        path,
        "the picture would overwrite an input; name another file with -o",
    )
}

fn is_folder(output: &Path, several: bool) -> bool {
    let is_png = output
        .extension()
        .is_some_and(|extension| extension.eq_ignore_ascii_case("png"));
    output.to_string_lossy().ends_with(std::path::is_separator)
        || output.is_dir()
        || (several && !is_png && !output.exists())
}

impl Destination {
    pub fn is_standard_output(&self) -> bool {
        is_standard(&self.path)
    }

    /// Starts a picture, counted from 0.
    pub fn create(&self, index: usize) -> Outcome<(PathBuf, NewFile)> {
        if self.is_standard_output() {
            return Ok(("standard output".into(), NewFile::for_stream(io::stdout())?));
        }
        let mut path = self.path.clone();
        if self.numbered {
            let mut name = path.file_stem().unwrap_or_default().to_owned();
            name.push(format!("-{:04}.png", index + 1));
            path.set_file_name(name);
        }
        if let Some(folder) = self.folder.as_ref().filter(|_| index == 0) {
            fs::create_dir_all(folder).map_err(|error| Failure::io(folder, "create", &error))?;
        }
        if path.exists() && fs::canonicalize(&path).is_ok_and(|real| self.inputs.contains(&real)) {
            return Err(overwrites_input(&path));
        }
        let file = NewFile::create(&path).map_err(|error| Failure::io(&path, "write", &error))?;
        Ok((path, file))
    }
}
