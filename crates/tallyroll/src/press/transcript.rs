//! From the marks of printed dots to the report's text, placements and symbols.

use tallyroll_paper::{Rect, Roll};

use super::marks::{Marks, PlacedCell};
use crate::journal::{Journal, Place};
use crate::{Area, PlacedCharacter, Placement, Symbol};

/// More rows than any picture has.
const ENDLESS: usize = u32::MAX as usize / 2;

/// Adds marks to the report. Their rows count from the last cut.
pub(super) fn transcribe(marks: Marks, roll: &Roll, paper_width: usize, journal: &mut Journal) {
    let (picture, top) = roll.locate(0);
    let paper = Rect::new(0, 0, paper_width, ENDLESS);
    let in_picture = |area: Rect| {
        let area = area.intersection(paper);
        Area {
            x: area.x as u32,
            y: (top + area.y as usize) as u32,
            width: area.width as u32,
            height: area.height as u32,
        }
    };

    let text_start = journal.add_text(&marks.text);
    let character_of = |cell: PlacedCell| PlacedCharacter {
        text: text_start + cell.text.start..text_start + cell.text.end,
        area: in_picture(cell.area),
    };
    if journal.wants_placements() {
        for placed in marks.placed {
            let Place { offset, length } = journal.place_of(&placed.span);
            journal.add_placement(Placement {
                kind: placed.kind,
                area: in_picture(placed.area),
                picture,
                offset,
                length,
                characters: placed.cells.into_iter().map(character_of).collect(),
            });
        }
    }
    for symbol in marks.symbols {
        let Place { offset, length } = journal.place_of(&symbol.span);
        journal.add_symbol(Symbol {
            kind: symbol.kind,
            data: symbol.data,
            area: in_picture(symbol.area),
            picture,
            offset,
            length,
        });
    }
}
