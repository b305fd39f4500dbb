//! How a dimensioned type is written.

use crate::dimension::{BASES, Dimension, Exponent, Symbol};
use crate::quantity::{quantity, report_overflow};
use ablej_host::syntax::Scanner;
use ablej_host::{Cx, Kind, Name, Node, Primitive, Registry, Type, ast, production};

production! {
    /// `Dim<double, L T^-2>`, with each [`FACTOR`] or with one [`NUMBER`].
    pub static TYPE = "Dim": TYPE, DimType { rest factors: PART } = number: Primitive
}

production! {
    /// `T^-2`. The exponent is no [`NUMBER`], a whole one, or a numerator and a denominator.
    pub static FACTOR = "factor of a dimension": PART, Factor { rest exponent: PART } = symbol: Name
}

production! {
    /// Digits.
    pub static NUMBER = "number in a dimension": PART, Number {} = follows_minus: bool
}

pub(crate) fn register(registry: &mut Registry) {
    registry.marker("Dim", mark);
    registry.forward(&TYPE, forward);
    registry.part(&FACTOR);
    registry.part(&NUMBER);
}

fn mark(scanner: &mut Scanner) {
    if scanner.is_primitive_argument(1) {
        scanner.mark("Dim");
    }
}

fn forward(cx: &Cx, node: Node) -> Option<Node> {
    let number = Type::from(DimType(cx, node).number());
    if !number.is_numeric() {
        cx.error(
            node,
            "bad-dimension",
            format!("only a number can have a dimension, and `{}` is none", cx.show(number)),
        );
        return None;
    }

    let mut dimension = Dimension::default();
    for part in DimType(cx, node).factors() {
        let (factor, exponent) = factor(cx, part)?;
        dimension = dimension.times(&factor, exponent).or_else(|| {
            report_overflow(cx, part);
            None
        })?;
    }

    Some(cx.type_node(node, quantity(cx, number, dimension)))
}

fn factor(cx: &Cx, node: Node) -> Option<(Dimension, Exponent)> {
    if cx.is(node, &NUMBER) {
        if cx.text(cx.span(node)) == "1" {
            return Some(Default::default());
        }
        cx.error(node, "bad-dimension", "the only number that is a dimension is `1`");
        return None;
    }

    let symbol = symbol(cx, node)?;
    let mut numbers = Factor(cx, node).exponent();
    let mut next = || numbers.next().map_or(Some(1), |number| whole_number(cx, number));
    let numerator = next()?;
    let denominator = next()?;
    if denominator == 0 {
        cx.error(node, "bad-dimension", "this exponent divides by zero");
        return None;
    }

    Some((symbol.into(), Exponent::new(numerator, denominator)))
}

fn whole_number(cx: &Cx, node: Node) -> Option<i32> {
    let digits = cx.text(cx.span(node));
    match digits.parse::<i32>() {
        Ok(size) => return Some(if Number(cx, node).follows_minus() { -size } else { size }),
        Err(_) if digits.bytes().all(|digit| digit.is_ascii_digit()) => report_overflow(cx, node),
        Err(_) => {
            let message = format!("an exponent is decimal digits, and `{digits}` is not");
            cx.error(node, "bad-dimension", message);
        }
    }

    None
}

fn symbol(cx: &Cx, factor: Node) -> Option<Symbol> {
    let name = Factor(cx, factor).symbol();
    if let Some(base) = BASES.iter().position(|&base| name == base) {
        return Some(Symbol::Base(base));
    }

    let letter = name.as_str().parse::<char>().ok().filter(|letter| letter.is_lowercase());
    let Some(letter) = letter else {
        let bases = BASES.join(" ");
        cx.error(factor, "unknown-dimension", format!("there is no dimension `{name}`"))
            .help(format!("write letters from `{bases}` with spaces between, as in `L T^-2`"));
        return None;
    };

    // The innermost method that declares the variable owns it, and hides those of the others.
    let declarers = cx.ancestors(factor).filter(|&above| declares(cx, above, name));
    let Some(hides) = declarers.count().checked_sub(1) else {
        let message = format!("no parameter has the dimension variable `{name}`");
        cx.error(factor, "unknown-dimension", message)
            .help("a variable belongs to a method, and each call solves it from the arguments");
        return None;
    };

    Some(Symbol::Variable { letter, hides })
}

/// Whether `node` is a method or a constructor with the variable in its parameters.
fn declares(cx: &Cx, node: Node, variable: Name) -> bool {
    matches!(cx.kind(node), Kind::Method | Kind::Constructor)
        && ast::Method(cx, node)
            .parameters()
            .flat_map(|parameter| cx.descendants(parameter))
            .any(|part| cx.is(part, &FACTOR) && Factor(cx, part).symbol() == variable)
}
