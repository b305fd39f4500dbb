//! ablej beside other front ends, and beside another ablej.

use crate::measure::{Cost, Line, compare, instructions, line, output};
use crate::{Bench, generate};
use std::path::{Path, PathBuf};

/// The newest level that Debian's ecj reads.
const NEWEST_OF_ECJ: u32 = 19;
const ANALYSIS_ONLY: &str = "-XDshould-stop.ifNoError=FLOW";

/// A tool of the JDK that ablej would find.
fn jdk_tool(name: &str) -> Line {
    let home = std::env::var_os("JAVA_HOME").map(PathBuf::from);
    vec![home.map_or(name.into(), |home| home.join("bin").join(name)).into()]
}

fn option(name: &str, value: Option<impl AsRef<std::ffi::OsStr>>) -> Line {
    value.map_or(Vec::new(), |value| line(name, [value]))
}

pub fn folder(bench: &Bench, folder: &Path) {
    let options = &bench.options;
    let source = &bench.options.source;
    let entries = walkdir::WalkDir::new(folder)
        .into_iter()
        .map(|entry| entry.expect("a readable folder").into_path());
    let files: Vec<PathBuf> =
        entries.filter(|path| path.extension().is_some_and(|suffix| suffix == "java")).collect();
    let count = |file| {
        std::fs::read(file).unwrap_or_default().iter().filter(|&&byte| byte == b'\n').count()
    };
    println!(
        "\n{}: {} files, {} lines",
        folder.display(),
        files.len(),
        files.iter().map(count).sum::<usize>()
    );

    let encoding = if source == "1.4" { "ISO-8859-1" } else { "UTF-8" };
    let common =
        [option("-encoding", Some(encoding)), option("-cp", options.classpath.as_ref())].concat();
    let library = [common.clone(), option("--release", options.release.as_ref())].concat();
    // A released ablej has no `--source`.
    let level = option("--source", Some(source).filter(|source| *source != "1.4"));
    let ablej =
        |arguments| [bench.ablej(arguments, folder), library.clone(), level.clone()].concat();
    let out = bench.scratch.path().join("out");
    let patch = options.module.as_ref();
    let patch =
        option("--patch-module", patch.map(|module| format!("{module}={}", folder.display())));
    let javac =
        [library.clone(), patch, line("-nowarn -proc:none -d", [&out].into_iter().chain(&files))]
            .concat();

    let named = option("--features", options.features.as_ref());
    let mut rows = vec![
        ("ablej check", [ablej("--all-features check"), named].concat()),
        ("ablej check, no feature", ablej("check")),
        ("ablej translate -d", [ablej("--all-features translate"), line("-d", [&out])].concat()),
        (
            "javac, analysis only",
            [jdk_tool("javac"), vec![ANALYSIS_ONLY.into()], javac.clone()].concat(),
        ),
    ];
    if options.classpath.is_some() {
        let mut without_jars = rows[0].1.clone();
        without_jars
            .retain(|word| word != "-cp" && options.classpath.as_deref() != Some(word.as_ref()));
        rows.push(("ablej check, jars missing", without_jars));
    }
    if source.parse().ok().is_none_or(|level: u32| level <= NEWEST_OF_ECJ) {
        rows.push((
            "ecj -d none",
            [line(&format!("ecj -{source} -nowarn -proc:none -d none"), [folder]), common].concat(),
        ));
    }
    let ours = table(bench, rows);
    let warm =
        bench.write("warm", vec![("Warm.java".to_owned(), include_str!("Warm.java").to_owned())]);
    let best = output(&[jdk_tool("java"), vec![warm.join("Warm.java").into()], javac].concat());
    let best: f64 = best.trim().parse().expect("milliseconds");
    println!("{:26} {best:9.1} {:7.1}x", "javac, warm", best / ours);
}

pub fn small_file(bench: &Bench) {
    let file = bench.write("small", generate::files(1)).join("p0/C0.java");
    println!("\none small file");
    let rows = vec![
        ("ablej check", bench.ablej("--all-features check", &file)),
        ("javac, analysis only", [jdk_tool("javac"), line(ANALYSIS_ONLY, [&file])].concat()),
        ("ecj -d none", line("ecj -1.4 -nowarn -d none", [&file])),
    ];
    table(bench, rows);
}

/// Each ratio is to the first row, which is ablej's. Returns its time.
fn table(bench: &Bench, mut rows: Vec<(&str, Line)>) -> f64 {
    let other =
        bench.options.against.as_ref().map(|other| [&[other.into()], &rows[0].1[1..]].concat());
    rows.extend(other.clone().map(|other| ("the other ablej", other)));

    let costs =
        compare(&rows.iter().map(|(_, line)| line.clone()).collect::<Vec<_>>(), bench.options.runs);
    println!("{:26} {:>9} {:>8} {:>8} {:>8}", "", "ms", "ratio", "peak MB", "ratio");
    for ((name, _), Cost { milliseconds, megabytes, status }) in rows.iter().zip(&costs) {
        let note = if *status == 0 { String::new() } else { format!("  (status {status})") };
        let slower = milliseconds / costs[0].milliseconds;
        let larger = megabytes / costs[0].megabytes;
        println!("{name:26} {milliseconds:9.1} {slower:7.2}x {megabytes:8.1} {larger:7.1}x{note}");
    }

    if let Some(other) = other {
        let [ours, theirs] = [&rows[0].1, &other].map(instructions);
        println!(
            "instructions: {:.1} million, {:.3} of the other ablej's {:.1}",
            ours / 1e6,
            ours / theirs,
            theirs / 1e6
        );
    }

    costs[0].milliseconds
}
