//! A way for the Python package to end any call at Ctrl-C.
//!
//! Most calls have no callback and many cannot fail, so a check that is told to stop unwinds the
//! stack to the caller. Without a test for the thread, which is so for every Rust user, it does nothing.

use std::cell::RefCell;
use std::panic::resume_unwind;

type Test = Box<dyn FnMut() -> bool>;

thread_local! {
    static TEST: RefCell<Option<Test>> = const { RefCell::new(None) };
}

/// Sets what tells this thread's work to unwind.
#[doc(hidden)]
pub fn set_interrupt(test: Option<Test>) {
    TEST.set(test);
}

/// Called at least every few milliseconds of work.
#[inline]
pub(crate) fn check() {
    // The test is taken out while it runs, since a signal handler may call the library.
    if let Some(mut test) = TEST.take() {
        let must_stop = test();
        TEST.set(Some(test));
        if must_stop {
            resume_unwind(Box::new(()));
        }
    }
}
