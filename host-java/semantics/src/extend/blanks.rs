//! Types whose fields and array elements start as a value of their own, and not as `null`.

use crate::context::meaning::Meaning;
use crate::{Cx, Kind, Node, Symbol, Template, Type, ast};
use rustc_hash::FxHashSet;

static CAST: Template = Template::expression("($Type) $value");
static NEW_ARRAY: Template = Template::expression("new $Element[$size]");
static ARRAY_MAKER: Template = Template::expression("($Size #size) -> $array");

/// How a type that is represented by a class gets its blank value, such as a zero, where Java puts
/// `null`. See [`Cx::fill_blanks`].
pub struct Blanks {
    /// Gives `$value`, or the blank if that is `null`.
    pub value: Template,
    /// Puts the blank in place of each innermost `null` of the array `$value`, and gives the array
    /// as an `Object`.
    pub array: Template,
}

/// Gives the blanks of an extension's type, and nothing for another extension's.
type BlanksOf = fn(&Cx, Type) -> Option<&'static Blanks>;

/// How a parent uses an expression.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Use {
    /// It may pass the value on to any code.
    Value,
    /// It is a call of a runtime class, which takes `null` for the blank; or it drops the value.
    Tolerant,
    /// It assigns the variable.
    Assigned,
}

impl Cx {
    /// Notes a node whose type holds an extension's, if [`filled`] might change it. A file with no
    /// such node is spared the walk.
    #[cold]
    pub(crate) fn note_possible_blank(&self, kind: Kind, meaning: Meaning) {
        let is_source = match meaning.symbol {
            Symbol::Field(_) => true,
            Symbol::Method(method) => self.signature(method).result.is_variable(),
            _ => kind == Kind::Index,
        };
        if is_source || meaning.ty.is_array() {
            self.results.possible_blanks.borrow_mut().insert(meaning.ty.innermost());
        }
    }

    /// For a [finisher](crate::Registry::finish): stops `null` where it would enter the program as
    /// a value of a type that `blanks_of` knows, so that generic code, records and libraries never
    /// meet one.
    ///
    /// New arrays are filled. A field is not given an initial value, which would undo what a
    /// superclass's constructor has assigned. Instead each read of a field, of an array element or
    /// of a generic method's result gives the blank for `null`.
    pub fn fill_blanks(&self, blanks_of: BlanksOf) {
        let has_blanks = |&ty: &Type| blanks_of(self, ty).is_some();
        if !self.has_changes() || !self.results.possible_blanks.borrow().iter().any(has_blanks) {
            return;
        }

        let mut sources = Vec::new();
        let mut assigned = FxHashSet::default();
        let mut pending = vec![(self.root(), Use::Value)];
        while let Some((node, usage)) = pending.pop() {
            let known = self.results.meanings.known(node).map(|meaning| meaning.ty);
            match (usage, known) {
                (Use::Assigned, _) => _ = assigned.insert(node),
                (Use::Tolerant, Some(ty)) if !ty.is_array() => {}
                (_, Some(ty))
                    if ty.mentions_extension() || self.kind(node) == Kind::MethodReference =>
                {
                    sources.push(node)
                }
                _ => {}
            }

            let uses = self.children(node).map(|child| (child, usage_of(self, node, usage, child)));
            pending.extend(uses.map(|(child, usage)| (self.effective(child), usage)));
        }

        // A forward may share a node, which must be replaced once, and never where it is assigned.
        sources.sort_unstable();
        sources.dedup();
        for source in sources.into_iter().filter(|source| !assigned.contains(source)) {
            if let Some(filled) = filled(self, source, blanks_of) {
                self.replace(source, filled);
            }
        }
    }
}

fn usage_of(cx: &Cx, parent: Node, parent_usage: Use, child: Node) -> Use {
    let is_runtime = |target| {
        let class = cx.type_of(target).class();
        class.is_some_and(|class| cx.package_of(class) == crate::context::program::RUNTIME_PACKAGE)
    };

    match cx.kind(parent) {
        kind if kind.is_update() && ast::Update(cx, parent).target() == child => Use::Assigned,
        Kind::ExpressionStatement => Use::Tolerant,
        Kind::Parenthesized => parent_usage,
        _ if !cx.is_sealed(parent) => Use::Value,
        Kind::NewArray | Kind::ArrayInitializer => parent_usage,
        Kind::Call if ast::Call(cx, parent).target().is_some_and(is_runtime) => Use::Tolerant,
        _ => Use::Value,
    }
}

/// What to print for an expression, if it can bring in a `null`.
fn filled(cx: &Cx, node: Node, blanks_of: BlanksOf) -> Option<Node> {
    // `T[]::new` makes what it names.
    let is_reference = cx.kind(node) == Kind::MethodReference;
    let ty = cx.type_of(if is_reference { ast::MethodReference(cx, node).target() } else { node });
    let blanks = blanks_of(cx, ty.innermost())?;

    let printed = cx.generated.replaced.get(node).unwrap_or(node);
    let or_blank = || cx.expand(node, &blanks.value).with("value", printed).build();
    let fill = |array: Node, ty: Type| {
        let object = cx.expand(node, &blanks.array).with("value", array).build();
        cx.expand(node, &CAST).with("Type", ty).with("value", object).build()
    };
    let generic_method = || match cx.symbol(node) {
        Symbol::Method(method) if cx.signature(method).result.innermost().is_variable() => {
            Some(method)
        }
        _ => None,
    };

    match cx.kind(node) {
        Kind::MethodReference => {
            let element = ty.element().filter(|element| !element.is_array())?;
            let function =
                cx.function_of(node).filter(|_| cx.name(node) == crate::Name::CONSTRUCTOR)?;
            let size = cx.fresh("size");
            let array = cx.expand(node, &NEW_ARRAY).with("Element", element).with("size", size);
            let maker = cx.expand(node, &ARRAY_MAKER).with("size", size);
            let maker = maker.with("Size", cx.nameable(*function.parameters.first()?, node));
            (function.result != Type::VOID)
                .then(|| maker.with("array", fill(array.build(), ty)).build())
        }
        Kind::NewArray => {
            let has_elements = ast::NewArray(cx, node).sizes().count() == ty.dimensions() as usize;
            has_elements.then(|| fill(printed, ty))
        }
        // `Arrays.copyOf` and `toArray` pad with `null`. They visit the whole array anyway, which
        // another generic method might not.
        Kind::Call if ty.is_array() => {
            let method = generic_method()?;
            let pads = matches!(cx.name(node).as_str(), "copyOf" | "copyOfRange" | "toArray");
            (pads && cx.package_of(method.class) == "java.util").then(|| fill(printed, ty))
        }
        _ if ty.is_array() => None,
        Kind::Call => generic_method().map(|_| or_blank()),
        Kind::Index => Some(or_blank()),
        Kind::Name | Kind::Select => matches!(cx.symbol(node), Symbol::Field(_)).then(or_blank),
        _ => None,
    }
}
