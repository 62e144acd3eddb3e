//! Any NV records behind a right checksum: refused, or stored again unchanged and printable.

#![no_main]

use std::sync::LazyLock;

use tallyroll::{Model, NvMemory, Options, Printer};

static MODEL: LazyLock<Model> =
    LazyLock::new(|| Model::from_toml("[commands]\n'GS { w' = true", "fuzz").unwrap());
const USES: &[u8] =
    b"\x1cp\x01\x03\x1d(L\x06\x000EA1\x01\x02\x1d{w\x02\x00\x01\x21\x00\x01\n\x1cg2\0\0\0\0\0\x08\0\x1d(L\x02\x0003";

libfuzzer_sys::fuzz_target!(|records: &[u8]| {
    let mut file = [b"TALLYNV\n\x01\x00", records].concat();
    file.extend(crc32fast::hash(&file).to_le_bytes());
    let Ok(memory) = NvMemory::from_bytes(&file) else {
        return;
    };
    assert_eq!(
        NvMemory::from_bytes(&memory.to_bytes()).as_ref(),
        Ok(&memory)
    );
    let mut printer = Printer::new(&MODEL, Options::new().nv(memory).max_paper(0.5));
    printer.feed(USES);
    printer.finish();
});
