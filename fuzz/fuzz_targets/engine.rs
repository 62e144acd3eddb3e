//! Any bytes on any model: no panic, and the same printout however they are chunked.

#![no_main]

use std::sync::LazyLock;

use tallyroll::{Model, Multibyte, Options, Printer};

static MODELS: LazyLock<Vec<Model>> =
    LazyLock::new(|| Model::names().flat_map(Model::named).collect());

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let [model, choices, chunk, job @ ..] = input else {
        return;
    };
    let model = &MODELS[usize::from(*model) % MODELS.len()];
    let mut options = Options::new()
        .steps(true)
        .placements(true)
        .max_paper(0.5)
        .split(choices & 0x10 != 0);
    if choices & 0x20 != 0 {
        options = options.mark_pitch(30.0);
    }
    if let Some(encoding) = [
        None,
        Some(Multibyte::Big5),
        Some(Multibyte::ShiftJis),
        Some(Multibyte::EucKr),
    ][usize::from(choices >> 6)]
    {
        options = options.multibyte(encoding);
    }
    let print = |length: usize| {
        let mut printer = Printer::new(model, options.clone());
        job.chunks(length).for_each(|bytes| printer.feed(bytes));
        printer.finish()
    };
    let whole = print(usize::MAX);
    assert!(
        whole
            .report
            .steps
            .iter()
            .all(|step| step.offset + step.length <= job.len())
    );
    assert_eq!(print(usize::from(*chunk) + 1), whole);
});
