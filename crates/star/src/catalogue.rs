//! Every command of Star's languages.

use crate::syntax::{
    Parser, byte, choice, decimal, done, number, switch, take, with, within, word,
};
use crate::{
    Character, Device, Family, Image, Layout, Page, Prefix, RasterMode, Status, Symbol, Trigger,
};
use crate::{barcode, character, device, image, layout, page, raster, status, symbol};

/// One command, with the parser of its parameters.
#[derive(Debug)]
pub struct Meaning {
    /// The bytes that start it.
    pub prefix: Prefix,
    /// Those bytes as manuals spell them.
    pub mnemonic: &'static str,
    /// What it is for, as a short name.
    pub name: &'static str,
    /// Whether Graphic Mode, which has no fonts, has it too.
    pub in_graphic_mode: bool,
    pub(crate) parse: Parser,
}

/// All commands but the rows of raster mode, which have no prefix.
pub fn meanings() -> impl Iterator<Item = &'static Meaning> {
    WITH_FONTS.iter().chain(EVERYWHERE)
}

/// Makes a list of meanings. Each row has a mnemonic, a name and a parser.
macro_rules! table {
    (in_graphic_mode = $graphic:literal; $($mnemonic:literal $name:literal $parse:expr;)*) => {
        &[$(Meaning {
            prefix: Prefix::parse($mnemonic).unwrap(),
            mnemonic: $mnemonic,
            name: $name,
            in_graphic_mode: $graphic,
            parse: $parse,
        },)*]
    };
}

/// The commands that only Line Mode and StarPRNT have.
static WITH_FONTS: &[Meaning] = table! { in_graphic_mode = false;
    "CAN" "cancel" |input| done(input, Device::Cancel);
    "ENQ" "printer-status" |input| done(input, Status::Enq);
    "EOT" "paper-status" |input| done(input, Status::Eot);
    "ESC # *" "version" status::version;
    "ESC GS ) I" "identity" status::identity;
    "ESC d" "cut" device::cut;

    "ESC RS F" "font" |input| with(byte(input), Character::Font);
    "ESC SP" "character-spacing" |input| with(number(input, "spacing", 0..=15), Character::Spacing);
    "ESC M" "pitch-12" |input| done(input, Character::Spacing(0));
    "ESC g" "pitch-14" |input| done(input, Character::Spacing(2));
    "ESC P" "pitch-15" |input| done(input, Character::Spacing(3));
    "ESC :" "pitch-16" |input| done(input, Character::Spacing(4));
    "ESC i" "size" character::size;
    "ESC W" "width" |input| with(character::enlargement(input, "width"), Character::Width);
    "ESC h" "height" |input| with(character::enlargement(input, "height"), Character::Height);
    "SO" "double-width" |input| done(input, Character::Width(2));
    "DC4" "single-width" |input| done(input, Character::Width(1));
    "ESC SO" "double-height" |input| done(input, Character::Height(2));
    "ESC DC4" "single-height" |input| done(input, Character::Height(1));
    "ESC E" "bold-on" |input| done(input, Character::Bold(true));
    "ESC F" "bold-off" |input| done(input, Character::Bold(false));
    "ESC -" "underline" |input| with(switch(input), Character::Underline);
    "ESC _" "overline" |input| with(switch(input), Character::Overline);
    "ESC 4" "reverse-on" |input| done(input, Character::Reverse(true));
    "ESC 5" "reverse-off" |input| done(input, Character::Reverse(false));
    "ESC /" "slashed-zero" |input| with(switch(input), Character::SlashedZero);
    "ESC R" "international-set" character::international;
    "ESC GS t" "code-page" |input| with(byte(input), Character::CodePage);
    "ESC %" "use-glyphs" |input| with(switch(input), Character::UseGlyphs);
    "ESC &" "define-glyph" character::glyph;
    "ESC $" "shift-jis" |input| with(switch(input), Character::ShiftJis);
    "ESC p" "jis-on" |input| done(input, Character::Jis(true));
    "ESC q" "jis-off" |input| done(input, Character::Jis(false));
    "ESC s" "two-byte-spacing" |input| {
        character::sides(input, |left, right| Character::WideSpacing { left, right })
    };
    "ESC t" "one-byte-spacing" |input| {
        character::sides(input, |left, right| Character::NarrowSpacing { left, right })
    };
    "ESC r" "define-kanji" character::kanji;
    "ESC GS ) U" "utf-8" character::unicode;

    "LF" "line-feed" |input| done(input, Layout::LineFeed);
    "CR" "carriage-return" |input| done(input, Layout::CarriageReturn);
    "ESC z" "line-spacing" |input| with(choice(input, "spacing", &[24, 32]), Layout::LineSpacing);
    "ESC 0" "line-spacing-3-mm" |input| done(input, Layout::LineSpacing(24));
    "ESC 1" "narrow-line-spacing" |input| done(input, Layout::LineSpacing(24));
    "ESC a" "feed-lines" |input| with(within(input, "line count", 1..=127), Layout::FeedLines);
    "ESC J" "feed-quarter-mm" |input| layout::feed(input, 2);
    "ESC I" "feed-dots" |input| layout::feed(input, 1);
    "FF" "form-feed" |input| done(input, Layout::FormFeed);
    "ESC C" "page-length" layout::page_length;
    "VT" "vertical-tab" |input| done(input, Layout::VerticalTab);
    "ESC B" "vertical-stops" |input| with(layout::stops(input), Layout::VerticalStops);
    "HT" "tab" |input| done(input, Layout::Tab);
    "ESC D" "tab-stops" |input| with(layout::stops(input), Layout::TabStops);
    "ESC l" "left-margin" |input| with(byte(input), Layout::LeftMargin);
    "ESC Q" "right-margin" |input| with(byte(input), Layout::RightMargin);
    "ESC GS a" "align" layout::align;
    "ESC GS A" "absolute-position" |input| with(word(input), Layout::Position);
    "ESC GS R" "relative-position" |input| with(word(input), |dots| Layout::Move(dots as i16));
    "SI" "upside-down-on" |input| done(input, Layout::UpsideDown(true));
    "DC2" "upside-down-off" |input| done(input, Layout::UpsideDown(false));

    "ESC GS P 0" "enter-page-mode" |input| done(input, Page::Enter);
    "ESC GS P 1" "leave-page-mode" |input| done(input, Page::Leave);
    "ESC GS P 2" "page-direction" |input| with(number(input, "direction", 0..=3), Page::Direction);
    "ESC GS P 3" "page-area" page::area;
    "ESC GS P 4" "page-baseline" |input| with(word(input), Page::Baseline);
    "ESC GS P 5" "move-baseline" |input| with(word(input), |dots| Page::MoveBaseline(dots as i16));
    "ESC GS P 6" "print-page" |input| done(input, Page::Print);
    "ESC GS P 7" "print-page-and-leave" |input| done(input, Page::PrintAndLeave);
    "ESC GS P 8" "erase-page-area" |input| done(input, Page::Erase);

    "ESC K" "low-density-stripe" |input| image::column_stripe(input, 1, 3);
    "ESC L" "high-density-stripe" |input| image::column_stripe(input, 1, 1);
    "ESC X" "column-stripe" |input| image::column_stripe(input, 3, 1);
    "ESC k" "row-stripe" image::row_stripe;
    "ESC GS S" "image" image::block;
    "ESC GS X" "packed-image" image::packed_block;
    "ESC FS q" "define-logos" image::define_logos;
    "ESC FS p" "print-logo" image::print_logo;
    "ESC RS L" "print-all-logos" |input| with(byte(input), |_| Image::PrintAllLogos);
    "ESC GS ( L" "stored-graphics" image::graphics;

    "ESC b" "barcode" barcode::print;
    "ESC GS y S" "qr-setting" symbol::qr_setting;
    "ESC GS y D" "qr-data" symbol::qr_data;
    "ESC GS y P" "qr-print" |input| done(input, Symbol::Print(Family::Qr));
    "ESC GS y I" "qr-size" |input| done(input, Symbol::Report(Family::Qr));
    "ESC GS x S" "pdf417-setting" symbol::pdf417_setting;
    "ESC GS x D" "pdf417-data" symbol::pdf417_data;
    "ESC GS x P" "pdf417-print" |input| done(input, Symbol::Print(Family::Pdf417));
    "ESC GS x I" "pdf417-check" |input| done(input, Symbol::Report(Family::Pdf417));
    "ESC GS ( k" "stacked-databar" symbol::databar;

    "ESC RS m" "black-mark" |input| device::feature(input, 1, "black marks");
    "ESC RS R" "thai-mode" |input| device::inert(input, 1, "Thai character mode");
    "ESC RS c" "print-colour" |input| device::feature(input, 1, "print colour");
    "ESC RS C" "two-colour-mode" |input| device::feature(input, 1, "two-colour mode");
    "ESC j" "feed-back" |input| device::inert(input, 1, "feed back (impact printers)");
    "ESC 3" "impact-line-spacing" |input| device::inert(input, 1, "line spacing (impact printers)");
    "ESC y" "impact-fine-spacing" |input| device::inert(input, 1, "line spacing (impact printers)");
    "ESC N" "bottom-margin" |input| device::feature(input, 1, "bottom margin");
    "ESC U" "head-direction" |input| device::inert(input, 1, "head direction (impact printers)");
    "ESC SYN" "presenter" |input| device::inert(input, 2, "presenter");
    "ESC GS SUB" "lamp" |input| device::inert(input, 4, "lamp");
    "ESC GS s O" "play-sound" |input| device::inert(input, 9, "play a sound");
    "ESC GS =" "user-code-page" |input| device::unmodelled(input, "the user's code page");
};

/// The commands that all three languages have.
static EVERYWHERE: &[Meaning] = table! { in_graphic_mode = true;
    // Graphic Mode's manual lacks ESC @, but Star's own driver sends it.
    "ESC @" "initialise" |input| done(input, Device::Initialise);
    "ESC ? LF NUL" "restart" |input| done(input, Device::Restart);
    "ESC BEL" "pulse-times" device::pulse_times;
    "BEL" "open-drawer-1" |input| done(input, Device::OpenDrawer(1));
    "FS" "open-drawer-1-now" |input| done(input, Device::OpenDrawer(1));
    "SUB" "open-drawer-2" |input| done(input, Device::OpenDrawer(2));
    "EM" "open-drawer-2-now" |input| done(input, Device::OpenDrawer(2));
    "ESC GS BEL" "buzz" |input| device::buzzer(input, true);
    "ESC GS EM DC1" "buzzer-times" |input| device::buzzer(input, false);
    "ESC GS EM DC2" "ring-buzzer" device::ring;
    "ESC RS A" "print-width" |input| with(byte(input), Layout::PrintWidth);
    "ESC RS d" "density" |input| device::inert(input, 1, "print density");
    "ESC RS r" "speed" |input| device::inert(input, 1, "print speed");
    "ESC GS c" "reduced-print" |input| device::feature(input, 2, "reduced printing");
    "ESC GS #" "memory-switch" |input| with(take(input, 8), |_| Device::Unmodelled("memory switch"));
    "ESC GS L DC1" "led-times" |input| device::inert(input, 3, "LED times");
    "ESC GS L DC2" "led-blink" |input| device::inert(input, 3, "blink the LED");
    "ESC GS B" "scanner" |input| device::inert(input, 1, "poll the barcode reader");

    "ESC ACK SOH" "status-block" |input| done(input, Status::Block);
    "ESC RS a" "automatic-status" status::automatic;
    "ETB" "etb-counter" |input| done(input, Status::Etb);
    "ESC RS E" "clear-etb-counter" |input| with(number(input, "n", 0..=0), |_| Status::ClearEtb);
    "ESC GS ETX" "document-counter" status::document;

    "ESC * r A" "enter-raster-mode" |input| done(input, RasterMode::Enter);
    "ESC * r R" "reset-raster-mode" |input| done(input, RasterMode::Reset);
    "ESC * r B" "leave-raster-mode" |input| done(input, RasterMode::Leave);
    "ESC * r C" "discard-rows" |input| done(input, RasterMode::Discard);
    "ESC * r P" "raster-page-length" |input| with(decimal(input), RasterMode::PageLength);
    "ESC * r E" "set-eot-action" |input| raster::action(input, Trigger::Eot);
    "ESC * r F" "set-ff-action" |input| raster::action(input, Trigger::FormFeed);
    "ESC * r e" "set-em-action" |input| raster::action(input, Trigger::Em);
    "ESC * r m" "raster-margin" raster::margin;
    "ESC * r Y" "skip-rows" |input| with(decimal(input), RasterMode::Skip);
    "ESC * r D" "raster-drawer" raster::drawers;
    "ESC * r V" "raster-buzzer" raster::buzz;
    "ESC * r Q" "raster-quality" |input| raster::inert(input, "print quality");
    "ESC * r T" "raster-top-margin" |input| raster::inert(input, "top margin");
    "ESC * r K" "raster-colour" |input| raster::inert(input, "colour (two-colour paper)");
    "ESC * r N" "skip-bytes" raster::discard_bytes;
    "ESC FF NUL" "ff-action" |input| done(input, RasterMode::End(Trigger::FormFeed));
    "ESC FF EOT" "eot-action" |input| done(input, RasterMode::End(Trigger::Eot));
    "ESC FF EM" "em-action" |input| done(input, RasterMode::End(Trigger::Em));
};
