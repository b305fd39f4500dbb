//! The fields that hold a class's logger, and the locks of `@Synchronized` and `@Locked`.

use crate::generator::{Generator, library_type};
use crate::marks::{self, Mark};
use crate::{config, fields};
use ablej_host::{Cx, Flags, Kind, Name, NewField, Node};

pub fn add(generator: &mut Generator, class: Node) {
    add_logger(generator, class);
    for member in fields::members(generator.cx, class) {
        if generator.cx.kind(member) == Kind::Method {
            add_lock(generator, member);
        }
    }
}

/// The qualified name of the logger's class, if the annotation asks for a logger and that is known.
pub fn logger_class(cx: &Cx, mark: Mark) -> Option<String> {
    match mark {
        Mark::Log(class) => Some(class.to_owned()),
        Mark::CustomLog => {
            // It reads `Logger Factory.method(TYPE)`, and without `Logger` that is the factory.
            let config = config::of(cx);
            let (head, _) = config.text("lombok.log.custom.declaration")?.split_once('(')?;
            let (class, _) = head.trim().split_once(' ').or_else(|| head.rsplit_once('.'))?;
            Some(class.to_owned())
        }
        _ => None,
    }
}

fn add_logger(generator: &mut Generator, class: Node) {
    let cx = generator.cx;
    for (mark, written) in marks::all_on(cx, class) {
        let Some(logger) = logger_class(cx, mark) else { continue };
        let Some(access) = written.access("access", Flags::PRIVATE) else { continue };

        let config = config::of(cx);
        let name = Name::new(config.text("lombok.log.fieldName").unwrap_or("log"));
        let is_static = config.flag("lombok.log.fieldIsStatic") != Some(false);
        let flags = access | Flags::FINAL | Flags::STATIC.when(is_static);
        let field = NewField::new(name, flags, library_type(cx, &logger, &[]));
        generator.add_field(field.origin(written.node));
    }
}

fn add_lock(generator: &mut Generator, method: Node) {
    let cx = generator.cx;
    for (mark, written) in marks::all_on(cx, method) {
        let ty = match mark {
            Mark::Synchronized => cx.object_type(),
            Mark::Locked(class) => library_type(cx, class, &[]),
            _ => continue,
        };

        if written.nonempty_text("value").is_none() {
            let is_static = cx.flags(method).has(Flags::STATIC);
            let name = Name::new(if is_static { "$LOCK" } else { "$lock" });
            let flags = Flags::PRIVATE | Flags::FINAL | Flags::STATIC.when(is_static);
            generator.add_field(NewField::new(name, flags, ty).origin(written.node));
        }
    }
}
