//! Times ablej beside ecj and javac, on real and on generated sources. `docs/performance.md` has
//! the method.

mod editor;
mod generate;
mod measure;
mod peers;
mod rules;
mod scaling;

use clap::Parser;
use measure::{Line, line, output};
use std::path::{Path, PathBuf};

/// Times ablej beside ecj and javac
#[derive(Parser)]
struct Options {
    /// Folders of sources. With none, generated ones are used
    folders: Vec<PathBuf>,
    /// The level of the folders
    #[arg(long, default_value = "1.4")]
    source: String,
    /// The class library that ablej and javac check the folders against, if not the JDK's own
    #[arg(long)]
    release: Option<String>,
    /// The jars that the folders need
    #[arg(long)]
    classpath: Option<PathBuf>,
    /// The module of the JDK that the folders are the sources of
    #[arg(long)]
    module: Option<String>,
    /// Features to turn on for the folders, such as `nullness`, which `--all-features` leaves out
    #[arg(long)]
    features: Option<String>,
    /// Another ablej to compare with, in instructions too
    #[arg(long)]
    against: Option<PathBuf>,
    /// The ablej to measure, in place of one that is built now
    #[arg(long)]
    ablej: Option<PathBuf>,
    /// Measure the language server on the folders instead
    #[arg(long, requires = "folders")]
    editor: bool,
    /// Measure what rule files cost, beside the folders, instead
    #[arg(long, requires = "folders", conflicts_with = "editor")]
    rules: bool,
    /// Measure only how fast the code that extensions generate runs
    #[arg(long, conflicts_with = "folders")]
    generated_code: bool,
    /// Measure only how fast checked SQL runs
    #[arg(long, conflicts_with_all = ["folders", "generated_code"])]
    sql: bool,
    /// How many times each command runs; the median counts
    #[arg(long, default_value_t = 7)]
    runs: usize,
}

struct Bench {
    options: Options,
    ablej: PathBuf,
    scratch: tempfile::TempDir,
}

fn main() {
    let options = Options::parse();
    let ablej = options.ablej.clone().unwrap_or_else(build);
    let scratch = tempfile::tempdir();
    let bench = Bench { options, ablej, scratch: scratch.expect("a temporary folder") };
    if bench.options.generated_code {
        return generated_code(&bench);
    }
    if bench.options.sql {
        return checked_sql(&bench);
    }

    for folder in &bench.options.folders {
        if bench.options.editor {
            editor::folder(&bench, folder);
        } else if bench.options.rules {
            rules::uses(&bench);
            rules::unused(&bench, folder);
            rules::saving(&bench, folder);
        } else {
            peers::folder(&bench, folder);
        }
    }

    if bench.options.folders.is_empty() {
        peers::small_file(&bench);
        scaling::ten_times(&bench);
        scaling::threads_and_features(&bench);
        scaling::dense_lines(&bench);
        scaling::unknown_names(&bench);
        generated_code(&bench);
        checked_sql(&bench);
    }
}

fn build() -> PathBuf {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    output(&line(
        &format!("{} build --quiet --release --manifest-path", env!("CARGO")),
        [root.join("Cargo.toml")],
    ));
    std::env::var_os("CARGO_TARGET_DIR")
        .map_or(root.join("target"), PathBuf::from)
        .join("release/ablej")
}

fn generated_code(bench: &Bench) {
    let programs = [
        ("Running.java", "1.4", include_str!("Running.java")),
        ("Everyday.java", "17", include_str!("Everyday.java")),
    ];

    println!("\ngenerated code beside the same by hand");
    for (name, level, text) in programs {
        let folder = bench.write("running", vec![(name.to_owned(), text.to_owned())]);
        let flags = format!("--all-features --source {level} run");
        print!("{}", output(&bench.ablej(&flags, &folder.join(name))));
    }
}

/// On H2, and on PostgreSQL too if `extensions/sql/tests/with-servers` runs the benchmark.
fn checked_sql(bench: &Bench) {
    let source = ("Jdbc.java".to_owned(), include_str!("Jdbc.java").to_owned());
    let folder = bench.write("sql", vec![source]);
    let jars = std::env::var("ABLEJ_JARS").unwrap_or_else(|_| "/usr/share/java".to_owned());
    let flags = format!("--features sql --source 17 run -cp {jars}/h2.jar:{jars}/postgresql.jar");
    let server = std::env::var("ABLEJ_POSTGRESQL_PORT")
        .map(|port| format!("jdbc:postgresql://127.0.0.1:{port}/postgres?user=postgres"));

    let mut command = bench.ablej(&flags, &folder.join("Jdbc.java"));
    command.extend(["--".into(), "jdbc:h2:mem:".into()]);
    command.extend(server.map(Into::into));
    println!("\n100,000 rows, in checked SQL and in JDBC by hand\n{}", output(&command));
}

impl Bench {
    fn ablej(&self, arguments: &str, path: &Path) -> Line {
        [vec![self.ablej.clone().into()], line(arguments, [path])].concat()
    }

    /// The program, with the level and the libraries of the folders.
    fn at_level(&self) -> Line {
        let options = &self.options;
        let mut command = vec![self.ablej.clone().into()];
        command.extend(line("--source", [&options.source]));
        command.extend(options.features.iter().flat_map(|names| line("--features", [names])));
        command.extend(options.release.iter().flat_map(|release| line("--release", [release])));
        command.extend(options.classpath.iter().flat_map(|path| line("--classpath", [path])));
        command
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
}
