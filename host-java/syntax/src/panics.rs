//! Catches a panic in an extension's code, which may run as early as scanning.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static PANICKED_AT: Cell<Option<String>> = const { Cell::new(None) };
}

/// Runs code that may panic. The error says where and why it did, and nothing is printed.
pub fn catching<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| match IS_CATCHING.get() {
            true => PANICKED_AT.set(
                panic.location().map(|place| format!(" at {}:{}", place.file(), place.line())),
            ),
            false => usual(panic),
        }));
    });

    let was_catching = IS_CATCHING.replace(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(run));
    IS_CATCHING.set(was_catching);
    outcome.map_err(|cause| {
        let reason = cause
            .downcast_ref::<String>()
            .map(String::as_str)
            .or(cause.downcast_ref::<&str>().copied());
        let reason = reason.and_then(|reason| reason.lines().next()).unwrap_or("no reason given");
        format!("it panicked{}: {reason}", PANICKED_AT.take().unwrap_or_default())
    })
}
