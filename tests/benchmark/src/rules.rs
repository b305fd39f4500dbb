//! What rule files cost: at each use, when they are unused, and when one is saved in an editor.

use crate::Bench;
use crate::editor::{Client, uri};
use crate::measure::{Line, compare, instructions, line};
use serde_json::json;
use std::path::Path;
use std::time::Instant;

/// The same constructs as foreach's loop and complex's product.
const TWINS: &str = "extension twins;
    loop each(name $x, int[] $array, statement $body) { for ($x in $array) $body }
        => { int[] all = $array; for (int i = 0; i < all.length; i++) { int $x = all[i]; $body } }
    type wave = java.math.BigDecimal;
    wave product(wave $a, wave $b) { $a * $b } => { $a.multiply($b) }";

/// A construct's name, and a method three times: without it, with a crate's, and with a rule's.
const USES: [(&str, [&str; 3]); 2] = [
    (
        "a loop",
        [
            "void m#(int[] xs, int x) { total += x; }",
            "void m#(int[] xs) { for (int x : xs) total += x; }",
            "void m#(int[] xs) { for (x in xs) total += x; }",
        ],
    ),
    (
        "an operator",
        [
            "long m#(long a, long b) { return a; }",
            "complex m#(complex a, complex b) { return a * b; }",
            "wave m#(wave a, wave b) { return a * b; }",
        ],
    ),
];

/// One rule of each kind. `#` is the file's number.
const UNUSED: &str = "extension unused#;
    import java.time.Duration;
    import java.util.Objects;
    statement unless#(boolean $c, statement $body) { unless# ($c) $body } => { if (!$c) $body }
    <T> T otherwise(T $a, T $b) binds below || { $a else# $b }
        => { T held = $a; yield held != null ? held : $b; }
    Duration ticks(long $count) { $count.ticks# } => { Duration.ofMillis($count * #) }
    warning wait#(Duration $span) { $span.plusNanos(#) } => \"this adds too little\"";
const UNUSED_FILES: usize = 50;
const SAVES: usize = 40;

/// A use's cost is the difference between two sizes, so that starting up does not count.
pub fn uses(bench: &Bench) {
    let rules = bench.write("twins", vec![("twins.ablej".to_owned(), TWINS.to_owned())]);
    let cost = |method: &str| {
        let [few, many] = [200, 1_200].map(|count| {
            let methods: Vec<String> =
                (0..count).map(|number| method.replace('#', &number.to_string())).collect();
            let class = format!("class Uses {{ int total;\n{}\n}}", methods.join("\n"));
            let folder = bench.write("uses", vec![("Uses.java".to_owned(), class)]);

            let command = bench.ablej("--features foreach,complex,twins translate", &folder);
            instructions(&[command, line("--extensions", [&rules])].concat())
        });
        (many - few) / 1_000.0
    };

    println!("\n{:26} {:>9} {:>9} {:>8}", "instructions for a use", "crate", "rule", "ratio");
    for (name, methods) in USES {
        let [without, with_crate, with_rule] = methods.map(cost);
        let of_crate = with_crate - without;
        let of_rule = with_rule - without;
        println!("{name:26} {of_crate:9.0} {of_rule:9.0} {:7.2}x", of_rule / of_crate);
    }
}

/// Checks real code with and without rule files that it does not use.
pub fn unused(bench: &Bench, folder: &Path) {
    let file =
        |number: usize| (format!("unused{number}.ablej"), UNUSED.replace('#', &number.to_string()));
    let rules = bench.write("unused", (0..UNUSED_FILES).map(file).collect());
    let names: Vec<String> = (0..UNUSED_FILES).map(|number| format!("unused{number}")).collect();

    let without = [bench.at_level(), line("check", [folder])].concat();
    let with = [without.clone(), turning_on(&names.join(","), &rules)].concat();
    let lines = [without, with];
    let costs = compare(&lines, bench.options.runs);
    assert!(costs.iter().all(|cost| cost.status == 0), "the folder or the rules have errors");

    let [plain, loaded] = lines.each_ref().map(instructions);
    println!(
        "\n{UNUSED_FILES} unused rule files add {:.1}% to the instructions, and {:.1}% to the time",
        100.0 * (loaded / plain - 1.0),
        100.0 * (costs[1].milliseconds / costs[0].milliseconds - 1.0)
    );
}

/// Saves a rule file that turns a user's line right and wrong in turn, and waits for that news.
pub fn saving(bench: &Bench, folder: &Path) {
    let rule = |result: &str| {
        format!("extension saved; {result} of({result} $x) {{ saved of $x }} => {{ $x }}")
    };
    let user = "class User { int number = saved of 1; }";
    let files = [("saved.ablej", rule("int")), ("User.java", user.to_owned())];
    let scratch = bench.write("saved", files.map(|(name, text)| (name.to_owned(), text)).to_vec());
    let rule_file = scratch.join("saved.ablej");
    let user_uri = uri(&scratch.join("User.java"));

    let command = [bench.at_level(), turning_on("saved", &scratch)].concat();
    let mut client = Client::start(&command, folder);
    let document = json!({ "uri": user_uri, "languageId": "java", "version": 1, "text": user });
    client.tell("textDocument/didOpen", json!({ "textDocument": document }));
    client.wait_for_errors(&user_uri, 0);

    let mut times = Vec::new();
    for (result, errors) in [("long", 1), ("int", 0)].into_iter().cycle().take(SAVES) {
        std::fs::write(&rule_file, rule(result)).expect("a writable file");
        let start = Instant::now();
        client.tell("textDocument/didSave", json!({ "textDocument": { "uri": uri(&rule_file) } }));
        client.wait_for_errors(&user_uri, errors);
        times.push(start.elapsed().as_secs_f64() * 1000.0);
    }
    client.stop();

    times.sort_by(f64::total_cmp);
    let median = times[SAVES / 2];
    let worst = times[SAVES - 1];
    println!("a saved rule file shows in {median:.1} ms, and in {worst:.1} ms at worst");
}

fn turning_on(features: &str, folder: &Path) -> Line {
    line(&format!("--features {features} --extensions"), [folder])
}
