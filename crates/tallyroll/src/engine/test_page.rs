//! The self-test page. A real one lists firmware and interface settings; ours shows the model and its fonts.

use super::Engine;
use super::modes::Modes;

impl Engine {
    pub(super) fn test_page(&mut self) {
        if self.is_mid_line() || self.page.is_some() {
            return self.ignore_mid_line(false);
        }
        self.approximated("the test page is Tallyroll's own, not the firmware's");
        let spec = self.spec.clone();
        let saved = std::mem::replace(&mut self.modes, Modes::new(&spec, &self.options));
        self.modes.text.kanji = false;

        (self.modes.narrow.across, self.modes.narrow.down) = (2, 2);
        self.test_line(
            spec.title
                .replace(|character: char| !character.is_ascii(), "?")
                .as_bytes(),
        );
        (self.modes.narrow.across, self.modes.narrow.down) = (1, 1);
        self.test_line(format!("Test page, {} dots wide", spec.width).as_bytes());
        for (index, font) in spec.fonts.iter().enumerate() {
            self.modes.font = index;
            self.line_feed();
            self.test_line(format!("Font {}x{}", font.width(), font.height()).as_bytes());
            self.test_line(&(b'!'..=b'~').collect::<Vec<u8>>());
        }
        self.modes = saved;
    }

    fn test_line(&mut self, text: &[u8]) {
        self.text(text);
        self.line_feed();
    }
}
