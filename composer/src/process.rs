//! Child processes and temporary folders, neither of which may outlive a signal that ends this
//! process.

use crate::console::{Console, Stop, cannot};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, ExitStatus, Output, Stdio};
use std::sync::{Mutex, MutexGuard, PoisonError};

struct State {
    /// Whether the next [`Hold`] must start to watch signals. It stays false when ablej runs as a
    /// library, which leaves its host's signals alone.
    should_watch: bool,
    /// The process id of the running child.
    child: Option<u32>,
    /// How many [`Hold`]s exist.
    holds: usize,
    /// The signal that a hold has put off.
    signal: Option<i32>,
}

static STATE: Mutex<State> =
    Mutex::new(State { should_watch: false, child: None, holds: 0, signal: None });

fn state() -> MutexGuard<'static, State> {
    STATE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Runs the process's one command, and returns its exit status. If a signal was put off meanwhile,
/// it returns that signal's status.
pub fn with_signals(command: impl FnOnce() -> u8) -> u8 {
    state().should_watch = true;
    let status = command();
    state().signal.map_or(status, status_after)
}

fn status_after(signal: i32) -> u8 {
    128 + signal as u8
}

/// Puts off signals. While a hold exists, a signal is passed to the child, and ends the command
/// only after the command has cleaned up.
pub struct Hold(());

impl Hold {
    pub fn new() -> Hold {
        let mut state = state();
        state.holds += 1;
        if std::mem::take(&mut state.should_watch) {
            watch_signals();
        }
        Hold(())
    }
}

impl Drop for Hold {
    fn drop(&mut self) {
        state().holds -= 1;
    }
}

#[cfg(unix)]
fn watch_signals() {
    use rustix::process::{Pid, Signal, kill_process};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM};
    // A signal that is ignored, as under `nohup`, must stay so for the child too.
    let heeded = [SIGHUP, SIGINT, SIGQUIT, SIGTERM].into_iter().filter(|&it| !is_ignored(it));
    let Ok(mut signals) = signal_hook::iterator::Signals::new(heeded) else { return };

    std::thread::spawn(move || {
        for signal in signals.forever() {
            let mut state = state();
            if state.holds == 0 {
                let _ = signal_hook::low_level::emulate_default_handler(signal);
            }

            state.signal = Some(signal);
            let child = state.child.and_then(|child| Pid::from_raw(child as i32));
            if let (Some(child), Some(signal)) = (child, Signal::from_named_raw(signal)) {
                let _ = kill_process(child, signal);
            }
        }
    });
}

#[cfg(unix)]
#[allow(unsafe_code)]
fn is_ignored(signal: i32) -> bool {
    // SAFETY: all zeros are a valid `sigaction`, and with no new action the call only reads the
    // current one.
    unsafe {
        let mut action: libc::sigaction = std::mem::zeroed();
        libc::sigaction(signal, std::ptr::null(), &mut action) == 0
            && action.sa_sigaction == libc::SIG_IGN
    }
}

/// Windows sends Ctrl-C to every process of the console, so the child needs no word from here.
#[cfg(windows)]
fn watch_signals() {
    /// The number of SIGINT, so that the exit status is the same on every system.
    const INTERRUPT: i32 = 2;

    let _ = ctrlc::set_handler(|| {
        let mut state = state();
        if state.holds == 0 {
            std::process::exit(status_after(INTERRUPT).into());
        }
        state.signal = Some(INTERRUPT);
    });
}

/// A temporary folder.
pub struct Scratch {
    folder: tempfile::TempDir,
    _hold: Hold,
}

impl Scratch {
    pub fn new() -> Result<Scratch, String> {
        let hold = Hold::new();
        let folder = tempfile::Builder::new().prefix("ablej-").tempdir();
        let folder =
            folder.map_err(|cause| cannot("create a folder in", &std::env::temp_dir(), &cause))?;
        Ok(Scratch { folder, _hold: hold })
    }

    pub fn path(&self) -> &Path {
        self.folder.path()
    }
}

/// Turns a child's exit into this command's, with the status that a shell would report.
pub fn ended(status: ExitStatus) -> Result<(), Stop> {
    #[cfg(unix)]
    if let Some(signal) = std::os::unix::process::ExitStatusExt::signal(&status) {
        return Err(Stop::Status(status_after(signal)));
    }
    if status.success() {
        Ok(())
    } else {
        // On Windows a status has 32 bits, of which the lowest eight may all be zero.
        Err(Stop::Status(status.code().and_then(|code| code.try_into().ok()).unwrap_or(1)))
    }
}

/// Starts a tool, lets `started` see it, and waits for its end.
fn wait_for(command: &mut Command, started: impl FnOnce(&mut Child)) -> Result<Output, Stop> {
    let tool = PathBuf::from(command.get_program());
    let _hold = Hold::new();
    let child = {
        let mut state = state();
        if let Some(signal) = state.signal {
            return Err(Stop::Status(status_after(signal)));
        }
        command.spawn().inspect(|child| state.child = Some(child.id()))
    };

    let output = child.and_then(|mut child| {
        started(&mut child);
        child.wait_with_output()
    });
    state().child = None;
    Ok(output.map_err(|cause| cannot("run", &tool, &cause))?)
}

/// Runs a tool whose output is wanted. If a signal comes, the command ends here.
pub fn capture(command: &mut Command) -> Result<Output, Stop> {
    let output = wait_for(
        command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped()),
        |_| {},
    )?;
    state().signal.map_or(Ok(output), |signal| Err(Stop::Status(status_after(signal))))
}

/// Runs a tool on the process's own streams. As a library, ablej copies the tool's output to the
/// console instead.
pub fn launch(command: &mut Command, console: &mut Console) -> Result<(), Stop> {
    if console.owns_process {
        let status = wait_for(command, |_| {})?.status;
        // The child has answered any signal in its own way, which its status tells.
        state().signal = None;
        return ended(status);
    }

    let done = capture(command)?;
    console.report(&done.stderr);
    console.print(done.stdout).and(ended(done.status))
}

/// Runs a tool on the process's own output streams, and feeds it `input`.
pub fn relay(command: &mut Command, mut input: impl Read + Send + 'static) -> Result<(), Stop> {
    let feed = |child: &mut Child| {
        if let Some(mut pipe) = child.stdin.take() {
            std::thread::spawn(move || std::io::copy(&mut input, &mut pipe));
        }
    };
    ended(wait_for(command.stdin(Stdio::piped()), feed)?.status)
}
