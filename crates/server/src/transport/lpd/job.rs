//! Puts the control files and data files of an LPD connection together into jobs.

use std::mem;

/// The most times that one data file is printed.
pub(crate) const MOST_COPIES: usize = 100;
const LONGEST_TITLE: usize = 100;

/// A data file to print.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Job {
    /// The job's name, or else the name of its document. It may be empty.
    pub title: String,
    /// What the printer receives.
    pub bytes: Vec<u8>,
    /// How many times to print it.
    pub copies: usize,
    /// What is missing from it.
    pub loss: Option<Loss>,
}

/// Why less is printed than the client meant.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Loss {
    /// The file did not have the size that was announced.
    WrongSize,
    /// The file was over the limit, and its end was dropped.
    TooLarge,
    /// The control file asked for more copies than the limit.
    TooManyCopies,
}

pub(super) struct DataFile {
    pub name: Vec<u8>,
    pub bytes: Vec<u8>,
    pub loss: Option<Loss>,
}

#[derive(Default)]
pub(super) struct ControlFile {
    title: String,
    /// The names of the data files to print. A name stands once for each copy.
    prints: Vec<Vec<u8>>,
}

impl ControlFile {
    /// Each line is a letter and its operand. Banners, mail and the like mean nothing here.
    pub fn read(bytes: &[u8]) -> ControlFile {
        let mut control = ControlFile::default();
        for line in bytes.split(|byte| *byte == b'\n') {
            let [letter, operand @ ..] = line else {
                continue;
            };
            let operand = operand.trim_ascii();
            let is_title = *letter == b'J' || (*letter == b'N' && control.title.is_empty());
            if is_title {
                let title = String::from_utf8_lossy(operand);
                control.title = title.chars().take(LONGEST_TITLE).collect();
            } else if letter.is_ascii_lowercase() {
                // The letter names a filter, but a receipt printer takes every file as it is.
                control.prints.push(operand.to_vec());
            }
        }
        control
    }

    fn job_of(&self, file: DataFile) -> Job {
        let asked = self
            .prints
            .iter()
            .filter(|name| **name == file.name)
            .count();
        let too_many = (asked > MOST_COPIES).then_some(Loss::TooManyCopies);
        Job {
            title: self.title.clone(),
            bytes: file.bytes,
            copies: asked.clamp(1, MOST_COPIES),
            loss: file.loss.or(too_many),
        }
    }
}

/// The files that have come and are not printed yet.
#[derive(Default)]
pub(super) struct Files {
    control: Option<ControlFile>,
    data: Vec<DataFile>,
}

impl Files {
    pub fn add_control(&mut self, control: ControlFile) {
        self.control = Some(control);
    }

    pub fn add_data(&mut self, file: DataFile) {
        self.data.push(file);
    }

    pub fn is_empty(&self) -> bool {
        self.control.is_none() && self.data.is_empty()
    }

    /// How many data files there are.
    pub fn count(&self) -> usize {
        self.data.len()
    }

    pub fn data_bytes(&self) -> usize {
        self.data.iter().map(|file| file.bytes.len()).sum()
    }

    /// The jobs, if the control file and every data file that it names have come.
    pub fn take_ready(&mut self) -> Vec<Job> {
        let has_come = |name: &Vec<u8>| self.data.iter().any(|file| file.name == *name);
        match &self.control {
            Some(control) if !self.data.is_empty() && control.prints.iter().all(has_come) => {
                mem::take(self).take_all()
            }
            _ => Vec::new(),
        }
    }

    /// A job for each data file, in the control file's order. Those that it omits come last.
    pub fn take_all(mut self) -> Vec<Job> {
        let control = self.control.unwrap_or_default();
        self.data.sort_by_cached_key(|file| {
            let position = control.prints.iter().position(|name| *name == file.name);
            position.unwrap_or(usize::MAX)
        });
        let files = self.data.into_iter();
        files.map(|file| control.job_of(file)).collect()
    }
}
