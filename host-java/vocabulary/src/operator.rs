//! Java's operators.

/// The operator of a unary or binary expression, of a compound assignment, or of `++` (`Add`) and
/// `--` (`Subtract`).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[expect(missing_docs, reason = "`symbol` shows each one")]
pub enum Operator {
    OrElse,
    AndAlso,
    Or,
    Xor,
    And,
    Equal,
    NotEqual,
    Less,
    Greater,
    LessEqual,
    GreaterEqual,
    InstanceOf,
    ShiftLeft,
    ShiftRight,
    ShiftRightUnsigned,
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Plus,
    Negate,
    Complement,
    Not,
}

use Operator::*;

/// Each operator in the order of declaration, with its symbol and, if it is binary, its precedence.
#[rustfmt::skip]
const TABLE: [(Operator, &str, u8); 24] = [
    (OrElse, "||", 1),
    (AndAlso, "&&", 2),
    (Or, "|", 3),
    (Xor, "^", 4),
    (And, "&", 5),
    (Equal, "==", 6), (NotEqual, "!=", 6),
    (Less, "<", 7), (Greater, ">", 7), (LessEqual, "<=", 7), (GreaterEqual, ">=", 7),
    (InstanceOf, "instanceof", 7),
    (ShiftLeft, "<<", 8), (ShiftRight, ">>", 8), (ShiftRightUnsigned, ">>>", 8),
    (Add, "+", 9), (Subtract, "-", 9),
    (Multiply, "*", 10), (Divide, "/", 10), (Remainder, "%", 10),
    (Plus, "+", 0), (Negate, "-", 0), (Complement, "~", 0), (Not, "!", 0),
];

impl Operator {
    /// How it is written.
    pub fn symbol(self) -> &'static str {
        TABLE[self as usize].1
    }

    /// Whether it is one of `< > <= >=`.
    pub fn is_ordering(self) -> bool {
        matches!(self, Less | Greater | LessEqual | GreaterEqual)
    }

    /// Whether it is `==` or `!=`.
    pub fn is_equality(self) -> bool {
        matches!(self, Equal | NotEqual)
    }

    /// Whether it is one of `<< >> >>>`.
    pub(crate) fn is_shift(self) -> bool {
        matches!(self, ShiftLeft | ShiftRight | ShiftRightUnsigned)
    }

    /// How tightly a binary operator binds, from 1 for `||` to 10 for `*`. A unary one has 0.
    #[doc(hidden)]
    pub fn precedence(self) -> u8 {
        TABLE[self as usize].2
    }

    /// The operator that is written as `symbol`. For `+` and `-` it is the binary one.
    #[doc(hidden)]
    pub fn binary(symbol: &str) -> Option<Operator> {
        TABLE.iter().find(|(_, known, _)| *known == symbol).map(|&(operator, ..)| operator)
    }
}

impl crate::Data for Operator {
    fn from_data(data: u32) -> Operator {
        TABLE[data as usize].0
    }
}

impl std::fmt::Display for Operator {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.symbol())
    }
}
