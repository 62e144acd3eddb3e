//! The options that every command shares: which printer, how it is set up, and how captures are read.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use tallyroll::{Model, Multibyte, NvMemory, Options};
use tallyroll_job::{Form, Job};

use crate::files::NewFile;
use crate::outcome::{Failure, Outcome};

/// The paper that can be scanned or styled, even when it is black with print.
pub const KEPT_METRES: f64 = 30.0;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Printer")]
pub struct Setup {
    /// A model from `tallyroll printers`, or a printer file [default: generic-80]
    #[arg(short, long, value_name = "NAME|FILE.toml")]
    pub printer: Vec<String>,
    /// A unit sold with this character ROM, starting in Kanji mode: gb18030, big5, shift-jis or euc-kr
    #[arg(long, value_name = "ENCODING")]
    pub multibyte: Option<Multibyte>,
    /// Keep NV memory in this file between runs
    #[arg(long, value_name = "FILE")]
    pub nv: Option<PathBuf>,
    /// Store a PNG, JPEG or BMP in NV memory first. KEY is a number for FS p, or two characters for GS ( L
    #[arg(long, value_name = "KEY=PICTURE", value_parser = logo)]
    pub logo: Vec<(String, PathBuf)>,
    /// Paper with a black mark every so many millimetres
    #[arg(long, value_name = "MM", value_parser = |text: &str| between(text, 1.0, 1000.0))]
    pub mark_pitch: Option<f64>,
    /// The most paper that one job may feed [default: 1000, or less where pictures are kept in memory]
    #[arg(long, value_name = "METRES", value_parser = |text: &str| between(text, 0.001, 200_000.0))]
    pub max_paper: Option<f64>,
    /// Read captures as this form rather than detecting it: raw, hex, dump, base64, array, escaped, pcap, utf8 or utf16
    #[arg(long, value_name = "FORM")]
    pub input: Option<Form>,
    /// Exit with status 1 on any warning or error
    #[arg(long)]
    pub deny_warnings: bool,
}

/// The help of `--printer` and `--nv`, for the commands that only judge captures.
pub fn reword_for_judging(argument: clap::Arg) -> clap::Arg {
    match argument.get_id().as_str() {
        "printer" => argument.help("Models or printer files, as a,b or all [default: generic-80]"),
        "nv" => argument.help("Start with the NV memory in this file, which is never written"),
        _ => argument,
    }
}

fn logo(text: &str) -> Result<(String, PathBuf), String> {
    let (key, path) = text
        .split_once('=')
        .ok_or("write it as KEY=PICTURE, such as 1=logo.png")?;
    Ok((key.to_owned(), path.into()))
}

fn between(text: &str, least: f64, most: f64) -> Result<f64, String> {
    text.parse()
        .ok()
        .filter(|number| (least..=most).contains(number))
        .ok_or(format!("use a number from {least} to {most}"))
}

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// A file that NV memory is read from, up to just past its limit.
fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take(NvMemory::LARGEST_FILE as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl Setup {
    /// The one printer.
    pub fn model(&self) -> Outcome<Model> {
        let mut models = self.models()?;
        if models.len() > 1 {
            return Err(Failure::new(
                "this command takes one printer; `lint` and `check` take several",
            ));
        }
        Ok(models.pop().unwrap_or_default())
    }

    /// The printers asked for with `a,b` or `all`. Empty if none was.
    pub fn models(&self) -> Outcome<Vec<Model>> {
        let mut names: Vec<&str> = Vec::new();
        for list in &self.printer {
            // A file may have a comma in its name.
            let is_file = list.contains(',') && Path::new(list).is_file();
            for name in list
                .split(|character| character == ',' && !is_file)
                .map(str::trim)
            {
                if name.eq_ignore_ascii_case("all") {
                    names.extend(Model::names().map(|name| name as &str))
                } else {
                    names.push(name)
                }
            }
        }
        let first_mentions = names
            .iter()
            .enumerate()
            .filter(|(index, name)| !names[..*index].contains(name));
        first_mentions
            .map(|(_, name)| Model::load(name).map_err(Failure::new))
            .collect()
    }

    /// The printer's set-up, with the NV file and the logos loaded.
    pub fn options(&self) -> Outcome<Options> {
        Ok(self.changes()?(Options::new()))
    }

    /// The same for a command that keeps the paper in memory, and so takes only so many metres unless told otherwise.
    pub fn options_within(&self, metres: f64) -> Outcome<Options> {
        Ok(self.changes()?(Options::new().max_paper(metres)))
    }

    /// Sets the options that were asked for, and leaves the rest alone.
    pub fn changes(&self) -> Outcome<impl Fn(Options) -> Options + use<>> {
        let memory = (self.nv.is_some() || !self.logo.is_empty())
            .then(|| self.nv_memory())
            .transpose()?;
        let Setup {
            multibyte,
            mark_pitch,
            max_paper,
            ..
        } = *self;
        Ok(move |options| {
            let options = memory.iter().cloned().fold(options, Options::nv);
            let options = multibyte.into_iter().fold(options, Options::multibyte);
            let options = mark_pitch.into_iter().fold(options, Options::mark_pitch);
            max_paper.into_iter().fold(options, Options::max_paper)
        })
    }

    /// For a command that never writes the NV file, a missing one is a mistake rather than a new printer.
    pub fn require_nv(&self) -> Outcome<()> {
        self.nv.iter().try_for_each(|path| {
            File::open(path)
                .map(drop)
                .map_err(|error| Failure::io(path, "read", &error))
        })
    }

    fn nv_memory(&self) -> Outcome<NvMemory> {
        let stored = match self.nv.as_deref().map(|path| (path, read_limited(path))) {
            Some((path, Ok(bytes))) => {
                Some(NvMemory::from_bytes(&bytes).map_err(|error| Failure::of(path, error))?)
            }
            Some((path, Err(error))) if error.kind() != io::ErrorKind::NotFound => {
                return Err(Failure::io(path, "read", &error));
            }
            _ => None,
        };
        let mut memory = stored.unwrap_or_default();
        for (key, path) in &self.logo {
            let picture = read_limited(path).map_err(|error| Failure::io(path, "read", &error))?;
            memory
                .add_logo(key, &picture)
                .map_err(|error| Failure::of(path, error))?;
        }
        Ok(memory)
    }

    /// Writes the NV file, if there is one and it does not already hold `memory`.
    pub fn save_nv(&self, memory: &NvMemory) -> Outcome<()> {
        let Some(path) = &self.nv else { return Ok(()) };
        let bytes = memory.to_bytes();
        if read_limited(path).is_ok_and(|stored| stored == bytes) {
            return Ok(());
        }
        let written = NewFile::create(path).and_then(|mut file| {
            file.write_all(&bytes)?;
            file.sync()?;
            file.keep(bytes.len() as u64)
        });
        written.map_err(|error| Failure::io(path, "write", &error))
    }

    /// Every file that the options name, none of which an output may replace.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let logos = self.logo.iter().map(|(_, path)| path.as_path());
        self.printer
            .iter()
            .map(Path::new)
            .chain(self.nv.as_deref())
            .chain(logos)
    }

    /// Reads a capture in any form. `-` is standard input.
    pub fn read(&self, path: &Path) -> Outcome<Job> {
        if is_standard(path) {
            return Job::read(io::stdin().lock(), self.input)
                .map_err(|error| Failure::of(Path::new("standard input"), error));
        }
        let file = File::open(path).and_then(|file| match file.metadata()?.is_dir() {
            true => Err(io::ErrorKind::IsADirectory.into()),
            false => Ok(file),
        });
        let file = file.map_err(|error| Failure::io(path, "read", &error))?;
        Job::read(file, self.input).map_err(|error| Failure::of(path, error))
    }
}
