//! Decides when the disk is scanned, and whether an answer has to wait for that.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::{Duration, Instant};

use lsp_types::notification::{Notification as _, Progress};
use lsp_types::request::{Request as _, WorkDoneProgressCreate};
use serde_json::{Value, json};

use super::scan::{Baseline, Scan, scan};
use super::transport;
use crate::language::Language;
use crate::tools::threads::STACK_BYTES;

/// Not every editor reports changes on disk, and none reports them all. So scans repeat, with a
/// pause of at least this long, and long enough that they take a hundredth of the time.
const SHORTEST_PAUSE: Duration = Duration::from_secs(1);
const PAUSE_PER_COST: u32 = 100;
/// A scan that takes no longer than this is not noticed before an answer.
const CHEAP: Duration = Duration::from_millis(20);
const PROGRESS_TOKEN: &str = "indexing";

/// At most one scan runs at a time.
pub(super) struct Index {
    state: State,
    /// Whether a change is known of that no scan has begun to look for.
    is_outdated: bool,
    last_cost: Duration,
    shows_progress: bool,
}

#[derive(Clone, Copy)]
enum State {
    /// Until the next routine scan.
    Resting(Instant),
    Scanning {
        is_awaited: bool,
    },
}

impl Index {
    /// Its first scan is due at once, and reports progress if the client can show it.
    pub(super) fn new(shows_progress: bool) -> Self {
        let state = State::Resting(Instant::now());
        Self { state, is_outdated: true, last_cost: Duration::ZERO, shows_progress }
    }

    /// Whether the workspace holds every file, and every change that is known of.
    pub(super) fn is_complete(&self) -> bool {
        !self.is_outdated && !matches!(self.state, State::Scanning { is_awaited: true })
    }

    pub(super) fn is_cheap_to_refresh(&self) -> bool {
        self.last_cost <= CHEAP
    }

    /// Makes the index incomplete until a scan that starts after this has ended.
    pub(super) fn invalidate(&mut self) {
        self.is_outdated = true;
    }

    /// When the next scan should start. `None` while one runs.
    pub(super) fn due(&self) -> Option<Instant> {
        match self.state {
            State::Resting(_) if self.is_outdated => Some(Instant::now()),
            State::Resting(until) => Some(until),
            State::Scanning { .. } => None,
        }
    }

    /// Scans on a new thread, which calls `deliver` with the result.
    pub(super) fn start<L: Language>(
        &mut self,
        language: Arc<L>,
        baseline: Baseline,
        deliver: impl FnOnce(Scan<L>) + Send + 'static,
    ) -> std::io::Result<()> {
        self.state = State::Scanning { is_awaited: std::mem::take(&mut self.is_outdated) };
        self.shows_progress &= !baseline.folders.is_empty();
        let shows_progress = self.shows_progress;
        if shows_progress {
            transport::request(WorkDoneProgressCreate::METHOD, json!({ "token": PROGRESS_TOKEN }))?;
            report(json!({ "kind": "begin", "title": "Indexing", "percentage": 0 }));
        }
        let shown = AtomicUsize::new(0);
        let progress = move |done: usize, total: usize| {
            let percentage = done * 20 / total * 5;
            if shows_progress && shown.load(Ordering::Relaxed) < percentage {
                // Holding the output keeps the threads' reports in rising order.
                let _output = std::io::stdout().lock();
                if shown.fetch_max(percentage, Ordering::Relaxed) < percentage {
                    let message = format!("{done}/{total} files");
                    report(
                        json!({ "kind": "report", "message": message, "percentage": percentage }),
                    );
                }
            }
        };
        let thread = std::thread::Builder::new().stack_size(STACK_BYTES);
        thread.spawn(move || deliver(scan(&*language, baseline, progress))).map(drop)
    }

    /// Call this once the scan's result is in the workspace.
    pub(super) fn finish(&mut self, cost: Duration) {
        self.last_cost = cost;
        self.state = State::Resting(Instant::now() + SHORTEST_PAUSE.max(cost * PAUSE_PER_COST));
        if std::mem::take(&mut self.shows_progress) {
            report(json!({ "kind": "end" }));
        }
    }
}

/// If the output is broken, the next answer finds out.
fn report(value: Value) {
    transport::notify(Progress::METHOD, json!({ "token": PROGRESS_TOKEN, "value": value })).ok();
}
