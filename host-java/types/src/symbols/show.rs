//! How messages speak of types and members.

use super::{Method, Symbols};
use crate::{Class, Flags, Name, Type};

/// How deeply a type is shown. Nobody reads more, and the bounds of some captures have no end.
const DEEPEST: usize = 6;

impl Symbols<'_> {
    /// A type as a user would write it, without packages.
    pub fn show(self, ty: Type) -> String {
        self.show_at(ty, 0)
    }

    fn show_at(self, ty: Type, depth: usize) -> String {
        let types = self.types;
        let base = ty.innermost();
        let show = |ty| self.show_at(ty, depth + 1);
        let name = match (base.primitive(), base.class()) {
            _ if depth > DEEPEST => "...".to_owned(),
            (Some(primitive), _) => primitive.keyword().to_owned(),
            (_, Some(class)) => self.show_parameterized(class, types.arguments(base), &show),
            _ if base == Type::VOID => "void".to_owned(),
            _ if base == Type::NULL => "null".to_owned(),
            _ if base.is_intersection() => {
                types.parts(base).map(show).collect::<Vec<_>>().join(" & ")
            }
            _ if let Some((bound, is_super)) = types.wildcard_bound(base) => {
                format!("? {} {}", if is_super { "super" } else { "extends" }, show(bound))
            }
            _ if let Some(wildcard) = types.captured_wildcard(base) => {
                format!("capture of {}", show(wildcard))
            }
            _ if let Some(name) = types.variable_name(base) => name.to_string(),
            _ => types
                .extension_name(base)
                .inspect(|_| self.memo.shows_extension.set(true))
                .unwrap_or("?")
                .to_owned(),
        };

        name + &"[]".repeat(ty.dimensions() as usize)
    }

    fn show_parameterized(
        self,
        class: Class,
        arguments: &[Type],
        show: &dyn Fn(Type) -> String,
    ) -> String {
        let own_count = self.type_parameters(class).len();
        let (of_outer, own) = arguments.split_at(arguments.len().saturating_sub(own_count));
        let name = match self.shape(class).outer.filter(|_| !of_outer.is_empty()) {
            Some(outer) => {
                let outer = self.show_parameterized(outer, of_outer, show);
                format!("{outer}.{}", self.shape(class).name)
            }
            None => self.show_class(class),
        };
        if own.is_empty() {
            return name;
        }

        let own: Vec<String> = own.iter().map(|&ty| show(ty)).collect();
        format!("{name}<{}>", own.join(", "))
    }

    /// A class's name with those of its outer classes, such as `Map.Entry`.
    pub fn show_class(self, class: Class) -> String {
        let shape = self.shape(class);
        match shape.outer {
            _ if shape.name == Name::EMPTY => {
                let header = self.header(class);
                let parent = header.interfaces.first().copied().or(header.superclass);
                format!(
                    "anonymous {}",
                    parent.map_or("class", |parent| self.shape(parent).name.as_str())
                )
            }
            Some(outer) if !shape.is_local && self.shape(outer).name != Name::EMPTY => {
                format!("{}.{}", self.show_class(outer), shape.name)
            }
            _ => shape.name.to_string(),
        }
    }

    /// Two types, with their packages if they would otherwise look alike.
    pub fn show_apart(self, a: Type, b: Type) -> (String, String) {
        let qualified = |ty: Type| match ty.innermost().class().map(|class| self.package_of(class))
        {
            Some(package) if package != Name::EMPTY => format!("{package}.{}", self.show(ty)),
            _ => self.show(ty),
        };

        if self.show(a) == self.show(b) {
            (qualified(a), qualified(b))
        } else {
            (self.show(a), self.show(b))
        }
    }

    /// A class's name with its package, such as `java.util.Map.Entry`.
    pub fn qualified_name(self, class: Class) -> Name {
        self.package_of(class).dot(Name::new(&self.show_class(class)))
    }

    /// Types with commas between them.
    pub fn show_types(self, types: &[Type]) -> String {
        types.iter().map(|&ty| self.show(ty)).collect::<Vec<_>>().join(", ")
    }

    /// A method's name and parameter types, such as `put(K, V)`.
    pub fn show_method(self, method: Method) -> String {
        self.show_method_as(method, &self.signature(method).parameters)
    }

    /// Like [`Self::show_method`], with these parameter types.
    pub fn show_method_as(self, method: Method, parameters: &[Type]) -> String {
        let name = self.method_data(method).name;
        let name = if name == Name::CONSTRUCTOR { self.shape(method.class).name } else { name };
        let parameters = self.show_types(parameters);
        match parameters
            .strip_suffix("[]")
            .filter(|_| self.method_flags(method).has(Flags::VARARGS))
        {
            Some(parameters) => format!("{name}({parameters}...)"),
            None => format!("{name}({parameters})"),
        }
    }

    /// A method with its class, such as `Map.put(K, V)`.
    pub fn show_member(self, method: Method) -> String {
        format!("{}.{}", self.show_class(method.class), self.show_method(method))
    }
}
