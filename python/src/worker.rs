//! Runs work without the GIL, and ends it at Ctrl-C.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};
use std::time::{Duration, Instant};

use pyo3::exceptions::PyOSError;
use pyo3::prelude::*;
use tropica::set_interrupt;

use crate::errors::OrRaise;

/// The library starts no threads for fewer numbers than this, and the work is usually short.
pub const INLINE: usize = 200;
/// Below this, the library would leave further threads idle.
const SERIAL: usize = 5_000;
const PATIENCE: Duration = Duration::from_millis(50);

/// Runs work that needs no other thread on this one, and looks for Ctrl-C now and then.
pub fn run_here<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> tropica::Result<T> + Send,
) -> PyResult<T> {
    let outcome = py.detach(|| {
        let (raised, mut due) = (Rc::new(Cell::new(None)), None);
        let slot = raised.clone();
        set_interrupt(Some(Box::new(move || {
            let now = Instant::now();
            if now < *due.get_or_insert(now + PATIENCE) {
                return false;
            }
            due = Some(now + PATIENCE);
            let Err(interrupt) = Python::attach(|py| py.check_signals()) else { return false };
            slot.set(Some(interrupt));
            true
        })));
        let outcome = catch_unwind(AssertUnwindSafe(work));
        set_interrupt(None);
        outcome.map_err(|panic| raised.take().unwrap_or_else(|| resume_unwind(panic)))
    });
    outcome?.or_raise()
}

/// Runs work on one other thread. It can borrow, because Ctrl-C waits until it has stopped.
pub fn run_borrowing<T: Send>(
    py: Python<'_>,
    work: impl FnOnce() -> tropica::Result<T> + Send,
) -> PyResult<T> {
    let workers = Workers::new(rayon::ThreadPoolBuilder::new().num_threads(1))?;
    let (sender, receiver) = mpsc::channel();
    workers.pool.in_place_scope(|scope| {
        scope.spawn(move |_| send(work, &sender));
        workers.wait(py, receiver)
    })
}

/// The same as [`run`], for work whose error may name some vertices.
pub fn run_named<T: Send + 'static>(
    names: &Bound<'_, PyAny>,
    size: usize,
    work: impl FnOnce() -> tropica::Result<T> + Send + 'static,
) -> PyResult<T> {
    run(names.py(), size, move || Ok(work()))?.or_raise_with(names)
}

/// Runs `work` on an input of `size` numbers.
pub fn run<T: Send + 'static>(
    py: Python<'_>,
    size: usize,
    work: impl FnOnce() -> tropica::Result<T> + Send + 'static,
) -> PyResult<T> {
    if size < INLINE {
        return run_here(py, work);
    }
    let mut threads = rayon::ThreadPoolBuilder::new();
    if size < SERIAL {
        threads = threads.num_threads(1);
    }
    let (workers, (sender, receiver)) = (Workers::new(threads)?, mpsc::channel());
    workers.pool.spawn(move || send(work, &sender));
    workers.wait(py, receiver)
}

type Outcome<T> = std::thread::Result<tropica::Result<T>>;

fn send<T>(work: impl FnOnce() -> tropica::Result<T>, sender: &mpsc::Sender<Outcome<T>>) {
    // After Ctrl-C nobody is listening.
    let _ = sender.send(catch_unwind(AssertUnwindSafe(work)));
}

/// Each call has threads of its own, since a lasting pool would hang a forked process.
struct Workers {
    pool: rayon::ThreadPool,
    abandoned: Arc<AtomicBool>,
}

impl Workers {
    fn new(threads: rayon::ThreadPoolBuilder) -> PyResult<Self> {
        let abandoned = Arc::new(AtomicBool::new(false));
        let flag = abandoned.clone();
        let threads = threads.start_handler(move |_| {
            let flag = flag.clone();
            set_interrupt(Some(Box::new(move || flag.load(Ordering::Relaxed))));
        });
        let pool = threads.build().map_err(|error| PyOSError::new_err(error.to_string()))?;
        Ok(Self { pool, abandoned })
    }

    fn wait<T: Send>(
        &self,
        py: Python<'_>,
        mut receiver: mpsc::Receiver<Outcome<T>>,
    ) -> PyResult<T> {
        loop {
            let receiver = &mut receiver;
            match py.detach(move || receiver.recv_timeout(PATIENCE)) {
                Ok(Ok(result)) => return result.or_raise(),
                Ok(Err(panic)) => resume_unwind(panic),
                Err(_) => {}
            }
            if let Err(interrupt) = py.check_signals() {
                self.abandoned.store(true, Ordering::Relaxed);
                return Err(interrupt);
            }
        }
    }
}
