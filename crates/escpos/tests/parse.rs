//! The parser on its own: typed commands, their lengths, and the bytes that it asks for.

use std::collections::HashSet;

use tallyroll_escpos::{
    ByteSet, Command, CommandUse, Dialect, Family, Fault, Framing, Layout, Origin, State, Symbology,
};
use tallyroll_escpos::{Prefix, meanings, mnemonic_of};

/// A dialect of the named meanings, or of all Epson's if there are none.
fn dialect(names: &[&str]) -> Dialect {
    let framing = Framing {
        tab_stops: 32,
        last_glyph: 126,
        head_bytes: 48,
        mid_line_data_is_text: true,
        symbologies: (0..=255).map(Symbology::standard).collect(),
        symbol_families: vec![Family::Qr],
        symbol_functions: (0..=255).collect(),
        nv_limits: tallyroll_escpos::NvLimits {
            total_bytes: 65536,
            image_bytes: 65536,
            image_rows: 2304,
        },
        ..Framing::default()
    };
    let chosen = meanings().filter(|meaning| {
        if names.is_empty() {
            meaning.origin == Origin::Standard
        } else {
            names.contains(&meaning.name)
        }
    });
    Dialect::new(
        chosen.map(|meaning| (meaning.prefix, CommandUse::Obeyed(meaning), None)),
        framing,
    )
}

#[test]
fn a_receipt_parses_into_these_commands() {
    let receipt: &[u8] = b"\x1b@\x1ba1\x1b!\x38CAFE\n\x1bD\x08\x10\x00Tea\t2\n\
        \x1b*\x21\x01\x00\xff\x00\xff\x1dv0\x01\x01\x00\x02\x00\x80\x01\
        \x1dk\x039638507\x00\x1dkI\x04{Bab\x1d(k\x05\x001P0hi\x1d(k\x03\x000Q0\
        \x1d(L\x02\x0002\x1bW\x01\x00\x02\x00\x03\x00\x04\x00\
        \x1ba\x09\x1b4\x07\x00\x1d(J\x01\x00x\x10\x04\x01\x1bp\x00\x19\xfa\x1dVB\x05";
    let dialect = dialect(&[]);
    let mut offset = 0;
    let mut lines = Vec::new();
    while let Ok(parsed) = dialect.parse(&receipt[offset..], State::default(), true) {
        let support = if parsed.supported {
            ""
        } else {
            " (unsupported)"
        };
        lines.push(format!(
            "{offset:3}+{:<2} {:?}{support}\n       {}",
            parsed.bytes.len(),
            parsed.command,
            parsed.command
        ));
        offset += parsed.bytes.len();
    }
    assert_eq!(offset, receipt.len());
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../../../snapshots/text");
    settings.set_prepend_module_to_snapshot(false);
    settings.bind(|| insta::assert_snapshot!("commands", lines.join("\n")));
}

#[test]
fn it_asks_for_a_whole_image_at_once() {
    let parse = |input| {
        dialect(&[])
            .parse(input, State::default(), false)
            .map(|parsed| parsed.bytes.len())
    };
    assert_eq!(parse(b"\x1dv0\x00\x48\x00\xe8\x03\xff"), Err(72 * 1000 - 1));
    assert_eq!(parse(b"\x1d8L\x00\x00\x00\x40"), Err(1 << 30));
    assert_eq!(parse(b"text that may go on"), Err(1));
}

#[test]
fn the_same_bytes_are_what_the_dialect_says() {
    let parse = |names| {
        dialect(names)
            .parse(b"\x1bK\x01\x00\xff", State::default(), false)
            .unwrap()
    };
    assert_eq!(parse(&[]).command, Layout::FeedBack(1).into());
    assert_eq!(parse(&[]).bytes.len(), 3);
    assert!(matches!(
        parse(&["magnified-stripe"]).command,
        Command::Image(_)
    ));
    assert!(!parse(&["tab"]).supported);
}

#[test]
fn a_barcode_on_a_started_line_ends_after_its_number() {
    let state = State {
        mid_line: true,
        ..State::default()
    };
    let parsed = dialect(&[]).parse(b"\x1dk\x0212", state, false).unwrap();
    assert_eq!(parsed.command, Fault::MidLine.into());
    assert_eq!(parsed.bytes.len(), 3);
}

#[test]
fn a_command_parses_the_same_however_little_of_the_input_has_arrived() {
    let mut rng = fastrand::Rng::with_seed(1);
    for meaning in meanings() {
        let dialect = dialect(&[meaning.name]);
        for _ in 0..40 {
            let mut input = meaning.prefix.to_vec();
            for _ in 0..24 {
                // Most parameters are small numbers or digits, so those are picked most often.
                let candidates = [0, 1, rng.u8(0..4), rng.u8(48..53), rng.u8(..)];
                input.push(candidates[rng.usize(..candidates.len())]);
            }
            let whole = dialect.parse(&input, State::default(), false);
            for length in 0..input.len() {
                let early = dialect.parse(&input[..length], State::default(), false);
                match (early, &whole) {
                    (Ok(early), _) => assert_eq!(Ok(early), whole, "{input:02X?}"),
                    // It may look one byte past the command, to see that it has ended.
                    (Err(needed), Ok(whole)) => {
                        assert!(length + needed <= whole.bytes.len() + 1, "{input:02X?}")
                    }
                    (Err(_), Err(_)) => {}
                }
            }
        }
    }
}

#[test]
fn names_are_unique_and_mnemonics_are_spelt_one_way() {
    let mut names = HashSet::new();
    for meaning in meanings() {
        assert!(names.insert(meaning.name), "{}", meaning.name);
        assert_eq!(mnemonic_of(&meaning.prefix), meaning.mnemonic);
    }
}

#[test]
fn a_prefix_is_one_to_four_bytes_that_start_with_a_control_code() {
    let prefix = |mnemonic| Prefix::parse(mnemonic).unwrap();
    assert_eq!(&*prefix(" gs\t(  k "), b"\x1d(k");
    assert_eq!(&*prefix("Esc sp NUL 0"), b"\x1b \x000");
    assert_eq!(
        ["", " ", "a", "SP", "ESC ab", "ESC é", "GS ( k 1 2"].map(Prefix::parse),
        [None; 7]
    );
    assert!(
        ["DLE EOT", "ESC", "ESC NUL", "ESC c", "ESC c 3", "ESC d"]
            .map(prefix)
            .is_sorted_by(|a, b| a < b)
    );
    let clashes = ["ESC", "ESC c", "ESC c 3", "ESC d", "GS c"]
        .map(|other| prefix("ESC c").clashes_with(&prefix(other)));
    assert_eq!(clashes, [true, true, true, false, false]);
}

#[test]
fn sets_of_values_read_and_write_as_ranges() {
    assert_eq!(
        ByteSet::parse("255,0 - 2, 3,48").unwrap().to_string(),
        "0-3, 48, 255"
    );
    for text in ["3-1", "256", "x"] {
        assert_eq!(ByteSet::parse(text), None, "{text}");
    }
}
