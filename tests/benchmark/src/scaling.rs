//! How the cost grows with the input, and what extensions add to it.

use crate::measure::{compare, instructions};
use crate::{Bench, generate};

const SHAPES: [(&str, usize, generate::Generator, &str); 26] = [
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
    ("locals in a switch", 2_000, generate::switch_locals, "check"),
    ("complex variables in a loop", 300, generate::complex_variables, "translate"),
    ("tables and their queries", 200, generate::wide_schema, "translate"),
    ("columns of one table and their queries", 200, generate::wide_table, "translate"),
];

pub fn ten_times(bench: &Bench) {
    let heading = "ten times the input";
    println!(
        "\n{heading:34} {:>9} {:>9} {:>7} {:>8} {:>8} {:>7}",
        "ms", "ms", "ratio", "peak MB", "peak MB", "ratio"
    );
    for (name, size, generate, command) in SHAPES {
        let inputs =
            [size, 10 * size].map(|size| bench.write(&format!("{size} {name}"), generate(size)));
        let lines = inputs.map(|input| bench.ablej(&format!("--all-features {command}"), &input));
        let costs = compare(&lines, bench.options.runs);
        assert!(costs.iter().all(|cost| cost.status == 0), "the generated {name} have errors");

        let [(time, memory), (more_time, more_memory)] =
            [0, 1].map(|at| (costs[at].milliseconds, costs[at].megabytes));
        let name = format!("{size} {name}");
        let slower = more_time / time;
        let larger = more_memory / memory;
        println!(
            "{name:34} {time:9.1} {more_time:9.1} {slower:6.1}x {memory:8.1} {more_memory:8.1} \
             {larger:6.1}x"
        );
    }
}

pub fn threads_and_features(bench: &Bench) {
    let large = bench.write("large", generate::files(1_500_000));
    let ways = ["--all-features -j 1", "--all-features -j 2", "-j 2"];
    let costs = compare(
        &ways.map(|flags| bench.ablej(&format!("{flags} check"), &large)),
        bench.options.runs,
    );
    let [one, two, plain] = [0, 1, 2].map(|at| costs[at].milliseconds);
    let speed = one / two;
    let cost = 100.0 * (two / plain - 1.0);
    println!(
        "\n1500000 lines: two threads are {speed:.2} times as fast as one; all features cost \
         {cost:+.1}%"
    );
}

/// A line's cost is the difference between two sizes, so that starting up does not count. The twin
/// is the translation.
pub fn dense_lines(bench: &Bench) {
    let counts = [500, 1_500].map(|lines| {
        let dense = bench.write(&format!("{lines} dense"), generate::extensions(lines));
        let plain = dense.with_extension("plain");
        let translate = bench.ablej("--all-features translate", &dense);
        let written = instructions(&[translate, vec!["-d".into(), plain.clone().into()]].concat());
        let checked = |folder| instructions(&bench.ablej("--all-features check", folder));
        [checked(&dense), written, checked(&plain)]
    });

    let [checked, written, plain] = [0, 1, 2].map(|at| (counts[1][at] - counts[0][at]) / 1_000.0);
    println!("\ninstructions for a line: {plain:.0} for the plain twin of a dense one");
    println!(
        "{checked:.0} to check it, {:.2} times that; {written:.0} to translate it, {:.2}",
        checked / plain,
        written / plain
    );
}
