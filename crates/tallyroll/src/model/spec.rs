//! Every setting of a printer file.
//!
//! The comment on a setting is also what `tallyroll printers NAME` prints above it.

use std::collections::BTreeMap;
use std::path::PathBuf;

use tallyroll_escpos::{BarcodeEnd, ByteSet, CommandUse, Family, Prefix, Symbology};
use tallyroll_files::toml::Value;
use tallyroll_fonts::Face;

use super::entries::Page;
use super::kinds::{Cell, Choice, Dpi, Kind, List, Number, Switch, Text, Values};
use super::language::Language;
use super::multibyte::Multibyte;
use super::resolution::Resolution;
use super::star;
use super::typeface::Typeface;

/// The version of the format. A file that names none is of version 1.
pub(super) const VERSION: usize = 1;

/// Defines enums whose variants have names in printer files. The first variant is the default.
macro_rules! choices {
    ($($kind:ident { $first:ident $first_name:literal $(, $variant:ident $name:literal)* })*) => {$(
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
        pub(crate) enum $kind { #[default] $first, $($variant,)* }

        impl $kind {
            const CHOICE: Choice<$kind> = Choice(&[($first_name, $kind::$first), $(($name, $kind::$variant),)*]);
        }
    )*};
}

choices! {
    LineSpacing { Pitch "pitch", Gap "gap" }
    Alignment { Baseline "baseline", Bottom "bottom", Top "top" }
    TabUnit { EnlargedCell "enlarged-cell", Cell "cell", EightDots "8-dots" }
    Leftover { Text "text", Dropped "dropped" }
    Lacking { Skipped "skipped", Text "text" }
    BadData { Dropped "dropped", FeedsThenText "feeds-then-text" }
    TooWide { Feeds "feeds", Dropped "dropped", Clipped "clipped" }
    HriControls { Space "space", Omitted "omitted", Box "box" }
    Code93Data { FullAscii "full-ascii", Basic "basic", WithChecks "basic-with-checks" }
}

const BARCODE_ENDS: Choice<BarcodeEnd> = Choice(&[
    ("last-digit", BarcodeEnd::LastDigit),
    ("nul", BarcodeEnd::Nul),
    ("nul-dropping-surplus", BarcodeEnd::NulDroppingSurplus),
]);
const MEBIBYTE: usize = 1 << 20;
/// The longest feed of any printer, 40 inches, at the finest resolution.
const LONGEST_FEED: usize = 24_000;
/// The most motion units in an inch.
const FINEST_UNIT: usize = 1440;
const LONGEST_BLADE_DISTANCE: usize = 1000;

/// One key of a printer file.
pub(super) struct Setting {
    pub key: &'static str,
    pub comment: &'static str,
    /// Sets it, or says what it takes.
    pub read: fn(&mut Spec, &Value<'_>) -> Result<(), String>,
    pub write: fn(&Spec) -> String,
}

/// Defines [`Spec`] and [`SETTINGS`] from one list. Each row is a key, its type and its [`Kind`].
macro_rules! settings {
    ($(#[doc = $comment:literal] $key:ident: $type:ty = $kind:expr;)*) => {
        /// All that makes one printer differ from another. Sizes are in dots.
        #[derive(Debug, Clone, Default)]
        pub(crate) struct Spec {
            $(#[doc = $comment] pub $key: $type,)*
            /// The printer files that it was read from, its own last.
            pub files: Vec<PathBuf>,
            pub commands: BTreeMap<Prefix, CommandUse>,
            pub star_commands: star::Choices,
            pub ranges: BTreeMap<Prefix, ByteSet>,
            pub code_pages: BTreeMap<u8, Page>,
            pub barcodes: BTreeMap<u8, Symbology>,
        }

        pub(super) static SETTINGS: &[Setting] = &[$(Setting {
            key: stringify!($key),
            comment: $comment,
            read: |spec, value| {
                spec.$key = $kind.read(value).ok_or_else(|| $kind.allowed())?;
                Ok(())
            },
            write: |spec| $kind.write(&spec.$key),
        },)*];
    };
}

settings! {
    /// The name in reports and messages.
    name: String = Text;
    /// A line for the list of printers.
    description: String = Text;
    /// What the printer calls itself on its test page and to GS I.
    title: String = Text;
    /// The maker's name, for GS I.
    maker: String = Text;
    /// The language of its jobs: "escpos", "star-line", "star-prnt" or "star-graphic".
    language: Language = Choice(Language::NAMES);
    /// The printable width in dots.
    width: usize = Number(64, 2048);
    /// Dots to the inch. 203 stands for exactly 8 dots to the millimetre.
    dpi: Resolution = Dpi;

    /// The shapes of letters: "receipt" is tall, as on real paper, and "terminal" is short.
    typeface: Typeface = Choice(Typeface::NAMES);
    /// Character cells, in the order that ESC M numbers them.
    fonts: Vec<Face> = List(Cell(&Face::NARROW), 1, 8);
    /// The font at power-on and after ESC @, as ESC M numbers it.
    font_at_power_on: usize = Number(0, 7);
    /// The code page at power-on and after ESC @, as ESC t numbers it.
    code_page_at_power_on: usize = Number(0, 255);
    /// How many of the fonts, from the first, follow ESC t and ESC R.
    fonts_with_code_pages: usize = Number(1, 8);
    /// The largest enlargement.
    largest_size: usize = Number(1, 8);
    /// What lines up when characters differ in height: "baseline", "bottom" or "top".
    alignment: Alignment = Alignment::CHOICE;
    /// Whether an accent or a vowel mark prints over the letter before it, rather than after it.
    marks_combine: bool = Switch;
    /// The highest code that ESC & can define.
    last_glyph: usize = Number(126, 255);
    /// Cells of multibyte characters, in the order that commands number them.
    kanji_fonts: Vec<Face> = List(Cell(&Face::WIDE), 1, 8);
    /// The encoding of Kanji mode: "gb18030", "big5", "shift-jis", "euc-kr", or "none" for no such mode.
    multibyte: Option<Multibyte> = Choice(Multibyte::NAMES_OR_NONE);
    /// Whether Kanji mode is on at power-on and after ESC @.
    kanji_at_power_on: bool = Switch;
    /// Whether Kanji have their own size, underline and spacing, rather than following ESC !, ESC - and ESC SP.
    separate_kanji_modes: bool = Switch;

    /// What line spacing measures: "pitch" from top to top, or the "gap" between lines.
    line_spacing: LineSpacing = LineSpacing::CHOICE;
    /// The line spacing at power-on and after ESC 2.
    default_line_spacing: usize = Number(0, 255);
    /// What ESC d counts as a line; 0 is what LF feeds.
    feed_line: usize = Number(0, 255);
    /// The resolution that the manual states. A GS P unit that divides it is a whole number of dots.
    nominal_dpi: usize = Number(100, 600);
    /// Vertical motion units to the dot, until GS P sets others.
    units_per_row: usize = Number(1, 8);
    /// Horizontal motion units to the inch, until GS P sets others; 0 is one to the dot.
    horizontal_unit: usize = Number(0, FINEST_UNIT);
    /// Vertical motion units to the inch, until GS P sets others; 0 follows units_per_row.
    vertical_unit: usize = Number(0, FINEST_UNIT);
    /// The most that ESC J feeds and ESC 3 sets.
    longest_feed: usize = Number(255, LONGEST_FEED);
    /// What a "form-feed" command feeds on paper without black marks.
    form_feed: usize = Number(0, LONGEST_FEED);
    /// The most tab stops.
    tab_stops: usize = Number(0, 64);
    /// The distance between tab stops at power-on; 0 for none.
    default_tab_interval: usize = Number(0, 2048);
    /// What ESC D counts: "enlarged-cell", "cell" or "8-dots".
    tab_unit: TabUnit = TabUnit::CHOICE;
    /// The highest value that ESC D takes.
    last_tab: usize = Number(1, 255);
    /// The largest left margin.
    largest_left_margin: usize = Number(0, 2048);
    /// The furthest position that ESC $ takes.
    largest_position: usize = Number(0, 65_535);
    /// Whether ESC $ past the print area moves to its end, rather than being ignored.
    position_stops_at_edge: bool = Switch;
    /// Whether ESC $ works on a line that already has text or an image.
    position_works_mid_line: bool = Switch;
    /// Whether ESC \ can move to the left.
    moves_left: bool = Switch;
    /// The height of page mode's area until ESC W sets one.
    page_height: usize = Number(24, 16_384);
    /// The lowest row that a page area can reach.
    tallest_page: usize = Number(24, 16_384);

    /// The rows that each bit of an 8-dot ESC * stripe prints.
    stripe_dot_height: usize = Number(1, 3);
    /// Whether an LF directly after GS v 0 feeds nothing.
    raster_swallows_line_feed: bool = Switch;
    /// Whether an ESC * stripe may spill out of the print area, as far as the paper allows.
    stripes_widen_area: bool = Switch;
    /// Whether a GS / image may do the same.
    stored_images_widen_area: bool = Switch;
    /// The most data that GS * takes, in bytes.
    downloaded_image_bytes: usize = Number(8, MEBIBYTE);
    /// The tallest image that GS / prints, after enlarging.
    tallest_downloaded_image: usize = Number(8, 4080);
    /// Whether ESC @ clears the downloaded image.
    initialise_clears_image: bool = Switch;
    /// Whether ESC & clears the downloaded image.
    glyphs_clear_image: bool = Switch;
    /// Whether GS * clears the user-defined glyphs.
    image_clears_glyphs: bool = Switch;
    /// Whether FS q clears both.
    nv_images_clear_both: bool = Switch;
    /// Whether FS q and GS ( A end by resetting the printer, as if it were switched on again.
    resets_after_storing: bool = Switch;
    /// The NV memory for FS q, in bytes. Each image takes 4 more than its data.
    nv_image_bytes: usize = Number(0, 4 * MEBIBYTE);
    /// The most data in one FS q image, in bytes.
    largest_nv_image: usize = Number(0, 4 * MEBIBYTE);
    /// The tallest FS q image.
    tallest_nv_image: usize = Number(8, 65_520);
    /// The NV memory for GS ( L, and its download memory, in bytes each.
    graphics_bytes: usize = Number(0, 4 * MEBIBYTE);

    /// The height of bars at power-on.
    bar_height: usize = Number(1, 255);
    /// The tallest bars; GS h asking for more gets this.
    tallest_bars: usize = Number(1, 255);
    /// The narrow bar at power-on.
    bar_width: usize = Number(1, 6);
    /// The wide bar of Code 39, ITF and Codabar, for GS w 1 to 6.
    wide_bars: Vec<usize> = List(Number(2, 24), 6, 6);
    /// Whether EAN and UPC data gets its check digit when that is left out.
    adds_check_digit: bool = Switch;
    /// The numbers of digits that UPC-E takes.
    upc_e_lengths: ByteSet = Values;
    /// Whether the number system of UPC-E must be 0.
    upc_e_starts_with_zero: bool = Switch;
    /// The most characters in Codabar, with its start and stop.
    longest_codabar: usize = Number(2, 255);
    /// What ends EAN and UPC data sent without a count: "last-digit", "nul" or "nul-dropping-surplus".
    barcode_end: BarcodeEnd = BARCODE_ENDS;
    /// Whether a barcode whose data ends with NUL resets GS H, GS h and GS w.
    nul_barcode_resets_settings: bool = Switch;
    /// Whether a second "*" ends Code 39 data.
    code39_ends_at_stop: bool = Switch;
    /// Whether Code 39 data may bring its own "*" at each end.
    code39_takes_stars: bool = Switch;
    /// Whether Codabar may start and end with a to d in lower case.
    codabar_takes_lower_case: bool = Switch;
    /// Whether ITF sent with an odd count loses its last digit, rather than being refused.
    drops_odd_itf_digit: bool = Switch;
    /// Whether Codabar may end with T, N, * or E.
    codabar_stop_aliases: bool = Switch;
    /// What Code 93 takes: "full-ascii", "basic" or "basic-with-checks".
    code93: Code93Data = Code93Data::CHOICE;
    /// Whether the text under Code 93 has a box at each end.
    code93_shows_ends: bool = Switch;
    /// How Code 128's control and function characters show under the bars: "space", "omitted" or "box".
    hri_controls: HriControls = HriControls::CHOICE;
    /// Whether the text under a barcode is spread along the bars, rather than centred.
    spreads_hri: bool = Switch;
    /// A barcode wider than the print area: "feeds", "dropped" or "clipped".
    barcode_too_wide: TooWide = TooWide::CHOICE;
    /// The data of GS k or GS v 0 on a started line: printed as "text", or "dropped".
    barcode_mid_line: Leftover = Leftover::CHOICE;
    /// The data after a count that the symbology does not take: "text" or "dropped".
    barcode_bad_count: Leftover = Leftover::CHOICE;
    /// A barcode with a byte that it cannot hold: "dropped", or "feeds-then-text" for the bytes after it.
    barcode_bad_data: BadData = BadData::CHOICE;
    /// Code 128 data from a mistake on: "text" or "dropped".
    code128_bad_data: Leftover = Leftover::CHOICE;
    /// The symbols that GS ( k has.
    symbols: Vec<Family> = List(Choice(Family::NAMES), 0, 7);
    /// The functions that GS ( k has.
    symbol_functions: ByteSet = Values;
    /// The QR module size at power-on.
    qr_module: usize = Number(1, 16);
    /// The QR versions that GS k takes; 0 is automatic.
    qr_versions: ByteSet = Values;
    /// Whether PDF417 of automatic size has as many columns as fit, rather than as few as it needs.
    pdf417_fills_width: bool = Switch;

    /// Whether every cut leaves a point uncut.
    partial_cuts_only: bool = Switch;
    /// Whether GS V 65 n still feeds n units on a printer that skips GS V.
    skipped_full_cut_feeds: bool = Switch;
    /// The distance from the head to the blade.
    blade_distance: usize = Number(0, LONGEST_BLADE_DISTANCE);
    /// Whether a cut on black-mark paper first feeds to the mark.
    cut_seeks_mark: bool = Switch;
    /// Whether there is a drawer connector.
    drawer: bool = Switch;
    /// The longest DLE DC4 pulse, in milliseconds.
    longest_pulse: usize = Number(100, 800);
    /// The most bytes in a macro.
    macro_bytes: usize = Number(0, 65_536);
    /// Whether a macro's commands are carried out while it is recorded.
    macro_runs_while_recorded: bool = Switch;
    /// The answer to GS I 1.
    model_id: usize = Number(0, 255);
    /// The column mode that GS I 35 reports: 0 is the normal one, and 1 has 42 columns.
    column_mode: usize = Number(0, 1);
    /// The bits that GS r 1 sets when the paper is near its end.
    near_end_bits: usize = Number(0, 255);
    /// The bits of GS a that have an effect.
    automatic_status_bits: usize = Number(0, 255);
    /// The fourth byte of automatic status back.
    last_status_byte: usize = Number(0, 255);
    /// An Epson command or barcode that it lacks: "skipped" whole, or all but two bytes print as "text".
    lacking_commands: Lacking = Lacking::CHOICE;
    /// Commands whose details are assumed, which raise "approximated".
    assumed_commands: Vec<String> = List(Text, 0, 200);

    /// Whether CR prints the line and feeds, as LF does.
    carriage_return_feeds: bool = Switch;
    /// The blank dots to the right of each character, at power-on and after ESC @.
    spacing_at_power_on: usize = Number(0, 15);
    /// The international set at power-on and after ESC @, as ESC R numbers it.
    international_set_at_power_on: usize = Number(0, 13);
    /// Whether the zero has a slash at power-on and after ESC @.
    slashed_zero_at_power_on: bool = Switch;
    /// The version in the status block. Clients take 4 and above for StarPRNT.
    status_version: usize = Number(1, 31);
    /// Whether the status block is sent at each change (ASB), until ESC RS a says otherwise.
    status_on_change: bool = Switch;
    /// Whether the status block is sent when a host connects over the network (NSB).
    status_on_connection: bool = Switch;
}

/// Two settings that cannot go together.
pub(super) struct Conflict {
    /// The setting to change.
    pub key: &'static str,
    /// The setting or table that it does not fit.
    pub with: &'static str,
    /// What `key` can be, in words that can follow "use".
    pub allowed: String,
}

impl Spec {
    /// Without the rules of Epson's that a whole printer file from release 0.1 could not switch
    /// off, so that such a file prints as it did.
    pub(super) fn without_assumed_rules(mut self) -> Spec {
        self.resets_after_storing = false;
        self.upc_e_starts_with_zero = false;
        self
    }

    /// Gives every font the shapes of `typeface`.
    pub(super) fn set_typeface(&mut self, typeface: Typeface) {
        self.typeface = typeface;
        for font in &mut self.fonts {
            *font = font.in_typeface(typeface.in_fonts());
        }
    }

    /// Changes the resolution. The lengths that belong to the mechanism stay the same on paper.
    pub(super) fn convert_to(&mut self, dpi: Resolution) {
        let old = self.dpi;
        if dpi == old {
            return;
        }
        let convert = |dots: usize| dpi.dots(old.millimetres(dots));
        self.longest_feed = convert(self.longest_feed).clamp(255, LONGEST_FEED);
        self.form_feed = convert(self.form_feed).min(LONGEST_FEED);
        self.blade_distance = convert(self.blade_distance).min(LONGEST_BLADE_DISTANCE);
        self.nominal_dpi = dpi.dpi();
        self.dpi = dpi;
    }

    /// The first setting that is impossible beside another one.
    pub(super) fn conflict(&self) -> Option<Conflict> {
        if self.font_at_power_on >= self.fonts.len() {
            let last = self.fonts.len().saturating_sub(1);
            return Some(Conflict {
                key: "font_at_power_on",
                with: "fonts",
                allowed: format!("the number of one of its fonts, from 0 to {last}"),
            });
        }
        if self.kanji_at_power_on && self.multibyte.is_none() {
            return Some(Conflict {
                key: "kanji_at_power_on",
                with: "multibyte",
                allowed: "false, or give `multibyte` an encoding".to_owned(),
            });
        }
        // A printer with no pages at all starts with 0, so that number is always allowed.
        let page = self.code_page_at_power_on as u8;
        if page != 0 && !self.code_pages.contains_key(&page) {
            let numbers: ByteSet = self.code_pages.keys().copied().chain([0]).collect();
            return Some(Conflict {
                key: "code_page_at_power_on",
                with: "code_pages",
                allowed: format!("the number of one of its code pages: {numbers}"),
            });
        }
        None
    }
}
