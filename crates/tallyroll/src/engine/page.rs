//! Page mode: areas are drawn on in any order and direction, and print together.
//!
//! Text and images are laid out on a *sheet*, which is the area as the text sees it: lines run left to right, top to
//! bottom. The sheet is then turned into the area.

use tallyroll_escpos::Page as Command;
use tallyroll_paper::{Canvas, Rect};

use super::limits::{MOST_BUFFERED, cost, dot_bytes};
use super::transcript::Marks;
use super::{Engine, Span};
use crate::PlacementKind;
use crate::model::spec::Alignment;

/// The first baseline lies this far inside the area, so that a character of font A just fits.
const FIRST_BASELINE: usize = 21;

pub(super) struct Page {
    /// As wide as the paper, and down to the bottom of the lowest area used.
    dots: Canvas,
    /// What has been drawn.
    entries: Vec<Marks>,
    pub baseline: usize,
    /// The bytes of what has been drawn since the page was last printed.
    unprinted: Option<Span>,
}

/// How much of something that was drawn fell inside the area.
#[derive(PartialEq, Eq)]
pub(super) enum Visible {
    All,
    Part,
    Nothing,
}

impl Engine {
    pub(super) fn page_command(&mut self, command: Command) {
        let baseline = self.page.as_ref().map(|page| page.baseline as isize);
        match (command, baseline) {
            (Command::Enter, Some(_)) => {
                self.no_effect("the printer is already in page mode", "leave it out")
            }
            (Command::Enter, None) if !self.at_line_start() => self.ignore_mid_line(false),
            (Command::Enter, None) => {
                let dots = Canvas::new(self.spec.width, 0);
                self.page = Some(Page {
                    dots,
                    entries: Vec::new(),
                    baseline: FIRST_BASELINE,
                    unprinted: None,
                });
            }
            (
                Command::Area {
                    x,
                    y,
                    width,
                    height,
                },
                _,
            ) => self.set_page_area([x, y], [width, height]),
            (Command::Direction(turns), _) => {
                self.restart_page(|engine| engine.modes.page_direction = turns)
            }
            (Command::PrintableArea { .. }, Some(_)) => {
                self.no_effect("the printer is in page mode", "send it before ESC L")
            }
            (
                Command::PrintableArea {
                    width,
                    height,
                    offset,
                },
                None,
            ) => {
                let wanted = Rect::new(
                    self.dots_across(offset),
                    0,
                    self.dots_across(width),
                    self.dots_down(height),
                );
                let area =
                    wanted.intersection(Rect::new(0, 0, self.spec.width, self.spec.tallest_page));
                if area.is_empty() {
                    return self.refuse(
                        "an area of",
                        format_args!("{width}x{height} at {offset}"),
                        "an area on the paper",
                    );
                }
                (self.modes.printable_page, self.modes.page_area) = (area, area);
                self.modes.default_page_area = area;
            }
            (_, None) => self.no_effect(
                "the printer is not in page mode",
                "enter page mode with ESC L first",
            ),
            (Command::Leave, _) => self.discard_page("ESC S left page mode"),
            (Command::Print, _) => self.print_page(),
            (Command::PrintAndLeave, _) => {
                self.print_page();
                self.leave_page();
            }
            (Command::Erase, _) => self.erase_area(),
            (Command::Baseline(units), _) => {
                self.set_baseline(self.dots_between_lines(units) as isize)
            }
            (Command::MoveBaseline(units), Some(baseline)) => {
                let dots = self.dots_between_lines(units.unsigned_abs()) as isize;
                self.set_baseline(baseline + dots * isize::from(units.signum()));
            }
            (
                Command::Draw {
                    boxed,
                    from,
                    to,
                    weight,
                },
                _,
            ) => self.draw_rule(boxed, from, to, weight.into()),
        }
    }

    /// Whether a page holds something that has not been printed.
    pub(super) fn page_is_waiting(&self) -> bool {
        self.page
            .as_ref()
            .is_some_and(|page| page.unprinted.is_some() || !self.line.is_empty())
    }

    /// The length of the sheet's lines, and its depth.
    pub(super) fn page_sheet(&self) -> (usize, usize) {
        let Rect { width, height, .. } = self.modes.page_area;
        if self.modes.page_direction % 2 == 1 {
            (height, width)
        } else {
            (width, height)
        }
    }

    fn set_page_area(&mut self, [x, y]: [u16; 2], [width, height]: [u16; 2]) {
        let printable = self.modes.printable_page;
        let wanted = Rect::new(
            self.dots_across(x),
            self.dots_down(y),
            self.dots_across(width),
            self.dots_down(height),
        );
        let area = wanted.moved(printable.x, 0).intersection(printable);
        let (most_width, most_height) = (printable.width, printable.height);
        if area.is_empty() || (area.width, area.height) != (wanted.width, wanted.height) {
            let Rect {
                x,
                y,
                width,
                height,
            } = wanted;
            let outcome = if area.is_empty() {
                "ignored".to_owned()
            } else {
                format!("cut to {}x{}", area.width, area.height)
            };
            diagnose!(
                self,
                OutOfRange,
                ("the page area of {width}x{height} dots at {x}, {y} was {outcome}"),
                ("give an area that is not empty and lies within {most_width}x{most_height} dots")
            );
        }
        if !area.is_empty() {
            self.restart_page(|engine| engine.modes.page_area = area);
        }
    }

    /// Changes the area or direction, and goes to its start. Standard mode only remembers the change.
    fn restart_page(&mut self, change: impl FnOnce(&mut Engine)) {
        self.line_to_page();
        change(self);
        if let Some(page) = &mut self.page {
            page.baseline = FIRST_BASELINE;
            self.line.clear();
        }
    }

    fn set_baseline(&mut self, baseline: isize) {
        let (_, depth) = self.page_sheet();
        if !(0..=depth as isize).contains(&baseline) {
            return diagnose!(
                self,
                OutOfRange,
                (
                    "{} was ignored: dot {baseline} is outside the page area",
                    self.name()
                ),
                ("stay within the area's {depth} dots")
            );
        }
        self.line_to_page();
        self.page
            .iter_mut()
            .for_each(|page| page.baseline = baseline as usize);
    }

    pub(super) fn next_page_line(&mut self, rows: usize) {
        self.line_to_page();
        self.line.clear();
        self.page.iter_mut().for_each(|page| page.baseline += rows);
    }

    /// Draws the line buffer on the page. The position stays where it is.
    pub(super) fn line_to_page(&mut self) {
        let Some(baseline) = self
            .page
            .as_ref()
            .map(|page| page.baseline)
            .filter(|_| !self.line.is_empty())
        else {
            return;
        };
        let (metrics, span, x) = (
            self.line.metrics(Alignment::Baseline),
            self.line.span(),
            self.line.x,
        );
        if self.spend(self.line.drawing_cost()) {
            let mut dots = Canvas::new(self.line.width(), metrics.height);
            self.line.draw(&mut dots, 0, metrics);
            // CAN needs to know where each character is.
            let marks = Marks::of_line(&self.line, metrics, true);
            self.draw_on_page(
                &dots,
                marks,
                0,
                baseline as isize - metrics.ascent as isize,
                "text or a stripe",
                span,
            );
        }
        self.line.clear();
        self.line.x = x;
    }

    /// Draws on the sheet, and reports ink that falls outside it.
    pub(super) fn draw_on_page(
        &mut self,
        dots: &Canvas,
        mut marks: Marks,
        x: isize,
        y: isize,
        what: &str,
        span: Span,
    ) -> Visible {
        let ((length, depth), area) = (self.page_sheet(), self.modes.page_area);
        let turns = (4 - self.modes.page_direction) % 4;
        let to_page = |rect: Rect| {
            rect.moved(x, y)
                .turned(turns, length, depth)
                .moved(area.x, area.y)
        };
        let shown = dots
            .bounds()
            .intersection(Rect::new(0, 0, length, depth).moved(-x, -y));
        let visible = match dots.has_ink_around(shown, dots.bounds()) {
            false => Visible::All,
            true if shown.is_empty() => Visible::Nothing,
            true => Visible::Part,
        };
        let hint =
            "move the baseline with GS $ so that it all fits, or enlarge the area with ESC W";
        match visible {
            Visible::All => {}
            Visible::Part => diagnose!(self, ImageClipped,
                ("{what} of {}x{} dots at {x}, {y} was clipped by the {length}x{depth} page area", dots.width(), dots.height()),
                ("{hint}"), at span.clone()),
            Visible::Nothing => diagnose!(self, UnprintedData,
                ("{what} at {x}, {y} lies outside the {length}x{depth} page area, and was not printed"), ("{hint}"), at span.clone()),
        }
        let can_go_on =
            self.spend(dot_bytes(dots) * cost::RESHAPED + marks.cost() + cost::PLACEMENT);
        let Some(page) = self
            .page
            .as_mut()
            .filter(|_| can_go_on && !shown.is_empty())
        else {
            return visible;
        };
        let target = to_page(shown);
        let growth = (area.bottom() as usize).saturating_sub(page.dots.height());
        page.dots.resize(page.dots.height() + growth);
        page.dots.draw(
            &dots.map(|layer| layer.cropped(shown).turned(turns)),
            target.x,
            target.y,
            target,
        );
        marks.move_areas(to_page);
        marks.clip(target);
        page.entries.push(marks);
        page.unprinted = Some(
            page.unprinted
                .as_ref()
                .map_or(span.start, |earlier| earlier.start)..span.end,
        );
        if page.entries.len() > MOST_BUFFERED {
            self.exceed("draws on one page again and again");
        }
        self.spend(growth * self.spec.width.div_ceil(8) * dots.layers().count());
        visible
    }

    fn draw_rule(&mut self, boxed: bool, from: [u16; 2], to: [u16; 2], weight: usize) {
        let [(x1, y1), (x2, y2)] =
            [from, to].map(|[x, y]| (self.dots_along(x), self.dots_between_lines(y)));
        let (length, depth) = self.page_sheet();
        if x1.max(x2) > length || y1.max(y2) > depth || !(boxed || x1 == x2 || y1 == y2) {
            let allowed = format!("level or upright lines within the area's {length}x{depth} dots");
            return self.refuse(
                "a figure from",
                format_args!("{x1}, {y1} to {x2}, {y2}"),
                allowed,
            );
        }
        let mut area = Rect::new(
            x1.min(x2),
            y1.min(y2),
            x1.abs_diff(x2) + 1,
            y1.abs_diff(y2) + 1,
        );
        // A line thickens to the right of the way it is drawn if level, and to the left if upright.
        if !boxed && y1 == y2 {
            area = Rect {
                height: weight,
                ..area
            }
            .moved(0, if x2 < x1 { 1 - weight as isize } else { 0 });
        } else if !boxed {
            area = Rect {
                width: weight,
                ..area
            }
            .moved(if y2 < y1 { 1 - weight as isize } else { 0 }, 0);
        }
        let area = area.intersection(Rect::new(0, 0, length, depth));
        let mut dots = Canvas::new(area.width, area.height);
        let layer = dots.layer(self.modes.colours.ink());
        layer.fill(layer.bounds());
        if boxed {
            let inside = |size: usize| size.saturating_sub(2 * weight);
            layer.erase(Rect::new(
                weight,
                weight,
                inside(area.width),
                inside(area.height),
            ));
        }
        self.approximated("thin, medium and thick lines are taken to be 1, 2 and 3 dots");
        let mut marks = Marks::default();
        marks.place(PlacementKind::Image, dots.bounds(), self.span.clone());
        self.draw_on_page(&dots, marks, area.x, area.y, "a line", self.span.clone());
    }

    fn erase_area(&mut self) {
        self.line_to_page();
        let area = self.modes.page_area;
        let Some(page) = &mut self.page else { return };
        let work = page
            .entries
            .iter()
            .map(|entry| 4 + entry.text.len() * 4)
            .sum::<usize>()
            + area.width.div_ceil(8) * area.height * page.dots.layers().count();
        page.dots.erase(area);
        page.entries.retain_mut(|entry| entry.erase(area));
        if page.entries.is_empty() {
            page.unprinted = None;
        }
        self.spend(work);
    }

    fn print_page(&mut self) {
        self.line_to_page();
        let Some(mut page) = self.page.take() else {
            return;
        };
        page.dots.resize(
            page.dots
                .height()
                .max(self.modes.page_area.bottom() as usize),
        );
        let mut marks = Marks::default();
        page.entries
            .iter()
            .for_each(|entry| marks.append(entry.clone()));
        self.spend(page.entries.len() * 20);
        self.print_band(&page.dots, marks, false);
        self.advance(page.dots.height());
        self.page = Some(Page {
            unprinted: None,
            ..page
        });
    }

    pub(super) fn discard_page(&mut self, cause: &str) {
        self.line_to_page();
        if let Some(span) = self.page.as_mut().and_then(|page| page.unprinted.take()) {
            diagnose!(self, UnprintedData, ("the page was never printed: {cause} while it waited in the page buffer"),
                ("print the page with FF or ESC FF"), at span);
        }
        self.leave_page();
    }

    fn leave_page(&mut self) {
        self.page = None;
        self.line.clear();
        self.modes.page_area = self.modes.default_page_area;
    }
}
