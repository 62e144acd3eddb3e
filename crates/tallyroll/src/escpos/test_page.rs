//! The self-test page. A real one lists firmware settings; ours shows the model and its fonts.

use super::layout::LineLayout;
use super::pen::Pen;
use crate::machine::Machine;
use crate::text::{Charset, Typesetter};

/// Prints it in the modes of power-on, and leaves the job's own modes as they are.
pub(super) fn print(machine: &mut Machine) {
    machine
        .journal
        .approximated("the test page is Tallyroll's own, not the firmware's");
    let spec = machine.spec.clone();
    let job_format = machine.press.format();
    machine.press.set_format(machine.press.default_format());

    let mut pen = Pen::new(&machine.spec);
    pen.narrow.set_doubling(true, true);
    let title = spec.title.replace(|letter: char| !letter.is_ascii(), "?");
    print_line(&title, &pen, machine);
    pen.narrow.set_doubling(false, false);
    let summary = format!("Test page, {} dots wide", spec.width);
    print_line(&summary, &pen, machine);

    let sample: String = ('!'..='~').collect();
    for (index, font) in spec.fonts.iter().enumerate() {
        pen.font = index;
        let heading = format!("Font {}x{}", font.width(), font.height());
        for line in ["", &heading, &sample] {
            print_line(line, &pen, machine);
        }
    }
    machine.press.set_format(job_format);
}

fn print_line(text: &str, pen: &Pen, machine: &mut Machine) {
    let leading = LineLayout::new(&machine.spec).leading(pen, machine);
    let mut charset = Charset::new(machine);
    charset.kanji = false;
    let mut typesetter = Typesetter::default();
    if let Some(run) = typesetter.start_run(text.as_bytes(), false, &mut machine.journal) {
        typesetter.set(&run, &charset, &pen.styles(leading, machine), machine);
    }
    machine.press.line_feed(leading, &mut machine.journal);
}
