//! The options that every command shares: the printer, its set-up, and how captures are read.

use std::fs::File;
use std::io::{self, ErrorKind, Read, Write};
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};

use tallyroll::{Model, Multibyte, NvMemory, Options, Selection, Typeface};
use tallyroll_files::NewFile;
use tallyroll_job::{Form, Job};

use crate::outcome::{Failure, Outcome};

/// How much paper can be scanned or styled, even when it is black with print.
pub const KEPT_METRES: f64 = 30.0;

#[derive(clap::Args, Clone)]
#[command(next_help_heading = "Printer")]
pub struct Setup {
    /// A model from `tallyroll printers`, the name on its label, or a printer file
    /// [default: generic-80]
    #[arg(short, long, value_name = "NAME|FILE.toml")]
    pub printer: Vec<String>,
    /// The letters: receipt, which are tall as on real paper, or terminal
    /// [default: the printer's own]
    #[arg(long, value_name = "NAME")]
    pub typeface: Option<Typeface>,
    /// A unit sold with this character ROM, starting in Kanji mode: gb18030, big5, shift-jis or
    /// euc-kr
    #[arg(long, value_name = "ENCODING")]
    pub multibyte: Option<Multibyte>,
    /// Keep NV memory in this file between runs
    #[arg(long, value_name = "FILE")]
    pub nv: Option<PathBuf>,
    /// Store a PNG, JPEG or BMP in NV memory first. KEY is a number for FS p, or two characters
    /// for GS ( L
    #[arg(long, value_name = "KEY=PICTURE", value_parser = parse_logo)]
    pub logo: Vec<Logo>,
    /// Paper with a black mark every so many millimetres
    #[arg(long, value_name = "MM", value_parser = parse_mark_pitch)]
    pub mark_pitch: Option<f64>,
    /// The most paper that one job may feed [default: 1000, or less where pictures are kept in
    /// memory]
    #[arg(long, value_name = "METRES", value_parser = parse_max_paper)]
    pub max_paper: Option<f64>,
    /// Read captures as this form rather than detecting it: raw, hex, dump, base64, array,
    /// escaped, spelt, epos, pcap, utf8 or utf16
    #[arg(long, value_name = "FORM")]
    pub input: Option<Form>,
    /// Exit with status 1 on any warning or error
    #[arg(long)]
    pub deny_warnings: bool,
}

/// A picture to store in NV memory.
#[derive(Clone)]
pub struct Logo {
    key: String,
    path: PathBuf,
}

/// The help of `--printer` and `--nv`, for the commands that only judge captures.
pub fn reword_for_judging(argument: clap::Arg) -> clap::Arg {
    match argument.get_id().as_str() {
        "printer" => argument.help(
            "Models or printer files, as a,b or a pattern such as 'epson-*' [default: generic-80]",
        ),
        "nv" => argument.help("Start with the NV memory in this file, which is never written"),
        _ => argument,
    }
}

fn parse_logo(text: &str) -> Result<Logo, String> {
    let (key, path) = text
        .split_once('=')
        .ok_or("write it as KEY=PICTURE, such as 1=logo.png")?;
    Ok(Logo {
        key: key.to_owned(),
        path: path.into(),
    })
}

fn parse_mark_pitch(text: &str) -> Result<f64, String> {
    parse_number(text, 1.0..=1000.0)
}

fn parse_max_paper(text: &str) -> Result<f64, String> {
    parse_number(text, 0.001..=200_000.0)
}

fn parse_number(text: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
    let number = text.parse().ok().filter(|number| range.contains(number));
    number.ok_or_else(|| format!("use a number from {} to {}", range.start(), range.end()))
}

/// Whether a path is `-`, which stands for standard input or output.
pub fn is_standard(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// Reads an NV file or a logo, up to just past the limit of NV memory.
fn read_limited(path: &Path) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?
        .take(NvMemory::LARGEST_FILE as u64 + 1)
        .read_to_end(&mut bytes)?;
    Ok(bytes)
}

impl Setup {
    /// The printer of a command that takes only one.
    pub fn model(&self) -> Outcome<Model> {
        let mut models = self.models()?;
        if let [first, second, ..] = &models[..] {
            return Err(Failure::new(format_args!(
                "this command takes one printer, such as {} or {}; `lint` and `check` take several",
                first.name(),
                second.name()
            )));
        }
        Ok(models.pop().unwrap_or_else(|| self.default_model()))
    }

    /// The printer that is used when none is named.
    pub fn default_model(&self) -> Model {
        match self.typeface {
            Some(typeface) => Model::default().with_typeface(typeface),
            None => Model::default(),
        }
    }

    /// Every printer that was asked for. It is empty if none was.
    pub fn models(&self) -> Outcome<Vec<Model>> {
        Ok(self.selection()?.models())
    }

    /// The printers that were asked for. Those of a pattern depend on each job's language.
    pub fn selection(&self) -> Outcome<Selection> {
        let mut selection = Selection::new();
        for list in &self.printer {
            // Windows' cmd.exe passes single quotes on to the program.
            let unquoted = list.strip_prefix('\'').and_then(|it| it.strip_suffix('\''));
            let list = unquoted.unwrap_or(list);
            selection.add(list).map_err(Failure::new)?;
        }
        Ok(match self.typeface {
            Some(typeface) => selection.with_typeface(typeface),
            None => selection,
        })
    }

    /// The printer's set-up, with the NV file and the logos loaded.
    pub fn options(&self) -> Outcome<Options> {
        let change = self.changes()?;
        Ok(change(Options::new()))
    }

    /// The same for a command that keeps the paper in memory.
    ///
    /// It takes only so many `metres`, unless `--max-paper` says otherwise.
    pub fn options_within(&self, metres: f64) -> Outcome<Options> {
        let change = self.changes()?;
        Ok(change(Options::new().max_paper(metres)))
    }

    /// A function that sets the options that were asked for, and leaves the rest alone.
    pub fn changes(&self) -> Outcome<impl Fn(Options) -> Options + use<>> {
        let has_memory = self.nv.is_some() || !self.logo.is_empty();
        let memory = has_memory.then(|| self.nv_memory()).transpose()?;
        let setup = self.clone();
        Ok(move |mut options: Options| {
            if let Some(memory) = &memory {
                options = options.nv(memory.clone());
            }
            if let Some(multibyte) = setup.multibyte {
                options = options.multibyte(multibyte);
            }
            if let Some(millimetres) = setup.mark_pitch {
                options = options.mark_pitch(millimetres);
            }
            if let Some(metres) = setup.max_paper {
                options = options.max_paper(metres);
            }
            options
        })
    }

    /// Refuses a missing NV file. Where it is never written, that is a mistake, not a new printer.
    pub fn require_nv(&self) -> Outcome<()> {
        if let Some(path) = &self.nv {
            File::open(path).map_err(|error| Failure::io(path, "read", &error))?;
        }
        Ok(())
    }

    fn nv_memory(&self) -> Outcome<NvMemory> {
        let mut memory = self.stored_memory()?;
        for Logo { key, path } in &self.logo {
            let picture = read_limited(path).map_err(|error| Failure::io(path, "read", &error))?;
            memory
                .add_logo(key, &picture)
                .map_err(|error| Failure::of(path, error))?;
        }
        Ok(memory)
    }

    fn stored_memory(&self) -> Outcome<NvMemory> {
        let Some(path) = &self.nv else {
            return Ok(NvMemory::default());
        };
        match read_limited(path) {
            Ok(bytes) => NvMemory::from_bytes(&bytes).map_err(|error| Failure::of(path, error)),
            Err(error) if error.kind() == ErrorKind::NotFound => Ok(NvMemory::default()),
            Err(error) => Err(Failure::io(path, "read", &error)),
        }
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

    /// Every file that the options name. No output may replace one of them.
    pub fn files(&self) -> impl Iterator<Item = &Path> {
        let printers = self.printer.iter().map(Path::new);
        let logos = self.logo.iter().map(|logo| logo.path.as_path());
        printers.chain(self.nv.as_deref()).chain(logos)
    }

    /// Reads a capture in any form. `-` is standard input.
    pub fn read(&self, path: &Path) -> Outcome<Job> {
        // `/dev/stdin` cannot be opened if it is a socket, as it is under Node.
        if is_standard(path) || path == Path::new("/dev/stdin") {
            return Job::read(io::stdin().lock(), self.input)
                .map_err(|error| Failure::of(Path::new("standard input"), error));
        }
        let file = if path.is_dir() {
            Err(ErrorKind::IsADirectory.into())
        } else {
            File::open(path)
        };
        let file = file.map_err(|error| Failure::io(path, "read", &error))?;
        Job::read(file, self.input).map_err(|error| Failure::of(path, error))
    }
}
