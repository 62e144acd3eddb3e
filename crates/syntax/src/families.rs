//! The shape of a language's `Command`.

/// Defines `Command` with one variant for each family, and a conversion from each family.
#[macro_export]
macro_rules! families {
    ($($family:ident $(<$lifetime:lifetime>)?),*) => {
        /// One thing that a job asks of a printer. `Display` gives its meaning in words.
        #[derive(Debug, Clone, PartialEq, Eq)]
        pub enum Command<'a> {
            /// Bytes to print as characters.
            Text(&'a [u8]),
            $($family($family $(<$lifetime>)?),)*
        }

        $(impl<'a> From<$family $(<$lifetime>)?> for Command<'a> {
            fn from(command: $family $(<$lifetime>)?) -> Self {
                Command::$family(command)
            }
        })*

        impl std::fmt::Display for Command<'_> {
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                match self {
                    Command::Text(text) => write!(f, "text \"{}\"", text.escape_ascii()),
                    $(Command::$family(command) => command.fmt(f),)*
                }
            }
        }
    };
}
