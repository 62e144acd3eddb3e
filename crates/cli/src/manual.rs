//! `tallyroll completions` and `tallyroll man`

use std::io::{self, Write};

use clap::CommandFactory;
use clap_mangen::roff::{Roff, roman};

use crate::outcome::{Outcome, Status};
use crate::{Arguments, terminal};

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll completions bash > ~/.local/share/bash-completion/completions/tallyroll
  tallyroll completions fish > ~/.config/fish/completions/tallyroll.fish")]
pub struct Completions {
    /// The shell
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
}

#[derive(clap::Args)]
#[command(after_help = "\
Examples:
  tallyroll man | man -l -
  tallyroll man > ~/.local/share/man/man1/tallyroll.1")]
pub struct Man {}

fn print(bytes: &[u8]) -> Outcome {
    let mut out = terminal::stdout();
    out.write_all(bytes)?;
    out.flush()?;
    Ok(Status::Done)
}

impl Completions {
    pub fn run(self) -> Outcome {
        // The generator panics if a write fails, so it writes to memory.
        let mut script = Vec::new();
        clap_complete::generate(
            self.shell,
            &mut Arguments::command(),
            "tallyroll",
            &mut script,
        );
        print(&script)
    }
}

impl Man {
    /// One page, with a section for each command.
    pub fn run(self) -> Outcome {
        let mut program = Arguments::command().disable_help_subcommand(true);
        program.build();
        let head = clap_mangen::Man::new(program.clone());
        let mut page = Vec::new();
        head.render_title(&mut page)?;
        head.render_name_section(&mut page)?;
        head.render_synopsis_section(&mut page)?;
        write_section(&mut page, "DESCRIPTION", &program)?;
        for command in program.get_subcommands() {
            let title = format!("TALLYROLL {}", command.get_name().to_uppercase());
            write_section(&mut page, &title, command)?;
        }
        print(&page)
    }
}

/// Writes a command's help as it is. Between `nf` and `fi`, roff does not fill the lines.
fn write_section(page: &mut Vec<u8>, title: &str, command: &clap::Command) -> io::Result<()> {
    let mut section = Roff::new();
    section.control("SH", [title]).control("nf", []);
    for line in command.clone().render_long_help().to_string().lines() {
        section.text([roman(line)]);
    }
    section.control("fi", []).to_writer(page)
}
