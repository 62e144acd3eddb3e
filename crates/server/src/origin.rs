//! The origins of web pages that may use the printer.

use std::fmt;
use std::str::FromStr;

use crate::error::Error;

/// A value of `--allow-origin`: a scheme, a host and perhaps a port, or `*` for every page.
///
/// ```
/// use tallyroll_server::Origin;
///
/// let origin: Origin = "HTTPS://Shop.Example:443/".parse()?;
/// assert_eq!(origin.to_string(), "https://shop.example");
/// # Ok::<(), tallyroll_server::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Origin(String);

impl Origin {
    /// Whether this is `*`.
    pub fn is_any(&self) -> bool {
        self.0 == "*"
    }

    /// Whether it covers the `Origin` header that a browser sent.
    pub(crate) fn allows(&self, header: &str) -> bool {
        self.is_any() || self.0.eq_ignore_ascii_case(header)
    }
}

impl FromStr for Origin {
    type Err = Error;

    /// Writes the origin as a browser does: in lower case, and without the usual port.
    fn from_str(text: &str) -> Result<Origin, Error> {
        // Browsers send "null" for a page that was opened from a file.
        if text == "*" || text == "null" {
            return Ok(Origin(text.to_owned()));
        }
        let lower = text.to_ascii_lowercase();
        let Some((scheme, rest)) = lower.split_once("://") else {
            return Err(Error::new(
                "an origin starts with its scheme; write it like http://localhost:8069",
            ));
        };
        let authority = rest.strip_suffix('/').unwrap_or(rest);
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-._:[]".contains(&byte);
        if scheme.is_empty() || authority.is_empty() || !authority.bytes().all(is_plain) {
            return Err(Error::new(
                "an origin has only a scheme, a host and a port, with no path or pattern; \
                 write it like http://localhost:8069",
            ));
        }
        let without_usual_port = match scheme {
            "http" => authority.strip_suffix(":80"),
            "https" => authority.strip_suffix(":443"),
            _ => None,
        };
        let authority = without_usual_port.unwrap_or(authority);
        Ok(Origin(format!("{scheme}://{authority}")))
    }
}

impl fmt::Display for Origin {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
