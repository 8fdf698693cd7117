//! Decides when the disk is scanned, and whether an answer has to wait for that.

use std::time::{Duration, Instant};

/// Not every editor reports changes on disk, and none reports them all. So scans repeat, with a
/// pause of at least this long, and long enough that they take a hundredth of the time.
const SHORTEST_PAUSE: Duration = Duration::from_secs(1);
const PAUSE_PER_COST: u32 = 100;
/// A scan that takes no longer than this is not noticed before an answer.
const CHEAP: Duration = Duration::from_millis(20);

/// At most one scan runs at a time.
pub(super) struct Index {
    state: State,
    /// Whether a change is known of that no scan has begun to look for.
    is_outdated: bool,
    /// Whether what the scan finds may change where an open file's imports lead.
    may_redirect: bool,
    last_cost: Duration,
}

#[derive(Clone, Copy)]
enum State {
    /// Until the next routine scan.
    Resting(Instant),
    /// A routine scan is not awaited, since no change is known of.
    Scanning { is_awaited: bool },
}

impl Index {
    /// Its first scan is due at once.
    pub(super) fn new() -> Self {
        let state = State::Resting(Instant::now());
        Self { state, is_outdated: true, may_redirect: false, last_cost: Duration::ZERO }
    }

    /// Whether the workspace holds every file, and every change that is known of.
    pub(super) fn is_complete(&self) -> bool {
        !self.is_outdated && !matches!(self.state, State::Scanning { is_awaited: true })
    }

    /// Whether following an open file's imports is sure to give the right files.
    pub(super) fn are_imports_settled(&self) -> bool {
        !self.may_redirect
    }

    pub(super) fn is_cheap_to_refresh(&self) -> bool {
        self.last_cost <= CHEAP
    }

    /// Makes the index incomplete until a scan that starts after this has ended.
    pub(super) fn invalidate(&mut self) {
        self.is_outdated = true;
    }

    /// Leaves imports unsettled for as long as the index is incomplete.
    pub(super) fn doubt_imports(&mut self) {
        self.may_redirect = !self.is_complete();
    }

    /// When the next scan should start. `None` while one runs.
    pub(super) fn due(&self) -> Option<Instant> {
        match self.state {
            State::Resting(_) if self.is_outdated => Some(Instant::now()),
            State::Resting(until) => Some(until),
            State::Scanning { .. } => None,
        }
    }

    pub(super) fn start(&mut self) {
        self.state = State::Scanning { is_awaited: std::mem::take(&mut self.is_outdated) };
    }

    /// Call this once the scan's result is in the workspace.
    pub(super) fn finish(&mut self, cost: Duration) {
        self.last_cost = cost;
        self.state = State::Resting(Instant::now() + SHORTEST_PAUSE.max(cost * PAUSE_PER_COST));
        self.may_redirect &= self.is_outdated;
    }
}
