//! `@Getter`, `@Setter`, `@With` and `@WithBy`, and the part of `@Data` and `@Value` that implies
//! the first two.

use crate::fields::{self, Field};
use crate::generator::{Generator, library_type};
use crate::marks::{self, Mark};
use crate::naming::Naming;
use ablej_host::{Cx, Flags, Name, NewMethod, Node, Type};

pub fn add(generator: &mut Generator, class: Node) {
    let cx = generator.cx;
    for field in fields::of(cx, class) {
        let access = |mark| access(cx, class, &field, mark);
        if let Some(access) = access(Mark::Getter) {
            add_getter(generator, &field, access);
        }
        if let Some(access) = access(Mark::Setter).filter(|_| !field.is_final) {
            add_setter(generator, &field, access);
        }
        for mark in [Mark::With, Mark::WithBy] {
            if let Some(access) = access(mark).filter(|_| field.is_assignable()) {
                add_copier(generator, &field, access, mark);
            }
        }
    }
}

/// The access of the field's accessor, by the nearest annotation that speaks of it.
fn access(cx: &Cx, class: Node, field: &Field, mark: Mark) -> Option<Flags> {
    let on_class = || marks::find(cx, class, mark).filter(|_| field.is_ordinary());
    if let Some(written) = marks::find(cx, field.node, mark).or_else(on_class) {
        return written.access("value", Flags::PUBLIC);
    }

    let is_implied = match mark {
        Mark::Getter => marks::has_any(cx, class, &[Mark::Data, Mark::Value]),
        Mark::Setter => marks::has(cx, class, Mark::Data),
        _ => false,
    };
    (is_implied && field.is_ordinary()).then_some(Flags::PUBLIC)
}

/// The first of `names`, unless a method with `count` parameters has any of them in any case.
fn free_name(generator: &Generator, names: &[String], count: usize) -> Option<Name> {
    let is_among = |found: &str| {
        names
            .iter()
            .any(|name| name.len() == found.len() && name.to_lowercase() == found.to_lowercase())
    };
    names
        .first()
        .filter(|_| !generator.has_method_like(is_among, Some(count)))
        .map(|it| Name::new(it))
}

fn add_getter(generator: &mut Generator, field: &Field, access: Flags) {
    let naming = Naming::of(generator.cx, field.node);
    let ty = generator.cx.type_of(field.node);
    let names = naming.accessors("get", ty == Type::BOOLEAN);
    let Some(name) = free_name(generator, &names, 0) else { return };

    let flags = access | field.flags & Flags::STATIC | naming.final_flag();
    generator.add(NewMethod::new(name, flags, ty).origin(field.node).annotated_like(field.node));
}

fn add_setter(generator: &mut Generator, field: &Field, access: Flags) {
    let naming = Naming::of(generator.cx, field.node);
    let ty = generator.cx.type_of(field.node);
    let names = naming.accessors("set", ty == Type::BOOLEAN);
    let Some(name) = free_name(generator, &names, 1) else { return };

    let returns_this = naming.is_chained() && !field.flags.has(Flags::STATIC);
    let result = if returns_this { generator.this_type() } else { Type::VOID };
    let flags = access | field.flags & Flags::STATIC | naming.final_flag();
    let setter = NewMethod::new(name, flags, result).parameter_like(field.name, ty, field.node);
    generator.add(setter.origin(field.node));
}

/// Adds `withName` or `withNameBy`, which an abstract class leaves to its subclasses.
fn add_copier(generator: &mut Generator, field: &Field, access: Flags, mark: Mark) {
    let cx = generator.cx;
    let naming = Naming::of(cx, field.node);
    let ty = cx.type_of(field.node);
    let mut names = naming.accessors("with", ty == Type::BOOLEAN);
    if mark == Mark::WithBy {
        names.iter_mut().for_each(|name| name.push_str("By"));
    }
    let Some(name) = free_name(generator, &names, 1) else { return };

    let flags = access | cx.class_flags(generator.class) & Flags::ABSTRACT | naming.final_flag();
    let copier = NewMethod::new(name, flags, generator.this_type()).origin(field.node);
    generator.add(match mark {
        Mark::WithBy => copier.parameter(Name::new("transformer"), transformer_type(cx, ty)),
        _ => copier.parameter_like(field.name, ty, field.node),
    });
}

/// The function that `@WithBy` takes for a field of this type.
fn transformer_type(cx: &Cx, ty: Type) -> Type {
    let types = cx.types();
    let (name, arguments) = match ty {
        Type::BOOLEAN => ("UnaryOperator", Vec::from_iter(types.boxed(ty))),
        Type::LONG => ("LongUnaryOperator", Vec::new()),
        Type::FLOAT | Type::DOUBLE => ("DoubleUnaryOperator", Vec::new()),
        _ if ty.is_primitive() => ("IntUnaryOperator", Vec::new()),
        _ => ("Function", vec![types.super_of(ty), types.extends(ty)]),
    };
    library_type(cx, &format!("java.util.function.{name}"), &arguments)
}
