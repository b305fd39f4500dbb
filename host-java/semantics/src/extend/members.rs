//! Runs the hooks that change what a class has: its member classes, its fields and methods, and
//! the modifiers of its declarations.

use crate::{Class, Cx, Flags, Kind, Method, Name, Node, Type};
use ablej_types::NewMembers;
use ablej_types::symbols::{AddedClass, MemberClasses, Origin};
use std::sync::atomic::Ordering;

type TypesOfClass = Box<dyn Fn(&Cx, Class) -> Vec<Type> + Send + Sync>;
type ClassAdder = Box<dyn Fn(&Cx, Node) -> Vec<NewClass> + Send + Sync>;
type MemberAdder = Box<dyn Fn(&Cx, Class, &mut NewMembers) + Send + Sync>;
type ModifierChanger = Box<dyn Fn(&Cx, Node, Flags) -> Flags + Send + Sync>;
type ExceptionChanger = Box<dyn Fn(&Cx, Node, &mut Vec<Type>) + Send + Sync>;
type OverrideCheck = Box<dyn Fn(&Cx, Node, Method, Method) + Send + Sync>;
type ElementTest = Box<dyn Fn(&Cx, Node) -> bool + Send + Sync>;
type FileTest = Box<dyn Fn(&Cx) -> bool + Send + Sync>;

/// The hooks on declarations, each with its owner, in the order of registration.
#[derive(Default)]
pub struct DeclarationHooks {
    pub(crate) classes: Vec<(&'static str, ClassAdder)>,
    pub(crate) members: Vec<(&'static str, MemberAdder)>,
    pub(crate) modifiers: Vec<(&'static str, ModifierChanger)>,
    pub(crate) exceptions: Vec<(&'static str, ExceptionChanger)>,
    pub(crate) overrides: Vec<(&'static str, OverrideCheck)>,
    pub(crate) disregarded: Vec<(&'static str, ElementTest)>,
    /// The tests of which files an owner's hooks concern.
    pub(crate) concerns: Vec<(&'static str, FileTest)>,
}

/// Which of the hooks on declarations concern one file.
pub(crate) struct Concerned {
    /// The owners whose hooks do not.
    absent: Vec<&'static str>,
    pub has_modifier_hooks: bool,
    pub has_exception_hooks: bool,
}

/// A member class for [a hook](crate::Registry::member_classes) to add.
pub struct NewClass {
    name: Name,
    flags: Flags,
    origin: Node,
    type_parameters: Vec<Name>,
    recipe: Recipe,
}

/// How to work out the parts of an added class's header, once names can be resolved.
#[derive(Default)]
struct Recipe {
    owner: &'static str,
    bounds: Option<TypesOfClass>,
    supertypes: Option<TypesOfClass>,
}

impl NewClass {
    /// A class with all of its modifiers, implied ones too. An editor leads from it to `origin`.
    pub fn new(name: Name, flags: Flags, origin: Node) -> NewClass {
        NewClass { name, flags, origin, type_parameters: Vec::new(), recipe: Recipe::default() }
    }

    /// Gives it type parameters. `bounds` later receives the new class, and gives a bound for each.
    pub fn type_parameters(
        mut self,
        names: Vec<Name>,
        bounds: impl Fn(&Cx, Class) -> Vec<Type> + Send + Sync + 'static,
    ) -> NewClass {
        self.type_parameters = names;
        self.recipe.bounds = Some(Box::new(bounds));
        self
    }

    /// Gives it direct supertypes. `supertypes` later receives the new class.
    pub fn supertypes(
        mut self,
        supertypes: impl Fn(&Cx, Class) -> Vec<Type> + Send + Sync + 'static,
    ) -> NewClass {
        self.recipe.supertypes = Some(Box::new(supertypes));
        self
    }
}

impl Cx {
    #[inline]
    pub(crate) fn declaration_hooks(&self) -> &DeclarationHooks {
        &self.program.language.hooks.declarations
    }

    #[inline]
    pub(crate) fn concerned(&self) -> &Concerned {
        self.file.concerned.get().unwrap_or_else(|| self.ask_concerns())
    }

    #[cold]
    fn ask_concerns(&self) -> &Concerned {
        let hooks = self.declaration_hooks();
        let is_absent = |(owner, test): &&(&str, FileTest)| {
            self.guarded(owner, self.root(), || test(self)) == Some(false)
        };
        let absent: Vec<&str> =
            hooks.concerns.iter().filter(is_absent).map(|test| test.0).collect();

        let has_modifier_hooks = hooks.modifiers.iter().any(|(owner, _)| !absent.contains(owner));
        let has_exception_hooks = hooks.exceptions.iter().any(|(owner, _)| !absent.contains(owner));
        self.file.concerned.get_or_init(|| Concerned {
            absent,
            has_modifier_hooks,
            has_exception_hooks,
        })
    }

    /// Those of the hooks that concern this file.
    fn concerning<'a, Hook>(
        &'a self,
        hooks: &'a [(&'static str, Hook)],
    ) -> impl Iterator<Item = &'a (&'static str, Hook)> {
        hooks.iter().filter(|(owner, _)| !self.concerned().absent.contains(owner))
    }

    /// Like [`Self::guarded`], for a hook whose result all files share.
    fn guarded_for_all<T>(&self, owner: &str, node: Node, run: impl FnOnce() -> T) -> Option<T> {
        let result = self.guarded(owner, node, run);
        if result.is_none() {
            self.program.has_defective_hook.store(true, Ordering::SeqCst);
        }
        result
    }

    /// Completes a class's members before any of its nodes is typed, since the hooks ask about
    /// those nodes.
    pub(crate) fn resolve_members(&self, class: Class, declaration: Node) {
        self.symbols().member_classes(class);
        self.symbols().members(class);

        // The hook may have failed in another file's context, which drops its errors.
        if self.program.has_defective_hook.load(Ordering::SeqCst) {
            self.new_classes(declaration);
            self.run_member_hooks(class, declaration);
        }
    }

    fn new_classes(&self, declaration: Node) -> Vec<NewClass> {
        let mut classes = Vec::new();
        for (owner, hook) in self.concerning(&self.declaration_hooks().classes) {
            let added = self.guarded_for_all(owner, declaration, || hook(self, declaration));
            for mut class in added.into_iter().flatten() {
                class.recipe.owner = owner;
                classes.push(class);
            }
        }
        classes
    }

    pub(crate) fn add_member_classes(&self, outer: Class, node: Node, all: &mut MemberClasses) {
        for NewClass { name, flags, origin, type_parameters, recipe } in self.new_classes(node) {
            if all.named(name).is_none() {
                let origin = (self.file.id, origin);
                let added = AddedClass { origin, type_parameters, recipe: Box::new(recipe) };
                all.add(name, self.symbols().add_class(outer, name, flags, added));
            }
        }
    }

    pub(crate) fn run_member_hooks(&self, class: Class, node: Node) -> NewMembers {
        let mut members = NewMembers::default();
        for (owner, hook) in self.concerning(&self.declaration_hooks().members) {
            self.guarded_for_all(owner, node, || hook(self, class, &mut members));
        }
        members
    }

    /// The types that one part of an added class's recipe gives. Any other class has no recipe.
    fn follow_recipe(
        &self,
        class: Class,
        part: fn(&Recipe) -> &Option<TypesOfClass>,
    ) -> Option<Vec<Type>> {
        let Origin::Added(added) = &self.symbols().shape(class).origin else { return None };
        let recipe = added.recipe.downcast_ref::<Recipe>()?;
        let Some(make) = part(recipe) else { return Some(Vec::new()) };
        let types = self.guarded(recipe.owner, added.origin.1, || make(self, class));
        Some(types.unwrap_or_else(|| vec![Type::UNKNOWN]))
    }

    pub(crate) fn added_supertypes(&self, class: Class) -> Option<Vec<Type>> {
        self.follow_recipe(class, |recipe| &recipe.supertypes)
    }

    pub(crate) fn bounds_of_added(&self, class: Class) -> Vec<Type> {
        self.follow_recipe(class, |recipe| &recipe.bounds).unwrap_or_default()
    }

    /// Makes the class `Outer$Name` known if a hook adds it to a class in source, so that an older
    /// class file of that name is not read in its place.
    pub(crate) fn seek_added_class(&self, package: Name, binary_name: Name) {
        if self.declaration_hooks().classes.is_empty() {
            return;
        }
        if let Some((outer, _)) = binary_name.as_str().rsplit_once('$')
            && let Some(outer) = self.program.classes.entered(package, Name::new(outer))
        {
            self.symbols().member_classes(outer);
        }
    }

    /// What the hooks make of a declaration's modifiers.
    #[inline]
    pub(crate) fn changed_flags(&self, declaration: Node, flags: Flags) -> Flags {
        match self.concerned().has_modifier_hooks {
            true => self.run_modifier_hooks(declaration, flags),
            false => flags,
        }
    }

    #[inline(never)]
    fn run_modifier_hooks(&self, declaration: Node, flags: Flags) -> Flags {
        use Kind::{Class, Constructor, Field, Local, Method, Parameter};
        if !matches!(
            self.kind(declaration),
            Class | Field | Method | Constructor | Local | Parameter
        ) {
            return flags;
        }

        self.concerning(&self.declaration_hooks().modifiers).fold(flags, |flags, (owner, hook)| {
            self.guarded(owner, declaration, || hook(self, declaration, flags)).unwrap_or(flags)
        })
    }

    /// Whether a hook has marked a field, or one of its declarators, as [`Flags::DEFERRED`].
    #[inline]
    pub(crate) fn is_deferred(&self, field: Node) -> bool {
        self.concerned().has_modifier_hooks && self.flags(field).has(Flags::DEFERRED)
    }

    /// Whether a hook [disregards](crate::Registry::disregards) an annotation's element.
    #[doc(hidden)]
    pub fn is_disregarded(&self, element: Node) -> bool {
        let mut hooks = self.concerning(&self.declaration_hooks().disregarded);
        hooks
            .any(|(owner, hook)| self.guarded(owner, element, || hook(self, element)) == Some(true))
    }

    /// Lets the hooks change the exceptions that leave a declaration, each of which comes with the
    /// node that throws it.
    #[cold]
    pub(crate) fn run_exception_hooks(&self, declaration: Node, thrown: &mut Vec<(Type, Node)>) {
        let before: Vec<Type> = thrown.iter().map(|&(ty, _)| ty).collect();
        let mut after = before.clone();
        for (owner, hook) in self.concerning(&self.declaration_hooks().exceptions) {
            self.guarded(owner, declaration, || hook(self, declaration, &mut after));
        }

        thrown.retain(|(ty, _)| after.contains(ty));
        let new = after.into_iter().filter(|ty| !before.contains(ty));
        thrown.extend(new.map(|ty| (ty, declaration)));
    }
}
