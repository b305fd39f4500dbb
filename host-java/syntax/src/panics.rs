//! Catches a panic in an extension's code, which may run as early as scanning.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

thread_local! {
    static IS_CATCHING: Cell<bool> = const { Cell::new(false) };
    static PANICKED_AT: Cell<Option<String>> = const { Cell::new(None) };
}

/// Runs code that may panic. A panic prints nothing, and gives an error that says where and why it
/// happened.
pub fn catching<T>(run: impl FnOnce() -> T) -> Result<T, String> {
    static SILENCE: Once = Once::new();
    SILENCE.call_once(|| {
        let usual_hook = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if IS_CATCHING.get() {
                let location = panic.location();
                PANICKED_AT
                    .set(location.map(|place| format!(" at {}:{}", place.file(), place.line())));
            } else {
                usual_hook(panic);
            }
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
