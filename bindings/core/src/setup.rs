//! The caller's options, checked.

use std::cell::RefCell;
use std::ops::RangeInclusive;

use serde_json::{Map, Value};
use tallyroll::{Model, Multibyte, NvMemory, Options, Typeface};
use tallyroll_job::{EPOS_LEFT_OUT, Form, Job};
use tallyroll_style::Style;

use crate::Error;
use crate::given::Given;

const MARK_PITCH_MILLIMETRES: RangeInclusive<f64> = 1.0..=1000.0;
const MAX_PAPER_METRES: RangeInclusive<f64> = 0.001..=200_000.0;
const SCALES: RangeInclusive<u32> = 1..=8;
/// When this is true, the linker drops the code that only the full build can reach.
const IS_SMALL: bool = cfg!(all(feature = "small", target_family = "wasm"));

/// The options that are bytes, and so do not travel as JSON.
#[derive(Debug, Clone, Default)]
pub struct Files {
    /// The contents of an NV file.
    pub nv: Option<Vec<u8>>,
    /// Each logo's key, and the contents of its picture file.
    pub logos: Vec<(String, Vec<u8>)>,
}

/// A printer, how it is set up, how the job is read, and how the paper is drawn.
#[derive(Debug, Clone, Default)]
pub struct Setup {
    printer: Option<Model>,
    typeface: Option<Typeface>,
    multibyte: Option<Multibyte>,
    nv: Option<NvMemory>,
    mark_pitch: Option<f64>,
    max_paper: Option<f64>,
    input: Option<Input>,
    pub(crate) split: bool,
    style: Style,
    scale: Option<u32>,
}

#[derive(Debug, Clone, Copy)]
enum Input {
    Detected,
    Named(Form),
}

impl Setup {
    /// Reads a JSON object of options, named in Python's way or in JavaScript's. One that is `null`
    /// keeps its default.
    ///
    /// # Errors
    ///
    /// An option is unknown, or its value cannot be used.
    pub fn read(options: &str, files: Files) -> Result<Setup, Error> {
        let options: Map<String, Value> = serde_json::from_str(options)
            .map_err(|cause| Error::wrong_type(format!("the options are not valid: {cause}")))?;
        let mut setup = Setup {
            nv: nv_memory(files)?,
            ..Setup::default()
        };
        for (name, value) in options.iter().filter(|(_, value)| !value.is_null()) {
            setup.set(&Given { name, value })?;
        }
        Ok(setup)
    }

    fn set(&mut self, given: &Given<'_>) -> Result<(), Error> {
        match given.key().as_str() {
            "printer" => self.printer = Some(printer(given)?),
            "typeface" => self.typeface = Some(given.parsed()?),
            "multibyte" => self.multibyte = Some(given.parsed()?),
            "markpitch" => self.mark_pitch = Some(given.number(MARK_PITCH_MILLIMETRES)?),
            "maxpaper" => self.max_paper = Some(given.number(MAX_PAPER_METRES)?),
            "input" => self.input = Some(input(given)?),
            "split" => self.split = given.flag()?,
            "style" => self.style = style(given)?,
            "scale" => self.scale = Some(given.whole_number(SCALES)?),
            _ => {
                let message = format!("{:?} is not an option of this function", given.name);
                return Err(Error::wrong_type(message));
            }
        }
        Ok(())
    }

    /// The printer, in the typeface that was asked for.
    pub fn model(&self) -> Model {
        let model = self.printer.clone();
        let model = model.unwrap_or_else(|| DEFAULT_MODEL.with(Model::clone));
        match self.typeface {
            Some(typeface) => model.with_typeface(typeface),
            None => model,
        }
    }

    /// The typeface, if one was asked for.
    pub fn typeface(&self) -> Option<Typeface> {
        self.typeface
    }

    /// The form of capture, if one was named.
    pub fn form(&self) -> Option<Form> {
        match self.input {
            Some(Input::Named(form)) => Some(form),
            Some(Input::Detected) | None => None,
        }
    }

    /// Decodes a job. Unless the `input` option says otherwise, it is what the printer receives.
    ///
    /// # Errors
    ///
    /// It is a damaged example of its form, or is over a limit.
    pub fn job(&self, file: Vec<u8>) -> Result<Job, Error> {
        let form = self.input.map_or(Some(Form::Raw), |_| self.form());
        Job::decode(file, form).map_err(|cause| {
            if cause.is_limit() {
                Error::limit(cause)
            } else if cause.to_string().contains(EPOS_LEFT_OUT) {
                Error::left_out()
            } else {
                Error::of(cause)
            }
        })
    }

    /// Sets the options that were asked for, and leaves the rest alone.
    pub fn change(&self, mut options: Options) -> Options {
        if let Some(memory) = &self.nv {
            options = options.nv(memory.clone());
        }
        if let Some(encoding) = self.multibyte {
            options = options.multibyte(encoding);
        }
        if let Some(millimetres) = self.mark_pitch {
            options = options.mark_pitch(millimetres);
        }
        if let Some(metres) = self.max_paper {
            options = options.max_paper(metres);
        }
        options
    }

    /// The options for a job whose dots are all kept in memory. The paper ends after `usual_metres`
    /// unless the caller allowed more, and always before the dots could fill the memory.
    pub fn options_for_kept_paper(&self, usual_metres: f64) -> Options {
        const MOST_KEPT_METRES: f64 = 100.0;
        let metres = self.max_paper.unwrap_or(usual_metres);
        self.change(Options::new())
            .max_paper(metres.min(MOST_KEPT_METRES))
    }

    pub(crate) fn style(&self) -> Style {
        if IS_SMALL { Style::Dots } else { self.style }
    }

    pub(crate) fn scale(&self) -> u32 {
        self.scale.unwrap_or(1)
    }
}

thread_local! {
    // Making a model takes a good part of the time of printing a receipt on it.
    static DEFAULT_MODEL: Model = Model::default();
    static LAST_BUILT_IN: RefCell<Option<Model>> = const { RefCell::new(None) };
}

/// A name or a path; or, where there are no files, `{"toml": text, "name": name}`.
fn printer(given: &Given<'_>) -> Result<Model, Error> {
    if let Some(text) = given.value["toml"].as_str() {
        if IS_SMALL {
            return Err(Error::left_out());
        }
        let name = given.value["name"].as_str().unwrap_or("my-printer");
        return Model::from_toml(text, name).map_err(|cause| given.refused(cause));
    }
    let name = given.text()?;
    LAST_BUILT_IN.with_borrow_mut(|last| {
        if let Some(model) = last.as_ref().filter(|model| model.name() == name) {
            return Ok(model.clone());
        }
        let model = load(name)?;
        // A file may change between two calls.
        if model.files().is_empty() {
            *last = Some(model.clone());
        }
        Ok(model)
    })
}

pub(crate) fn load(name: &str) -> Result<Model, Error> {
    let has_files = cfg!(not(target_family = "wasm"));
    let model = if has_files {
        Model::load(name)
    } else {
        Model::named(name)
    };
    model.map_err(Error::of)
}

fn input(given: &Given<'_>) -> Result<Input, Error> {
    if given.text()? == "auto" {
        return Ok(Input::Detected);
    }
    given.parsed().map(Input::Named)
}

fn style(given: &Given<'_>) -> Result<Style, Error> {
    match given.text()? {
        "dots" => Ok(Style::Dots),
        "paper" if IS_SMALL => Err(Error::left_out()),
        "paper" => Ok(Style::Paper),
        other => Err(given.refused(format_args!("{other:?} is unknown; use dots or paper"))),
    }
}

fn nv_memory(files: Files) -> Result<Option<NvMemory>, Error> {
    let mut memory = match &files.nv {
        Some(file) => {
            NvMemory::from_bytes(file).map_err(|cause| Error::of(format_args!("nv: {cause}")))?
        }
        None if files.logos.is_empty() => return Ok(None),
        None => NvMemory::new(),
    };
    for (key, picture) in &files.logos {
        if IS_SMALL {
            return Err(Error::left_out());
        }
        memory
            .add_logo(key, picture)
            .map_err(|cause| Error::of(format_args!("logo {key}: {cause}")))?;
    }
    Ok(Some(memory))
}
