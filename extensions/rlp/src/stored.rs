//! In class files every `rlp<T>` is an `Rlp`, so `T` is stored beside it. Without that it reads as
//! `rlp<double>`.

use crate::{RLP, rlp};
use ablej_host::{Cx, Primitive, Registry, Type};

pub fn register(registry: &mut Registry) {
    registry.stores_type(&RLP, write, read);
}

fn write(cx: &Cx, ty: Type) -> String {
    cx.show(cx.type_data(ty, &RLP).copied().unwrap_or(Type::DOUBLE))
}

fn read(cx: &Cx, text: &str) -> Option<Type> {
    let mut numbers = Primitive::ALL.into_iter().map(Type::from).filter(|ty| ty.is_numeric());
    Some(rlp(cx, numbers.find(|&number| cx.show(number) == text)?))
}
