//! Builds templates whose shape depends on a method's parameters.

use ablej_host::{Constant, Cx, Filling, Name, Node, Sort, Type};
use std::cell::RefCell;

/// The fillings of one template. Each method takes a filling, and gives the text of its hole.
pub(super) struct Holes<'a> {
    cx: &'a Cx,
    /// The node that the code stands for.
    at: Node,
    fillings: RefCell<Vec<(String, Filling)>>,
}

impl<'a> Holes<'a> {
    pub fn new(cx: &'a Cx, at: Node) -> Self {
        Holes { cx, at, fillings: RefCell::default() }
    }

    fn hole(&self, prefix: &str, kind: &str, filling: Filling) -> String {
        let mut fillings = self.fillings.borrow_mut();
        let name = format!("{prefix}{}", fillings.len());
        let text = format!("${name}{kind}");
        fillings.push((name, filling));
        text
    }

    /// A type, or the node of one.
    pub fn ty(&self, ty: impl Into<Filling>) -> String {
        self.hole("Type", "", ty.into())
    }

    /// An expression's node, or a constant.
    pub fn value(&self, value: impl Into<Filling>) -> String {
        self.hole("value", "", value.into())
    }

    pub fn name(&self, name: Name) -> String {
        self.hole("name", ":name", name.into())
    }

    pub fn annotation(&self, annotation: Node) -> String {
        self.hole("annotation", ":modifiers", self.cx.flattened(annotation).into())
    }

    /// What a call passes for a parameter that it leaves out. With `is_exact`, a `null` is cast so
    /// that it fits no other overload.
    pub fn zero(&self, ty: Type, is_exact: bool) -> String {
        let ty = self.cx.erased(ty);
        match ty {
            Type::BOOLEAN => "false".to_owned(),
            Type::INT => "0".to_owned(),
            _ if ty.is_primitive() => format!("({}) 0", self.cx.show(ty)),
            _ if is_exact => format!("({}) null", self.ty(ty)),
            _ => "null".to_owned(),
        }
    }

    /// The mask that has a bit for each of `indexes`, for a method with `count` parameters.
    pub fn mask(&self, count: usize, indexes: impl IntoIterator<Item = usize>) -> String {
        let bits = indexes.into_iter().fold(0i64, |bits, index| bits | 1 << index);
        self.value(match mask_type(count) {
            Type::INT => Constant::Int(bits as i32),
            _ => Constant::Long(bits),
        })
    }

    /// The tree for a text that has these holes.
    pub fn build(&self, sort: Sort, text: &str) -> Node {
        let fillings = self.fillings.borrow();
        let mut expansion = self.cx.expand_text(self.at, sort, text);
        for (name, filling) in fillings.iter() {
            expansion = expansion.with(name, filling.clone());
        }
        expansion.build()
    }
}

/// The type of a filler's mask.
pub(super) fn mask_type(parameters: usize) -> Type {
    if parameters < 32 { Type::INT } else { Type::LONG }
}

/// The type of the first parameter of a constructor that fills gaps, which sets it apart from those
/// that the user wrote. Each `step` after the first has another.
pub(super) fn tag_type(cx: &Cx, step: usize) -> Type {
    cx.class_named("java.lang.Void").map_or(cx.object_type(), Type::from).array(step as u32)
}
