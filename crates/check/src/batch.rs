//! Running the trials of many captures, on every core.

use std::fs::File;
use std::io::Read;
use std::num::NonZero;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use tallyroll_job::{Form, Job};

use crate::plan::{Target, Task};
use crate::report::{Case, Verdict};
use crate::settings::Settings;
use crate::trial;

/// The cases of all the tasks, in their order. `progress` is told how many tasks are done.
pub fn run_all(tasks: &[Task], mut progress: impl FnMut(usize)) -> Vec<Case> {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let next = AtomicUsize::new(0);
    let (sender, receiver) = mpsc::channel();
    let work = |sender: mpsc::Sender<_>| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(task) = tasks.get(index) else { break };
            if sender.send((index, run_task(task))).is_err() {
                break;
            }
        }
    };
    let mut results = vec![Vec::new(); tasks.len()];
    thread::scope(|scope| {
        for sender in vec![sender; cores.min(tasks.len())] {
            scope.spawn(move || work(sender));
        }
        for (done_before, (index, cases)) in receiver.into_iter().enumerate() {
            results[index] = cases;
            progress(done_before + 1);
        }
    });
    results.into_iter().flatten().collect()
}

fn run_task(task: &Task) -> Vec<Case> {
    let job = match File::open(&task.capture) {
        Ok(file) => read(file, task.settings.form),
        Err(error) => Err(format!("cannot read it: {error}; check its permissions")),
    };
    run_job(&job, &task.targets, &task.settings)
}

/// The job in a capture, or the message for its cases.
pub fn read(capture: impl Read, form: Option<Form>) -> Result<Job, String> {
    Job::read(capture, form).map_err(|error| {
        if error.is_limit() {
            format!("limit-exceeded: {error}")
        } else {
            error.to_string()
        }
    })
}

/// A case for each target whose printer is meant for the job.
pub fn run_job(job: &Result<Job, String>, targets: &[Target], settings: &Settings) -> Vec<Case> {
    let job = match job {
        Ok(job) => job,
        Err(message) => {
            let case = |target: &Target| target.case(Verdict::Error, message);
            return targets.iter().map(case).collect();
        }
    };
    let printers = settings.printers.for_job(&job.bytes);
    if printers.is_empty() {
        let message = "no printer that matches speaks this job's language; \
                       widen the pattern, or name a printer";
        let case = |target: &Target| target.case(Verdict::Error, message);
        return targets.iter().take(1).map(case).collect();
    }
    let is_meant = |target: &&Target| {
        let mut names = printers.iter().map(|printer| printer.name());
        names.any(|name| name == target.printer.name())
    };
    let case = |target: &Target| trial::run(job, target, settings);
    targets.iter().filter(is_meant).map(case).collect()
}
