//! Runs commands, and takes their time and their peak memory.

use std::ffi::{OsStr, OsString};
use std::process::{Command, Stdio};
use std::time::Instant;

/// A program and its arguments.
pub type Line = Vec<OsString>;

/// In milliseconds.
const SLOW: f64 = 5_000.0;

pub struct Cost {
    pub milliseconds: f64,
    pub megabytes: f64,
    pub status: i32,
}

pub fn line<Path: AsRef<OsStr>>(words: &str, paths: impl IntoIterator<Item = Path>) -> Line {
    words
        .split(' ')
        .map(OsString::from)
        .chain(paths.into_iter().map(|path| path.as_ref().to_owned()))
        .collect()
}

pub fn output(line: &Line) -> String {
    let done = Command::new(&line[0])
        .args(&line[1..])
        .stderr(Stdio::inherit())
        .output()
        .expect("an installed program");
    assert!(done.status.success(), "{} failed", line[0].display());
    String::from_utf8_lossy(&done.stdout).into_owned()
}

/// The median time of each command. They take turns, so that a busy moment costs them all alike.
/// The run that measures memory comes first, and warms the file cache. If that one is slow and a
/// peer's, it is the only one.
pub fn compare(lines: &[Line], runs: usize) -> Vec<Cost> {
    let mut costs: Vec<Cost> = lines.iter().map(peak_memory).collect();
    let is_spared = |line: &Line, cost: &Cost| cost.milliseconds > SLOW && line[0] != lines[0][0];
    let again = |(line, cost): (&Line, &Cost)| {
        if is_spared(line, cost) { cost.milliseconds } else { time(line) }
    };
    let rounds: Vec<Vec<f64>> =
        (0..runs.max(1)).map(|_| lines.iter().zip(&costs).map(again).collect()).collect();

    for (index, cost) in costs.iter_mut().enumerate() {
        let mut times: Vec<f64> = rounds.iter().map(|round| round[index]).collect();
        times.sort_by(f64::total_cmp);
        cost.milliseconds = times[times.len() / 2];
    }
    costs
}

fn time(line: &Line) -> f64 {
    let start = Instant::now();
    Command::new(&line[0])
        .args(&line[1..])
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .status()
        .expect("an installed program");
    start.elapsed().as_secs_f64() * 1000.0
}

/// The instructions that an ablej runs on one thread, as callgrind counts them.
pub fn instructions(line: &Line) -> f64 {
    let mut valgrind = Command::new("valgrind");
    let done = valgrind
        .args(["--tool=callgrind", "--callgrind-out-file=/dev/null"])
        .args(line)
        .arg("-j1")
        .output();

    let report = String::from_utf8_lossy(&done.expect("valgrind").stderr).into_owned();
    let count = report.lines().find_map(|line| line.split_once("Collected : ")?.1.parse().ok());
    count.expect("callgrind's count")
}

fn peak_memory(line: &Line) -> Cost {
    let start = Instant::now();
    let done = Command::new("/usr/bin/time")
        .args(["--format", "\n%M"])
        .args(line)
        .output()
        .expect("GNU time");

    let kilobytes = String::from_utf8_lossy(&done.stderr)
        .lines()
        .last()
        .and_then(|last| last.parse::<f64>().ok());
    Cost {
        milliseconds: start.elapsed().as_secs_f64() * 1000.0,
        megabytes: kilobytes.expect("GNU time's report") / 1024.0,
        status: done.status.code().unwrap_or(-1),
    }
}
