//! One `swipl` process that runs properties until they are all done, or one crashes or takes too long.

use crate::curry::property::Listed;
use crate::curry::property::report::{END_OF_EVENT, Progress, Verdict};
use crate::driver::files::reason;
use crate::driver::process::stop_latest_run;
use crate::driver::stop::{INTERRUPTED, RUN_TIME_ERROR, Stop};
use crate::driver::swipl::Swipl;
use crate::driver::terminal::{can_draw, draw_status, erase_status, say};
use std::io::{self, BufRead, BufReader, PipeReader, Read};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, SyncSender};
use std::time::{Duration, Instant};

/// How often the line of progress is drawn.
const FRAME: Duration = Duration::from_millis(100);
const LONGEST_CHUNK: u64 = 1 << 20;

pub(super) struct Batch<'a> {
    pub program: &'a str,
    pub properties: &'a [&'a Listed],
    pub first: usize,
    pub seconds: f64,
    /// Where the properties run.
    pub folder: &'a Path,
}

impl Batch<'_> {
    /// Tells `receive` of each property whether it has passed, with its report. Unless it returns an error, there is at least one.
    pub fn run(
        &self,
        swipl: &Swipl,
        mut receive: impl FnMut(bool, &str) -> Result<(), Stop>,
    ) -> Result<(), Stop> {
        let no_pipe = |error| Stop::usage(format!("cannot make a pipe: {}", reason(&error)));
        let (reader, writer) = io::pipe().map_err(no_pipe)?;
        let mut command = Command::new(&swipl.0);
        command
            .env("KORMA_FIRST_PROPERTY", self.first.to_string())
            .stdin(Stdio::null())
            .current_dir(self.folder);
        command.stdout(writer.try_clone().map_err(no_pipe)?).stderr(writer);
        std::thread::scope(|threads| {
            let (sender, chunks) = mpsc::sync_channel(64);
            threads.spawn(move || read_chunks(reader, &sender));
            let process = threads.spawn(|| swipl.supervise(command, self.program, &[], None));
            let last = self.follow(&chunks, &mut receive);
            stop_latest_run();
            drop(chunks);
            let ending = process.join().unwrap_or(Ok(()));
            match (last?, ending) {
                (Some((_, _, Verdict::Crashed)), Err(stop @ Stop { status: INTERRUPTED, .. })) => Err(stop),
                (Some((_, progress, _)), ending) if !progress.has_started => {
                    say(progress.output());
                    let status = RUN_TIME_ERROR;
                    Err(ending.err().unwrap_or_else(|| Stop::new(status, "the properties were not run")))
                }
                (Some((property, progress, verdict)), _) => {
                    receive(progress.is_success(&verdict), &progress.report(property, &verdict))
                }
                (None, _) => Ok(()),
            }
        })
    }

    /// Returns the property that has cost the process, if one has.
    fn follow(
        &self,
        chunks: &Receiver<String>,
        receive: &mut impl FnMut(bool, &str) -> Result<(), Stop>,
    ) -> Result<Option<(&Listed, Progress, Verdict)>, Stop> {
        for (index, &property) in self.properties.iter().enumerate().skip(self.first) {
            let mut progress = Progress::default();
            let mut line =
                ProgressLine::new(format!("[{}/{}] {}", index + 1, self.properties.len(), property.name));
            let verdict = self.await_verdict(chunks, &mut progress, &mut line);
            drop(line);
            if !verdict.spares_process() {
                return Ok(Some((property, progress, verdict)));
            }
            receive(progress.is_success(&verdict), &progress.report(property, &verdict))?;
        }
        Ok(None)
    }

    /// The time that Prolog takes to load the program is not the property's.
    fn await_verdict(
        &self,
        chunks: &Receiver<String>,
        progress: &mut Progress,
        line: &mut ProgressLine,
    ) -> Verdict {
        let mut start: Option<Instant> = None;
        let mut latest = (0, Duration::ZERO);
        loop {
            let verdict = match chunks.recv_timeout(FRAME) {
                Ok(chunk) => progress.follow(&chunk),
                Err(RecvTimeoutError::Timeout) => None,
                Err(RecvTimeoutError::Disconnected) => Some(Verdict::Crashed),
            };
            if let Some(verdict) = verdict {
                return verdict;
            }
            if progress.has_started {
                let elapsed = start.get_or_insert_with(Instant::now).elapsed();
                if progress.ended() > latest.0 {
                    latest = (progress.ended(), elapsed);
                }
                // The test that is running has half of the limit for itself, so that it is not blamed for the others.
                let has_just_ended = latest.1 == elapsed;
                match elapsed.as_secs_f64() > self.seconds {
                    true if has_just_ended => return Verdict::OutOfTime(self.seconds),
                    true if (elapsed - latest.1).as_secs_f64() > self.seconds / 2.0 => {
                        return Verdict::Stuck(self.seconds);
                    }
                    _ => {}
                }
            }
            line.draw(progress);
        }
    }
}

fn read_chunks(reader: PipeReader, chunks: &SyncSender<String>) {
    let (mut reader, mut chunk) = (BufReader::new(reader), Vec::new());
    while reader.by_ref().take(LONGEST_CHUNK).read_until(END_OF_EVENT, &mut chunk).is_ok_and(|size| size > 0)
        && chunks.send(String::from_utf8_lossy(&chunk).into_owned()).is_ok()
    {
        chunk.clear();
    }
}

/// A line on a terminal that is drawn over, and wiped at the end. A quick property never shows it.
struct ProgressLine {
    title: String,
    is_wanted: bool,
    last: Instant,
}

impl ProgressLine {
    fn new(title: String) -> Self {
        ProgressLine { title, is_wanted: can_draw(), last: Instant::now() }
    }

    fn draw(&mut self, progress: &Progress) {
        if self.is_wanted && self.last.elapsed() >= FRAME {
            draw_status(&format!("{:.50}: {}", self.title, progress.counts()));
            self.last = Instant::now();
        }
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        erase_status();
    }
}
