//! How the cost grows with the input, and what extensions add to it.

use crate::measure::{Cost, compare, instructions, line};
use crate::{Bench, generate};

const SHAPES: [(&str, usize, generate::Generator, &str); 30] = [
    ("lines in many files", 150_000, generate::files, "check"),
    ("methods in a class", 3_000, generate::methods, "check"),
    ("locals in a method", 3_000, generate::locals, "check"),
    ("lines dense with extensions", 5_000, generate::extensions, "translate"),
    ("nested expression blocks", 200, generate::nested_blocks, "translate"),
    (
        "expression blocks nested in initial values",
        200,
        generate::blocks_in_initial_values,
        "translate",
    ),
    ("cases and their switch", 500, generate::cases, "translate"),
    ("steps of a stream", 1_000, generate::stream_chain, "check --source 8"),
    ("nested generic calls", 100, generate::nested_calls, "check --source 8"),
    ("nested lambdas", 50, generate::nested_lambdas, "check --source 8"),
    ("generic arguments", 1_000, generate::generic_arguments, "check --source 8"),
    ("constants of an enum", 2_000, generate::large_enum, "check --source 17"),
    ("sealed records and patterns", 500, generate::sealed_family, "check --source 21"),
    ("records in nested patterns", 200, generate::nested_patterns, "check --source 21"),
    ("pattern tests in a condition", 300, generate::pattern_tests, "check --source 17"),
    ("nodes and their visitor", 300, generate::visitor, "check --source 8"),
    ("default methods and their listeners", 300, generate::listeners, "check --source 8"),
    ("interfaces of one class", 300, generate::interfaces, "check --source 8"),
    ("levels of subclasses", 100, generate::subclasses, "check --source 8"),
    ("overloads that take a lambda", 300, generate::overloads_with_lambdas, "check --source 8"),
    ("catch clauses", 300, generate::catch_clauses, "check --source 8"),
    ("nested lambdas that never end", 20, generate::endless_lambdas, "check --source 8"),
    // Ten times this depth is about the most that a class file's name has room for.
    ("classes in classes", 12, generate::nested_classes, "check"),
    ("levels of an algebraic pattern", 50, generate::deep_pattern, "translate"),
    ("cases, each with a switch", 100, generate::cases_and_switches, "translate"),
    ("overloads that take arrays", 300, generate::overloads_of_arrays, "check"),
    ("locals in a switch", 2_000, generate::switch_locals, "check"),
    ("complex variables in a loop", 300, generate::complex_variables, "translate"),
    ("tables and their queries", 200, generate::wide_schema, "translate"),
    ("columns of one table and their queries", 200, generate::wide_table, "translate"),
];

pub fn ten_times(bench: &Bench) {
    let heading = "ten times the input";
    println!("\n{heading:48} {:>8} {:>8} {:>13} {:>7}", "ms", "peak MB", "instructions", "memory");

    for (name, size, generate, command) in SHAPES {
        let inputs =
            [size, 10 * size].map(|size| bench.write(&format!("{size} {name}"), generate(size)));
        let lines = inputs.map(|input| bench.ablej(&format!("--all-features {command}"), &input));
        let costs = compare(&lines, bench.options.runs);
        assert!(costs.iter().all(|cost| cost.status == 0), "the generated {name} have errors");

        let Cost { milliseconds, megabytes, .. } = costs[0];
        let longer = instructions(&lines[1]) / instructions(&lines[0]);
        let larger = costs[1].megabytes / megabytes;
        let name = format!("{size} {name}");
        println!("{name:48} {milliseconds:8.1} {megabytes:8.1} {longer:12.1}x {larger:6.1}x");
    }
}

pub fn threads_and_features(bench: &Bench) {
    let inputs = [
        ("1500000 lines in many files", generate::files(1_500_000)),
        ("100000 lines in one file", generate::one_file(100_000)),
    ];

    println!();
    for (name, files) in inputs {
        let folder = bench.write(name, files);
        let ways = ["--all-features -j 1", "--all-features -j 2", "-j 2"];
        let lines = ways.map(|flags| bench.ablej(&format!("{flags} check"), &folder));
        let costs = compare(&lines, bench.options.runs);

        let [one, two, plain] = [0, 1, 2].map(|at| costs[at].milliseconds);
        let speed = one / two;
        let cost = 100.0 * (two / plain - 1.0);
        println!(
            "{name}: {one:.0} ms; two threads are {speed:.2} times as fast as one; all features \
             cost {cost:+.1}%"
        );
    }
}

/// A line with three extensions, and what a person would write for it with primitives.
const DENSE_LINE: &str = "complex m#(Integer[] xs) { complex s = 1; for (int x : xs) s += x * complex(0, 1); return s; }";
const PLAIN_LINE: &str = "double m#(int[] xs) { double s = 1; \
    for (int i = 0; i < xs.length; i++) { int x = xs[i]; s += x * Math.hypot(0, 1); } return s; }";

/// A line's cost is the difference between two sizes, so that starting up does not count.
pub fn dense_lines(bench: &Bench) {
    let cost = |text: &str, command: &str| {
        let [few, many] = [500, 1_500].map(|count| {
            let folder = bench.write("lines", generate::copies(count, text));
            instructions(&bench.ablej(&format!("--all-features {command}"), &folder))
        });
        (many - few) / 1_000.0
    };

    println!("\n{:26} {:>9} {:>9} {:>8}", "instructions for a line", "plain", "dense", "ratio");
    for command in ["check", "translate"] {
        let plain = cost(PLAIN_LINE, command);
        let dense = cost(DENSE_LINE, command);
        println!("{command:26} {plain:9.0} {dense:9.0} {:7.2}x", dense / plain);
    }
}

/// Each unknown name gets a suggestion, for which all the roots are searched.
pub fn unknown_names(bench: &Bench) {
    const ROOTS: usize = 50;
    const NAMES: usize = 20;
    let roots = (0..ROOTS).map(|root| bench.write(&format!("root {root}"), generate::root(root)));
    let source_path = std::env::join_paths(roots).expect("plain paths");

    let lines = ["Known", "Unknown"].map(|prefix| {
        let field =
            |root| format!("import r{root}.p0.*; class User{root} {{ {prefix}{root}x0 f; }}");
        let files = (0..NAMES).map(|root| (format!("User{root}.java"), field(root)));
        let folder = bench.write(prefix, files.collect());
        [bench.ablej("--all-features check", &folder), line("--sourcepath", [&source_path])]
            .concat()
    });

    let costs = compare(&lines, bench.options.runs);
    assert_eq!([costs[0].status, costs[1].status], [0, 1], "only the unknown names are errors");
    let [sound, broken] = [0, 1].map(|at| costs[at].milliseconds);
    println!(
        "\n{NAMES} unknown names with {ROOTS} source roots: {broken:.1} ms, {:.2} times as long as \
         known ones",
        broken / sound
    );
}
