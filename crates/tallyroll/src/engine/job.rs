//! The end of a job: what was left unfinished, and the printout.

use tallyroll_escpos::mnemonic_of;

use super::{Engine, Until};
use crate::{Code, Picture, Printout, Step};

impl Engine {
    /// Ends the job, and reports all that is still waiting for more input.
    pub fn finish(&mut self) -> Printout {
        self.feed(&[], Until::EndOfText);
        if !self.limits.exceeded {
            self.end_text();
            self.report_waiting_input();
            self.discard_buffers("the job ended");
            self.report_open_macro();
        }
        self.input.discard_waiting();
        self.end_job()
    }

    /// Ends the job where the input has been carried out to. Modes and buffers stay.
    pub fn end_job(&mut self) -> Printout {
        self.discard_turned_receipt("the job ended");
        self.report_other_language();
        let fed_paper = self.roll.has_fed();
        if !self.paper.inked {
            let what = if fed_paper {
                "fed the paper but put no ink on it"
            } else {
                "fed no paper"
            };
            let (start, hint) = (
                self.log.job_start,
                "end each line with LF, and check that this is the whole capture",
            );
            diagnose!(self, NothingPrinted, ("the job {what}"), ("{hint}"), at start..start);
        }
        self.paper.start_job(self.roll.travelled());
        self.limits.start_job(self.input.next);
        self.suspicions = Default::default();
        let pictures = self
            .roll
            .finish()
            .into_iter()
            .map(|dots| Picture::new(dots, self.spec.dpi))
            .collect();
        let mut report = self.log.take_report(self.input.next);
        if report.has(Code::LimitExceeded) {
            self.line.clear();
            self.page = None;
        }
        (report.printer, report.fed_paper) = (self.spec.name.clone(), fed_paper);
        Printout {
            pictures,
            report,
            nv: self.options.nv.clone(),
        }
    }

    fn report_waiting_input(&mut self) {
        let (span, count) = (self.input.next..self.input.end(), self.waiting());
        if count == 0 {
            return;
        }
        if self.is_offline() {
            diagnose!(self, UnprintedData, ("the printer was offline, and still held {count} bytes"),
                ("load paper, close the cover and free the cutter"), at span);
            return;
        }
        let waiting = self.input.waiting();
        let name = mnemonic_of(&waiting[..self.model.dialect.name_length(waiting)]);
        if self.records_steps() {
            let ((offset, length), meaning) = (
                self.log.in_job(&span),
                "cut off by the end of the job".to_owned(),
            );
            let (mnemonic, diagnostics) = (name.clone(), vec![Code::TruncatedCommand]);
            self.log.report.steps.push(Step {
                offset,
                length,
                mnemonic,
                meaning,
                effect: String::new(),
                diagnostics,
            });
        }
        let missing = self.input.needed.saturating_sub(span.end).max(1);
        diagnose!(self, TruncatedCommand,
            ("the job ended {count} bytes into {name}, which needs at least {missing} more; it did nothing"),
            ("send the whole command, and check that its size or count matches its data"), at span);
    }

    /// Empties the line, page and graphics buffers, reporting what they held.
    pub(super) fn discard_buffers(&mut self, cause: &str) {
        if self.page.is_some() {
            self.discard_page(cause);
        }
        self.discard_line(cause);
        self.discard_buffered_graphic(cause);
    }
}
