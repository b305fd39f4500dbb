//! Generated programs that mix levels and extensions: ablej accepts each, javac compiles it, and it
//! prints what its plain twin prints. `ABLEJ_PROGRAMS` says how many there are, and `ABLEJ_COMMAND`
//! may name an optimised ablej.

mod forms;

use crate::{project, setting};
use ablej_testing::{Project, jdk25, run};
use forms::Generator;
use std::path::PathBuf;
use std::process::Command;

const LEVELS: [u32; 8] = [4, 5, 7, 8, 11, 17, 21, 25];
/// How many programs one run of javac takes.
const BATCH: usize = 1250;

/// What differs between the programs and their twins, besides the generated statements.
struct Side {
    /// Which of the generator's two texts this side takes.
    index: usize,
    package: &'static str,
    imports: &'static str,
    /// The classes that the programs extend, by name.
    bases: [(&'static str, &'static str); 2],
    complex_local: &'static str,
    /// The local's value with any negative zero made positive.
    complex_shown: &'static str,
}

const EXTENDED: Side = Side {
    index: 0,
    package: "extended",
    imports: "import extension extended.Everyday.Kit.*; import extension java.lang.Math.abs; \
              import extension java.util.Collections.*;",
    bases: [("Base", include_str!("Base.java")), ("Everyday", include_str!("Everyday.java"))],
    complex_local: "complex mz = 1",
    complex_shown: "(mz + complex(0, 0))",
};

const PLAIN: Side = Side {
    index: 1,
    package: "plain",
    imports: "",
    bases: [
        ("Base", include_str!("PlainBase.java")),
        ("Everyday", include_str!("PlainEveryday.java")),
    ],
    complex_local: "Z mz = new Z(1, 0)",
    complex_shown: "mz",
};

impl Side {
    /// A class that prints one line: what it traced, and then its mutable variables.
    fn program(&self, level: u32, seed: u64) -> String {
        let Side { package, imports, complex_local, complex_shown, .. } = self;
        let mut generator = Generator::new(level, seed);
        let body = (0..4).map(|_| generator.statement(5)[self.index].clone());
        let body = Vec::from_iter(body).join("\n");
        let collections = if level >= 5 { " + fl + fgs" } else { "" };

        format!(
            "package {package}; {imports}\n\
             class P{seed} extends Base {{ static void run() {{ reset();\n\
             int mi = 1; Integer mn = 2; {complex_local};\n\
             java.math.BigInteger mg = big(3); Link mk = link(5);\n\
             {body}\n\
             System.out.println(\"P{seed} \" + said + mi + mn + {complex_shown} + mg + fg\
             {collections}); }} }}\n"
        )
    }

    fn write(&self, project: &Project, level: u32, seeds: &[u64]) -> Vec<PathBuf> {
        let package = self.package;
        let write = |name: &str, text: &str| project.write(format!("{package}/{name}.java"), text);
        let calls: String = seeds.iter().map(|seed| format!("P{seed}.run();\n")).collect();
        let main = format!(
            "package {package};\n\
             class Main {{ public static void main(String[] args) {{\n{calls}}} }}\n"
        );

        let mut files = vec![write("Main", &main)];
        files.extend(self.bases.map(|(name, text)| write(name, &lines_known_at(level, text))));
        for &seed in seeds {
            files.push(write(&format!("P{seed}"), &self.program(level, seed)));
        }
        files
    }

    /// Compiles the files, and returns what the programs print.
    fn output(&self, project: &Project, release: u32, files: Vec<PathBuf>) -> String {
        let tool = |name: &str| Command::new(jdk25().join("bin").join(name));
        let classes = project.path("classes");

        let mut javac = tool("javac");
        javac.args(["-J-XX:TieredStopAtLevel=1", "-J-XX:+UseSerialGC", "-nowarn"]);
        javac.args(["--release", &release.to_string(), "-d"]).arg(&classes);
        run(javac.args(files)).succeeded();

        let mut java = tool("java");
        java.args(["-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp"]).arg(&classes);
        run(java.arg(format!("{}.Main", self.package))).succeeded()
    }
}

/// The text without the lines whose last comment is a higher level.
fn lines_known_at(level: u32, text: &str) -> String {
    let is_known = |line: &&str| {
        line.rsplit_once("// ").is_none_or(|(_, needed)| needed.parse::<u32>().unwrap() <= level)
    };
    text.lines().filter(is_known).map(|line| line.to_owned() + "\n").collect()
}

fn translate(project: &Project, level: u32, release: u32, sources: Vec<PathBuf>) -> Vec<PathBuf> {
    let source = if level == 4 { "1.4".to_owned() } else { level.to_string() };
    let mut ablej = std::env::var_os("ABLEJ_COMMAND").map_or_else(crate::ablej, Command::new);
    ablej.args(["--all-features", "--source", &source, "--release", &release.to_string()]);
    ablej.arg("--system").arg(jdk25());

    // Optimising changes plain Java too, so most levels go without.
    if matches!(level, 5 | 11 | 21) {
        ablej.arg("--optimize");
    }

    ablej.arg("translate").args(sources).arg("-d").arg(project.path("java"));
    run(&mut ablej).succeeded().lines().map(PathBuf::from).collect()
}

fn check_batch(level: u32, seeds: &[u64]) {
    let project = project();
    let release = level.max(8);
    let translated = translate(&project, level, release, EXTENDED.write(&project, level, seeds));
    let got = EXTENDED.output(&project, release, translated);
    let wanted = PLAIN.output(&project, 25, PLAIN.write(&project, level, seeds));

    assert_eq!(got.lines().count(), seeds.len());
    for ((got, wanted), &seed) in got.lines().zip(wanted.lines()).zip(seeds) {
        let programs = || EXTENDED.program(level, seed) + &PLAIN.program(level, seed);
        assert_eq!(got, wanted, "at level {level}, these differ:\n{}", programs());
    }
}

#[test]
fn programs_print_what_their_plain_twins_print() {
    let seeds: Vec<u64> =
        (setting("ABLEJ_SEED", 1)..).take(setting("ABLEJ_PROGRAMS", 160) as usize).collect();
    let shares = LEVELS.iter().zip(seeds.chunks(seeds.len().div_ceil(LEVELS.len())));

    // A long run goes on after a level fails, so that it shows all that is wrong.
    let mut failed = Vec::new();
    for (&level, seeds) in shares {
        let check = || seeds.chunks(BATCH).for_each(|batch| check_batch(level, batch));
        failed.extend(std::panic::catch_unwind(check).is_err().then_some(level));
    }
    assert!(failed.is_empty(), "programs fail at the levels {failed:?}");
}
