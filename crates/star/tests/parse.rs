//! The parser on its own: what each command means, how long it is, and the bytes that it asks for.

use std::collections::HashSet;

use tallyroll_star::{Command, Dialect, Fault, Mode, meanings, mnemonic_of, unpack};

/// The length and the wording of each command in a job.
fn read(mut job: &[u8]) -> Vec<(usize, String)> {
    let dialect = Dialect::whole();
    let mut mode = Mode::Line;
    let mut commands = Vec::new();
    while !job.is_empty() {
        let parsed = dialect.parse(job, mode, true).expect("a whole command");
        mode = mode.after(&parsed.command);
        commands.push((parsed.bytes.len(), parsed.command.to_string()));
        job = &job[parsed.bytes.len()..];
    }
    commands
}

/// Checks that `head` and `data` more bytes are one command, which leaves the next byte alone.
#[track_caller]
fn assert_reads(head: &[u8], data: usize, meaning: &str) {
    let job = [head, &vec![0x0A; data], b"Z"].concat();
    let expected = [
        (head.len() + data, meaning.to_owned()),
        (1, "text \"Z\"".to_owned()),
    ];
    assert_eq!(read(&job), expected);
}

#[test]
fn characters() {
    assert_reads(b"\x1bi\x02\x01", 0, "size 2 wide, 3 high");
    assert_reads(b"\x1bi50", 0, "size 1 wide, 6 high");
    assert_reads(b"\x1b F", 0, "character spacing 15 dots");
    assert_reads(b"\x1b:", 0, "character spacing 4 dots");
    assert_reads(b"\x1bE", 0, "bold on");
    assert_reads(b"\x1bRD", 0, "international set 13");
    assert_reads(b"\x1bR@", 0, "international set 64");
    assert_reads(b"\x1b\x1dt1", 0, "code page 49");
    assert_reads(b"\x1b&\x01\x01A", 48, "download character 0x41");
    assert_reads(b"\x1b&10A", 0, "delete downloaded character 0x41");
    assert_reads(b"\x1br\x77\x21", 72, "download Kanji 0x7721");
    assert_reads(b"\x1bs7F", 0, "two-byte spacing 7 dots left, 15 right");
    assert_reads(b"\x1b\x1d)U\x02\x000\x01", 0, "UTF-8 on");
    assert_reads(b"\x1b\x1d)U\x05\x00A", 4, "order of the CJK fonts");
}

#[test]
fn feeds_and_positions() {
    assert_reads(b"\x1bz1", 0, "line spacing 32 dots");
    assert_reads(b"\x1bJ\xff", 0, "print and feed 510 dots");
    assert_reads(b"\x1bI\x09", 0, "print and feed 9 dots");
    assert_reads(b"\x1bC\x05", 0, "page length 5 lines");
    assert_reads(b"\x1bC\x00\x02", 0, "page length 384 dots");
    assert_reads(b"\x1bD\x08\x10\x00", 0, "tab stops at [8, 16]");
    assert_reads(b"\x1bB\x00", 0, "vertical stops at []");
    assert_reads(b"\x1b\x1dR\xc4\xff", 0, "move -60 dots along the line");
    assert_reads(
        b"\x1b\x1dP3\x01\0\x02\0\x03\0\x04\x01",
        0,
        "page area 3x260 at 1, 2",
    );
}

#[test]
fn images() {
    assert_reads(b"\x1bK\x05\x00", 5, "image stripe 5x8, enlarged 3x3");
    assert_reads(b"\x1bL\x05\x00", 5, "image stripe 5x8, enlarged 1x3");
    assert_reads(b"\x1bX\x05\x00", 15, "image stripe 5x24");
    assert_reads(b"\x1bk\x05\x00", 120, "image stripe 40x24");
    assert_reads(b"\x1b\x1dS\x01\x02\0\x03\0\0", 6, "print an image 16x3");
    assert_reads(
        b"\x1b\x1dX\x01\x02\0\x03\0\x04\0\0\0\0",
        4,
        "print a packed image 16x3",
    );
    assert_reads(b"\x1b\x1cq\x01\x02\0\x03\0", 48, "store 1 logos");
    assert_reads(b"\x1b\x1cp\x021", 0, "print logo 2, enlarged 2x1");
    assert_reads(
        b"\x1b\x1d(L\x06\x000EA1\x01\x02",
        0,
        "print graphic \"A1\", enlarged 1x2",
    );
}

#[test]
fn symbols() {
    let code39 = "print Code 39 \"AB\", 30 dots high, narrow bar 3, with text, no feed";
    assert_reads(b"\x1bb445\x1eAB\x1e", 0, code39);
    assert_reads(b"\x1b\x1dyD1\0\x02\0hi", 0, "QR: store \"hi\"");
    assert_reads(
        b"\x1b\x1dyD2\x02\x01\x01\x007\x03\x02\0hi",
        0,
        "QR: store 2 blocks",
    );
    assert_reads(
        b"\x1b\x1dxS0\0\x01\x02",
        0,
        "PDF417: height to width as 1:2",
    );
    assert_reads(b"\x1b\x1d(k\x03\x003Q0", 0, "GS1 DataBar: print");
}

#[test]
fn commands_that_are_only_skipped_have_their_lengths() {
    let lengths = [
        (
            1,
            "ESC RS d, ESC RS r, ESC RS A, ESC RS m, ESC RS R, ESC RS L, ESC RS c, ESC RS C",
        ),
        (1, "ESC j, ESC 3, ESC y, ESC N, ESC U, ESC GS B"),
        (2, "ESC GS c, ESC SYN"),
        (3, "ESC GS L DC1, ESC GS L DC2"),
        (4, "ESC GS SUB"),
        (8, "ESC GS #"),
        (9, "ESC GS s O"),
    ];
    for (count, mnemonics) in lengths {
        for mnemonic in mnemonics.split(", ") {
            let prefix = tallyroll_star::Prefix::parse(mnemonic).unwrap();
            let job = [&prefix[..], &[b'1'; 12]].concat();
            assert_eq!(read(&job)[0].0, prefix.len() + count, "{mnemonic}");
        }
    }
    assert_reads(b"\x1b\x1d(F\x03\x00", 3, "an extended function");
    assert_reads(b"\x1b\x1d)B\x00\x01", 256, "an extended function");
    assert_reads(b"\x1b\x1d=\x04\x00", 4, "the user's code page");
    assert_reads(b"\x1b*rN12\0", 12, "bytes to skip");
}

#[test]
fn rows_are_commands_only_in_raster_mode() {
    let job = b"b\x1b*rA\x1b*rml2\0xyb\x02\0\x1b\x05k\0\0\x1b*rY300\0\x1b\x0c\x04\x1b*rBk";
    let meanings: Vec<String> = read(job).into_iter().map(|(_, meaning)| meaning).collect();
    let expected = [
        "text \"b\"",
        "enter raster mode",
        "left margin 16 dots",
        "text \"xy\"",
        "a row of 16 dots",
        "a row of 0 dots, staying on it",
        "move down 300 rows",
        "print the rows and do the EOT action",
        "leave raster mode",
        "text \"k\"",
    ];
    assert_eq!(meanings, expected);
}

#[test]
fn bad_input_ends_where_a_printer_would_end_it() {
    assert_reads(b"\x01", 0, "stray control byte");
    for unknown in [
        &b"\x1b!"[..],
        b"\x1dV",
        b"\x10\x04",
        b"\x1b\x1d!",
        b"\x1b\x1e!",
        b"\x1b\x1c!",
    ] {
        assert_reads(unknown, 0, "unknown command");
    }
    assert_reads(b"\x1c", 0, "open drawer 1");
    assert_reads(b"\x1bi\x06", 0, "height 6 is not one of 0-5, 48-53");
    assert_reads(b"\x1b-\x02", 0, "switch 2 is not one of 0-1, 48-49");
    assert_reads(b"\x1bD\x08\x08", 0, "next stop 8 is not one of 0, 9-255");
    assert_reads(b"\x1b*rY1x", 0, "digit 120 is not one of 0, 48-57");
    assert_reads(
        b"\x1b*rE7\0",
        0,
        "action 7 is not one of 0-3, 8-9, 12-13, 36-37",
    );
    assert_reads(
        b"\x1bb314P123\x1e",
        0,
        "width mode 52 is not one of 1-3, 49-51",
    );
    assert_reads(
        b"\x1b\x1dxD\x01\x04",
        1025,
        "data length 1025 is not within 1-1024",
    );
}

#[test]
fn a_barcode_without_its_end_does_not_swallow_the_whole_job() {
    let job = [b"\x1bb611P".as_slice(), &[b'A'; 2000]].concat();
    let parsed = Dialect::whole().parse(&job, Mode::Line, false).unwrap();
    assert_eq!(
        (parsed.command, parsed.bytes.len()),
        (Fault::WrongLength.into(), 1030)
    );
}

#[test]
fn it_asks_for_a_whole_image_at_once() {
    let needed = |input| {
        Dialect::whole()
            .parse(input, Mode::Line, false)
            .unwrap_err()
    };
    assert_eq!(
        needed(b"\x1b\x1dS\x01\x48\x00\xe8\x03\x00\xff"),
        72 * 1000 - 1
    );
    assert_eq!(needed(b"\x1b\x0c"), 1);
    assert_eq!(needed(b"text that may go on"), 1);
}

#[test]
fn a_command_that_the_printer_lacks_keeps_its_length() {
    let graphic = Dialect::new(|meaning| meaning.in_graphic_mode);
    let parsed = graphic.parse(b"\x1bd3Z", Mode::Line, false).unwrap();
    assert_eq!((parsed.supported, parsed.bytes.len()), (false, 3));
    assert!(graphic.parse(b"\x07", Mode::Line, false).unwrap().supported);
}

#[test]
fn a_command_parses_the_same_however_little_of_the_input_has_arrived() {
    let mut rng = fastrand::Rng::with_seed(1);
    let dialect = Dialect::whole();
    for meaning in meanings() {
        for _ in 0..60 {
            // Some prefixes are cut short, to make unknown commands.
            let kept = rng.usize(1..12).min(meaning.prefix.len());
            let mut input = meaning.prefix[..kept].to_vec();
            for _ in 0..24 {
                let candidates = [0, 1, 0x1E, rng.u8(0..4), rng.u8(48..53), rng.u8(..)];
                input.push(candidates[rng.usize(..candidates.len())]);
            }
            let whole = dialect.parse(&input, Mode::Line, false);
            for length in 0..input.len() {
                match (dialect.parse(&input[..length], Mode::Line, false), &whole) {
                    (Ok(early), _) => assert_eq!(Ok(early), whole, "{input:02X?}"),
                    (Err(needed), Ok(whole)) => {
                        assert!(length + needed <= whole.bytes.len(), "{input:02X?}")
                    }
                    (Err(_), Err(_)) => {}
                }
            }
        }
    }
}

#[test]
fn every_command_is_found_and_has_its_own_name() {
    let dialect = Dialect::whole();
    let mut names = HashSet::new();
    for meaning in meanings() {
        assert!(names.insert(meaning.name), "{}", meaning.name);
        assert_eq!(mnemonic_of(&meaning.prefix), meaning.mnemonic);
        let clashes = meanings().filter(|other| other.prefix.clashes_with(&meaning.prefix));
        assert_eq!(clashes.count(), 1, "{}", meaning.mnemonic);
        let input = [&meaning.prefix[..], &[0; 80], &[0x1E]].concat();
        let parsed = dialect.parse(&input, Mode::Line, true).unwrap();
        assert_eq!(parsed.name_length, meaning.prefix.len());
        assert!(!matches!(parsed.command, Command::Fault(Fault::Unknown(_))));
    }
}

#[test]
fn packed_data_has_runs_and_literals() {
    assert_eq!(
        unpack(b"\xfe\xaa\x80\x01\x01\x02", 100),
        b"\xaa\xaa\xaa\x01\x02"
    );
    assert_eq!(unpack(b"\x05\x01", 100), b"\x01");
    assert_eq!(unpack(&[0x81; 1000], 200).len(), 256);
}
