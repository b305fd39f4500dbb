//! Times ablej beside ecj and javac, on real and on generated sources. `docs/performance.md` has the method.

mod generate;
mod measure;

use clap::Parser;
use measure::{Cost, Line, compare, line, output};
use std::path::{Path, PathBuf};

/// Times ablej beside ecj and javac
#[derive(Parser)]
struct Options {
    /// Folders of Java 1.4 sources
    folders: Vec<PathBuf>,
    /// The class library that ablej and javac check the folders against
    #[arg(long, default_value = "7")]
    release: String,
    /// How many times each command runs; the median counts
    #[arg(long, default_value_t = 7)]
    runs: usize,
    /// Leave out the generated inputs
    #[arg(long)]
    quick: bool,
}

struct Bench {
    options: Options,
    ablej: String,
    scratch: tempfile::TempDir,
}

const ECJ: &str = "ecj -1.4 -source 1.4 -nowarn -d none";

fn main() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    output(&line(&format!("{} build --quiet --release --manifest-path", env!("CARGO")), [root.join("Cargo.toml")]));
    let target = std::env::var_os("CARGO_TARGET_DIR").map_or(root.join("target"), PathBuf::from);
    let scratch = tempfile::tempdir().expect("a temporary folder");
    let bench = Bench { options: Options::parse(), ablej: target.join("release/ablej").display().to_string(), scratch };
    bench.options.folders.iter().for_each(|folder| bench.folder(folder));
    bench.small_file();
    if !bench.options.quick {
        bench.scaling();
        bench.generated_code();
    }
}

impl Bench {
    fn ablej(&self, arguments: &str, path: &Path) -> Line {
        [vec![self.ablej.clone().into()], line(arguments, [path])].concat()
    }

    fn write(&self, name: &str, files: Vec<(String, String)>) -> PathBuf {
        let folder = self.scratch.path().join(name.replace(' ', "-"));
        for (file, text) in files {
            let path = folder.join(file);
            std::fs::create_dir_all(path.parent().unwrap_or(&folder))
                .and_then(|()| std::fs::write(path, text))
                .expect("a writable folder");
        }
        folder
    }

    /// The first row is ecj's, and each ratio is to that.
    fn table(&self, title: &str, rows: Vec<(&str, Line)>) {
        let costs = compare(&rows.iter().map(|(_, line)| line.clone()).collect::<Vec<_>>(), self.options.runs);
        println!("\n{title}\n{:32} {:>9} {:>9} {:>8}", "", "ms", "vs ecj", "peak MB");
        for ((name, _), Cost { milliseconds, megabytes, status }) in rows.iter().zip(&costs) {
            let note = if *status == 0 { String::new() } else { format!("  (status {status})") };
            println!(
                "{name:32} {milliseconds:9.1} {:8.1}x {megabytes:8.1}{note}",
                costs[0].milliseconds / milliseconds
            );
        }
    }

    fn folder(&self, folder: &Path) {
        let entries =
            walkdir::WalkDir::new(folder).into_iter().map(|entry| entry.expect("a readable folder").into_path());
        let files: Vec<PathBuf> =
            entries.filter(|path| path.extension().is_some_and(|suffix| suffix == "java")).collect();
        let lines: usize = files
            .iter()
            .map(|file| std::fs::read(file).unwrap_or_default().split(|&byte| byte == b'\n').count() - 1)
            .sum();
        let (release, out) = (&self.options.release, self.scratch.path().join("out"));
        let ablej =
            |arguments: &str| self.ablej(&format!("--release {release} --encoding ISO-8859-1 {arguments}"), folder);
        let javac = line(
            &format!("javac -nowarn -proc:none -encoding ISO-8859-1 --release {release} -d"),
            [&out].into_iter().chain(&files),
        );
        let rows = vec![
            ("ecj -1.4 -d none", line(&format!("{ECJ} -encoding ISO-8859-1"), [folder])),
            ("javac", javac),
            ("ablej check, no feature", ablej("check")),
            ("ablej check, all features", ablej("--all-features check")),
            ("ablej translate -d, all features", [ablej("--all-features translate"), line("-d", [&out])].concat()),
        ];
        self.table(&format!("{}: {} files, {lines} lines", folder.display(), files.len()), rows);
    }

    fn small_file(&self) {
        let file = self.write("small", generate::files(1)).join("p0/C0.java");
        let javac = line("javac -nowarn -d", [&self.scratch.path().join("out"), &file]);
        let rows = vec![
            ("ecj -1.4 -d none", line(ECJ, [&file])),
            ("javac", javac),
            ("ablej check, all features", self.ablej("--all-features check", &file)),
        ];
        self.table("one small file", rows);
    }

    fn scaling(&self) {
        println!(
            "\n{:32} {:>9} {:>9} {:>7} {:>8} {:>8} {:>7}",
            "ten times the input", "ms", "ms", "ratio", "peak MB", "peak MB", "ratio"
        );
        let kinds: [(&str, usize, generate::Generator, &str); 6] = [
            ("lines in many files", 150_000, generate::files, "check"),
            ("methods in a class", 3_000, generate::methods, "check"),
            ("locals in a method", 3_000, generate::locals, "check"),
            ("lines dense with extensions", 5_000, generate::extensions, "translate"),
            ("nested expression blocks", 200, generate::nested_blocks, "translate"),
            ("cases and their switch", 500, generate::cases, "translate"),
        ];
        for (name, size, generate, command) in kinds {
            let inputs = [size, 10 * size].map(|size| self.write(&format!("{size} {name}"), generate(size)));
            let costs = compare(
                &inputs.map(|input| self.ablej(&format!("--all-features {command}"), &input)),
                self.options.runs,
            );
            assert!(costs.iter().all(|cost| cost.status == 0), "the generated {name} have errors");
            let [(time, memory), (more_time, more_memory)] =
                [0, 1].map(|at| (costs[at].milliseconds, costs[at].megabytes));
            let (name, slower, larger) = (format!("{size} {name}"), more_time / time, more_memory / memory);
            println!("{name:32} {time:9.1} {more_time:9.1} {slower:6.1}x {memory:8.1} {more_memory:8.1} {larger:6.1}x");
        }
        let large = self.scratch.path().join("1500000-lines-in-many-files");
        let ways = ["--all-features -j 1", "--all-features -j 2", "-j 2"]
            .map(|flags| self.ablej(&format!("{flags} check"), &large));
        let [one, two, plain] =
            compare(&ways, self.options.runs).iter().map(|cost| cost.milliseconds).collect::<Vec<_>>()[..]
        else {
            return;
        };
        println!(
            "\n1500000 lines: two threads are {:.2} times as fast as one; all features cost {:+.1}%",
            one / two,
            100.0 * (two / plain - 1.0)
        );
    }

    fn generated_code(&self) {
        let folder = self.write("running", vec![("Running.java".to_owned(), include_str!("Running.java").to_owned())]);
        println!(
            "\ngenerated code beside the same by hand\n{}",
            output(&self.ablej("--all-features run", &folder.join("Running.java")))
        );
    }
}
