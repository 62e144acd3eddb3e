//! The `.golden.json` file beside a golden picture.
//!
//! `capture` and `events` were added without a new version: a reader that does not know them passes
//! over them, and what a file does not record is not checked.

use std::fmt;
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};
use tallyroll_raster::{Error, Raster};

use super::event::Event;
use super::item::Item;
use crate::{files, paths};

const VERSION: u32 = 1;
const EXTENSION: &str = "golden.json";
const LARGEST_FILE: usize = 16 << 20;

#[derive(Debug, Clone, Deserialize)]
pub struct Record {
    version: u32,
    /// The checksum of the picture that the items lie on.
    dots: String,
    /// The way from the golden's folder to its capture, with `/` on every system.
    pub capture: Option<String>,
    pub events: Option<Vec<Event>>,
    pub items: Vec<Item>,
}

/// Why a record cannot be used.
#[derive(Debug, Clone)]
pub enum Fault {
    Missing(PathBuf),
    Unusable(String),
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fault::Missing(path) => write!(f, "there is no {}", path.display()),
            Fault::Unusable(reason) => f.write_str(reason),
        }
    }
}

fn unusable(golden: &Path, reason: &str) -> Fault {
    let path = golden.with_extension(EXTENSION);
    Fault::Unusable(format!("{} {reason}", path.display()))
}

/// The absolute path of the capture that a golden was stored for, if its record says.
///
/// This is asked of every golden before a run starts, so it reads no more than it must.
pub fn owner_of(golden: &Path) -> Option<PathBuf> {
    #[derive(Deserialize)]
    struct OnlyCapture {
        capture: String,
    }
    let file = files::read(&golden.with_extension(EXTENSION), LARGEST_FILE).ok()??;
    let (text, ..) = encoding_rs::UTF_8.decode(&file);
    let OnlyCapture { capture } = serde_json::from_str(&text).ok()?;
    let owner = paths::absolute(&paths::folder_of(golden).join(capture));
    // A golden that was copied to another name no longer belongs to that capture.
    let stem = owner.file_stem()?.to_str()?;
    let after_stem = golden.file_name()?.to_str()?.strip_prefix(stem)?;
    after_stem.starts_with('.').then_some(owner)
}

impl Record {
    pub fn new(picture: &Raster, items: Vec<Item>) -> Record {
        Record {
            version: VERSION,
            dots: picture.checksum(),
            capture: None,
            events: None,
            items,
        }
    }

    /// The record beside the PNG at `golden`.
    pub fn read(golden: &Path) -> Result<Record, Fault> {
        let path = golden.with_extension(EXTENSION);
        match files::read(&path, LARGEST_FILE) {
            Ok(Some(file)) => Record::parse(&file).map_err(|reason| unusable(golden, &reason)),
            Ok(None) => Err(Fault::Missing(path)),
            Err(error) => Err(Fault::Unusable(error.to_string())),
        }
    }

    fn parse(file: &[u8]) -> Result<Record, String> {
        #[derive(Deserialize)]
        struct AnyVersion {
            version: u32,
        }
        let (text, ..) = encoding_rs::UTF_8.decode(file);
        let damaged = |error: serde_json::Error| format!("is damaged at line {}", error.line());
        let record = serde_json::from_str::<Record>(&text);
        let version = match &record {
            Ok(record) => record.version,
            Err(_) => {
                let any: AnyVersion = serde_json::from_str(&text).map_err(damaged)?;
                any.version
            }
        };
        if version != VERSION {
            return Err(format!(
                "is of version {version}, which needs a newer Tallyroll"
            ));
        }
        let mut record = record.map_err(damaged)?;
        if !record.items.iter().all(Item::is_sound) {
            return Err("is damaged".to_owned());
        }
        let mut above = 0_i32;
        for run in record.items.iter_mut().flat_map(|item| &mut item.runs) {
            run.y = run.y.saturating_add(above);
            above = run.y;
        }
        Ok(record)
    }

    /// The items, unless the picture was changed after they were stored.
    pub fn items_on(&self, picture: &Raster, golden: &Path) -> Result<&[Item], Fault> {
        if self.dots != picture.checksum() {
            return Err(unusable(golden, "was written for another picture"));
        }
        Ok(&self.items)
    }

    /// Writes JSON with each event and item on a line of its own.
    ///
    /// Each `y` counts from the one before, so that an added line is one line of a diff.
    pub fn write(mut self, golden: &Path) -> Result<(), Error> {
        let mut above = 0_i32;
        for run in self.items.iter_mut().flat_map(|item| &mut item.runs) {
            let y = run.y;
            run.y = y.saturating_sub(above);
            above = y;
        }
        let mut file = format!("{{\"version\":{VERSION},\"dots\":{}", json(&self.dots));
        if let Some(capture) = &self.capture {
            file += &format!(",\"capture\":{}", json(capture));
        }
        if let Some(events) = &self.events {
            file += &format!(",\"events\":{}", json_lines(events));
        }
        file += &format!(",\"items\":{}}}\n", json_lines(&self.items));
        files::write(&golden.with_extension(EXTENSION), file.as_bytes())
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).expect("text and numbers always serialise")
}

fn json_lines(values: &[impl Serialize]) -> String {
    if values.is_empty() {
        return "[]".to_owned();
    }
    let lines: Vec<String> = values.iter().map(json).collect();
    format!("[\n{}\n]", lines.join(",\n"))
}
