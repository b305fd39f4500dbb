//! What classes have from Java 5 on: type parameters, parameterized supertypes, annotations and
//! permitted subclasses.

use super::signatures::{Reader, parameter_names};
use super::{Annotation, Declared, Method, Origin, Symbols, once};
use crate::algebra::Declarer;
use crate::{Class, Flags, Name, Type};
use std::sync::OnceLock;

/// The generic parts of one class, each computed on first use.
#[derive(Default)]
pub(super) struct Generics {
    /// The type parameters of the classes that an inner class belongs to, followed by its own, and
    /// the index at which its own start.
    parameters: OnceLock<(Box<[Type]>, usize)>,
    of_methods: OnceLock<Box<[Box<[Type]>]>>,
    parents: OnceLock<Vec<Type>>,
    /// The form of each supertype.
    ancestors: OnceLock<Box<[OnceLock<Type>]>>,
    permitted: OnceLock<Vec<Class>>,
    annotations: OnceLock<Vec<Annotation>>,
}

impl<'a> Symbols<'a> {
    #[inline]
    fn generics(self, class: Class) -> &'a Generics {
        once::<Box<Generics>>(&self.class_data(class).generics, Box::default)
    }

    pub(super) fn new_variables(
        self,
        declarer: Declarer,
        names: Vec<Name>,
    ) -> impl Iterator<Item = Type> {
        names
            .into_iter()
            .enumerate()
            .map(move |(index, name)| self.types.new_declared_variable(name, declarer, index))
    }

    #[inline]
    fn parameters_and_start(self, class: Class) -> (&'a [Type], usize) {
        if !self.has_generics() {
            return (&[], 0);
        }

        let (all, start) = once(&self.generics(class).parameters, move || {
            let shape = self.shape(class);
            let outer = shape.outer.filter(|_| self.is_inner_member(class));
            let inherited = outer.map_or(&[][..], |outer| self.all_type_parameters(outer));
            let names = match &shape.origin {
                &Origin::Source(site) => self.sources.type_parameters(site),
                Origin::Added(added) => added.type_parameters.clone(),
                Origin::Compiled(file) => parameter_names(&file.signature().unwrap_or_default()),
                Origin::Missing => Vec::new(),
            };
            let declared = self.new_variables(Declarer { class, method: None }, names);
            (inherited.iter().copied().chain(declared).collect(), inherited.len())
        });

        (all, *start)
    }

    /// The type parameters of the classes that an inner class belongs to, followed by its own.
    #[inline]
    pub fn all_type_parameters(self, class: Class) -> &'a [Type] {
        self.parameters_and_start(class).0
    }

    /// The type parameters that the class itself declares.
    #[inline]
    pub fn type_parameters(self, class: Class) -> &'a [Type] {
        let (all, start) = self.parameters_and_start(class);
        &all[start..]
    }

    /// The type parameters that the method declares.
    #[inline]
    pub fn method_type_parameters(self, method: Method) -> &'a [Type] {
        if !self.has_generics() {
            return &[];
        }

        let of_method = move |method: Method| {
            let names = match (&self.shape(method.class).origin, self.method_data(method).declared)
            {
                (&Origin::Source((file, _)), Declared::At(node)) => {
                    self.sources.type_parameters((file, node))
                }
                (Origin::Compiled(file), Declared::Compiled(member)) => {
                    parameter_names(&file.member_signature(&member).unwrap_or_default())
                }
                _ => Vec::new(),
            };
            self.new_variables(Declarer { class: method.class, method: Some(method.index) }, names)
                .collect()
        };

        // Added methods come last, and keep their own type parameters.
        let is_not_added = move |&method: &Method| self.added_method(method).is_none();
        let of_all = move || {
            self.declared_methods(method.class).take_while(is_not_added).map(of_method).collect()
        };
        match once(&self.generics(method.class).of_methods, of_all).get(method.index as usize) {
            Some(variables) => variables,
            None => self.added_method(method).map_or(&[], |added| &added.type_parameters),
        }
    }

    /// The bound of the type parameter with this index. A bound that leads back to its own variable
    /// counts as `Object`, and the check of the class reports it.
    pub fn declared_bound(self, declarer: Declarer, index: usize) -> Type {
        let class = declarer.class;
        let object = self.types.object();
        if self.memo.bounding.borrow().contains(&declarer) {
            return Type::UNKNOWN;
        }

        self.memo.bounding.borrow_mut().push(declarer);
        let method = declarer.method.map(|index| Method { class, index });
        let variables = method.map_or_else(
            || self.type_parameters(class),
            |method| self.method_type_parameters(method),
        );
        let read = |text: Option<std::borrow::Cow<str>>| {
            Reader::new(self, &text?, class, variables).bounds()
        };
        let declared = method.map(|method| self.method_data(method).declared);
        let bounds = match (&self.shape(class).origin, declared) {
            (&Origin::Source(site), None) => Some(self.sources.bounds(site)),
            (&Origin::Source((file, _)), Some(Declared::At(node))) => {
                Some(self.sources.bounds((file, node)))
            }
            (Origin::Added(added), None) => Some(self.sources.added_bounds(class, added.origin)),
            (Origin::Compiled(file), None) => read(file.signature()),
            (Origin::Compiled(file), Some(Declared::Compiled(member))) => {
                read(file.member_signature(&member))
            }
            _ => None,
        };
        self.memo.bounding.borrow_mut().pop();
        let bounds = bounds.unwrap_or_default();

        // A chain of bounds with more steps than there are variables must be a cycle.
        let next = |&at: &usize| {
            let mut parts = self.types.parts(*bounds.get(at)?);
            parts.find_map(|part| {
                variables.iter().position(|&variable| variable == part.innermost())
            })
        };
        let is_cyclic = std::iter::successors(Some(index), next).nth(variables.len()).is_some();
        bounds.get(index).copied().filter(|_| !is_cyclic).unwrap_or(object)
    }

    /// The direct supertypes, the superclass first, in terms of the class's type parameters. `None`
    /// while they are being resolved.
    pub fn generic_parents(self, class: Class) -> Option<&'a [Type]> {
        let cell = &self.generics(class).parents;
        if let Some(parents) = cell.get() {
            return Some(parents);
        }
        if !self.has_header(class) || self.memo.parameterizing.borrow().contains(&class) {
            return None;
        }

        self.memo.parameterizing.borrow_mut().push(class);
        let written = match &self.shape(class).origin {
            _ if !self.has_generics() => Some(Vec::new()),
            &Origin::Source(site) => self.sources.parents(class, site),
            Origin::Added(added) => self.sources.parents(class, added.origin),
            Origin::Compiled(file) => {
                let text = file.signature().unwrap_or_default();
                let mut reader = Reader::new(self, &text, class, &[]);
                Some(reader.bounds().map_or(Vec::new(), |_| reader.types()))
            }
            Origin::Missing => Some(Vec::new()),
        };
        self.memo.parameterizing.borrow_mut().pop();

        let written = written?;
        let form = |parent| {
            written.iter().copied().find(|ty| ty.class() == Some(parent)).unwrap_or(parent.into())
        };
        let mut parents: Vec<Type> = self.header(class).parents().map(form).collect();
        self.sources.restore(crate::Subject::Class(class), &mut parents);
        Some(cell.get_or_init(|| parents))
    }

    /// The one of [`Self::supertypes`] at `position`, in terms of the class's type parameters.
    /// `None` while the class's header is being resolved.
    #[inline]
    pub fn generic_ancestor(self, class: Class, position: usize) -> Option<Type> {
        let known = self.generics(class).ancestors.get().and_then(|forms| forms[position].get());
        known.copied().or_else(move || self.first_generic_ancestor(class, position))
    }

    #[cold]
    #[inline(never)]
    fn first_generic_ancestor(self, class: Class, position: usize) -> Option<Type> {
        let parents = self.generic_parents(class)?;
        let ancestors = self.supertypes(class);
        let ancestor = ancestors[position];

        // The first direct supertype that leads to the ancestor gives it its form.
        let mut form = ancestor.into();
        for &parent in parents {
            let above = parent.class()?;
            if above == ancestor {
                form = parent;
                break;
            }
            if let Some(further) = ancestor.position_in(self.supertypes(above)) {
                form = self.types.seen_from(parent, above, self.generic_ancestor(above, further)?);
                break;
            }
        }

        let forms = once(&self.generics(class).ancestors, || {
            ancestors.iter().map(|_| OnceLock::new()).collect()
        });
        Some(*forms[position].get_or_init(|| form))
    }

    /// The direct subclasses of a sealed class.
    pub fn permitted(self, class: Class) -> &'a [Class] {
        if !self.class_flags(class).has(Flags::SEALED) {
            return &[];
        }

        once::<Vec<_>>(&self.generics(class).permitted, || match &self.shape(class).origin {
            &Origin::Source(site) => self.sources.permitted(class, site),
            Origin::Compiled(file) => file
                .permitted_subclasses()
                .iter()
                .flatten()
                .map(|name| self.compiled_class(name))
                .collect(),
            Origin::Added(_) | Origin::Missing => Vec::new(),
        })
    }

    /// The annotations on a class, as far as the language's own rules read them.
    pub fn annotations(self, class: Class) -> &'a [Annotation] {
        once::<Vec<_>>(&self.generics(class).annotations, || match &self.shape(class).origin {
            &Origin::Source(site) => self.sources.annotations(site),
            Origin::Compiled(file) => self.compiled_annotations(class, file),
            Origin::Added(_) | Origin::Missing => Vec::new(),
        })
    }
}
