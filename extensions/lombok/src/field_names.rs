//! `@FieldNameConstants`: a nested class with a constant for each field.

use crate::config;
use crate::fields::{self, Field};
use crate::generator::Generator;
use crate::marks::{self, Mark, Written};
use ablej_host::{Constant, Cx, Flags, Name, NewClass, NewField, Node};

fn class_name(written: Written) -> Name {
    let config = config::of(written.cx);
    let usual = config.text("lombok.fieldNameConstants.innerTypeName").unwrap_or("Fields");
    Name::new(written.nonempty_text("innerTypeName").as_deref().unwrap_or(usual))
}

fn named_fields(class: Node, written: Written) -> Vec<Field> {
    let cx = written.cx;
    let is_named_unasked =
        |field: &Field| field.is_ordinary() && !written.is_set("onlyExplicitlyIncluded");

    let mut fields = fields::of(cx, class);
    fields.retain(|field| {
        !marks::has(cx, field.node, Mark::FieldNameExclude)
            && (marks::has(cx, field.node, Mark::FieldNameInclude) || is_named_unasked(field))
    });
    fields
}

/// The nested class that a class gets. It gets none if no field is to be named.
pub fn class(cx: &Cx, declaration: Node) -> Option<NewClass> {
    let written = marks::find(cx, declaration, Mark::FieldNameConstants)?;
    let access = written.access("level", Flags::PUBLIC)?;
    let flags = access | Flags::STATIC | Flags::FINAL | Flags::ENUM.when(written.is_set("asEnum"));
    let is_needed = !named_fields(declaration, written).is_empty();
    is_needed.then(|| NewClass::new(class_name(written), flags, written.node))
}

/// Adds the constants, if this is such a nested class. The user may have written it.
pub fn fill_class(generator: &mut Generator) {
    let cx = generator.cx;
    let Some(outer) = cx.outer_class(generator.class).and_then(|it| cx.class_declaration(it))
    else {
        return;
    };
    let Some(written) = marks::find(cx, outer, Mark::FieldNameConstants) else { return };
    if cx.class_name(generator.class) != class_name(written) {
        return;
    }

    let is_upper_case = config::of(cx).is_set("lombok.fieldNameConstants.uppercase");
    let flags = Flags::PUBLIC | Flags::STATIC | Flags::FINAL;
    for field in named_fields(outer, written) {
        let name =
            if is_upper_case { Name::new(&upper_case(field.name.as_str())) } else { field.name };
        let constant = match written.is_set("asEnum") {
            true => NewField::new(name, flags | Flags::ENUM, generator.class.into()),
            false => NewField::new(name, flags, cx.string_type())
                .constant(Constant::from(field.name.as_str())),
        };
        generator.add_field(constant.origin(field.node));
    }
}

/// `UNIT_PRICE` for `unitPrice`.
fn upper_case(name: &str) -> String {
    let mut result = String::new();
    for letter in name.chars() {
        if letter.is_uppercase() && !result.is_empty() {
            result.push('_');
        }
        result.extend(letter.to_uppercase());
    }
    result
}
