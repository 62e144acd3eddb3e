//! The commands of a job, each with what it meant and did.

use std::fmt;

use serde::Serialize;

use crate::{Code, EventKind};

/// Ends the meaning of a command that the printer lacks.
pub(crate) const NOT_ON_THIS_PRINTER: &str = " (not on this printer)";

/// One command, or one run of text.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Step {
    /// Where it starts.
    pub offset: usize,
    /// How many bytes it has.
    pub length: usize,
    /// Its name in the manuals, such as `ESC a`. Empty for text.
    pub mnemonic: String,
    /// What it means on this printer.
    pub meaning: String,
    /// Its [`effects`](Self::effects) in words. Often empty.
    pub effect: String,
    /// The diagnostics that were raised as it ran.
    pub diagnostics: Vec<Code>,
    /// What it did to the paper, and its events. A macro lists only its first few.
    #[serde(skip)]
    pub effects: Vec<Effect>,
    #[serde(skip)]
    pub(crate) supported: bool,
}

impl Step {
    /// Its meaning, without the remark that this printer lacks the command.
    pub fn command(&self) -> &str {
        let remark = if self.supported {
            ""
        } else {
            NOT_ON_THIS_PRINTER
        };
        self.meaning.strip_suffix(remark).unwrap_or(&self.meaning)
    }

    /// What it selected, where the same parameter selects something else on another printer.
    pub fn choice(&self) -> Option<&Effect> {
        self.effects
            .iter()
            .find(|effect| matches!(effect, Effect::CodePage(_) | Effect::LineGap(_)))
    }
}

/// One thing that a command did.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub enum Effect {
    /// It selected the code page with this name.
    CodePage(String),
    /// It set the gap between lines to so many dots.
    LineGap(usize),
    /// It changed a setting that no picture shows, such as the heat.
    NoDots,
    /// It printed a symbol.
    #[non_exhaustive]
    Symbol {
        /// As in [`Symbol::kind`](crate::Symbol::kind).
        kind: &'static str,
        /// In dots, without any text.
        width: u32,
        /// In dots, without any text.
        height: u32,
    },
    /// It fed so many dots of paper.
    Fed(usize),
    /// It pulled so many dots of paper back.
    FedBack(usize),
    /// It cut, beeped, opened the drawer or replied.
    Event(EventKind),
    /// It returned the printer to its state at power-on, as a side effect.
    Reset,
}

impl fmt::Display for Effect {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Effect::CodePage(name) => write!(f, "page {name}"),
            Effect::LineGap(dots) => write!(f, "gap of {dots} dots between lines"),
            Effect::Reset => write!(f, "reset the printer"),
            Effect::NoDots => write!(f, "no dots change"),
            Effect::Symbol {
                kind,
                width,
                height,
            } => write!(f, "printed {kind} {width}x{height}"),
            Effect::Fed(rows) => write!(f, "fed {rows} dots"),
            Effect::FedBack(rows) => write!(f, "fed back {rows} dots"),
            Effect::Event(EventKind::Cut { .. }) => write!(f, "cut"),
            Effect::Event(EventKind::Drawer { .. }) => write!(f, "drawer opened"),
            Effect::Event(EventKind::Buzzer { .. }) => write!(f, "beeped"),
            Effect::Event(EventKind::Reply { bytes }) => {
                write!(f, "replied")?;
                bytes.iter().try_for_each(|byte| write!(f, " {byte:02X}"))
            }
        }
    }
}
