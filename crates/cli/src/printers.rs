//! `tallyroll printers`

use std::io::{self, Write};

use tallyroll::{Model, Selection, Typeface};

use crate::outcome::{Failure, Outcome, Status};
use crate::terminal::{self, BOLD, Painter, safe};

#[derive(clap::Args)]
#[command(after_help = "\
The list gives each printer's width in dots, its dots per inch, and the columns of each font.

Examples:
  tallyroll printers
  tallyroll printers 'epson-*'                List only these
  tallyroll printers mpt-ii > mine.toml       Then edit it, and pass --printer mine.toml")]
pub struct Printers {
    /// A model or a printer file to check and show in full, or a pattern of models to list
    name: Option<String>,
    /// Show the printer with these letters: receipt or terminal
    #[arg(long, value_name = "NAME")]
    typeface: Option<Typeface>,
}

impl Printers {
    pub fn run(self) -> Outcome {
        let mut out = terminal::stdout();
        let name = self.name.as_deref().unwrap_or("*");
        if name.contains('*') {
            let mut selection = Selection::new();
            selection.add(name).map_err(Failure::new)?;
            write_table(&mut out, &selection.models())?;
        } else {
            let mut model = Model::load(name).map_err(Failure::new)?;
            if let Some(typeface) = self.typeface {
                model = model.with_typeface(typeface);
            }
            write!(out, "{}", model.to_toml())?;
        }
        out.flush()?;
        Ok(Status::Done)
    }
}

/// There is no heading, so that each line starts with a name that a script can use.
fn write_table(out: &mut impl Write, models: &[Model]) -> io::Result<()> {
    let painter = Painter::of(&io::stdout());
    let name_width = widest(models, |model| model.name().to_owned());
    let columns_width = widest(models, columns_of);
    for model in models {
        let name = painter.paint(BOLD, format_args!("{:name_width$}", safe(model.name())));
        let dots = model.width();
        let dpi = model.dpi();
        let columns = columns_of(model);
        let description = safe(model.description());
        writeln!(
            out,
            "{name}  {dots} dots  {dpi} dpi  {columns:columns_width$}  {description}"
        )?;
    }
    Ok(())
}

fn widest(models: &[Model], cell: impl Fn(&Model) -> String) -> usize {
    let widths = models.iter().map(|model| cell(model).len());
    widths.max().unwrap_or(0)
}

/// `48/64 columns`, for fonts A and B.
fn columns_of(model: &Model) -> String {
    let counts: Vec<String> = model.columns().iter().map(u32::to_string).collect();
    if counts.is_empty() {
        return "no fonts".to_owned();
    }
    format!("{} columns", counts.join("/"))
}
