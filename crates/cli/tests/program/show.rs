//! `tallyroll show`

use base64::Engine;
use base64::engine::general_purpose::STANDARD as BASE64;

use crate::{Folder, RECEIPT};

/// One reversed space: a block of 12 by 24 dots, and then 6 blank rows.
const BLOCK: &[u8] = b"\x1dB\x01 \n";

#[test]
fn a_pipe_gets_characters_and_the_diagnostics_follow() {
    let folder = Folder::with(&[("a.bin", &[BLOCK, b"Lost"].concat())]);
    let run = folder.run("show a.bin --columns 200");
    let rows: Vec<&str> = run.text().lines().collect();
    let inked = format!("│⣿⣿⣿{}│", " ".repeat(141));
    let blank = format!("│{}│", " ".repeat(144));
    assert_eq!(rows[1..rows.len() - 1], [&inked, &inked, &inked, &blank]);
    assert!(run.stderr.contains("unprinted-data"));
    assert!(!folder.run("show a.bin").stdout.contains(&0x1b));
    assert_eq!(folder.names("."), ["a.bin"]);
}

#[test]
fn the_drawing_fits_its_columns() {
    let folder = Folder::with(&[("a.bin", BLOCK)]);
    let run = folder.run("show a.bin --as blocks --columns 50");
    assert!(run.text().lines().all(|row| row.chars().count() == 50));
    assert!(run.text().contains("│█ "));
}

#[test]
fn a_picture_has_the_dots_of_the_png_inside_a_margin() {
    let folder = Folder::with(&[("a.bin", &RECEIPT.repeat(20))]);
    let decode = |png: &[u8]| image::load_from_memory(png).unwrap().into_rgb8();
    let paper = decode(&folder.run("render a.bin -o -").stdout);

    let kitty = folder.run("show a.bin --as kitty");
    let messages = kitty.text().split("\x1b\\");
    let chunks = messages.filter_map(|message| Some(message.split_once(';')?.1));
    let iterm = folder.run("show a.bin --as iterm2");
    let (_, inline) = iterm.text().split_once(':').unwrap();
    for data in [
        &chunks.collect::<String>(),
        inline.trim_end_matches(['\x07', '\n']),
    ] {
        let shown = decode(&BASE64.decode(data).unwrap());
        let inside = image::imageops::crop_imm(&shown, 16, 16, paper.width(), paper.height());
        assert!(inside.to_image() == paper);
    }
}
