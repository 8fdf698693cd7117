//! A progress bar that appears only when the work turns out to be slow.

use std::sync::Once;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// How long the work may take before the bar appears.
const PATIENCE: Duration = Duration::from_millis(300);

/// It clears itself when dropped.
pub(super) struct Progress {
    bar: ProgressBar,
    started: Instant,
    reveal: Once,
}

impl Progress {
    pub(super) fn new() -> Self {
        let style = ProgressStyle::with_template("{msg} {wide_bar} {pos}/{len}")
            .expect("the template is valid");
        let bar = ProgressBar::hidden().with_style(style).with_finish(ProgressFinish::AndClear);
        Self { bar, started: Instant::now(), reveal: Once::new() }
    }

    pub(super) fn start_stage(&self, verb: &'static str, steps: usize) {
        self.bar.set_message(verb);
        self.bar.set_position(0);
        self.bar.set_length(steps as u64);
    }

    pub(super) fn step(&self) {
        if self.started.elapsed() > PATIENCE && self.bar.length() > Some(1) {
            // This target draws nothing unless it is a terminal.
            self.reveal.call_once(|| self.bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        self.bar.inc(1);
    }
}
