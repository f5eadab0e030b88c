//! Ctrl-C.

use super::session::Status;
use crate::engine::Machine;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

/// How long the engine is given to notice, when nobody is at a prompt.
const GRACE: Duration = Duration::from_secs(1);

/// Has Ctrl-C stop the running query. Without a prompt to return to, a program that does not stop,
/// because it is waiting for input, is ended.
pub fn watch(m: &Machine, has_prompt: bool) {
    let flag = Arc::clone(&m.limits.interrupt);
    // If no handler can be set, Ctrl-C ends the process, as it does any other.
    let _ = ctrlc::set_handler(move || {
        flag.store(true, Ordering::Relaxed);
        if !has_prompt {
            std::thread::sleep(GRACE);
            if flag.load(Ordering::Relaxed) {
                std::process::exit(Status::INTERRUPTED.0.into());
            }
        }
    });
}
