use tallyroll::{NvMemory, Options};

use crate::support::print_with;
use crate::{NONE, bytes, model, print, print_on, said};

#[test]
fn the_four_stripes_are_24_dots_high() {
    assert_eq!(
        print("1B4B 0200 80 01 0A").ink(),
        [[0, 0, 3, 3], [3, 21, 3, 3]]
    );
    assert_eq!(
        print("1B4C 0200 80 01 0A").ink(),
        [[0, 0, 1, 3], [1, 21, 1, 3]]
    );
    assert_eq!(
        print("1B58 0200 800000 000001 0A").ink(),
        [[0, 0, 1, 1], [1, 23, 1, 1]]
    );
    assert_eq!(
        print("1B6B 0200 F000 00*44 000F 0A").ink(),
        [[0, 0, 4, 1], [12, 23, 4, 1]]
    );
}

#[test]
fn a_stripe_joins_the_line_and_is_clipped_at_the_margin() {
    assert_eq!(
        print("1B1D6102 CELL 1B6B 0100 FF*24 0A").ink(),
        [[556, 0, 20, 24]]
    );
    let printed = print("1B5118 1B6B 3000 FF*1152 0A");
    assert_eq!(
        (printed.ink(), printed.codes()),
        (vec![[0, 0, 288, 24]], vec!["image-clipped"])
    );
}

#[test]
fn stripes_meet_only_at_a_spacing_of_24() {
    let stripes = "1B6B 0100 FF*24 0A 1B6B 0100 FF*24 0A";
    assert_eq!(print(&format!("1B30 {stripes}")).ink(), [[0, 0, 8, 48]]);
    assert!(said(&print(stripes), "image-gap").contains("ESC 0"));
}

#[test]
fn a_block_prints_at_once_after_any_waiting_line() {
    let printed = print("1B1D6101 CELL 1B1D53 01 0200 0200 00 FFFF 8000");
    assert_eq!(
        printed.ink(),
        [[282, 0, 12, 24], [280, 32, 16, 1], [280, 33, 1, 1]]
    );
    assert_eq!((printed.height(), printed.codes()), (34, vec![]));
}

#[test]
fn a_packed_block_is_unpacked() {
    let printed = print("1B1D58 01 0200 0200 05000000 00 FFFF 01 8000");
    assert_eq!(printed.ink(), [[0, 0, 16, 1], [0, 1, 1, 1]]);
    assert_eq!(printed.codes(), ["approximated"]);
    let short = print("1B1D58 01 0200 0900 02000000 00 FFFF");
    assert_eq!((short.ink(), short.height()), (vec![[0, 0, 16, 1]], 9));
    assert!(said(&short, "out-of-range").contains("18"));
}

const TWO_LOGOS: &str = "1B1C71 02 0100 0100 FF*4 00*4 0100 0200 FF*16";

#[test]
fn logos_are_numbered_from_one_and_enlarged() {
    let ink = |command| print(&format!("{TWO_LOGOS} {command}")).ink();
    assert_eq!(ink("1B1C70 01 00"), [[0, 0, 4, 8]]);
    assert_eq!(ink("1B1C70 01 31"), [[0, 0, 8, 8]]);
    assert_eq!(ink("1B1C70 02 02"), [[0, 0, 8, 32]]);
    assert_eq!(ink("1B1D41 1000 1B1C70 02 03"), [[16, 0, 16, 32]]);
    assert_eq!(ink("0F 1B1C70 01 00"), [[572, 0, 4, 8]]);
    assert_eq!(ink("1B1E4C00"), [[0, 0, 4, 8], [0, 8, 8, 16]]);
}

#[test]
fn storing_logos_erases_the_earlier_ones_and_initialises() {
    let printed = print(&format!(
        "{TWO_LOGOS} 0E 1B1C71 01 0100 0100 FF*8 CELL 0A 1B1C70 02 00"
    ));
    assert_eq!(printed.ink(), [[0, 0, 12, 24]]);
    assert!(said(&printed, "undefined-image").contains("ESC FS q"));
}

#[test]
fn graphics_are_stored_under_keys() {
    let store = "1B1D284C 0D00 3043 30 4131 01 0800 0200 31 FF 80";
    let show = "1B1D284C 0600 3045 4131 02 01";
    let run = |between| print_on("star-mc-print3", &format!("{store} {between} {show}"));
    assert_eq!(run("1B40").ink(), [[0, 0, 16, 1], [0, 1, 2, 1]]);
    assert_eq!(run("").codes(), NONE);
    for erase in ["1B1D284C 0400 3042 4131", r#"1B1D284C 0500 3041 "CLR""#] {
        assert!(said(&run(erase), "undefined-image").contains("ESC GS ( L"));
    }
}

#[test]
fn logos_last_in_nv_memory() {
    let file = print(TWO_LOGOS).0.nv.to_bytes();
    let options = Options::new().nv(NvMemory::from_bytes(&file).unwrap());
    let printed = print_with(&model("star-mc-print2"), options, &bytes("1B1C70 02 00"));
    assert_eq!(printed.ink(), [[0, 0, 8, 16]]);
}
