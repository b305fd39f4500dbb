//! Arithmetic agrees with C's `_Complex` on ordinary, huge, subnormal, lopsided and infinite
//! operands.

use ablej_testing::{Project, run};
use fastrand::Rng;
use std::process::Command;

const OPERATIONS: [&str; 12] = [
    "z + w", "z - w", "z * w", "z / w", "z + x", "z - x", "z * x", "z / x", "x + z", "x - z",
    "x * z", "x / z",
];
const ROWS: usize = 20_000;
const SMALLEST: f64 = f64::from_bits(1);

fn part(rng: &mut Rng) -> f64 {
    let with_exponent =
        |rng: &mut Rng, exponents| f64::from_bits(rng.u64(exponents) << 52 | rng.u64(..1 << 52));
    let size = match rng.u8(..16) {
        0 => 0.0,
        1 => f64::INFINITY,
        2 if rng.bool() => f64::NAN,
        2 | 3 => SMALLEST * f64::from(rng.u8(1..)),
        4 => with_exponent(rng, 0..3),
        5 | 6 => with_exponent(rng, 2044..2047),
        // The products of these are about as large as a double gets.
        7 | 8 => with_exponent(rng, 1533..1537),
        9..=12 => with_exponent(rng, 1013..1033),
        _ => with_exponent(rng, 0..2047),
    };

    if rng.bool() { size } else { -size }
}

/// To Annex G a value with one infinite part is an infinity, whatever its other part; and NaN has
/// no parts.
fn agree(ours: [f64; 2], theirs: [f64; 2], has_finite_operands: bool) -> bool {
    let is_near = |at: usize| {
        let a = ours[at];
        let b = theirs[at];
        a == b || (b.is_finite() && (a - b).abs() <= b.abs() * 1e-10 + 2.0 * SMALLEST)
    };

    let has = |test: fn(f64) -> bool| [ours, theirs].map(|parts| parts.into_iter().any(test));
    match (has(f64::is_infinite), has(f64::is_nan)) {
        (_, [false, false]) if has_finite_operands => (0..2).all(is_near),
        ([true, true], _) => {
            (0..2).all(|at| !(ours[at].is_infinite() && theirs[at].is_infinite()) || is_near(at))
        }
        ([false, false], [false, false]) => (0..2).all(is_near),
        (infinite, nan) => infinite == [false, false] && nan == [true, true],
    }
}

#[test]
fn arithmetic_agrees_with_c() {
    let project = Project::new(&ablej::COMPOSITION);
    let mut rng = Rng::with_seed(1);
    let rows: Vec<[f64; 4]> = (0..ROWS).map(|_| [(); 4].map(|()| part(&mut rng))).collect();
    let line =
        |row: &[f64; 4]| row.map(|part| part.to_bits().cast_signed().to_string()).join(" ") + "\n";
    project.write("operands", rows.iter().map(line).collect::<String>());
    run(Command::new("gcc")
        .args(["-std=c11", "tests/grid/oracle.c", "-o"])
        .arg(project.path("oracle")))
    .succeeded();
    let theirs =
        run(Command::new(project.path("oracle")).current_dir(project.path(""))).succeeded();
    let ours = project.output_of(&["--features=complex"], &["tests/grid/Grid.java".into()], "Grid");

    let values = |output: String| {
        let number = |bits: &str| {
            f64::from_bits(bits.parse::<i64>().expect("the bits of a double").cast_unsigned())
        };
        let parts: Vec<f64> = output.split_whitespace().map(number).collect();
        assert_eq!(parts.len(), 2 * ROWS * OPERATIONS.len());
        parts.as_chunks::<2>().0.to_vec()
    };
    let questions = rows.iter().flat_map(|row| OPERATIONS.map(|operation| (row, operation)));
    let mut differences = Vec::new();
    for ((row, operation), (ours, theirs)) in
        questions.zip(values(ours).into_iter().zip(values(theirs)))
    {
        if !agree(ours, theirs, row.iter().all(|part| part.is_finite())) {
            differences.push(format!("{operation} on {row:?} is {ours:?}, and in C {theirs:?}"));
        }
    }
    assert!(
        differences.is_empty(),
        "{} differ:\n{}",
        differences.len(),
        differences[..differences.len().min(12)].join("\n")
    );
}
