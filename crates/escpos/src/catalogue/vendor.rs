//! The commands that other makers have added, or have given another meaning.

use super::{Meaning, Origin};
use crate::character::parse as character;
use crate::image::parse as image;
use crate::syntax::{byte, choice, done, with, within};
use crate::{Barcode, Character, Device, Image, Layout, Prefix, PrintMode, Status};
use crate::{barcode, device, layout, symbol};

pub(super) static MEANINGS: &[Meaning] = table! { Vendor:
    "FF" "form-feed" |input, _| done(input, Layout::FormFeed);
    "DC2 #" "density" |input, _| device::inert(input, 1, "print density");
    "DC2 *" "short-raster" |input, _| image::short_raster(input);
    "DC2 T" "test-page" |input, _| done(input, Device::TestPage);
    "DC2 V" "full-width-raster" |input, context| image::full_width_raster(input, context, false);
    "DC2 v" "full-width-raster-low-bit-first" |input, context| {
        image::full_width_raster(input, context, true)
    };
    "ESC !" "print-mode-three-fonts" |input, _| {
        with(byte(input), |bits| Character::PrintMode(PrintMode::three_fonts(bits)))
    };
    "ESC !" "print-mode-with-reverse" |input, _| {
        with(byte(input), |bits| Character::PrintMode(PrintMode::with_reverse(bits)))
    };
    "ESC '" "curve-points" |input, _| image::points(input);
    "ESC +" "line-spacing-360ths" |input, _| {
        with(byte(input), |count| Layout::LineSpacingInInches { count, per_inch: 360 })
    };
    "ESC +" "overline" |input, _| {
        with(choice(input, "switch", &[false, true]), Character::Overline)
    };
    "ESC 6" "small-set-1" |input, _| done(input, Character::SmallSet(1));
    "ESC 7" "heating" |input, _| device::inert(input, 3, "heating dots, time and interval");
    "ESC 7" "small-set-2" |input, _| done(input, Character::SmallSet(2));
    "ESC 9" "vendor-encoding" |input, _| device::inert(input, 1, "multibyte encoding");
    "ESC A" "line-spacing-60ths" |input, _| {
        with(byte(input), |count| Layout::LineSpacingInInches { count, per_inch: 60 })
    };
    "ESC B" "buzzer" |input, _| device::buzzer(input);
    "ESC C" "colour-anywhere" |input, _| {
        with(choice(input, "colour", &[false, true]), |second| {
            Character::Colour { second, anywhere: true }
        })
    };
    "ESC K" "magnified-stripe" |input, _| image::magnified_stripe(input);
    "ESC M" "font-or-chinese-font" |input, _| character::font_or_chinese(input);
    "ESC Q" "right-margin-in-cells" |input, _| with(byte(input), Layout::RightMarginInCells);
    "ESC U" "magnify-width" |input, _| {
        with(character::magnification(input), |width| Character::Magnify { width, height: None })
    };
    "ESC V" "magnify-height" |input, _| {
        with(character::magnification(input), |height| Character::Magnify { width: None, height })
    };
    "ESC X" "magnify" |input, _| character::magnify(input);
    "ESC Z" "print-chosen-symbol" |input, _| symbol::print_selected(input);
    "ESC c 0" "paper-type" |input, _| {
        with(within(input, "paper type", 0..=2), |kind| Layout::MarkedPaper(kind > 0))
    };
    "ESC c 6" "download-grey-image" |input, _| image::download_grey(input);
    "ESC c 7" "print-grey-image" |input, _| with(within(input, "slot", 0..=7), Image::PrintGrey);
    "ESC l" "left-margin-in-cells" |input, _| with(byte(input), Layout::LeftMarginInCells);
    "ESC r" "two-colour-mode" |input, _| {
        with(within(input, "switch", 0..=1), |on| Character::TwoColourMode(on == 1))
    };
    "ESC v" "ready-status" |input, _| done(input, Status::Ready);
    "ESC v" "four-byte-status" |input, _| done(input, Status::Full);
    "ESC v" "flag-status" |input, _| done(input, Status::Flags);
    "FS C" "multibyte-encoding" |input, _| character::kanji_encoding(input);
    "FS I" "rotate-anticlockwise" |input, _| {
        with(within(input, "rotation", 0..=3), |turns| Character::Rotate((4 - turns) % 4))
    };
    "FS P" "print-nv-image-unscaled" |input, _| image::print_numbered_unscaled(input);
    "FS r" "define-grey-nv-images" |input, context| image::define_numbered(input, true, context);
    "FS r" "superscript" |input, _| {
        with(within(input, "position", 0..=1), |position| Layout::AlignTops(position == 0))
    };
    "GS #" "download-slot" |input, _| with(within(input, "slot", 0..=7), Image::SelectSlot);
    "GS '" "curve-segments" |input, _| image::segments(input);
    "GS ( F" "mark-offset" |input, _| layout::mark_offset(input);
    "GS ( z" "upside-down-receipt" |input, _| layout::turn_receipt(input);
    "GS Q" "barcode-offset" |input, _| with(byte(input), Barcode::Offset);
    "GS Z" "choose-symbol" |input, _| symbol::select(input);
    "GS o" "qr-options" |input, _| barcode::qr_options(input);
    "GS p" "pdf417-shape" |input, _| barcode::pdf417_shape(input);
    "GS q" "pdf417-level" |input, _| with(within(input, "level", 0..=8), Barcode::Pdf417Level);
    "GS s" "gs1-options" |input, _| barcode::gs1_options(input);
    "GS x" "vendor-barcode-offset" |input, _| with(byte(input), Barcode::Offset);
    "GS { w" "watermark" |input, _| image::watermark(input);
    "GS |" "print-density" |input, _| device::inert(input, 1, "print density");
    "US Q" "side-by-side-qr" |input, _| device::side_by_side_qr(input);
};
