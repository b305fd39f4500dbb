//! The algebra of dimensions: products of symbols with rational exponents.

use num_rational::Rational32;
use num_traits::{CheckedAdd, CheckedMul, Zero};
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

pub type Exponent = Rational32;

/// Mass, length, time, current, temperature, amount of substance and luminous intensity.
pub const BASES: [&str; 7] = ["M", "L", "T", "I", "K", "N", "J"];

/// The largest numerator or denominator of an exponent.
pub const LARGEST_EXPONENT: u32 = 1_000_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Symbol {
    /// An index into [`BASES`].
    Base(usize),
    /// `hides` counts the enclosing methods that have a variable of the same letter.
    Variable { letter: char, hides: usize },
}

/// No exponent is zero, so equal dimensions are equal values. The default is that of a plain
/// number.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Dimension(BTreeMap<Symbol, Exponent>);

impl Dimension {
    pub fn is_plain(&self) -> bool {
        self.0.is_empty()
    }

    pub fn exponent(&self, symbol: Symbol) -> Exponent {
        self.0.get(&symbol).copied().unwrap_or_default()
    }

    pub fn variables(&self) -> impl Iterator<Item = Symbol> {
        self.0.keys().copied().filter(|symbol| matches!(symbol, Symbol::Variable { .. }))
    }

    /// `self * other^power`, unless an exponent passes [`LARGEST_EXPONENT`].
    pub fn times(&self, other: &Dimension, power: impl Into<Exponent>) -> Option<Dimension> {
        let mut product = self.0.clone();
        let power = power.into();
        let fits = |sum: &Exponent| {
            sum.numer().unsigned_abs().max(sum.denom().unsigned_abs()) <= LARGEST_EXPONENT
        };
        for (&symbol, exponent) in &other.0 {
            product.insert(
                symbol,
                exponent.checked_mul(&power)?.checked_add(&self.exponent(symbol)).filter(fits)?,
            );
        }

        product.retain(|_, exponent| !exponent.is_zero());
        Some(Dimension(product))
    }

    pub fn power(&self, power: Exponent) -> Option<Dimension> {
        Dimension::default().times(self, power)
    }
}

impl From<Symbol> for Dimension {
    fn from(symbol: Symbol) -> Dimension {
        Dimension([(symbol, Exponent::ONE)].into())
    }
}

/// As a type spells it, or in words if there is none.
impl Display for Dimension {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        if self.is_plain() {
            return out.write_str("a plain number");
        }

        for (index, (symbol, exponent)) in self.0.iter().enumerate() {
            out.write_str(if index == 0 { "" } else { " " })?;
            match *symbol {
                Symbol::Base(base) => out.write_str(BASES[base])?,
                Symbol::Variable { letter, hides } => write!(out, "{letter}{}", "'".repeat(hides))?,
            }

            if !exponent.is_integer() {
                write!(out, "^({exponent})")?;
            } else if *exponent != Exponent::ONE {
                write!(out, "^{exponent}")?;
            }
        }

        Ok(())
    }
}
