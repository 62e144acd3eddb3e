//! Every meaning that a printer can give to a byte sequence.

use crate::syntax::{
    Parser, array, byte, choice, counted, done, flag, take, whole, with, within, word,
};
use crate::{Barcode, Character, Cut, Device, Image, Layout, Page, Prefix, PrintMode, Status};
use crate::{barcode, character, device, graphics, image, layout, page, status, symbol};

/// One thing that a byte sequence can mean, with the parser of its parameters.
#[derive(Debug)]
pub struct Meaning {
    /// The bytes that usually have this meaning.
    pub prefix: Prefix,
    /// Those bytes as manuals spell them.
    pub mnemonic: &'static str,
    /// Its name in printer files. Unique.
    pub name: &'static str,
    pub origin: Origin,
    pub(crate) parse: Parser,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Origin {
    /// Epson's. A printer that lacks one still skips it whole.
    Standard,
    /// Another maker's. A printer that lacks one does not know its length.
    Vendor,
}

/// All meanings. Where several share a mnemonic, the usual one comes first.
pub fn meanings() -> impl Iterator<Item = &'static Meaning> {
    STANDARD.iter().chain(VENDOR)
}

macro_rules! table {
    ($origin:ident: $($mnemonic:literal $name:literal $parse:expr;)*) => {
        &[$(Meaning {
            prefix: Prefix::parse($mnemonic).unwrap(),
            mnemonic: $mnemonic,
            name: $name,
            origin: Origin::$origin,
            parse: $parse,
        },)*]
    };
}

static STANDARD: &[Meaning] = table! { Standard:
    "HT" "tab" |i, _| done(i, Layout::Tab);
    "LF" "line-feed" |i, _| done(i, Layout::LineFeed);
    "FF" "print-page-and-leave" |i, _| done(i, Page::PrintAndLeave);
    "CR" "carriage-return" |i, _| done(i, Layout::CarriageReturn);
    "CAN" "erase-page-area" |i, _| done(i, Page::Erase);
    "DLE EOT" "realtime-status" |i, _| status::realtime_status(i);
    "DLE ENQ" "recover" |i, _| status::recover(i);
    "DLE DC4" "realtime-function" |i, _| status::realtime_function(i);
    "ESC FF" "print-page" |i, _| done(i, Page::Print);
    "ESC SP" "character-spacing" |i, _| with(byte(i), Character::Spacing);
    "ESC !" "print-mode" |i, _| with(byte(i), |bits| Character::PrintMode(PrintMode::epson(bits)));
    "ESC $" "absolute-position" |i, _| with(word(i), Layout::Position);
    "ESC %" "use-glyphs" |i, _| with(flag(i), Character::UseGlyphs);
    "ESC &" "define-glyphs" character::define_glyphs;
    "ESC ( A" "beeper" |i, _| device::beeper(i);
    "ESC ( Y" "batch-print" |i, _| device::unmodelled(i, "batch printing");
    "ESC *" "image-stripe" |i, _| image::stripe(i);
    "ESC -" "underline" |i, _| with(choice(i, "thickness", &[0, 1, 2]), Character::Underline);
    "ESC 2" "default-line-spacing" |i, _| done(i, Layout::DefaultLineSpacing);
    "ESC 3" "line-spacing" |i, _| with(byte(i), Layout::LineSpacing);
    "ESC <" "return-home" |i, _| device::inert(i, 0, "return the head");
    "ESC =" "select-device" |i, _| with(flag(i), Device::Select);
    "ESC ?" "forget-glyph" |i, c| with(within(i, "character", 32..=c.framing.last_glyph), Character::ForgetGlyph);
    "ESC @" "initialise" |i, _| done(i, Device::Initialise);
    "ESC C" "slip-eject-length" |i, _| device::inert(i, 1, "slip eject length");
    "ESC D" "tab-stops" layout::tab_stops;
    "ESC E" "emphasis" |i, _| with(flag(i), Character::Emphasis);
    "ESC F" "slip-reverse-eject" |i, _| device::inert(i, 1, "slip reverse eject");
    "ESC G" "double-strike" |i, _| with(flag(i), Character::DoubleStrike);
    "ESC J" "feed" |i, _| with(byte(i), Layout::Feed);
    "ESC K" "feed-back" |i, _| with(byte(i), Layout::FeedBack);
    "ESC L" "page-mode" |i, _| done(i, Page::Enter);
    "ESC M" "font" |i, _| character::font(i);
    "ESC R" "international-set" |i, _| with(within(i, "set", 0..=17), Character::InternationalSet);
    "ESC S" "standard-mode" |i, _| done(i, Page::Leave);
    "ESC T" "page-direction" |i, _| with(choice(i, "direction", &[0, 1, 2, 3]), Page::Direction);
    "ESC U" "one-way-printing" |i, _| device::inert(i, 1, "one-way printing");
    "ESC V" "rotate" |i, _| with(choice(i, "rotation", &[0, 1, 1]), Character::Rotate);
    "ESC W" "page-area" |i, _| page::area(i);
    "ESC \\" "relative-position" |i, _| with(word(i), |units| Layout::Move(units as i16));
    "ESC a" "justify" |i, _| layout::justify(i);
    "ESC c 0" "print-station" |i, _| device::inert(i, 1, "paper station for printing");
    "ESC c 1" "setting-station" |i, _| device::inert(i, 1, "paper station for settings");
    "ESC c 3" "paper-end-signal" |i, _| device::inert(i, 1, "sensors for the paper-end signal");
    "ESC c 4" "paper-stop-sensors" |i, _| with(byte(i), |sensors| Device::StopAtNearEnd(sensors & 3 != 0));
    "ESC c 5" "panel-buttons" |i, _| device::inert(i, 1, "lock the panel buttons");
    "ESC d" "feed-lines" |i, _| with(byte(i), Layout::FeedLines);
    "ESC e" "feed-back-lines" |i, _| with(byte(i), Layout::FeedBackLines);
    "ESC f" "slip-wait" |i, _| device::inert(i, 2, "slip waiting time");
    "ESC i" "cut-one-point-left" |i, _| done(i, Device::Cut(Cut { partial: true, feed: None }));
    "ESC m" "cut-three-points-left" |i, _| done(i, Device::Cut(Cut { partial: true, feed: None }));
    "ESC p" "drawer-pulse" |i, _| device::pulse(i);
    "ESC q" "slip-release" |i, _| device::inert(i, 0, "release the slip");
    "ESC r" "colour" |i, _| with(choice(i, "colour", &[false, true]), |second| Character::Colour { second, anywhere: false });
    "ESC t" "code-page" |i, _| with(byte(i), Character::CodePage);
    "ESC u" "drawer-status" |i, _| with(choice(i, "connector", &[()]), |()| Status::Drawer);
    "ESC v" "paper-status" |i, _| done(i, Status::Paper);
    "ESC z" "parallel-printing" |i, _| device::inert(i, 1, "print on receipt and journal");
    "ESC {" "upside-down" |i, _| with(flag(i), Layout::UpsideDown);
    "FS !" "kanji-print-mode" |i, _| character::kanji_print_mode(i);
    "FS &" "kanji-on" |i, _| done(i, Character::KanjiMode(true));
    "FS ( A" "kanji-font" |i, _| character::kanji_font(i);
    "FS ( C" "encoding" |i, _| character::encoding(i);
    "FS ( E" "receipt-logos" |i, _| device::unmodelled(i, "top and bottom logos");
    "FS ( L" "label-layout" |i, _| device::unmodelled(i, "label layout");
    "FS ( e" "extended-status" |i, _| device::unmodelled(i, "extended automatic status");
    "FS -" "kanji-underline" |i, _| with(choice(i, "thickness", &[0, 1, 2]), Character::KanjiUnderline);
    "FS ." "kanji-off" |i, _| done(i, Character::KanjiMode(false));
    "FS 2" "define-kanji" character::define_kanji;
    "FS ?" "forget-kanji" |i, _| with(array(i), Character::ForgetKanji);
    "FS C" "shift-jis" |i, _| with(choice(i, "code system", &[false, true]), Character::ShiftJis);
    "FS S" "kanji-spacing" |i, _| with(array(i), |[left, right]| Character::KanjiSpacing { left, right });
    "FS W" "kanji-quadruple" |i, _| with(flag(i), Character::KanjiQuadruple);
    "FS b" "resend-cheque" |i, _| device::inert(i, 0, "send the cheque reading again");
    "FS c" "clean-cheque-reader" |i, _| device::inert(i, 0, "clean the cheque reader");
    "FS g 1" "write-user-memory" |i, _| device::write_memory(i);
    "FS g 2" "read-user-memory" |i, _| status::read_memory(i);
    "FS p" "print-nv-image" |i, _| image::print_numbered(i);
    "FS q" "define-nv-images" |i, _| image::define_numbered(i, false);
    "GS ENQ" "slip-status" |i, _| done(i, Device::Unmodelled("slip printer status"));
    "GS FF" "feed-to-mark" |i, _| done(i, Layout::FeedToMark);
    "GS !" "character-size" |i, _| character::size(i);
    "GS $" "page-baseline" |i, _| with(word(i), Page::Baseline);
    "GS ( A" "test-print" |i, _| counted(i, |_| whole(Device::TestPage));
    "GS ( C" "user-records" |i, _| device::unmodelled(i, "user NV records");
    "GS ( D" "enable-realtime" |i, _| device::enable_realtime(i);
    "GS ( E" "user-setup" |i, _| device::unmodelled(i, "user set-up");
    "GS ( H" "echo" |i, _| status::echo(i);
    "GS ( K" "print-control" |i, _| counted(i, |values| whole(Device::Inert { what: "density or speed", values }));
    "GS ( L" "graphics" |i, _| counted(i, graphics::function);
    "GS ( M" "saved-settings" |i, _| device::unmodelled(i, "saved settings");
    "GS ( N" "text-colours" |i, _| character::colours(i);
    "GS ( P" "printable-page" |i, _| page::printable_area(i);
    "GS ( Q" "lines-and-boxes" |i, _| page::draw(i);
    "GS ( V" "cut-function" |i, _| device::cut_function(i);
    "GS ( k" "symbol" |i, _| counted(i, symbol::function);
    "GS *" "download-image" |i, _| image::download(i);
    "GS /" "print-downloaded-image" |i, _| with(image::scale(i), Image::PrintDownloaded);
    "GS 8 L" "large-graphics" |i, _| graphics::long_function(i);
    "GS :" "record-macro" |i, _| done(i, Device::RecordMacro);
    "GS <" "initialise-mechanism" |i, _| device::inert(i, 0, "initialise the mechanism");
    "GS A" "label-position" |i, _| device::inert(i, 2, "label start position");
    "GS B" "reverse" |i, _| with(flag(i), Character::Reverse);
    "GS C" "set-counter" |i, _| device::counter(i);
    "GS D" "define-bmp" |i, _| graphics::bmp(i);
    "GS E" "head-control" |i, _| device::inert(i, 1, "head control");
    "GS H" "hri-position" |i, _| barcode::hri_position(i);
    "GS I" "printer-id" |i, _| status::identity(i);
    "GS L" "left-margin" |i, _| with(word(i), Layout::LeftMargin);
    "GS P" "motion-units" |i, _| layout::motion_units(i);
    "GS Q 0" "column-image" |i, _| image::column_image(i);
    "GS T" "line-start" |i, _| with(choice(i, "mode", &[false, true]), |print| Layout::LineStart { print });
    "GS V" "cut" |i, _| device::cut(i);
    "GS W" "area-width" |i, _| with(word(i), Layout::AreaWidth);
    "GS \\" "move-page-baseline" |i, _| with(word(i), |units| Page::MoveBaseline(units as i16));
    "GS ^" "run-macro" |i, _| device::run_macro(i);
    "GS a" "automatic-status" |i, _| with(byte(i), Status::Automatic);
    "GS b" "smoothing" |i, _| with(flag(i), Character::Smoothing);
    "GS c" "print-counter" |i, _| done(i, Device::Counter(crate::Counter::Print));
    "GS f" "hri-font" |i, _| with(choice(i, "font", &[0, 1]), Barcode::HriFont);
    "GS g 0" "reset-maintenance-counter" |i, _| device::inert(i, 3, "reset a maintenance counter");
    "GS g 2" "maintenance-counter" |i, _| with(take(i, 3), |_| Status::MaintenanceCounter);
    "GS h" "bar-height" |i, _| with(within(i, "height", 1..=255), Barcode::Height);
    "GS j" "ink-status" |i, _| device::inert(i, 1, "automatic ink status");
    "GS k" "barcode" barcode::print;
    "GS r" "status" |i, _| status::transmit(i);
    "GS v 0" "raster-image" image::raster;
    "GS w" "bar-width" |i, _| with(within(i, "width", 1..=6), Barcode::ModuleWidth);
    "GS z 0" "recovery-wait" |i, _| device::inert(i, 2, "online recovery wait");
};

static VENDOR: &[Meaning] = table! { Vendor:
    "FF" "form-feed" |i, _| done(i, Layout::FormFeed);
    "DC2 #" "density" |i, _| device::inert(i, 1, "print density");
    "DC2 *" "short-raster" |i, _| image::short_raster(i);
    "DC2 T" "test-page" |i, _| done(i, Device::TestPage);
    "DC2 V" "full-width-raster" |i, c| image::full_width_raster(i, c, false);
    "DC2 v" "full-width-raster-low-bit-first" |i, c| image::full_width_raster(i, c, true);
    "ESC !" "print-mode-three-fonts" |i, _| with(byte(i), |bits| Character::PrintMode(PrintMode::three_fonts(bits)));
    "ESC !" "print-mode-with-reverse" |i, _| with(byte(i), |bits| Character::PrintMode(PrintMode::with_reverse(bits)));
    "ESC '" "curve-points" |i, _| image::points(i);
    "ESC +" "line-spacing-360ths" |i, _| with(byte(i), |count| Layout::LineSpacingInInches { count, per_inch: 360 });
    "ESC +" "overline" |i, _| with(choice(i, "switch", &[false, true]), Character::Overline);
    "ESC 6" "small-set-1" |i, _| done(i, Character::SmallSet(1));
    "ESC 7" "heating" |i, _| device::inert(i, 3, "heating dots, time and interval");
    "ESC 7" "small-set-2" |i, _| done(i, Character::SmallSet(2));
    "ESC 9" "vendor-encoding" |i, _| device::inert(i, 1, "multibyte encoding");
    "ESC A" "line-spacing-60ths" |i, _| with(byte(i), |count| Layout::LineSpacingInInches { count, per_inch: 60 });
    "ESC B" "buzzer" |i, _| device::buzzer(i);
    "ESC C" "colour-anywhere" |i, _| with(choice(i, "colour", &[false, true]), |second| Character::Colour { second, anywhere: true });
    "ESC K" "magnified-stripe" |i, _| image::magnified_stripe(i);
    "ESC M" "font-or-chinese-font" |i, _| character::font_or_chinese(i);
    "ESC Q" "right-margin-in-cells" |i, _| with(byte(i), Layout::RightMarginInCells);
    "ESC U" "magnify-width" |i, _| with(character::magnification(i), |width| Character::Magnify { width, height: None });
    "ESC V" "magnify-height" |i, _| with(character::magnification(i), |height| Character::Magnify { width: None, height });
    "ESC X" "magnify" |i, _| character::magnify(i);
    "ESC Z" "print-chosen-symbol" |i, _| symbol::print_selected(i);
    "ESC c 0" "paper-type" |i, _| with(within(i, "paper type", 0..=2), |kind| Layout::MarkedPaper(kind > 0));
    "ESC c 6" "download-grey-image" |i, _| image::download_grey(i);
    "ESC c 7" "print-grey-image" |i, _| with(within(i, "slot", 0..=7), Image::PrintGrey);
    "ESC l" "left-margin-in-cells" |i, _| with(byte(i), Layout::LeftMarginInCells);
    "ESC r" "two-colour-mode" |i, _| with(within(i, "switch", 0..=1), |on| Character::TwoColourMode(on == 1));
    "ESC v" "ready-status" |i, _| done(i, Status::Ready);
    "ESC v" "four-byte-status" |i, _| done(i, Status::Full);
    "ESC v" "flag-status" |i, _| done(i, Status::Flags);
    "FS I" "rotate-anticlockwise" |i, _| with(within(i, "rotation", 0..=3), |turns| Character::Rotate((4 - turns) % 4));
    "FS P" "print-nv-image-unscaled" |i, _| image::print_numbered_unscaled(i);
    "FS r" "define-grey-nv-images" |i, _| image::define_numbered(i, true);
    "FS r" "superscript" |i, _| with(within(i, "position", 0..=1), |position| Layout::AlignTops(position == 0));
    "GS #" "download-slot" |i, _| with(within(i, "slot", 0..=7), Image::SelectSlot);
    "GS '" "curve-segments" |i, _| image::segments(i);
    "GS ( F" "mark-offset" |i, _| layout::mark_offset(i);
    "GS ( z" "upside-down-receipt" |i, _| layout::turn_receipt(i);
    "GS Q" "barcode-offset" |i, _| with(byte(i), Barcode::Offset);
    "GS Z" "choose-symbol" |i, _| symbol::select(i);
    "GS o" "qr-options" |i, _| barcode::qr_options(i);
    "GS p" "pdf417-shape" |i, _| barcode::pdf417_shape(i);
    "GS q" "pdf417-level" |i, _| with(within(i, "level", 0..=8), Barcode::Pdf417Level);
    "GS s" "gs1-options" |i, _| barcode::gs1_options(i);
    "GS x" "vendor-barcode-offset" |i, _| with(byte(i), Barcode::Offset);
    "GS { w" "watermark" |i, _| image::watermark(i);
    "GS |" "print-density" |i, _| device::inert(i, 1, "print density");
    "US Q" "side-by-side-qr" |i, _| device::side_by_side_qr(i);
};
