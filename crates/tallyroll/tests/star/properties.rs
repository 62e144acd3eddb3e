//! Seeded random Star jobs: none panics, and neither chunking nor a pause changes the result.

use fastrand::Rng;
use tallyroll::{LivePrinter, Model, Multibyte, Options, Printer, Printout, Sensors};

use crate::{bytes, model};

const MODELS: [&str; 4] = [
    "star-tsp650",
    "star-mc-print3",
    "star-mc-print2",
    "star-tsp100",
];

/// Commands whose parameters are hard to hit by chance.
const PIECES: &[&str] = &[
    r#""Total 9.50" 0A"#,
    "C4B3 897E E4B8AD 30",
    "0A",
    "1B6C04 1B5128",
    "1B1E4101",
    "1B69 05 05 1B2D01 1B5F01 1B34 1B2F01 0F",
    "1B1E4602 1B2D01",
    "1B44 02 04 00 09",
    "1B4303 1B42 01 02 00 0B 0C",
    "1B1D41 2001",
    "1B1D52 F0FF",
    "1B4903",
    "1B1D2955 0200 3001",
    "1B26 01 01 30 AA*48 1B2501",
    "1B72 EC40 55*72 EC40",
    "1B4B 0200 FF05",
    "1B6B 0100 04*24",
    "1B1D53 01 0200 0200 00 1B060104",
    "1B1D58 01 0200 0200 02000000 00 FDAA",
    "1B1C71 01 0100 0100 55*8",
    "1B1C70 01 03",
    "1B1D284C 0D00 3043 30 4131 01 0800 0200 31 FF80 1B1D284C 0600 3045 4131 0201",
    r#"1B62 03 02 01 20 "400638133393" 1E"#,
    r#"1B62 06 04 01 10 "%81234%7a%0" 1E"#,
    r#"1B1D7944 31 00 0300 "abc" 1B1D7950"#,
    r#"1B1D7944 32 01 04 0200 897E 1B1D7949"#,
    r#"1B1D7853 30 01 03 01 1B1D7844 0300 "abc" 1B1D7850"#,
    r#"1B1D286B 0A00 3350 30 4C "(10)A1" 1B1D286B 0300 3351 30"#,
    "1B1D5030",
    "1B1D5033 0800 0800 6400 C800 1B1D503201",
    "1B1D5034 1400",
    "1B1D5037",
    "1B2A7241",
    "1B2A7241 62 0300 FF0504 6B 0100 0F",
    r#"1B2A726D6C "3" 00 1B2A726D72 "44" 00 62 0400 FF*4"#,
    r#"1B2A7259 "12" 00 1B2A7250 "40" 00"#,
    "1B0C00",
    "1B2A7242",
    "1B6403",
    "1B1E6101 17",
    "1B1D03 01 0000",
];

fn job(rng: &mut Rng) -> Vec<u8> {
    let meanings: Vec<_> = tallyroll_star::meanings().collect();
    let mut job = Vec::new();
    for _ in 0..rng.usize(1..40) {
        if rng.u8(0..3) == 0 {
            job.extend(rng.choice(&meanings).unwrap().prefix.iter());
            for _ in 0..rng.usize(0..4) {
                let candidates = [rng.u8(0..4), rng.u8(48..52), rng.u8(..)];
                job.push(candidates[rng.usize(..3)]);
            }
            continue;
        }
        let mut piece = bytes(rng.choice(PIECES).unwrap());
        if rng.u8(0..8) == 0 {
            let index = rng.usize(..piece.len());
            piece[index] = rng.u8(..);
        }
        job.extend(piece);
    }
    job
}

fn options(seed: u64) -> Options {
    let options = Options::new().steps(true).placements(true).max_paper(1.0);
    match seed % 5 {
        0 => options.multibyte(Multibyte::ShiftJis),
        1 => options.mark_pitch(40.0),
        _ => options,
    }
}

fn in_chunks(model: &Model, options: Options, job: &[u8], length: usize) -> Printout {
    let mut printer = Printer::new(model, options);
    job.chunks(length).for_each(|chunk| printer.feed(chunk));
    printer.finish()
}

#[test]
fn any_chunking_gives_the_same_printout() {
    let models = MODELS.map(model);
    for seed in 0..500 {
        let mut rng = Rng::with_seed(seed);
        let model = rng.choice(&models).unwrap();
        let job = job(&mut rng);
        let whole = in_chunks(model, options(seed), &job, usize::MAX);
        let length = [1, 3, 40][rng.usize(..3)];
        assert_eq!(
            in_chunks(model, options(seed), &job, length),
            whole,
            "seed {seed}"
        );

        let report = &whole.report;
        for each in &report.diagnostics {
            assert!(each.offset + each.length <= job.len(), "seed {seed}");
        }
        for cell in report
            .placements
            .iter()
            .flat_map(|placement| &placement.characters)
        {
            assert!(report.text.get(cell.text.clone()).is_some(), "seed {seed}");
        }
    }
}

#[test]
fn a_pause_changes_no_picture() {
    let models = MODELS.map(model);
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let model = rng.choice(&models).unwrap();
        let job = job(&mut rng);
        let mut pictures = |pauses: bool| {
            let mut printer = LivePrinter::new(model, Options::new());
            let mut jobs = Vec::new();
            for chunk in job.chunks(7).chain([&[][..]]) {
                let mut sensors = Sensors::default();
                sensors.cover_open = pauses && !chunk.is_empty() && rng.bool();
                printer.set_sensors(sensors);
                printer.receive(chunk);
                jobs.extend(std::iter::from_fn(|| printer.next_job()));
            }
            jobs.push(printer.finish());
            jobs.into_iter()
                .flat_map(|job| job.pictures)
                .collect::<Vec<_>>()
        };
        assert!(pictures(true) == pictures(false), "seed {seed}");
    }
}
