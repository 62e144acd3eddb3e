//! Printers, their set-up and their paper.

use std::error::Error;
use std::fmt::Debug;
use std::path::Path;
use std::str::FromStr;

use tallyroll::{
    Dot, LivePrinter, Model, ModelError, Multibyte, NvError, NvMemory, Options, PaperSupply,
    Picture, Printer, Printout, Report, Rows, Sensors, Sink, Step, UnknownName, render,
};

use crate::{Ordinary, Value};

const _: fn(&[u8], &Model) -> Printout = render;

implements!(Printout: Value);
has_fields!(Printout { pictures: Vec<Picture>, report: Report, nv: NvMemory });

implements!(Printer: Debug + Send + Unpin + 'static);
const _: fn(&Model, Options) -> Printer = Printer::new;
const _: fn(&Model, Options, Discard) -> Printer = printer_with_sink;
const _: fn(&mut Printer, &[u8]) = Printer::feed;
const _: fn(&mut Printer) -> Vec<Step> = Printer::take_steps;
const _: fn(Printer) -> Printout = Printer::finish;

fn printer_with_sink(model: &Model, options: Options, sink: impl Sink + 'static) -> Printer {
    Printer::with_sink(model, options, sink)
}

/// A sink with only the released methods. It is not `Sync`, because a sink need not be.
struct Discard(std::marker::PhantomData<std::cell::Cell<()>>);

impl Sink for Discard {
    fn rows(&mut self, _: Rows<'_>) {}

    fn end_picture(&mut self) {}
}

implements!(Box<dyn Sink>: Send);

implements!(Rows<'static>: Value + Copy);
const _: fn(u32) -> Rows<'static> = Rows::Blank;
const _: fn(&[u8]) -> Rows<'_> = |dots| Rows::Dots(dots);
const _: fn(&[u8]) -> Rows<'_> = |tones| Rows::Tones(tones);

implements!(LivePrinter: Debug + Send + Unpin + 'static);
const _: fn(&Model, Options) -> LivePrinter = LivePrinter::new;
const _: fn(&mut LivePrinter, &[u8]) = LivePrinter::receive;
const _: fn(&mut LivePrinter) -> Option<Printout> = LivePrinter::next_job;
const _: fn(&mut LivePrinter) -> Printout = LivePrinter::end_job;
const _: fn(LivePrinter) -> Printout = LivePrinter::finish;
const _: fn(&mut LivePrinter) -> Vec<u8> = LivePrinter::take_replies;
const _: fn(&LivePrinter) -> usize = LivePrinter::waiting;
const _: fn(&LivePrinter) -> Sensors = LivePrinter::sensors;
const _: fn(&LivePrinter) -> bool = LivePrinter::is_offline;
const _: fn(&mut LivePrinter, Sensors) = LivePrinter::set_sensors;
const _: fn(&LivePrinter) -> [u8; 4] = LivePrinter::status;
const _: fn(&LivePrinter) -> &NvMemory = LivePrinter::nv;
const _: fn(&mut LivePrinter, NvMemory) = LivePrinter::set_nv;

implements!(Sensors: Value + Copy + Default);
has_fields!(Sensors {
    paper: PaperSupply,
    cover_open: bool,
    drawer_open: bool,
    cutter_jammed: bool
});
const _: fn(Sensors) -> bool = Sensors::is_offline;

implements!(PaperSupply: Value + Copy + Default);
has_variants!(PaperSupply { Ok, Low, Out });

implements!(Model: Ordinary + Clone + Default + 'static);
const _: fn(&str) -> Result<Model, ModelError> = Model::named;
const _: fn(&str, &str) -> Result<Model, ModelError> = Model::from_toml;
const _: fn(String) -> Result<Model, ModelError> = load_model;
const _: fn(&Model) -> &str = Model::name;
const _: fn(&Model) -> &str = Model::description;
const _: fn(&Model) -> u32 = Model::width;
const _: fn(&Model) -> String = Model::to_toml;
const _: fn() -> Vec<&'static str> = || Model::names().collect();

fn load_model(name_or_path: impl AsRef<Path>) -> Result<Model, ModelError> {
    Model::load(name_or_path)
}

implements!(ModelError: Value + Error);
const _: fn(&ModelError) -> Option<usize> = ModelError::line;

implements!(Options: Ordinary + Clone + Default + 'static);
const _: fn() -> Options = Options::new;
const _: fn(Options, Multibyte) -> Options = Options::multibyte;
const _: fn(Options, f64) -> Options = Options::mark_pitch;
const _: fn(Options, f64) -> Options = Options::max_paper;
const _: fn(Options, bool) -> Options = Options::split;
const _: fn(Options, bool) -> Options = Options::placements;
const _: fn(Options, bool) -> Options = Options::steps;
const _: fn(Options, usize) -> Options = Options::first_steps;
const _: fn(Options, NvMemory) -> Options = Options::nv;

implements!(Multibyte: Value + Copy + Default + FromStr<Err = UnknownName>);
has_variants!(Multibyte {
    Gb18030,
    Big5,
    ShiftJis,
    EucKr
});

implements!(UnknownName: Value + Error);

implements!(NvMemory: Value + Default);
const _: usize = NvMemory::LARGEST_FILE;
const _: fn() -> NvMemory = NvMemory::new;
const _: fn(&[u8]) -> Result<NvMemory, NvError> = NvMemory::from_bytes;
const _: fn(&NvMemory) -> Vec<u8> = NvMemory::to_bytes;
const _: fn(&mut NvMemory, &str, &[u8]) -> Result<(), NvError> = NvMemory::add_logo;

implements!(NvError: Value + Error);

implements!(Picture: Value);
const _: fn(&Picture) -> u32 = Picture::width;
const _: fn(&Picture) -> u32 = Picture::height;
const _: fn(&Picture, u32, u32) -> Dot = Picture::dot;
const _: fn(&Picture, fn(Rows<'_>)) = take_rows;
const _: fn(&Picture) -> Vec<u8> = Picture::to_png;

fn take_rows(picture: &Picture, take: impl FnMut(Rows<'_>)) {
    picture.rows(take);
}

implements!(Dot: Value + Copy);
const _: [Dot; 3] = [Dot::Paper, Dot::Black, Dot::Red];
const _: fn(u8) -> Dot = Dot::Grey;
const _: fn(Dot) -> [u8; 3] = Dot::rgb;

#[test]
fn defaults_stay_the_same() {
    assert_eq!(Model::default().name(), "generic-80");
    assert_eq!(Multibyte::default(), Multibyte::Gb18030);
    assert_eq!(PaperSupply::default(), PaperSupply::Ok);
    assert!(!Sensors::default().is_offline());
}

#[test]
fn encodings_keep_their_names() {
    assert_eq!("gb18030".parse(), Ok(Multibyte::Gb18030));
    assert_eq!("gbk".parse(), Ok(Multibyte::Gb18030));
    assert_eq!("gb2312".parse(), Ok(Multibyte::Gb18030));
    assert_eq!("big5".parse(), Ok(Multibyte::Big5));
    assert_eq!("shift-jis".parse(), Ok(Multibyte::ShiftJis));
    assert_eq!("sjis".parse(), Ok(Multibyte::ShiftJis));
    assert_eq!("euc-kr".parse(), Ok(Multibyte::EucKr));
}
