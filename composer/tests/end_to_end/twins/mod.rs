//! Generated programs that mix levels and extensions: ablej accepts each, javac compiles it, and it
//! prints what its plain twin prints. `ABLEJ_PROGRAMS` says how many there are, and `ABLEJ_COMMAND`
//! may name an optimised ablej.

mod forms;

use crate::{project, setting};
use ablej_testing::{jdk25, run};
use forms::Generator;
use std::path::PathBuf;
use std::process::Command;

const LEVELS: [u32; 8] = [4, 5, 7, 8, 11, 17, 21, 25];
/// How many programs one run of javac takes.
const BATCH: usize = 1250;

fn program(level: u32, seed: u64) -> [String; 2] {
    let mut generator = Generator::new(level, seed);
    let statements: Vec<[String; 2]> = (0..4).map(|_| generator.statement(5)).collect();
    let sides = [("complex mz = 1", "(mz + complex(0, 0))"), ("Z mz = new Z(1, 0)", "mz")];
    [0, 1].map(|side| {
let (declared, shown) = sides[side];
let body = statements.iter().map(|pair| pair[side].clone() + "\n");
        format!(
            "class P{seed} extends Base {{ static void run() {{ reset(); int mi = 1; Integer mn = 2; {declared};\n{}\
             System.out.println(\"P{seed} \" + said + mi + mn + {shown}); }} }}\n",
            body.collect::<String>()
        )
    })
}

fn base(level: u32) -> String {
    let is_known = |line: &&str| {
        line.rsplit_once("// ").is_none_or(|(_, needed)| needed.parse::<u32>().unwrap() <= level)
    };
    include_str!("Base.java").lines().filter(is_known).map(|line| line.to_owned() + "\n").collect()
}

fn check_batch(level: u32, seeds: &[u64]) {
    let project = project();
    let home = jdk25();
    let programs: Vec<[String; 2]> = seeds.iter().map(|&seed| program(level, seed)).collect();
    let calls: String = seeds.iter().map(|seed| format!("P{seed}.run();\n")).collect();
    let write = |side: usize, package: &str, base: &str| -> Vec<PathBuf> {
        let main =
            format!("class Main {{ public static void main(String[] args) {{\n{calls}}} }}\n");
        let named =
            seeds.iter().zip(&programs).map(|(seed, pair)| (format!("P{seed}"), &pair[side]));
        let files = named.chain([("Main".to_owned(), &main)]);
        let write = |name: &str, text: &str| project.write(format!("{package}/{name}.java"), text);
        files
            .map(|(name, text)| write(&name, &format!("package {package}; {text}")))
            .chain([write("Base", base)])
            .collect()
    };

    let output = |package: &str, release: u32, files: Vec<PathBuf>| {
        let tool = |name: &str| Command::new(home.join("bin").join(name));
        let flags = [
            "-J-XX:TieredStopAtLevel=1",
            "-J-XX:+UseSerialGC",
            "-nowarn",
            "--release",
            &release.to_string(),
        ];
        run(tool("javac").args(flags).arg("-d").arg(project.path("classes")).args(files))
            .succeeded();
        run(tool("java").arg("-cp").arg(project.path("classes")).arg(format!("{package}.Main")))
            .succeeded()
    };

    let source = if level == 4 { "1.4".to_owned() } else { level.to_string() };
    let release = level.max(8);
    let flags = [
        "--all-features",
        "--source",
        &source,
        "--release",
        &release.to_string(),
        "--system",
        home.to_str().unwrap(),
    ];

    // Optimising changes plain Java too, so half of the levels go without.
    let flags = [&flags[..], &["--optimize"][..usize::from(matches!(level, 5 | 11 | 21))]].concat();
    let mut ablej = std::env::var_os("ABLEJ_COMMAND").map_or_else(crate::ablej, Command::new);
    let sources = write(0, "extended", &base(level));
    let translated =
        run(ablej.args(flags).arg("translate").args(sources).arg("-d").arg(project.path("java")))
            .succeeded();
    let got = output("extended", release, translated.lines().map(PathBuf::from).collect());
    let wanted = output("plain", 25, write(1, "plain", include_str!("PlainBase.java")));
    assert_eq!(got.lines().count(), seeds.len());
    for ((got, wanted), [extended, plain]) in got.lines().zip(wanted.lines()).zip(&programs) {
        assert_eq!(got, wanted, "at level {level}, these differ:\n{extended}\n{plain}");
    }
}

#[test]
fn programs_print_what_their_plain_twins_print() {
    let seeds: Vec<u64> =
        (setting("ABLEJ_SEED", 1)..).take(setting("ABLEJ_PROGRAMS", 160) as usize).collect();
    for (&level, seeds) in LEVELS.iter().zip(seeds.chunks(seeds.len().div_ceil(LEVELS.len()))) {
        seeds.chunks(BATCH).for_each(|batch| check_batch(level, batch));
    }
}
