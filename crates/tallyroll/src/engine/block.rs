//! Images and symbols that stand on their own: each is placed whole, and feeds exactly its height.

use tallyroll_escpos::Scale;
use tallyroll_paper::{Canvas, Rect};

use super::Engine;
use super::limits::{cost, dot_bytes};
use super::page::Visible;
use super::transcript::Marks;
use crate::PlacementKind;

pub(super) struct Block {
    pub dots: Canvas,
    pub marks: Marks,
    /// Its width before it was cropped to save work.
    pub full_width: usize,
    /// In page mode, its rows above the baseline.
    pub ascent: usize,
    /// Whether upside-down printing turns it.
    pub turns_with_text: bool,
    /// Whether it may spill out of the print area.
    pub widens_area: bool,
}

impl Engine {
    /// The dots from the print position to the right edge of the print area.
    pub(super) fn room(&self) -> usize {
        self.frame().width.saturating_sub(self.line.x)
    }

    /// The most columns of an image that are worth reading: all that could print, and a byte to show there were more.
    pub(super) fn useful_width(&self) -> usize {
        self.spec.width.max(self.frame().width) + 8
    }

    /// Whether a block can print now. If not, says why.
    pub(super) fn can_place_block(&mut self) -> bool {
        if self.is_mid_line() {
            self.ignore_mid_line(true);
        }
        !self.is_mid_line()
    }

    /// An image as a block. `width` is that of the image as sent.
    pub(super) fn image_block(&mut self, mut dots: Canvas, width: usize, scale: Scale) -> Block {
        let (across, down) = (usize::from(scale.across), usize::from(scale.down));
        if scale != Scale::NORMAL && self.spend(dot_bytes(&dots) * across * down * cost::RESHAPED) {
            dots = dots.map(|layer| layer.enlarged(across, down));
        }
        let mut marks = Marks::default();
        marks.place(PlacementKind::Image, dots.bounds(), self.span.clone());
        Block {
            ascent: dots.height(),
            dots,
            marks,
            full_width: width * across,
            turns_with_text: false,
            widens_area: false,
        }
    }

    /// Prints a block at the print position, or draws it on the page.
    pub(super) fn place_block(&mut self, block: Block) {
        let Block {
            dots,
            mut marks,
            ascent,
            ..
        } = block;
        let symbol = marks.symbols.first().map(|symbol| symbol.area);
        self.line_to_page();
        if let Some(page) = &self.page {
            let (x, y) = (
                self.line.x as isize,
                page.baseline as isize - ascent as isize,
            );
            let what = if symbol.is_some() {
                "a symbol"
            } else {
                "an image"
            };
            let visible = self.draw_on_page(&dots, marks, x, y, what, self.span.clone());
            // Bars that lose some height still scan.
            if visible == Visible::Part && symbol.is_some() && ascent == 0 {
                self.report_clipped_symbol();
            }
            return self
                .line
                .move_to((self.line.x + dots.width()).min(self.frame().width));
        }

        let width = self.line.x + dots.width();
        let frame = if block.widens_area {
            self.frame().widened(width, self.spec.width)
        } else {
            self.frame()
        };
        let room = frame.width.saturating_sub(self.line.x);
        match symbol {
            Some(area) if area.right() > room as isize => self.report_clipped_symbol(),
            _ if dots.width() > room => self.report_clipping(&dots, block.full_width, room),
            _ => {}
        }
        let target = Rect::new(
            frame.justify(width) + self.line.x,
            0,
            dots.width().min(room),
            dots.height(),
        );
        marks.move_areas(|area| area.moved(target.x, 0));
        let upside_down = block.turns_with_text && frame.upside_down;
        if target.x == 0 && target.width == self.spec.width && dots.width() == self.spec.width {
            self.print_band(&dots, marks, upside_down);
        } else {
            let mut band = Canvas::new(self.spec.width, dots.height());
            band.draw(&dots, target.x, 0, target);
            self.print_band(&band, marks, upside_down);
        }
        self.line.clear();
        self.advance(dots.height());
    }

    /// Reports an image that is wider than its `room`, unless all that it loses is the padding of its last byte.
    pub(super) fn report_clipping(&mut self, dots: &Canvas, full_width: usize, room: usize) {
        if full_width >= room + 8 || dots.has_ink(Rect::new(room, 0, dots.width(), dots.height())) {
            diagnose!(
                self,
                ImageClipped,
                ("the image is {full_width} dots wide and the print area has {room}, so its right side was lost"),
                ("scale it to {room} dots or fewer, or widen the print area")
            );
        }
    }

    fn report_clipped_symbol(&mut self) {
        diagnose!(
            self,
            BarcodeUnreadable,
            ("the symbol was clipped at the edge of the print area, so it cannot scan"),
            ("use smaller modules or less data, or give it more room")
        );
    }
}
