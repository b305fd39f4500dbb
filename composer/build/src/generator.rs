//! Runs LALRPOP in a process of its own, and stops it as soon as it has explained one conflict.
//!
//! LALRPOP gives up at the first state that has a conflict. It then takes every state that it had
//! not come to for another conflict, and spends minutes on an example for each. It only prints its
//! reports, and cannot be interrupted, so the build script starts itself again to run it.

use crate::report::Report;
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};
use std::time::{Duration, Instant};

/// Names the grammar for the second run of the build script.
const GRAMMAR_VARIABLE: &str = "ABLEJ_GENERATE_FROM";
/// Parts what the script printed before it called us from what LALRPOP prints.
const START_OF_OUTPUT: &str = "LALRPOP starts here";
/// How long to wait for an example of a conflict, once LALRPOP has shown that there is one.
const LONGEST_WAIT_FOR_EXAMPLE: Duration = Duration::from_secs(12);

/// Writes the parser for a grammar beside it, as a `.rs` file.
pub(crate) type Generator = fn(&Path) -> Result<(), Report>;

/// A [`Generator`] whose report is only LALRPOP's last word.
pub(crate) fn in_this_process(grammar: &Path) -> Result<(), Report> {
    let mut lalrpop = lalrpop::Configuration::new();
    lalrpop.log_quiet().never_use_colors().force_build(true);
    lalrpop.set_out_dir(grammar.parent().unwrap_or(grammar));
    lalrpop.process_file(grammar).map_err(|cause| Report(cause.to_string()))
}

/// In the second run of the build script, runs LALRPOP and exits. Otherwise it does nothing.
pub(crate) fn serve_if_asked() {
    let Some(grammar) = std::env::var_os(GRAMMAR_VARIABLE) else { return };
    println!("{START_OF_OUTPUT}");
    let outcome = in_this_process(grammar.as_ref()).inspect_err(|cause| println!("{}", cause.0));
    std::process::exit(outcome.is_err().into());
}

/// A [`Generator`] for a build script that calls [`serve_if_asked`].
pub(crate) fn in_child_process(grammar: &Path) -> Result<(), Report> {
    let failed = |cause| Report(format!("cannot start the parser generator: {cause}"));
    let (output, output_end) = std::io::pipe().map_err(failed)?;
    let mut child = Command::new(std::env::current_exe().map_err(failed)?)
        .env(GRAMMAR_VARIABLE, grammar)
        .stdin(Stdio::null())
        .stdout(output_end.try_clone().map_err(failed)?)
        .stderr(output_end)
        .spawn()
        .map_err(failed)?;

    let (sender, lines) = mpsc::channel();
    std::thread::spawn(move || {
        let printed = BufReader::new(output).lines().map_while(Result::ok);
        let mut of_lalrpop = printed.skip_while(|line| line != START_OF_OUTPUT).skip(1);
        of_lalrpop.try_for_each(|line| sender.send(line))
    });

    let (report, has_ended) = read_report(&lines);
    if !has_ended {
        let _ = child.kill();
    }
    if child.wait().map_err(failed)?.success() { Ok(()) } else { Err(report) }
}

/// Reads until there is an example of a conflict, and says whether the output ended first.
fn read_report(lines: &Receiver<String>) -> (Report, bool) {
    let mut report = Report(String::new());
    let mut deadline = None::<Instant>;
    loop {
        let patience = deadline.map_or(Duration::MAX, |end| end.duration_since(Instant::now()));
        let line = match lines.recv_timeout(patience) {
            Ok(line) => line,
            Err(cause) => return (report, cause == mpsc::RecvTimeoutError::Disconnected),
        };

        if Report::is_heading_of_conflict(&line) {
            if report.has_example() || patience.is_zero() {
                return (report, false);
            }
            // The conflict before this one had no example, and so is likely a false one.
            report.0.clear();
            deadline.get_or_insert(Instant::now() + LONGEST_WAIT_FOR_EXAMPLE);
        }
        report.0 += &line;
        report.0.push('\n');
    }
}
