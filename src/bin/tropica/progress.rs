//! A progress bar on standard error, if that is a terminal and the work is long.

use std::ops::ControlFlow;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use tropica::Progress;

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(400);

/// The bar is wiped when this is dropped.
pub struct Bar(ProgressBar);

impl Bar {
    pub fn new() -> Self {
        Self(ProgressBar::no_length().with_finish(ProgressFinish::AndClear))
    }

    pub fn show(&self, progress: Progress) -> ControlFlow<()> {
        let (template, done, total) = match progress {
            _ if self.0.is_hidden() || self.0.elapsed() < PATIENCE => {
                return ControlFlow::Continue(());
            }
            Progress::Eigenvector { done, total, .. } => {
                ("eigenvector [{bar:30}] {pos} of {len} pieces, {elapsed}", done, total)
            }
            Progress::Eigenvalue { cycles, .. } => {
                ("eigenvalue {spinner} {pos} critical cycles, {elapsed}", cycles, cycles)
            }
            _ => ("{spinner} {elapsed}", 0, 0),
        };
        if let Ok(style) = ProgressStyle::with_template(template) {
            self.0.set_style(style.progress_chars("=> "));
        }
        self.0.update(|state| {
            state.set_len(total as u64);
            state.set_pos(done as u64);
        });
        ControlFlow::Continue(())
    }
}
