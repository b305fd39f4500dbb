//! Dimensioned types in class files, as text such as `double L T^-2`.

use crate::dimension::{BASES, Dimension, Exponent, Symbol};
use crate::quantity::{QUANTITY, dimension_of, quantity};
use ablej_host::{Cx, Primitive, Registry, Type};

pub fn register(registry: &mut Registry) {
    registry.stores_type(&QUANTITY, write, read);
}

fn write(cx: &Cx, ty: Type) -> String {
    format!("{} {}", cx.show(cx.erased(ty)), dimension_of(cx, ty).unwrap_or_default())
}

fn read(cx: &Cx, text: &str) -> Option<Type> {
    let (number, factors) = text.split_once(' ')?;
    let number = Primitive::ALL.into_iter().map(Type::from).find(|&ty| cx.show(ty) == number)?;
    let times = |product: Dimension, factor: &str| {
        let (name, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
        product.times(
            &symbol(name)?.into(),
            exponent.trim_matches(['(', ')']).parse::<Exponent>().ok()?,
        )
    };

    Some(quantity(cx, number, factors.split(' ').try_fold(Dimension::default(), times)?))
}

/// Only local classes have variables that hide others, and those are not stored.
fn symbol(name: &str) -> Option<Symbol> {
    let variable = || Some(Symbol::Variable { letter: name.parse().ok()?, hides: 0 });
    BASES.iter().position(|&base| base == name).map(Symbol::Base).or_else(variable)
}
