//! Serves one LPD connection.

use std::sync::Arc;
use std::time::{Duration, Instant};

use tallyroll::{Code, Diagnostic};
use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::{sleep, timeout};

use super::job::{Job, Loss, MOST_COPIES};
use super::reader::{Action, Reader};
use crate::session::{NO_ROOM, Submission, Submitted};
use crate::shared::Shared;
use crate::shared::shutdown::LAST_BYTES;
use crate::transport::gate::Pass;
use crate::transport::listener::sender_name;
use crate::util::size;

const CHUNK: usize = 16 << 10;
/// A client that sends nothing for this long is taken to have gone.
const LONGEST_SILENCE: Duration = Duration::from_secs(60);
/// The longest that a client may leave an answer unread.
const WRITE_TIMEOUT: Duration = Duration::from_secs(10);

const ACCEPTED: &[u8] = &[0];
const REFUSED: &[u8] = &[1];

struct Connection {
    shared: Arc<Shared>,
    stream: TcpStream,
    sender: String,
}

pub(crate) async fn serve(shared: Arc<Shared>, stream: TcpStream, pass: Pass) {
    let mut reader = Reader::new(shared.config.limits.upload_bytes());
    let mut connection = Connection {
        sender: sender_name("lpd", &stream),
        shared,
        stream,
    };
    let mut buffer = vec![0; CHUNK];
    'connection: while let Some(count) = connection.read(&mut buffer, &reader, &pass).await {
        for action in reader.receive(&buffer[..count]) {
            if !connection.carry_out(action).await {
                break 'connection;
            }
        }
    }
    for job in reader.finish() {
        connection.print(job).await;
    }
}

impl Connection {
    /// Returns how many bytes came, or `None` if no more will.
    async fn read(&mut self, buffer: &mut [u8], reader: &Reader, pass: &Pass) -> Option<usize> {
        let shutdown = &self.shared.shutdown;
        let stopping = async {
            shutdown.begun().await;
            sleep(LAST_BYTES).await;
        };
        tokio::select! {
            biased;
            () = shutdown.grace_over() => None,
            read = self.stream.read(buffer) => read.ok().filter(|count| *count > 0),
            () = stopping, if !reader.has_a_job() => None,
            () = pass.evicted(Instant::now()) => None,
            () = sleep(LONGEST_SILENCE) => None,
        }
    }

    /// Returns whether the connection goes on.
    async fn carry_out(&mut self, action: Action) -> bool {
        match action {
            Action::Acknowledge => return self.send(ACCEPTED).await,
            Action::Print(job) => {
                if self.print(job).await {
                    return true;
                }
                // The client keeps a job that is refused, and tries again later.
                self.send(REFUSED).await;
            }
            Action::DescribeQueue => {
                let description = self.describe_queue();
                self.send(description.as_bytes()).await;
            }
            Action::Refuse(cause) => {
                let message = format!("a request to the LPD port was refused: {cause}");
                self.shared.board.report_trouble(message);
                self.send(REFUSED).await;
            }
            Action::Close => {}
        }
        false
    }

    /// Returns whether the client is still reading. One that has closed may have sent more jobs.
    async fn send(&mut self, bytes: &[u8]) -> bool {
        let written = timeout(WRITE_TIMEOUT, self.stream.write_all(bytes));
        written.await.is_ok()
    }

    /// Returns whether the printer took the job.
    async fn print(&self, job: Job) -> bool {
        let sender = format!("{} {}", self.sender, job.title);
        let length = job.bytes.len();
        for _ in 0..job.copies {
            let mut submission =
                Submission::of_bytes(sender.trim_end().to_owned(), job.bytes.clone());
            submission
                .remarks
                .extend(job.loss.map(|loss| self.explain(loss, length)));
            if let Submitted::NoRoom = submission.print(&self.shared).await {
                let message = format!("an LPD job was refused: {NO_ROOM}");
                self.shared.board.report_trouble(message);
                return false;
            }
        }
        true
    }

    fn explain(&self, loss: Loss, length: usize) -> Diagnostic {
        match loss {
            Loss::WrongSize => Diagnostic::new(
                Code::IncompleteCapture,
                0..0,
                format!("the LPD data file did not end at its announced size; {length} bytes came"),
                "check the connection, and that the client announces the file's true size",
            ),
            Loss::TooLarge => Diagnostic::new(
                Code::LimitExceeded,
                0..0,
                format!(
                    "the LPD job is over {}, and the rest was dropped",
                    size(self.shared.config.limits.upload_bytes())
                ),
                "divide it into several jobs",
            ),
            Loss::TooManyCopies => Diagnostic::new(
                Code::LimitExceeded,
                0..0,
                format!("the LPD job asks for over {MOST_COPIES} copies, and only so many print"),
                "ask for fewer copies",
            ),
        }
    }

    fn describe_queue(&self) -> String {
        let name = self.shared.config.model.name();
        if self.shared.sensors.state().sensors.is_offline() {
            let held = self.shared.board.read().held_bytes;
            format!("{name} is offline, and holds {held} bytes\n")
        } else {
            format!("{name} is ready\nno entries\n")
        }
    }
}
