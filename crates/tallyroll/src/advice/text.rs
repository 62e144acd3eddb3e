//! Advice on the encoding of text, in any command language.

use super::code_page::Samples;
use super::code_page_hint::Setting;
use super::encoding;
use crate::machine::Machine;
use crate::text::{Charset, TextRun, TextStyles};

#[derive(Default)]
pub(crate) struct TextAdvice {
    samples: Samples,
}

impl TextAdvice {
    /// Looks at a run of text, before it is set.
    pub fn before_text(
        &mut self,
        run: &TextRun<'_>,
        charset: &Charset,
        styles: &TextStyles,
        machine: &mut Machine,
    ) {
        if run.bytes.is_ascii() {
            return self.samples.add_ascii(run, &machine.press);
        }
        let number = styles.code_page(charset);
        let model = &machine.model;
        let is_utf8 = encoding::check_utf8(run, charset, number, model, &mut machine.journal);
        if !is_utf8 {
            encoding::check_kanji_mode(run, charset, number, model, &mut machine.journal);
        }
        // User-defined glyphs may show anything, and some fonts ignore the choice of page.
        let has_own_glyphs = charset.use_glyphs || !charset.kanji_glyphs.is_empty();
        let can_judge = !is_utf8 && !has_own_glyphs && styles.follows_pages;
        match Setting::of(charset, machine).filter(|_| can_judge) {
            Some(setting) => self.samples.add(run, setting, &machine.press),
            None => self.samples.skip(),
        }
    }

    /// Says what only the whole job shows, and forgets it.
    pub fn end_job(&mut self, machine: &mut Machine) {
        std::mem::take(&mut self.samples).report(&machine.model, &mut machine.journal);
    }
}
