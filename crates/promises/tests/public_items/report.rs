//! The report of a job, and its parts.

use std::collections::BTreeMap;
use std::ops::Range;

use serde::Serialize;
use tallyroll::{
    Area, Code, Diagnostic, Event, EventKind, PlacedCharacter, Placement, PlacementKind, Report,
    Step, Symbol,
};

use crate::Value;

implements!(Report: Value + Default + Serialize);
has_fields!(Report {
    printer: String,
    text: String,
    symbols: Vec<Symbol>,
    events: Vec<Event>,
    diagnostics: Vec<Diagnostic>,
    omitted_diagnostics: BTreeMap<Code, usize>,
    length: usize,
    fed_paper: bool,
    placements: Vec<Placement>,
    steps: Vec<Step>,
});
const _: u32 = Report::VERSION;
const _: fn(&Report, Code) -> bool = Report::has;

implements!(Area: Value + Copy + Default + Serialize);
has_fields!(Area {
    x: u32,
    y: u32,
    width: u32,
    height: u32
});
// Programs can build an `Area` themselves, so it can never have another field.
const _: Area = Area {
    x: 0,
    y: 0,
    width: 0,
    height: 0,
};

implements!(Symbol: Value + Serialize);
has_fields!(Symbol {
    kind: &'static str,
    data: String,
    area: Area,
    picture: usize,
    offset: usize,
    length: usize,
});

implements!(Event: Value + Serialize);
has_fields!(Event {
    kind: EventKind,
    offset: usize
});

implements!(EventKind: Value + Serialize);
const _: fn(EventKind) = |kind| match kind {
    EventKind::Cut { partial, .. } => {
        let _: bool = partial;
    }
    EventKind::Drawer {
        pin, on_ms, off_ms, ..
    } => {
        let _: u8 = pin;
        let _: u16 = on_ms;
        let _: u16 = off_ms;
    }
    EventKind::Buzzer { times, ms, .. } => {
        let _: u8 = times;
        let _: u16 = ms;
    }
    EventKind::Reply { bytes, .. } => {
        let _: Vec<u8> = bytes;
    }
    _ => {}
};

implements!(Placement: Value + Serialize);
has_fields!(Placement {
    kind: PlacementKind,
    area: Area,
    picture: usize,
    offset: usize,
    length: usize,
    characters: Vec<PlacedCharacter>,
});

implements!(PlacementKind: Value + Copy + Serialize);
has_variants!(PlacementKind {
    Text,
    Image,
    Symbol
});

implements!(PlacedCharacter: Value);
has_fields!(PlacedCharacter { text: Range<usize>, area: Area });

implements!(Step: Value + Serialize);
has_fields!(Step {
    offset: usize,
    length: usize,
    mnemonic: String,
    meaning: String,
    effect: String,
    diagnostics: Vec<Code>,
});
