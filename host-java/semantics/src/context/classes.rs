//! Questions about classes and their members.

use crate::{
    Annotation, Class, Constant, Cx, Field, Flags, Member, Method, Name, Node, Signature, Type,
};
use std::borrow::Cow;
use std::sync::Arc;

/// Classes.
impl Cx {
    /// The top-level class with this qualified name, such as `java.util.List`, if the library in
    /// force has it.
    pub fn class_named(&self, qualified: &str) -> Option<Class> {
        let (package, name) = qualified.rsplit_once('.').unwrap_or(("", qualified));
        self.class_in(Name::new(package), Name::new(name))
    }

    /// Like [`Self::class_named`], for a name that is split already.
    #[doc(hidden)]
    pub fn class_in(&self, package: Name, name: Name) -> Option<Class> {
        self.symbols().top_level_class(package, name)
    }

    /// The class's simple name, which is empty for an anonymous class.
    pub fn class_name(&self, class: Class) -> Name {
        self.symbols().shape(class).name
    }

    /// The class's name with its package.
    pub fn qualified_name(&self, class: Class) -> Name {
        self.symbols().qualified_name(class)
    }

    /// How a message should name a class.
    pub fn show_class(&self, class: Class) -> String {
        self.symbols().show_class(class)
    }

    /// The class's modifiers, implied ones too.
    #[inline]
    pub fn class_flags(&self, class: Class) -> Flags {
        self.symbols().class_flags(class)
    }

    /// Whether the class is an interface.
    #[inline]
    pub fn is_interface(&self, class: Class) -> bool {
        self.symbols().is_interface(class)
    }

    /// Whether the class is declared in a block, or is anonymous.
    #[doc(hidden)]
    pub fn is_local(&self, class: Class) -> bool {
        self.symbols().shape(class).is_local
    }

    /// Whether the class is a member whose instances have an enclosing instance.
    #[doc(hidden)]
    pub fn is_inner_member(&self, class: Class) -> bool {
        self.symbols().is_inner_member(class)
    }

    /// Whether an error elsewhere may hide some of the class's supertypes or members.
    pub fn is_incomplete(&self, class: Class) -> bool {
        self.symbols().is_incomplete(class)
    }

    /// The class that this one is declared in.
    #[doc(hidden)]
    pub fn outer_class(&self, class: Class) -> Option<Class> {
        self.symbols().shape(class).outer
    }

    /// The class's package.
    pub fn package_of(&self, class: Class) -> Name {
        self.symbols().package_of(class)
    }

    /// The direct superclass; `Object` for an interface, and none for `Object`.
    pub fn superclass(&self, class: Class) -> Option<Class> {
        self.symbols().superclass(class)
    }

    /// The direct supertypes with their type arguments, the superclass first.
    #[doc(hidden)]
    pub fn direct_supertypes(&self, class: Class) -> &[Type] {
        self.symbols().generic_parents(class).unwrap_or_default()
    }

    /// Every class and interface that the class extends or implements, directly or not.
    pub fn supertypes(&self, class: Class) -> &[Class] {
        self.symbols().supertypes(class)
    }

    /// Whether `class` is `parent`, or extends or implements it.
    #[inline]
    pub fn is_subclass(&self, class: Class, parent: Class) -> bool {
        self.symbols().is_subclass(class, parent)
    }

    /// The type parameters that the class itself declares.
    pub fn type_parameters(&self, class: Class) -> &[Type] {
        self.symbols().type_parameters(class)
    }

    /// The direct subclasses of a sealed class.
    #[doc(hidden)]
    pub fn permitted_subclasses(&self, class: Class) -> &[Class] {
        self.symbols().permitted(class)
    }

    /// The annotations on a class.
    #[doc(hidden)]
    pub fn class_annotations(&self, class: Class) -> &[Annotation] {
        self.symbols().annotations(class)
    }

    /// The node that declares the class, if this file does.
    #[doc(hidden)]
    pub fn class_declaration(&self, class: Class) -> Option<Node> {
        self.symbols().site(class, None).filter(|site| site.0 == self.file.id).map(|site| site.1)
    }

    /// The node in this file that a hook [added](crate::Registry::member_classes) the class for.
    #[doc(hidden)]
    pub fn added_class_origin(&self, class: Class) -> Option<Node> {
        let (file, node) = self.symbols().class_origin(class)?;
        (file == self.file.id && self.class_declaration(class).is_none()).then_some(node)
    }

    /// Whether the class path has this top-level class. No source is sought, so this serves where
    /// only syntax may be read.
    #[doc(hidden)]
    pub fn has_compiled_class(&self, qualified: &str) -> bool {
        let class_path = &self.program.environment.class_path;
        matches!(class_path.find(&qualified.replace('.', "/")), Ok(Some(_)))
    }

    /// The member classes that the class itself declares, in order.
    #[doc(hidden)]
    pub fn declared_classes(&self, class: Class) -> impl Iterator<Item = Class> + use<'_> {
        self.symbols().member_classes(class).list.iter().map(|(_, member)| *member)
    }

    /// The member class of this name that the class declares or inherits.
    #[doc(hidden)]
    pub fn member_class(&self, class: Class, name: Name) -> Option<Class> {
        self.symbols().find_member_class(class, name).one()
    }
}

/// Fields.
impl Cx {
    /// The fields that the class itself declares, in order.
    pub fn declared_fields(&self, class: Class) -> impl Iterator<Item = Field> + use<> {
        (0..self.symbols().members(class).fields.len() as u32)
            .map(move |index| Field { class, index })
    }

    /// The constants of an enum, in order.
    #[doc(hidden)]
    pub fn declared_constants(&self, class: Class) -> impl Iterator<Item = Field> {
        self.declared_fields(class).filter(|&field| self.field_flags(field).has(Flags::ENUM))
    }

    /// The field of this name that the class declares or inherits.
    pub fn field_named(&self, class: Class, name: Name) -> Option<Field> {
        self.symbols().find_field(class, name).one()
    }

    /// The field's name.
    pub fn field_name(&self, field: Field) -> Name {
        self.symbols().field_data(field).name
    }

    /// The field's modifiers, implied ones too.
    #[inline]
    pub fn field_flags(&self, field: Field) -> Flags {
        self.symbols().field_data(field).flags
    }

    /// The field's type as it is declared.
    pub fn field_type(&self, field: Field) -> Type {
        self.symbols().field_type(field)
    }

    /// The field's type as a member of `site`, which gives its class's type arguments.
    #[doc(hidden)]
    pub fn field_type_in(&self, site: Type, field: Field) -> Type {
        self.symbols().field_type_in(site, field)
    }

    /// The value of a constant field.
    #[doc(hidden)]
    pub fn field_constant(&self, field: Field) -> Option<Constant> {
        self.symbols().field_constant(field)
    }

    /// The names of a record's components, in order.
    #[doc(hidden)]
    pub fn record_components(&self, class: Class) -> &[Name] {
        &self.symbols().members(class).components
    }
}

/// Methods and constructors.
impl Cx {
    /// The methods and constructors that the class itself declares, in order.
    pub fn declared_methods(&self, class: Class) -> impl Iterator<Item = Method> + use<> {
        self.symbols().declared_methods(class)
    }

    /// The methods of this name that the class itself declares.
    #[doc(hidden)]
    pub fn declared_methods_named(
        &self,
        class: Class,
        name: Name,
    ) -> impl Iterator<Item = Method> + Clone + use<'_> {
        self.symbols().declared_in_effect(class, name)
    }

    /// The class's constructors, its default one too.
    pub fn constructors(&self, class: Class) -> Vec<Method> {
        self.declared_methods_named(class, Name::CONSTRUCTOR).collect()
    }

    /// The methods of this name that the class declares or inherits, without those that are
    /// overridden.
    pub fn methods_named(&self, class: Class, name: Name) -> Arc<[Method]> {
        self.symbols().methods_named(class, name).clone()
    }

    /// The [methods](Self::methods_named) of the class that may have the signature or the erasure
    /// of `method`, and perhaps a few more. Among hundreds of overloads, that leaves far fewer to
    /// compare.
    #[doc(hidden)]
    pub fn methods_like(
        &self,
        class: Class,
        method: Method,
    ) -> impl Iterator<Item = Method> + Clone + use<'_> {
        self.symbols().methods_like(class, method)
    }

    /// Like [`Self::methods_like`], among the methods that the class's
    /// [supertypes](Self::supertypes) declare, whether it inherits them or not.
    #[doc(hidden)]
    pub fn supertype_methods_like(
        &self,
        class: Class,
        method: Method,
    ) -> impl Iterator<Item = Method> + use<'_> {
        let symbols = self.symbols();
        let declarers = self.symbols().supertypes_declaring(class, self.method_name(method));
        let declared =
            declarers.iter().flat_map(move |&parent| symbols.declared_like(parent, method));
        declared.filter(move |&other| symbols.is_in_effect(other))
    }

    /// The methods of the class's supertypes that share their name with another of those. Only they
    /// can be in conflict.
    #[doc(hidden)]
    pub fn supertype_namesakes(&self, class: Class) -> &[Method] {
        self.symbols().supertype_namesakes(class)
    }

    /// The method's name; `<init>` for a constructor.
    #[inline]
    pub fn method_name(&self, method: Method) -> Name {
        self.symbols().method_data(method).name
    }

    /// The method's modifiers, implied ones too.
    #[inline]
    pub fn method_flags(&self, method: Method) -> Flags {
        self.symbols().method_flags(method)
    }

    /// The method's types as they are declared.
    #[inline]
    pub fn signature(&self, method: Method) -> &Signature {
        self.symbols().signature(method)
    }

    /// The names of the method's parameters. A class file has them if javac was given
    /// `-parameters`, or `-g` and the method has code, and for a record's canonical constructor.
    pub fn parameter_names(&self, method: Method) -> Option<Vec<Name>> {
        self.symbols().parameter_names(method)
    }

    /// The node that declares the method, if this file does.
    #[doc(hidden)]
    pub fn method_declaration(&self, method: Method) -> Option<Node> {
        self.class_declaration(method.class).and(self.symbols().method_node(method))
    }

    /// Whether `class` would inherit the method from a supertype, if nothing overrode it.
    #[doc(hidden)]
    pub fn may_inherit(&self, class: Class, method: Method) -> bool {
        self.symbols().may_inherit(class, method)
    }

    /// Whether the signature of `method` is a subsignature of that of `other`, as `class` has them
    /// (JLS 8.4.2).
    #[doc(hidden)]
    pub fn is_subsignature_in(&self, class: Class, method: Method, other: Method) -> bool {
        self.symbols().overrides_in(class, method, other)
    }

    /// Whether the two methods will have the same parameter types in their class files.
    #[doc(hidden)]
    pub fn have_same_erasure(&self, a: Method, b: Method) -> bool {
        self.symbols().same_parameters(a, b)
    }

    /// The method as a member of `site`, which gives its class's type arguments.
    #[inline]
    #[doc(hidden)]
    pub fn member(&self, site: Type, method: Method) -> Member {
        Member::of(self.symbols(), site, method)
    }

    /// The type parameters that a call must give or infer: the method's, after the class's for a
    /// diamond.
    #[doc(hidden)]
    pub fn member_type_parameters(&self, member: Member) -> Vec<Type> {
        member.type_parameters(self.symbols())
    }

    /// The member's types, with `arguments` in place of its [type
    /// parameters](Self::member_type_parameters). With no arguments, the type parameters stay.
    #[inline]
    #[doc(hidden)]
    pub fn member_signature(&self, member: Member, arguments: &[Type]) -> Cow<'_, Signature> {
        member.signature(self.symbols(), arguments)
    }

    /// The bounds of the member's type parameters, with `arguments` in place of those parameters.
    #[doc(hidden)]
    pub fn member_bounds(&self, member: Member, arguments: &[Type]) -> Vec<Type> {
        member.bounds(self.symbols(), arguments)
    }

    /// What a call of the member with these type `arguments` gives: a method's result, or what a
    /// constructor makes.
    #[doc(hidden)]
    pub fn member_result(&self, member: Member, arguments: &[Type]) -> Type {
        match self.method_name(member.method) {
            Name::CONSTRUCTOR => member.created(self.symbols(), arguments),
            _ => self.member_signature(member, arguments).result,
        }
    }

    /// Whether the signature of `member` is a subsignature of that of `other` (JLS 8.4.2).
    #[doc(hidden)]
    pub fn is_subsignature(&self, member: Member, other: Member) -> bool {
        member.is_subsignature_of(self.symbols(), other)
    }

    /// How a message should name a method: `Map.put(K, V)`.
    #[doc(hidden)]
    pub fn show_member(&self, method: Method) -> String {
        self.symbols().show_member(method)
    }

    /// How a message should name a method without its class: `put(K, V)`.
    pub fn show_method(&self, method: Method) -> String {
        self.symbols().show_method(method)
    }
}
