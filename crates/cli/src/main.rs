//! The `tallyroll` program: arguments and terminal output.

mod causes;
mod check;
mod dump;
mod inputs;
mod job;
mod lint;
mod manual;
mod outcome;
mod printers;
mod render;
mod scan;
mod serve;
mod setup;
mod show;
mod terminal;
mod text;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

const EXAMPLES: &str = "\
Examples:
  tallyroll render receipt.bin                Write receipt.png
  tallyroll show receipt.bin                  Draw the paper in the terminal
  tallyroll lint receipt.bin -p 'epson-*'     Say what is wrong, and on which printers
  tallyroll check fixtures/ --update          Store golden pictures; without --update, test against them
  tallyroll serve                             Be a printer on port 9100, with a page on port 9180

Exit status: 0 done, whatever was diagnosed; 1 a check failed, lint found an error, or --deny-warnings
found a warning; 2 bad usage, a file error or a limit.";

/// A thermal receipt printer in software: ESC/POS or Star bytes in, the paper out as a PNG.
#[derive(Parser)]
#[command(name = "tallyroll", bin_name = "tallyroll", version, after_help = EXAMPLES)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

// Only the options of the command that is run are built.
#[derive(Subcommand)]
#[command(defer = true)]
enum Command {
    /// Print captures to PNG files, a pixel to the dot
    Render(render::Render),
    /// Draw a capture's paper in the terminal, with its diagnostics
    Show(show::Show),
    /// Print a capture's text as UTF-8, with its columns kept
    Text(text::Text),
    /// List a capture's commands: offset, bytes, mnemonic, meaning and effect
    Dump(dump::Dump),
    /// Explain what is wrong with captures, against their bytes
    Lint(lint::Lint),
    /// Read the barcodes back from the dots of a capture or a PNG
    Scan(scan::Scan),
    /// Compare captures with their golden pictures, dot for dot
    Check(check::Check),
    /// Be a live printer, with a page that shows its receipts and an HTTP API for tests
    Serve(serve::Serve),
    /// List the printer models, or print one as a TOML file to start from
    Printers(printers::Printers),
    /// Print a shell's completion script
    Completions(manual::Completions),
    /// Print the manual page
    Man(manual::Man),
}

fn main() -> ExitCode {
    let outcome = match Arguments::parse().command {
        Command::Render(command) => command.run(),
        Command::Show(command) => command.run(),
        Command::Text(command) => command.run(),
        Command::Dump(command) => command.run(),
        Command::Lint(command) => command.run(),
        Command::Scan(command) => command.run(),
        Command::Check(command) => command.run(),
        Command::Serve(command) => command.run(),
        Command::Printers(command) => command.run(),
        Command::Completions(command) => command.run(),
        Command::Man(command) => command.run(),
    };
    outcome::exit_code(outcome)
}
