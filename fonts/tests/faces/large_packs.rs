//! Supplying the Chinese, Japanese and Korean glyphs at run time.

use std::path::Path;

use tallyroll_fonts::{Face, LargePack};

fn file_of(pack: LargePack) -> Vec<u8> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("packed");
    std::fs::read(folder.join(pack.file_name())).unwrap()
}

#[test]
fn each_pack_accepts_its_own_file() {
    for pack in LargePack::ALL {
        assert_eq!(LargePack::from_file_name(pack.file_name()), Some(pack));
        assert_eq!(pack.supply(file_of(pack)), Ok(()));
    }
}

#[test]
fn other_bytes_are_refused_with_the_name_of_the_file() {
    let pack = LargePack::Wide16x16;
    let mut damaged = file_of(pack);
    damaged[500_000] ^= 1;
    let cut_short = file_of(pack)[..20_000].to_vec();
    for bytes in [
        Vec::new(),
        damaged,
        cut_short,
        file_of(LargePack::Wide24x24),
    ] {
        let message = pack.supply(bytes).unwrap_err().to_string();
        assert!(message.contains("wide-16x16.bin"), "{message}");
    }
}

#[test]
fn a_native_build_wants_nothing() {
    for face in Face::WIDE {
        assert!(face.glyph('円').is_some());
    }
    assert_eq!(LargePack::take_wanted(), []);
}
