//! Runs long work without the GIL, and gives up on it at Ctrl-C.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::time::Duration;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;

use crate::errors::OrRaise;

/// Work on fewer numbers than this is over before a thread has started.
const INLINE: usize = 200;
/// Below this, the library would leave further threads idle.
const SERIAL: usize = 5_000;
const PATIENCE: Duration = Duration::from_millis(50);

/// Runs `work` on an input of `size` numbers. Its argument turns true once nobody waits for it.
///
/// Each call has threads of its own, since a lasting pool would hang a forked process.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce(&AtomicBool) -> tropica::Result<T> + Send + 'static,
) -> PyResult<T> {
    if size < INLINE {
        return py.detach(|| work(&AtomicBool::new(false))).or_raise();
    }
    let threads = rayon::ThreadPoolBuilder::new().num_threads(usize::from(size < SERIAL));
    let pool = threads.build().map_err(|error| PyOSError::new_err(error.to_string()))?;
    let (abandoned, (sender, receiver)) = (Arc::new(AtomicBool::new(false)), mpsc::channel());
    let (flag, receiver) = (abandoned.clone(), Mutex::new(receiver));
    pool.spawn(move || drop(sender.send(catch_unwind(AssertUnwindSafe(|| work(&flag))))));
    loop {
        let wait =
            || receiver.lock().unwrap_or_else(PoisonError::into_inner).recv_timeout(PATIENCE);
        if let Ok(outcome) = py.detach(wait) {
            return outcome.unwrap_or_else(|panic| resume_unwind(panic)).or_raise();
        }
        py.check_signals().inspect_err(|_| abandoned.store(true, Ordering::Relaxed))?;
    }
}
