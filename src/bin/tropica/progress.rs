//! A progress bar on standard error, if that is a terminal and the work is long.

use std::ops::ControlFlow;
use std::sync::atomic::{AtomicU8, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::thread::{self, JoinHandle};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use tropica::Progress;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);
const TICK: Duration = Duration::from_millis(100);

/// The looks of a bar, in the order in which a solve goes through them.
#[derive(Clone, Copy)]
enum Stage {
    Working,
    Cycles,
    Vector,
    Steps,
}

/// The bar is wiped when this is dropped.
pub struct Bar {
    bar: ProgressBar,
    stage: AtomicU8,
    /// The thread that redraws it, also while the work reports nothing, until the sender is dropped.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

impl Bar {
    /// `goal` is what is being found.
    pub fn new(goal: &'static str) -> Self {
        let bar = ProgressBar::hidden().with_style(style(Stage::Working)).with_message(goal);
        let (stop, stopped) = mpsc::channel();
        let shown = bar.clone();
        let paint = move || {
            let mut wait = PATIENCE;
            while stopped.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                if wait == PATIENCE {
                    shown.set_draw_target(ProgressDrawTarget::stderr());
                }
                shown.tick();
                wait = TICK;
            }
        };
        let is_seen = !ProgressDrawTarget::stderr().is_hidden();
        let painter = if is_seen { thread::Builder::new().spawn(paint).ok() } else { None };
        Self { bar, stage: AtomicU8::new(0), painter: painter.map(|painter| (stop, painter)) }
    }

    pub fn show(&self, progress: Progress) -> ControlFlow<()> {
        let (stage, done, total) = match progress {
            Progress::Eigenvalue { cycles, .. } if cycles > 0 => (Stage::Cycles, cycles, cycles),
            Progress::Eigenvector { done, total, .. } => (Stage::Vector, done, total),
            Progress::Steps { done, total, .. } => (Stage::Steps, done, total),
            Progress::Regions { cycles, .. } => (Stage::Cycles, cycles, cycles),
            _ => (Stage::Working, 0, 0),
        };
        if self.painter.is_some() {
            self.bar.set_length(total as u64);
            self.bar.set_position(done as u64);
            if self.stage.fetch_max(stage as u8, Ordering::Relaxed) < stage as u8 {
                self.bar.set_style(style(stage));
            }
        }
        ControlFlow::Continue(())
    }
}

impl Drop for Bar {
    fn drop(&mut self) {
        if let Some((stop, painter)) = self.painter.take() {
            drop(stop);
            let _ = painter.join();
        }
        self.bar.finish_and_clear();
    }
}

fn style(stage: Stage) -> ProgressStyle {
    let template = match stage {
        Stage::Working => "{msg} {spinner} {elapsed}",
        Stage::Cycles => "{msg} {spinner} critical cycles: {pos}, {elapsed}",
        Stage::Vector => "eigenvector {spinner} [{bar:30}] {pos} of {len} pieces, {elapsed}",
        Stage::Steps => "{msg} {spinner} [{bar:30}] {pos} of {len} steps, {elapsed}",
    };
    let style = ProgressStyle::with_template(template).expect("the templates are well formed");
    style.progress_chars("=> ")
}
