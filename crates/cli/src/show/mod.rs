//! `tallyroll show`

mod characters;
mod detect;
mod pictures;
mod sixel;

use std::io::{self, Write};
use std::path::PathBuf;

use tallyroll::{Picture, Printer};

use crate::job::Job;
use crate::outcome::Outcome;
use crate::setup::Setup;
use crate::terminal::{self, Painter};
use characters::Alphabet;

/// More paper than this would only scroll past.
const SHOWN_METRES: f64 = 10.0;

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll show receipt.bin
  tallyroll show receipt.bin -p TM-T88V
  tallyroll show receipt.bin --as braille --columns 146 | less -S")]
pub struct Show {
    /// The capture, or - for standard input
    capture: PathBuf,
    /// How to draw it [default: a picture if the terminal can show one, or else braille]
    #[arg(long = "as", value_name = "METHOD", value_enum, ignore_case = true)]
    method: Option<Method>,
    /// The most columns to use [default: the terminal's]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(8..))]
    columns: Option<u16>,
    #[command(flatten)]
    setup: Setup,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug, clap::ValueEnum)]
enum Method {
    /// A picture, in kitty's graphics protocol
    Kitty,
    /// A picture, as an inline image of iTerm2
    #[value(alias = "iterm")]
    Iterm2,
    /// A picture, in sixels
    Sixel,
    /// Braille characters, each of 2 by 4 points
    Braille,
    /// Block characters, each of 1 by 2 points
    Blocks,
}

impl Show {
    pub fn run(self) -> Outcome {
        let model = self.setup.model()?;
        let printer = Printer::new(&model, self.setup.options_within(SHOWN_METRES)?);
        let job = Job::read(&self.capture, &self.setup)?;
        let printout = job.print(&model, printer, |_| Ok(()))?;
        self.setup.save_nv(&printout.nv)?;

        let method = self.method.unwrap_or_else(detect::best_method);
        let columns = self.columns.or_else(detect::columns).map(u32::from);
        let mut out = terminal::stdout();
        for picture in &printout.pictures {
            draw(&mut out, picture, method, columns)?;
        }
        out.flush()?;
        let needed = printout.pictures.first().map(characters::legible_columns);
        if let (None, Method::Braille, Some(columns), Some(needed)) =
            (self.columns, method, columns, needed)
            && columns < needed
        {
            terminal::say(format_args!(
                "The paper was shrunk to fit {columns} columns. Its text is clear at {needed}."
            ));
        }
        Ok(job.show_briefly(&printout.report, &self.setup))
    }
}

fn draw(
    out: &mut impl Write,
    picture: &Picture,
    method: Method,
    columns: Option<u32>,
) -> io::Result<()> {
    let painter = Painter::of(&io::stdout());
    match method {
        Method::Kitty => pictures::draw_for_kitty(out, picture, columns),
        Method::Iterm2 => pictures::draw_for_iterm2(out, picture),
        Method::Sixel => pictures::draw_in_sixels(out, picture),
        Method::Braille => characters::draw(out, picture, Alphabet::Braille, columns, painter),
        Method::Blocks => characters::draw(out, picture, Alphabet::Blocks, columns, painter),
    }
}
