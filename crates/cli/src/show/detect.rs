//! What the terminal can show.

use std::env;
use std::io::{self, IsTerminal};

use super::Method;

/// The width of the terminal, if there is one. `COLUMNS` overrules it.
pub fn columns() -> Option<u16> {
    let stated = env::var("COLUMNS").ok().and_then(|text| text.parse().ok());
    let measured = || terminal_size::terminal_size().map(|(width, _)| width.0);
    stated.filter(|&columns| columns > 0).or_else(measured)
}

pub fn best_method() -> Method {
    if !io::stdout().is_terminal() {
        return Method::Braille;
    }
    let named = method_named_by(|name| env::var(name).unwrap_or_default());
    named.unwrap_or_else(|| match device_attributes() {
        Some(answer) if has_sixels(&answer) => Method::Sixel,
        _ => Method::Braille,
    })
}

/// The method of a terminal that names itself in the environment.
fn method_named_by(variable: impl Fn(&str) -> String) -> Option<Method> {
    let term = variable("TERM");
    // A multiplexer inherits the variables of the terminal outside it, but not its pictures.
    if term.starts_with("tmux") || term.starts_with("screen") || !variable("TMUX").is_empty() {
        return None;
    }
    let program = variable("TERM_PROGRAM");
    if term.contains("kitty") || term.contains("ghostty") || program == "ghostty" {
        Some(Method::Kitty)
    } else if ["iTerm.app", "WezTerm", "mintty"].contains(&program.as_str())
        || variable("LC_TERMINAL") == "iTerm2"
    {
        Some(Method::Iterm2)
    } else if term.starts_with("foot") || term.starts_with("mlterm") || term.contains("sixel") {
        Some(Method::Sixel)
    } else if term == "dumb" {
        Some(Method::Braille)
    } else if term == "linux" {
        // The font of the Linux console has no Braille.
        Some(Method::Blocks)
    } else {
        None
    }
}

/// Whether an answer such as `ESC [ ? 62 ; 4 ; 22 c` lists feature 4 after the terminal's class.
fn has_sixels(answer: &str) -> bool {
    let mut features = answer.trim_end_matches('c').split(';').skip(1);
    features.any(|feature| feature == "4")
}

/// Asks the terminal for its primary device attributes.
#[cfg(unix)]
fn device_attributes() -> Option<String> {
    use std::io::{Read, Write};

    use rustix::termios::{self, LocalModes, OptionalActions, SpecialCodeIndex};

    /// Nearly every terminal answers at once. This allows for a slow connection.
    const PATIENCE_DECISECONDS: u8 = 5;
    const MAX_ANSWER_BYTES: usize = 256;

    let mut options = std::fs::File::options();
    let mut terminal = options.read(true).write(true).open("/dev/tty").ok()?;
    // A program in the background would be stopped for changing the terminal's modes.
    if termios::tcgetpgrp(&terminal).ok()? != rustix::process::getpgrp() {
        return None;
    }
    let usual = termios::tcgetattr(&terminal).ok()?;
    let mut quiet = usual.clone();
    quiet.local_modes -= LocalModes::ICANON | LocalModes::ECHO | LocalModes::ISIG;
    quiet.special_codes[SpecialCodeIndex::VMIN] = 0;
    quiet.special_codes[SpecialCodeIndex::VTIME] = PATIENCE_DECISECONDS;
    termios::tcsetattr(&terminal, OptionalActions::Now, &quiet).ok()?;

    let mut answer = String::new();
    if terminal.write_all(b"\x1b[c").is_ok() {
        let mut byte = [0];
        while answer.len() < MAX_ANSWER_BYTES
            && !(answer.contains('\x1b') && answer.ends_with('c'))
            && terminal.read_exact(&mut byte).is_ok()
        {
            answer.push(char::from(byte[0]));
        }
    }
    termios::tcsetattr(&terminal, OptionalActions::Now, &usual).ok()?;
    Some(answer)
}

#[cfg(not(unix))]
fn device_attributes() -> Option<String> {
    None
}

#[cfg(test)]
mod tests {
    use super::*;

    fn method_with(variables: &[(&str, &str)]) -> Option<Method> {
        method_named_by(|name| {
            let found = variables.iter().find(|(known, _)| *known == name);
            found.map_or("", |(_, value)| value).to_owned()
        })
    }

    #[test]
    fn a_terminal_is_known_by_its_name_unless_a_multiplexer_stands_between() {
        assert_eq!(method_with(&[("TERM", "xterm-kitty")]), Some(Method::Kitty));
        assert_eq!(method_with(&[("TERM", "foot")]), Some(Method::Sixel));
        assert_eq!(method_with(&[("TERM", "xterm-256color")]), None);
        let iterm = ("LC_TERMINAL", "iTerm2");
        assert_eq!(method_with(&[iterm]), Some(Method::Iterm2));
        assert_eq!(method_with(&[iterm, ("TERM", "tmux-256color")]), None);
    }

    #[test]
    fn sixels_are_feature_4() {
        assert!(has_sixels("\x1b[?62;4c"));
        assert!(has_sixels("\x1b[?63;1;4;22c"));
        assert!(!has_sixels("\x1b[?64;14;22c"));
        assert!(!has_sixels(""));
    }
}
