//! One option as the caller gave it, and the types that it can be read as.

use std::fmt::Display;
use std::ops::RangeInclusive;
use std::str::FromStr;

use serde_json::Value;

use crate::Error;

/// The most characters of a wrong value that a message repeats.
const MOST_QUOTED: usize = 60;

pub struct Given<'a> {
    /// In the caller's spelling: `max_paper` or `maxPaper`.
    pub name: &'a str,
    pub value: &'a Value,
}

impl Given<'_> {
    /// The name in the spelling that both languages' names share: `maxpaper`.
    pub fn key(&self) -> String {
        self.name.replace('_', "").to_ascii_lowercase()
    }

    pub fn text(&self) -> Result<&str, Error> {
        self.value.as_str().ok_or_else(|| self.is_not("a string"))
    }

    pub fn flag(&self) -> Result<bool, Error> {
        self.value.as_bool().ok_or_else(|| self.is_not("a boolean"))
    }

    pub fn parsed<T: FromStr<Err: Display>>(&self) -> Result<T, Error> {
        self.text()?.parse().map_err(|cause| self.refused(cause))
    }

    pub fn number(&self, range: RangeInclusive<f64>) -> Result<f64, Error> {
        let number = self.value.as_f64().ok_or_else(|| self.is_not("a number"))?;
        if !range.contains(&number) {
            let (least, most) = range.into_inner();
            return Err(self.refused(format_args!("use a number from {least} to {most}")));
        }
        Ok(number)
    }

    pub fn whole_number(&self, range: RangeInclusive<u32>) -> Result<u32, Error> {
        let number = self.number(f64::from(*range.start())..=f64::from(*range.end()))?;
        if number.fract() != 0.0 {
            return Err(self.refused("use a whole number"));
        }
        Ok(number as u32)
    }

    pub fn refused(&self, cause: impl Display) -> Error {
        Error::of(format_args!("{}: {cause}", self.name))
    }

    pub fn is_not(&self, wanted: &str) -> Error {
        let value: String = self.value.to_string().chars().take(MOST_QUOTED).collect();
        Error::wrong_type(format!("{} must be {wanted}, not {value}", self.name))
    }
}
