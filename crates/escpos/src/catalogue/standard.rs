//! The commands of Epson's ESC/POS.

use super::{Meaning, Origin};
use crate::character::parse as character;
use crate::image::parse as image;
use crate::syntax::{
    array, byte, choice, counted, done, flag, take, whole_body, with, within, word,
};
use crate::{
    Barcode, Character, Counter, Cut, Device, Image, Layout, Page, Prefix, PrintMode, Status,
};
use crate::{barcode, device, graphics, layout, page, setup, status, symbol};

pub(super) static MEANINGS: &[Meaning] = table! { Standard:
    "HT" "tab" |input, _| done(input, Layout::Tab);
    "LF" "line-feed" |input, _| done(input, Layout::LineFeed);
    "FF" "print-page-and-leave" |input, _| done(input, Page::PrintAndLeave);
    "CR" "carriage-return" |input, _| done(input, Layout::CarriageReturn);
    "CAN" "erase-page-area" |input, _| done(input, Page::Erase);
    "DLE EOT" "realtime-status" |input, _| status::realtime_status(input);
    "DLE ENQ" "recover" |input, _| status::recover(input);
    "DLE DC4" "realtime-function" |input, _| status::realtime_function(input);
    "ESC FF" "print-page" |input, _| done(input, Page::Print);
    "ESC SP" "character-spacing" |input, _| with(byte(input), Character::Spacing);
    "ESC !" "print-mode" |input, _| {
        with(byte(input), |bits| Character::PrintMode(PrintMode::epson(bits)))
    };
    "ESC $" "absolute-position" |input, _| with(word(input), Layout::Position);
    "ESC %" "use-glyphs" |input, _| with(flag(input), Character::UseGlyphs);
    "ESC &" "define-glyphs" character::define_glyphs;
    "ESC ( A" "beeper" |input, _| device::beeper(input);
    "ESC ( Y" "batch-print" |input, _| device::unmodelled(input, "batch printing");
    "ESC *" "image-stripe" |input, _| image::stripe(input);
    "ESC -" "underline" |input, _| {
        with(choice(input, "thickness", &[0, 1, 2]), Character::Underline)
    };
    "ESC 2" "default-line-spacing" |input, _| done(input, Layout::DefaultLineSpacing);
    "ESC 3" "line-spacing" |input, _| with(byte(input), Layout::LineSpacing);
    "ESC <" "return-home" |input, _| device::inert(input, 0, "return the head");
    "ESC =" "select-device" |input, _| with(flag(input), Device::Select);
    "ESC ?" "forget-glyph" |input, context| {
        with(within(input, "character", 32..=context.framing.last_glyph), Character::ForgetGlyph)
    };
    "ESC @" "initialise" |input, _| done(input, Device::Initialise);
    "ESC C" "slip-eject-length" |input, _| device::inert(input, 1, "slip eject length");
    "ESC D" "tab-stops" layout::tab_stops;
    "ESC E" "emphasis" |input, _| with(flag(input), Character::Emphasis);
    "ESC F" "slip-reverse-eject" |input, _| device::inert(input, 1, "slip reverse eject");
    "ESC G" "double-strike" |input, _| with(flag(input), Character::DoubleStrike);
    "ESC J" "feed" |input, _| with(byte(input), Layout::Feed);
    "ESC K" "feed-back" |input, _| with(byte(input), Layout::FeedBack);
    "ESC L" "page-mode" |input, _| done(input, Page::Enter);
    "ESC M" "font" |input, _| character::font(input);
    "ESC R" "international-set" |input, _| {
        with(within(input, "set", 0..=17), Character::InternationalSet)
    };
    "ESC S" "standard-mode" |input, _| done(input, Page::Leave);
    "ESC T" "page-direction" |input, _| {
        with(choice(input, "direction", &[0, 1, 2, 3]), Page::Direction)
    };
    "ESC U" "one-way-printing" |input, _| device::inert(input, 1, "one-way printing");
    "ESC V" "rotate" |input, _| with(choice(input, "rotation", &[0, 1, 1]), Character::Rotate);
    "ESC W" "page-area" |input, _| page::area(input);
    "ESC \\" "relative-position" |input, _| with(word(input), |units| Layout::Move(units as i16));
    "ESC a" "justify" |input, _| layout::justify(input);
    "ESC c 0" "print-station" |input, _| device::inert(input, 1, "paper station for printing");
    "ESC c 1" "setting-station" |input, _| device::inert(input, 1, "paper station for settings");
    "ESC c 3" "paper-end-signal" |input, _| {
        device::inert(input, 1, "sensors for the paper-end signal")
    };
    "ESC c 4" "paper-stop-sensors" |input, _| {
        with(byte(input), |sensors| Device::StopAtNearEnd(sensors & 3 != 0))
    };
    "ESC c 5" "panel-buttons" |input, _| device::inert(input, 1, "lock the panel buttons");
    "ESC d" "feed-lines" |input, _| with(byte(input), Layout::FeedLines);
    "ESC e" "feed-back-lines" |input, _| with(byte(input), Layout::FeedBackLines);
    "ESC f" "slip-wait" |input, _| device::inert(input, 2, "slip waiting time");
    "ESC i" "cut-one-point-left" |input, _| {
        done(input, Device::Cut(Cut { partial: true, feed: None }))
    };
    "ESC m" "cut-three-points-left" |input, _| {
        done(input, Device::Cut(Cut { partial: true, feed: None }))
    };
    "ESC p" "drawer-pulse" |input, _| device::pulse(input);
    "ESC q" "slip-release" |input, _| device::inert(input, 0, "release the slip");
    "ESC r" "colour" |input, _| {
        with(choice(input, "colour", &[false, true]), |second| {
            Character::Colour { second, anywhere: false }
        })
    };
    "ESC t" "code-page" |input, _| with(byte(input), Character::CodePage);
    "ESC u" "drawer-status" |input, _| with(choice(input, "connector", &[()]), |()| Status::Drawer);
    "ESC v" "paper-status" |input, _| done(input, Status::Paper);
    "ESC z" "parallel-printing" |input, _| device::inert(input, 1, "print on receipt and journal");
    "ESC {" "upside-down" |input, _| with(flag(input), Layout::UpsideDown);
    "FS !" "kanji-print-mode" |input, _| character::kanji_print_mode(input);
    "FS &" "kanji-on" |input, _| done(input, Character::KanjiMode(true));
    "FS ( A" "kanji-font" |input, _| character::kanji_font(input);
    "FS ( C" "encoding" |input, _| character::encoding(input);
    "FS ( E" "receipt-logos" |input, _| device::unmodelled(input, "top and bottom logos");
    "FS ( L" "label-layout" |input, _| device::unmodelled(input, "label layout");
    "FS ( e" "extended-status" |input, _| device::unmodelled(input, "extended automatic status");
    "FS -" "kanji-underline" |input, _| {
        with(choice(input, "thickness", &[0, 1, 2]), Character::KanjiUnderline)
    };
    "FS ." "kanji-off" |input, _| done(input, Character::KanjiMode(false));
    "FS 2" "define-kanji" character::define_kanji;
    "FS ?" "forget-kanji" |input, _| with(array(input), Character::ForgetKanji);
    "FS C" "shift-jis" |input, _| {
        with(choice(input, "code system", &[false, true]), Character::ShiftJis)
    };
    "FS S" "kanji-spacing" |input, _| {
        with(array(input), |[left, right]| Character::KanjiSpacing { left, right })
    };
    "FS W" "kanji-quadruple" |input, _| with(flag(input), Character::KanjiQuadruple);
    "FS b" "resend-cheque" |input, _| device::inert(input, 0, "send the cheque reading again");
    "FS c" "clean-cheque-reader" |input, _| device::inert(input, 0, "clean the cheque reader");
    "FS g 1" "write-user-memory" |input, _| device::write_memory(input);
    "FS g 2" "read-user-memory" |input, _| status::read_memory(input);
    "FS p" "print-nv-image" |input, _| image::print_numbered(input);
    "FS q" "define-nv-images" |input, context| image::define_numbered(input, false, context);
    "GS ENQ" "slip-status" |input, _| done(input, Device::Unmodelled("slip printer status"));
    "GS FF" "feed-to-mark" |input, _| done(input, Layout::FeedToMark);
    "GS !" "character-size" |input, _| character::size(input);
    "GS $" "page-baseline" |input, _| with(word(input), Page::Baseline);
    "GS ( A" "test-print" |input, _| counted(input, |_| whole_body(Device::TestPage));
    "GS ( C" "user-records" |input, _| setup::user_records(input);
    "GS ( D" "enable-realtime" |input, _| device::enable_realtime(input);
    "GS ( E" "user-setup" |input, _| setup::user_setup(input);
    "GS ( H" "echo" |input, _| status::echo(input);
    "GS ( K" "print-control" |input, _| {
        counted(input, |values| whole_body(Device::Inert { what: "density or speed", values }))
    };
    "GS ( L" "graphics" |input, _| counted(input, graphics::function);
    "GS ( M" "saved-settings" |input, _| device::unmodelled(input, "saved settings");
    "GS ( N" "text-colours" |input, _| character::colours(input);
    "GS ( P" "printable-page" |input, _| page::printable_area(input);
    "GS ( Q" "lines-and-boxes" |input, _| page::draw(input);
    "GS ( V" "cut-function" |input, _| device::cut_function(input);
    "GS ( k" "symbol" |input, _| counted(input, symbol::function);
    "GS *" "download-image" |input, _| image::download(input);
    "GS /" "print-downloaded-image" |input, _| with(image::scale(input), Image::PrintDownloaded);
    "GS 8 L" "large-graphics" |input, _| graphics::long_function(input);
    "GS :" "record-macro" |input, _| done(input, Device::RecordMacro);
    "GS <" "initialise-mechanism" |input, _| device::inert(input, 0, "initialise the mechanism");
    "GS A" "label-position" |input, _| device::inert(input, 2, "label start position");
    "GS B" "reverse" |input, _| with(flag(input), Character::Reverse);
    "GS C" "set-counter" |input, _| device::counter(input);
    "GS D" "define-bmp" |input, _| graphics::bmp(input);
    "GS E" "head-control" |input, _| device::inert(input, 1, "head control");
    "GS H" "hri-position" |input, _| barcode::hri_position(input);
    "GS I" "printer-id" |input, _| status::identity(input);
    "GS L" "left-margin" |input, _| with(word(input), Layout::LeftMargin);
    "GS P" "motion-units" |input, _| layout::motion_units(input);
    "GS Q 0" "column-image" |input, _| image::column_image(input);
    "GS T" "line-start" |input, _| {
        with(choice(input, "mode", &[false, true]), |print| Layout::LineStart { print })
    };
    "GS V" "cut" |input, _| device::cut(input);
    "GS W" "area-width" |input, _| with(word(input), Layout::AreaWidth);
    "GS \\" "move-page-baseline" |input, _| {
        with(word(input), |units| Page::MoveBaseline(units as i16))
    };
    "GS ^" "run-macro" |input, _| device::run_macro(input);
    "GS a" "automatic-status" |input, _| with(byte(input), Status::Automatic);
    "GS b" "smoothing" |input, _| with(flag(input), Character::Smoothing);
    "GS c" "print-counter" |input, _| done(input, Device::Counter(Counter::Print));
    "GS f" "hri-font" |input, _| with(choice(input, "font", &[0, 1]), Barcode::HriFont);
    "GS g 0" "reset-maintenance-counter" |input, _| {
        device::inert(input, 3, "reset a maintenance counter")
    };
    "GS g 2" "maintenance-counter" |input, _| with(take(input, 3), |_| Status::MaintenanceCounter);
    "GS h" "bar-height" |input, _| with(within(input, "height", 1..=255), Barcode::Height);
    "GS j" "ink-status" |input, _| device::inert(input, 1, "automatic ink status");
    "GS k" "barcode" barcode::print;
    "GS r" "status" |input, _| status::transmit(input);
    "GS v 0" "raster-image" image::raster;
    "GS w" "bar-width" |input, _| with(within(input, "width", 1..=6), Barcode::ModuleWidth);
    "GS z 0" "recovery-wait" |input, _| device::inert(input, 2, "online recovery wait");
};
