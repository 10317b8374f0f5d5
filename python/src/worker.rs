//! Runs long work without the GIL, and gives up on it at Ctrl-C.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::Duration;

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use tropica::Progress;

use crate::errors::OrRaise;

/// Work on fewer numbers than this is over before a thread has started.
pub const INLINE: usize = 200;
/// Below this, the library would leave further threads idle.
const SERIAL: usize = 5_000;
const PATIENCE: Duration = Duration::from_millis(50);

/// Runs short work on one thread. It can borrow, because Ctrl-C waits for it.
pub fn run_briefly<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> tropica::Result<T> + Send,
) -> PyResult<T> {
    let pool = pool(rayon::ThreadPoolBuilder::new().num_threads(1))?;
    py.detach(|| pool.install(work)).or_raise()
}

/// The same as [`run`], for work whose error may name some vertices.
pub fn run_named<T: Send + 'static>(
    names: &Bound<'_, PyAny>,
    size: usize,
    work: impl FnOnce(&AtomicBool) -> tropica::Result<T> + Send + 'static,
) -> PyResult<T> {
    run(names.py(), size, move |stop| Ok(work(stop)))?.or_raise_with(names)
}

/// A progress callback that stops the work once nobody waits for it.
pub fn until(stop: &AtomicBool) -> impl Fn(Progress) -> ControlFlow<()> + Send + Sync {
    |_| {
        if stop.load(Ordering::Relaxed) {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    }
}

fn pool(threads: rayon::ThreadPoolBuilder) -> PyResult<rayon::ThreadPool> {
    threads.build().map_err(|error| PyOSError::new_err(error.to_string()))
}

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
    let mut threads = rayon::ThreadPoolBuilder::new();
    if size < SERIAL {
        threads = threads.num_threads(1);
    }
    let pool = pool(threads)?;
    let abandoned = Arc::new(AtomicBool::new(false));
    let flag = abandoned.clone();
    let (sender, mut receiver) = mpsc::channel();
    pool.spawn(move || {
        let outcome = catch_unwind(AssertUnwindSafe(|| work(&flag)));
        // After Ctrl-C nobody is listening.
        let _ = sender.send(outcome);
    });
    loop {
        let receiver = &mut receiver;
        match py.detach(move || receiver.recv_timeout(PATIENCE)) {
            Ok(Ok(result)) => return result.or_raise(),
            Ok(Err(panic)) => resume_unwind(panic),
            Err(_) => {}
        }
        if let Err(interrupt) = py.check_signals() {
            abandoned.store(true, Ordering::Relaxed);
            return Err(interrupt);
        }
    }
}
