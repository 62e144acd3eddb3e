//! Seeded random jobs on every model: no bytes panic, and no chunking changes the result.

mod support;

use fastrand::Rng;
use tallyroll::{LivePrinter, Model, Options, Printer, Printout, Sensors};

/// Commands whose parameters are hard to hit by chance.
const PIECES: &[&str] = &[
    r#""Total 9.50" 0A"#,
    "D6D0 8139EE39 E4B8AD",
    "0A",
    "09",
    "0C",
    "1B4C",
    "1B57 0800 0800 6400 C800",
    "1B5401",
    "1B0C",
    "1D24 3000",
    "1D3A",
    "1D5E 02 00 00",
    "1D2111",
    "1B7B01",
    "1B7201",
    "1B4301",
    "1B4B20",
    "1D5600",
    "1D5642 10",
    "100401",
    "1C26",
    "1C4301",
    "1C2843 0200 3002",
    "1B3D00",
    "1B3D01",
    "1D4803",
    "1B26 03 41 42 01 FFFFFF 00",
    "1B2501",
    "1B2A 21 0200 FF0010 0401FF",
    "1D7630 01 0200 0200 F0100402",
    "1D2A 01 01 AA*8",
    "1D2F03",
    "1C71 01 0100 0100 55*8",
    "1C70 01 00",
    "1D284C 0C00 3070 34 0202 32 0900 0100 FF80",
    "1D284C 0200 3032",
    "1D7B77 02 00 01 22 80 01",
    "1D287A 0200 3053",
    "1D287A 0200 3045",
    r#"1D6B 02 "400638133393" 00"#,
    r#"1D6B 49 06 "{Bab{C""#,
    r#"1D6B 45 05 "*A*BC""#,
    r#"1D6B 0B "MM,N12,B0002ab" 00"#,
    r#"1D6B 0D "123|abc" 00"#,
    r#"1D6B 20 02 01 "QR" 00"#,
    r#"1D286B 0600 315030 "abc""#,
    "1D286B 0300 315130",
    "1D286B 0300 315230",
    r#"1D286B 0600 305030 "abc" 1D286B 0300 305130"#,
    "1B27 0100 0500 0D",
    "1D2851 0E00 31 0000 0000 0900 0900 01 02 30 30 01",
    "1B44 02 04 00",
    "1254",
    "1014 08 01 03 14 01 06 02 08",
    "1B76",
];

fn job(rng: &mut Rng) -> Vec<u8> {
    let mut job = Vec::new();
    for _ in 0..rng.usize(1..40) {
        match rng.u8(0..10) {
            0 => job.extend((0..rng.usize(1..12)).map(|_| rng.u8(..))),
            1..=3 => {
                job.extend([
                    *rng.choice(&[0x1B, 0x1B, 0x1C, 0x1D, 0x1D, 0x10]).unwrap(),
                    rng.u8(0..0x7F),
                ]);
                job.extend(
                    (0..rng.usize(0..4))
                        .map(|_| [rng.u8(0..4), rng.u8(48..52), rng.u8(..)][rng.usize(..3)]),
                );
            }
            _ => {
                let mut piece = support::bytes(rng.choice(PIECES).unwrap());
                if rng.u8(0..6) == 0 {
                    let index = rng.usize(..piece.len());
                    piece[index] = rng.u8(..);
                }
                job.extend(piece);
            }
        }
    }
    job
}

fn options() -> Options {
    Options::new()
        .steps(true)
        .placements(true)
        .mark_pitch(40.0)
        .max_paper(1.0)
}

fn in_chunks(model: &Model, mut job: &[u8], mut length: impl FnMut() -> usize) -> Printout {
    let mut printer = Printer::new(model, options());
    while !job.is_empty() {
        printer.feed(job.split_off(..length().min(job.len())).unwrap());
    }
    printer.finish()
}

fn models() -> Vec<Model> {
    Model::names()
        .map(|name| Model::named(name).unwrap())
        .collect()
}

#[test]
fn any_chunking_gives_the_same_printout() {
    let models = models();
    for seed in 0..600 {
        let mut rng = Rng::with_seed(seed);
        let model = &models[seed as usize % models.len()];
        let job = job(&mut rng);
        let whole = in_chunks(model, &job, || usize::MAX);
        let longest = [1, 3, 40][rng.usize(..3)];
        assert_eq!(
            in_chunks(model, &job, || rng.usize(1..=longest)),
            whole,
            "seed {seed}"
        );

        let report = &whole.report;
        assert!(
            report
                .diagnostics
                .iter()
                .all(|each| each.offset + each.length <= job.len()),
            "seed {seed}"
        );
        assert!(
            report
                .diagnostics
                .iter()
                .all(|each| !each.message.is_empty() && !each.hint.is_empty()),
            "seed {seed}"
        );
        let mut cells = report
            .placements
            .iter()
            .flat_map(|placement| &placement.characters);
        assert!(
            cells.all(|cell| report.text.get(cell.text.clone()).is_some()),
            "seed {seed}"
        );
    }
}

#[test]
fn noise_never_panics() {
    let mut rng = Rng::with_seed(7);
    for model in models().iter().cycle().take(200) {
        let noise: Vec<u8> = (0..2000)
            .map(|_| {
                if rng.u8(0..5) == 0 {
                    rng.u8(0x1B..=0x1D)
                } else {
                    rng.u8(..)
                }
            })
            .collect();
        assert_eq!(
            in_chunks(model, &noise, || usize::MAX).report.length,
            noise.len()
        );
    }
}

#[test]
fn a_live_printer_accounts_for_every_byte_whatever_happens_to_it() {
    let models = models();
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let job = job(&mut rng);
        let mut printer = LivePrinter::new(&models[seed as usize % models.len()], options());
        let mut accounted = 0;
        for chunk in job.chunks(rng.usize(1..30)) {
            let mut sensors = Sensors::default();
            (sensors.cover_open, sensors.cutter_jammed) = (rng.u8(0..8) == 0, rng.u8(0..8) == 0);
            printer.set_sensors(sensors);
            printer.receive(chunk);
            accounted += std::iter::from_fn(|| printer.next_job())
                .map(|job| job.report.length)
                .sum::<usize>();
            if rng.u8(0..10) == 0 {
                accounted += printer.end_job().report.length;
            }
        }
        assert_eq!(
            accounted + printer.finish().report.length,
            job.len(),
            "seed {seed}"
        );
    }
}
