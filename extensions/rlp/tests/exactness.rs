//! Compares `sign` with big-integer arithmetic, on random polynomials at points where floating
//! point fails.

use ablej_testing::Project;
use fastrand::Rng;
use num_bigint::BigInt;
use std::fmt::Write;

const POLYNOMIALS: usize = 120;
const POINTS: usize = 150;
const VARIABLES: usize = 4;

#[derive(Clone)]
enum Polynomial {
    Variable(usize),
    Constant(f64),
    Operation(char, Box<[Polynomial; 2]>),
}

use Polynomial::*;

fn operation(operator: char, a: Polynomial, b: Polynomial) -> Polynomial {
    Operation(operator, Box::new([a, b]))
}

/// A whole number times a power of two.
type Exact = (BigInt, i32);

fn exact(number: f64) -> Exact {
    let exponent = (number.to_bits() >> 52 & 0x7FF) as i32;
    let fraction = number.to_bits() & ((1 << 52) - 1);
    let size = BigInt::from(if exponent == 0 { fraction } else { fraction | 1 << 52 });
    (if number < 0.0 { -size } else { size }, exponent.max(1) - 1075)
}

impl Polynomial {
    fn random(rng: &mut Rng, depth: u32) -> Polynomial {
        match rng.u32(..8) {
            0 => Constant([1.0, 3.0, 0.1, -2.0, 1e17][rng.usize(..5)]),
            _ if depth == 0 => Variable(rng.usize(..VARIABLES)),
            n => operation(
                ['+', '-', '*'][n as usize % 3],
                Self::random(rng, depth - 1),
                Self::random(rng, depth - 1),
            ),
        }
    }

    /// The same polynomial, written so that it rounds differently.
    fn distributed(&self) -> Polynomial {
        let Operation(outer, operands) = self else { return self.clone() };
        match (*outer, operands.each_ref().map(Self::distributed)) {
            ('*', [Operation(inner @ ('+' | '-'), terms), factor]) => {
                let [a, b] = terms.map(|term| operation('*', term, factor.clone()));
                operation(inner, a, b)
            }
            (_, [a, b]) => operation(*outer, a, b),
        }
    }

    /// With its first two variables swapped.
    fn mirrored(&self) -> Polynomial {
        match self {
            Variable(index @ 0..2) => Variable(1 - index),
            Operation(operator, operands) => {
                operation(*operator, operands[0].mirrored(), operands[1].mirrored())
            }
            _ => self.clone(),
        }
    }

    fn java(&self) -> String {
        match self {
            Variable(index) => format!("v[{index}]"),
            Constant(number) => format!("{number:e}"),
            Operation(operator, operands) => {
                format!("({} {operator} {})", operands[0].java(), operands[1].java())
            }
        }
    }

    fn value(&self, point: &[Exact]) -> Exact {
        let (operator, [(a, a_scale), (b, b_scale)]) = match self {
            Variable(index) => return point[*index].clone(),
            Constant(number) => return exact(*number),
            Operation(operator, operands) => {
                (*operator, operands.each_ref().map(|operand| operand.value(point)))
            }
        };

        let scale = a_scale.min(b_scale);
        match operator {
            '*' => (a * b, a_scale + b_scale),
            '+' => ((a << (a_scale - scale)) + (b << (b_scale - scale)), scale),
            _ => ((a << (a_scale - scale)) - (b << (b_scale - scale)), scale),
        }
    }

    fn sign(&self, point: &[f64; VARIABLES]) -> i32 {
        self.value(&point.map(exact)).0.cmp(&BigInt::ZERO) as i32
    }
}

/// Coordinates that are equal or a few units in the last place apart, some near overflow or
/// underflow.
fn hard_point(rng: &mut Rng) -> [f64; VARIABLES] {
    let centre =
        [0.0, 1.0, 0.1, 1e17, 1e-160, 1e-308, 1e154, 1e308, rng.f64(), rng.f64()][rng.usize(..10)];
    std::array::from_fn(|_| match rng.u32(..8) {
        0 => rng.f64() - 0.5,
        1 => -centre,
        _ => f64::from_bits(centre.to_bits() + rng.u64(..3)),
    })
}

/// Prints a line for each point, with `sign(p)` and `sign(-p)` for each polynomial `p`.
fn program(polynomials: &[Polynomial], points: &[[f64; VARIABLES]]) -> String {
    let mut methods = String::new();
    let mut calls = String::new();
    for (index, text) in polynomials.iter().map(Polynomial::java).enumerate() {
        writeln!(
            methods,
            "static void p{index}(rlp<double>[] v) {{ add(sign({text})); add(sign(-({text}))); }}"
        )
        .unwrap();
        write!(calls, "p{index}(points[i]); ").unwrap();
    }

    let rows: Vec<String> =
        points.iter().map(|point| point.map(|number| format!("{number:e}")).join(", ")).collect();
    format!(
        "public class Main {{
            static rlp<double>[][] points = {{ {{ {} }} }};
            static StringBuffer out = new StringBuffer();
            static void add(int sign) {{ out.append(sign).append(' '); }}
            {methods}
            public static void main(String[] args) {{
                for (int i = 0; i < points.length; i++) {{ {calls} out.append('\\n'); }}
                System.out.print(out);
            }}
        }}",
        rows.join(" }, { ")
    )
}

#[test]
fn sign_is_exact_and_zero_only_for_the_zero_polynomial() {
    let rng = &mut Rng::with_seed(1);
    let cancelling = |index| {
        let base = Polynomial::random(rng, 3);
        match index % 4 {
            0 => base,
            1 => operation('-', base.distributed(), base),
            _ => operation('-', base.mirrored().distributed(), base),
        }
    };
    let polynomials: Vec<Polynomial> = (0..POLYNOMIALS).map(cancelling).collect();
    let points: Vec<_> = (0..POINTS).map(|_| hard_point(rng)).collect();
    // Only the zero polynomial vanishes at a random point.
    let anywhere = std::array::from_fn(|_| rng.f64());

    let project = Project::new(&ablej::COMPOSITION);
    let source = project.write("Main.java", program(&polynomials, &points));
    let output = project.output_of(&["--features", "rlp"], &[source], "Main");
    let mut printed = output.split_whitespace().map(|sign| sign.parse::<i32>().unwrap());
    let mut decided = 0;
    let mut ties = 0;
    let mut zeros = 0;
    for point in &points {
        for polynomial in &polynomials {
            let sign = printed.next().unwrap();
            let negated = printed.next().unwrap();
            let (is_right, count) = match polynomial.sign(point) {
                0 if polynomial.sign(&anywhere) == 0 => (sign == 0, &mut zeros),
                0 => (sign.abs() == 1, &mut ties),
                wanted => (sign == wanted, &mut decided),
            };

            *count += 1;
            assert!(
                is_right && negated == -sign,
                "{} at {point:?} gives {sign}, and negated {negated}",
                polynomial.java()
            );
        }
    }
    assert!(
        decided.min(ties).min(zeros) > 1000,
        "too few of a kind: {decided} decided, {ties} ties, {zeros} zeros"
    );
}
