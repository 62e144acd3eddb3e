//! The record of each command, for `dump`, `lint` and the inspector.

use std::cmp::Ordering;
use std::fmt::Display;

use super::{Journal, Place};
use crate::span::Span;
use crate::step::NOT_ON_THIS_PRINTER;
use crate::{Code, Effect, Step};

/// The most effects, and the most events, that a step lists. A macro can have thousands.
const MOST_EFFECTS: usize = 5;

pub(super) struct Steps {
    most: usize,
    /// The steps of this job, including those that have been taken away.
    count: usize,
    open: Option<OpenStep>,
}

/// What the current command has done so far.
#[derive(Default)]
struct OpenStep {
    rows_before: usize,
    text: String,
    effects: Vec<Effect>,
    codes: Vec<Code>,
}

/// What an interpreter made of some bytes.
pub(crate) struct Reading<'a> {
    /// The bytes that name the command. Text has none.
    pub name: &'a [u8],
    pub meaning: &'a dyn Display,
    /// Whether this printer has the command.
    pub supported: bool,
}

impl Steps {
    pub fn new(most: usize) -> Steps {
        Steps {
            most,
            count: 0,
            open: None,
        }
    }

    pub fn start_job(&mut self) {
        self.count = 0;
    }

    pub fn note_code(&mut self, code: Code) {
        if let Some(step) = &mut self.open
            && !step.codes.contains(&code)
        {
            step.codes.push(code);
        }
    }

    fn has_room(&self) -> bool {
        self.count < self.most
    }
}

impl Journal {
    /// Makes `span` the current command. `rows_fed` is the paper that the job has fed so far.
    pub fn begin_step(&mut self, span: Span, rows_fed: usize) {
        self.budget.earn_up_to(span.end);
        self.span = span;
        if self.steps.has_room() {
            self.steps.count += 1;
            self.steps.open = Some(OpenStep {
                rows_before: rows_fed,
                ..OpenStep::default()
            });
        }
    }

    /// Adds an effect to the current step, if steps are being recorded.
    pub fn note(&mut self, effect: impl FnOnce() -> Effect) {
        if let Some(step) = &mut self.steps.open
            && step.effects.len() < MOST_EFFECTS
        {
            step.effects.push(effect());
        }
    }

    /// Adds characters to those that the current step has put on the line.
    pub fn note_characters(&mut self, text: &str) {
        if let Some(step) = &mut self.steps.open {
            step.text.push_str(text);
        }
    }

    /// Adds a code to the step in which `span` starts, unless that step has been taken away.
    pub(super) fn note_earlier_code(&mut self, span: &Span, code: Code) {
        if self.steps.open.is_some() && span.start >= self.span.start {
            return self.steps.note_code(code);
        }
        let offset = self.place_of(span).offset;
        let steps = &mut self.report.steps;
        let index = steps.partition_point(|step| step.offset + step.length <= offset);
        if let Some(step) = steps.get_mut(index)
            && step.offset <= offset
            && !step.diagnostics.contains(&code)
        {
            step.diagnostics.push(code);
        }
    }

    pub fn end_step(&mut self, reading: &Reading<'_>, rows_fed: usize) {
        let Some(step) = self.steps.open.take() else {
            return;
        };
        let Place { offset, length } = self.place_of(&self.span);

        let mut effects = step.effects;
        let distance = rows_fed.abs_diff(step.rows_before);
        match rows_fed.cmp(&step.rows_before) {
            Ordering::Greater => effects.push(Effect::Fed(distance)),
            Ordering::Less => effects.push(Effect::FedBack(distance)),
            Ordering::Equal => {}
        }
        effects.extend(self.events_from(offset));
        let effect_words: Vec<String> = effects.iter().map(Effect::to_string).collect();

        let meaning = if reading.name.is_empty() && !step.text.is_empty() {
            format!("text \"{}\"", step.text)
        } else if reading.supported {
            reading.meaning.to_string()
        } else {
            format!("{}{NOT_ON_THIS_PRINTER}", reading.meaning)
        };
        self.report.steps.push(Step {
            offset,
            length,
            mnemonic: (self.wording.mnemonic)(reading.name),
            meaning,
            effect: effect_words.join(", "),
            diagnostics: step.codes,
            effects,
            supported: reading.supported,
        });
    }

    /// A real-time command inside a step has acted before the step began, so a step's events are
    /// found by their offsets.
    fn events_from(&self, offset: usize) -> impl Iterator<Item = Effect> {
        let events = &self.report.events;
        let latest = events.iter().rev().take(MOST_EFFECTS);
        let count = latest.take_while(|event| event.offset >= offset).count();
        events[events.len() - count..]
            .iter()
            .map(|event| Effect::Event(event.kind.clone()))
    }

    /// Reports a command that the end of the job cut off, and that lacks `missing` bytes or more.
    pub fn report_truncated(&mut self, span: Span, name: &[u8], missing: usize) {
        let name = (self.wording.mnemonic)(name);
        let count = span.len();
        if self.steps.has_room() {
            let Place { offset, length } = self.place_of(&span);
            self.report.steps.push(Step {
                offset,
                length,
                mnemonic: name.clone(),
                meaning: "cut off by the end of the job".to_owned(),
                effect: String::new(),
                diagnostics: vec![Code::TruncatedCommand],
                effects: Vec::new(),
                supported: true,
            });
        }
        self.diagnose_at(
            span,
            Code::TruncatedCommand,
            format_args!(
                "the job ended {count} bytes into {name}, which needs at least {missing} more; it \
                 did nothing"
            ),
            "send the whole command, and check that its size or count matches its data",
        );
    }

    pub fn take_steps(&mut self) -> Vec<Step> {
        std::mem::take(&mut self.report.steps)
    }
}
