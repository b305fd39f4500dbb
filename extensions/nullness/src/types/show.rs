//! How messages spell an augmented type.

use super::{Augmented, Bounds, Form, Nullness};
use crate::declared::Declared;

impl Declared<'_> {
    /// The type as marked code would write it.
    pub fn show(&self, ty: &Augmented) -> String {
        let cx = self.cx;
        let annotation = match ty.nullness {
            nullness if nullness.adds_null() => "@Nullable ",
            Nullness::NonNull if !self.excludes_null(&ty.with(Nullness::Same)) => "@NonNull ",
            _ => "",
        };

        let plain = match &ty.form {
            Form::Null => return "null".to_owned(),
            Form::Primitive(primitive) => return cx.show(*primitive),
            Form::Wildcard(bounds) => return self.show_wildcard(bounds),
            Form::Array(element) => {
                let gap = if annotation.is_empty() { "" } else { " " };
                return format!("{}{gap}{annotation}[]", self.show(element));
            }
            Form::Unknown | Form::Sought(_) => "Object".to_owned(),
            Form::Class(class) => cx.show_class(*class),
            Form::Generic(class, arguments) => {
                // An inner class that has no parameters shows those of its outer class.
                let own = cx.type_parameters(*class).len();
                let first = if own == 0 { 0 } else { arguments.len().saturating_sub(own) };
                format!("{}<{}>", cx.show_class(*class), self.show_all(&arguments[first..], ", "))
            }
            Form::Variable(variable) => cx.show(*variable),
            Form::Capture(bounds) => format!("capture of {}", self.show_wildcard(bounds)),
            Form::Intersection(parts) => self.show_all(parts, " & "),
        };
        format!("{annotation}{plain}")
    }

    fn show_all(&self, types: &[Augmented], separator: &str) -> String {
        types.iter().map(|ty| self.show(ty)).collect::<Vec<_>>().join(separator)
    }

    fn show_wildcard(&self, bounds: &Bounds) -> String {
        // A capture's bound starts with the wildcard's own.
        let upper = match &bounds.upper.form {
            Form::Intersection(parts) => &parts[0],
            _ => &bounds.upper,
        };

        match &bounds.lower {
            Some(lower) => format!("? super {}", self.show(lower)),
            None if self.is_no_bound(upper) => "?".to_owned(),
            None => format!("? extends {}", self.show(upper)),
        }
    }
}
