//! Where an extension says what it adds.

use crate::checks::CHECKS;
use crate::context::meaning::Meaning;
use crate::extend::assistant::Assistant;
use crate::extend::facts::{StoredFact, StoredType};
use crate::extend::forwarding::CLAIMS;
use crate::extend::hooks::{Converter, Inference, Unwrapper};
use crate::extend::language::{Hooks, TypeHooks, Viewer};
use crate::scope::{DECLARES, SCOPE};
use crate::typing::constants::CONSTANT;
use crate::typing::{MEANING, usual_reads};
use crate::{Attribute, Binding, Collection, Conversion, Cx, FORWARD, Family, Instantiation, Kind};
use crate::{Node, Place, Production, Read, Rule, Template, Trigger, Type, TypeKind, sort};
use ablej_attribution::{Direction, Equation, Grammar};
use ablej_syntax::dialect::Marker;
use ablej_syntax::lookahead::Finder;
use ablej_syntax::{Lookahead, Scanner, trigger};
use std::hash::Hash;
use std::sync::Arc;

/// What an extension's `register` function fills.
///
/// A hook is a function, or a closure that carries data of its own.
///
/// Any equation may look names up, and ask for the types, constants and forwards of its node's
/// children. Whatever else it reads of its own node or of its children, it
/// [declares](Registered::reads).
pub struct Registry<'a> {
    pub(super) owner: &'static str,
    pub(super) level: u32,
    pub(super) hooks: &'a mut Hooks,
    pub(super) grammar: &'a mut Grammar<Cx>,
}

/// Something that was just registered, about which more can be declared.
pub struct Registered<'a> {
    rule: Option<&'a mut Rule>,
    equation: Option<&'a mut Equation>,
}

impl Registered<'_> {
    fn rule(mut self, change: impl FnOnce(&mut Rule)) -> Self {
        change(self.rule.as_mut().expect("only forwards and hooks generate trees"));
        self
    }

    /// Lists the templates that it may expand.
    pub fn using(self, templates: &[&'static Template]) -> Self {
        self.rule(|rule| rule.templates.extend(templates))
    }

    /// Lists the productions that it may [build](Cx::build).
    pub fn building(self, productions: &[&'static Production]) -> Self {
        self.rule(|rule| rule.productions.extend(productions))
    }

    /// [Seals](Rule::is_sealed) a forward's templates.
    pub fn sealed(self) -> Self {
        self.rule(|rule| rule.is_sealed = true)
    }

    /// Lets hooks apply to what a claim or a conversion generates. The extension must then see to
    /// it that rewriting ends, as rule files do by their order.
    pub fn unsealed(self) -> Self {
        self.rule(|rule| rule.is_sealed = false)
    }

    /// Makes a conversion's source a subtype of its target, which counts when the most specific
    /// overload is chosen.
    pub fn as_subtype(self) -> Self {
        self.rule(|rule| {
            if let Trigger::Conversion { is_subtype, .. } = &mut rule.trigger {
                *is_subtype = true;
            }
        })
    }

    /// Says that a conversion only reveals a type which the value has already, where an extension
    /// gave it more than one. An overload that needs no other conversion then ranks with those that
    /// need none.
    pub fn as_exact(self) -> Self {
        self.rule(|rule| rule.is_exact = true)
    }

    /// Says that javac does this unwrapping by itself. It is written out only where an extension
    /// takes the result.
    pub fn as_implicit(self) -> Self {
        self.rule(|rule| rule.is_implicit = true)
    }

    /// Declares more attribute instances that the equation reads. A hook on Java's syntax has no
    /// equation of its own, and may read only attributes that are
    /// [`by_reference`](Attribute::by_reference).
    pub fn reads(mut self, reads: &[Read]) -> Self {
        self.equation.as_mut().expect("only equations read attributes").reads(reads);
        self
    }

    /// Declares that the equation asks for types, constants or forwards at `place`.
    pub fn reads_types(self, place: Place) -> Self {
        self.reads(&[MEANING.at(place), CONSTANT.at(place), FORWARD.at(place)])
    }

    /// Narrows an inherited equation to the child in `slot`.
    pub fn for_child(mut self, slot: usize) -> Self {
        self.equation.as_mut().expect("only equations have children").for_child(slot);
        self
    }
}

fn equation(equation: &mut Equation) -> Registered<'_> {
    Registered { rule: None, equation: Some(equation) }
}

/// Syntax and productions.
impl Registry<'_> {
    fn add_rule(&mut self, trigger: Trigger) -> usize {
        self.hooks.rules.push(Rule::new(self.owner, trigger));
        self.hooks.rules.len() - 1
    }

    fn hook(&mut self) -> Registered<'_> {
        Registered { rule: self.hooks.rules.last_mut(), equation: None }
    }

    /// Calls `scan` at each `trigger`, which is a word or a symbol, to let it mark the start of the
    /// extension's syntax.
    ///
    /// A symbol of several tokens, such as `?.`, runs it at the first, and mostly only where the
    /// second touches that. `\{` runs it at each string that has [holes](Scanner::holes).
    pub fn marker(&mut self, trigger: &str, scan: impl Fn(&mut Scanner) + Send + Sync + 'static) {
        self.hooks.markers.push(Marker {
            trigger: trigger::Trigger::new(trigger),
            owner: self.owner,
            scan: Arc::new(scan),
        });
    }

    /// Like [`Self::marker`], for a trigger so common that it pays to pass over most of those where
    /// the next token does not start with `next`.
    pub fn marker_before(
        &mut self,
        trigger: &str,
        next: u8,
        scan: impl Fn(&mut Scanner) + Send + Sync + 'static,
    ) {
        let mut trigger = trigger::Trigger::new(trigger);
        trigger.next = Some(next);
        self.hooks.markers.push(Marker { trigger, owner: self.owner, scan: Arc::new(scan) });
    }

    /// Like [`Self::marker`], for a trigger so common that it pays to pass over most of those where
    /// `gate` refuses the tokens so far. `scan` may still be called there.
    pub fn marker_after(
        &mut self,
        trigger: &str,
        gate: fn(&[ablej_syntax::Lexeme]) -> bool,
        scan: impl Fn(&mut Scanner) + Send + Sync + 'static,
    ) {
        let mut trigger = trigger::Trigger::new(trigger);
        trigger.gate = Some(gate);
        self.hooks.markers.push(Marker { trigger, owner: self.owner, scan: Arc::new(scan) });
    }

    /// For a level: calls `find` with the index of each `trigger`, to turn the tokens of a
    /// construct into terminals. The empty trigger is the start of a file. Below `--source level`
    /// the construct, which is named in the plural, gets an error that says so.
    pub fn lookahead(
        &mut self,
        trigger: &str,
        level: u32,
        construct: &'static str,
        find: fn(&mut Lookahead, usize),
    ) {
        self.hooks.finders.push(Finder {
            trigger: trigger::Trigger::new(trigger),
            level,
            construct,
            find,
        });
    }

    /// The `--source` in force, where 4 stands for 1.4.
    pub fn level(&self) -> u32 {
        self.level
    }

    /// Declares a production that does not forward, because it is only ever a part of one that
    /// does.
    pub fn part(&mut self, production: &'static Production) {
        self.grammar.production(production);
    }

    /// Gives a production its meaning. `forward` checks the node, and returns the tree that answers
    /// every question for which the production has no equation; or `None` after an error.
    ///
    /// The forward of a declaration, a parameter or a modifier is computed before any name is
    /// resolved, so it may look only at syntax. Put its other rules in a [`check`](Self::check).
    pub fn forward(
        &mut self,
        production: &'static Production,
        forward: impl Fn(&Cx, Node) -> Option<Node> + Send + Sync + 'static,
    ) -> Registered<'_> {
        let rule = self.add_rule(Trigger::Forward(production));
        let equation = self.grammar.define(&FORWARD, production, move |cx, node| {
            cx.rewritten(rule, node, || forward(cx, node))
        });
        Registered {
            rule: self.hooks.rules.last_mut(),
            equation: Some(equation.reads(&usual_reads())),
        }
    }

    /// Gives a production a type of its own, in place of its forward's.
    pub fn typed(
        &mut self,
        production: &'static Production,
        type_of: impl Fn(&Cx, Node) -> Type + Send + Sync + 'static,
    ) -> Registered<'_> {
        self.hooks.claims.typed.push(production.number());
        let meaning: fn(Type) -> Meaning =
            if production.sort == sort::TYPE { Meaning::of_type } else { Meaning::value };
        let owner = self.owner;
        let code = move |cx: &Cx, node| {
            meaning(cx.guarded(owner, node, || type_of(cx, node)).unwrap_or(Type::UNKNOWN))
        };
        equation(self.grammar.define(&MEANING, production, code).reads(&usual_reads()))
    }

    /// Runs `check` once on each node of a production, the extension's own or another's, to report
    /// errors and warnings.
    pub fn check(
        &mut self,
        production: &'static Production,
        check: impl Fn(&Cx, Node) + Send + Sync + 'static,
    ) {
        if matches!(Kind::numbered(production.number()), Kind::Unit | Kind::Class | Kind::Body) {
            self.hooks.readers_of_code.push(self.owner);
        }

        let checked = &mut self.hooks.checked;
        let number = usize::from(production.number());
        checked.resize(checked.len().max(number + 1), false);
        checked[number] = true;
        self.contribute(&CHECKS, production, move |cx, node| {
            check(cx, node);
            None
        });
    }

    /// Prints a production as `lower` says, in place of its forward, which then serves only the
    /// analyses. `lower` runs on a file with no errors, outer nodes first, and may
    /// [replace](Cx::replace) nodes below its own.
    pub fn lower(
        &mut self,
        production: &'static Production,
        lower: impl Fn(&Cx, Node) -> Node + Send + Sync + 'static,
    ) -> Registered<'_> {
        assert!(
            Kind::numbered(production.number()) == Kind::Extension,
            "it lowers `{}`, which is Java's own and so is never lowered",
            production.name
        );
        let rule = self.add_rule(Trigger::Printing);
        let earlier = self.hooks.lowerings.insert(production.number(), (rule, Box::new(lower)));
        if let Some((earlier, _)) = earlier {
            let other = self.hooks.rules[earlier].owner;
            self.note_clash(other, format!("lower `{}`", production.name));
        }
        self.hook()
    }

    /// Runs `finish` on each file that has no errors, before it is printed. It may report and
    /// [replace](Cx::replace).
    pub fn finish(&mut self, finish: impl Fn(&Cx) + Send + Sync + 'static) -> Registered<'_> {
        let rule = self.add_rule(Trigger::Printing);
        let owner = self.owner;
        self.hooks.readers_of_code.push(owner);
        self.hooks
            .finishers
            .push((rule, Box::new(move |cx| _ = cx.guarded(owner, cx.root(), || finish(cx)))));
        self.hook()
    }

    /// Lets `ablej explain --view NAME` print what `show` makes of each file, if the program has no
    /// errors.
    pub fn view(
        &mut self,
        name: &'static str,
        show: impl Fn(&Cx) -> String + Send + Sync + 'static,
    ) {
        let owner = self.owner;
        let show =
            Box::new(move |cx: &Cx| cx.guarded(owner, cx.root(), || show(cx)).unwrap_or_default());
        self.hooks.views.push(Viewer { name, owner, show });
    }

    /// Tells editors what only this extension knows. All that its forwards show needs no assistant.
    pub fn assistant(&mut self, assistant: &'static dyn Assistant) {
        self.hooks.assistants.push((self.owner, assistant));
    }

    /// Ships the Java source of the class `ablej.runtime.NAME`, which is written out if a
    /// translation uses it.
    ///
    /// It is plain Java 1.4 in ASCII with no imports. Classes outside `java.lang` are named in
    /// full, and other runtime classes by their simple names.
    pub fn runtime(&mut self, name: &'static str, source: &'static str) {
        let mut shipped = self.hooks.runtimes.iter();
        if shipped.any(|&(other, text)| other == name && text != source) {
            let other =
                self.hooks.runtime_owners.get(name).map_or(crate::Language::HOST, |owner| owner);
            self.note_clash(other, format!("ship a runtime class `{name}`"));
        }
        self.hooks.runtime_owners.insert(name, self.owner);
        self.hooks.runtimes.push((name, source));
    }

    /// Records that this extension and another both do what only one can.
    fn note_clash(&mut self, other: &str, deed: String) {
        if other != self.owner {
            let both = format!("`{other}` and `{}`", self.owner);
            self.hooks.clash = Some(format!("the features {both} each {deed}; turn one off"));
        }
    }
}

/// The environment.
impl Registry<'_> {
    /// Brings names into scope in the child in `slot`, and in no other.
    pub fn binds(
        &mut self,
        production: &'static Production,
        slot: usize,
        bindings: impl Fn(&Cx, Node) -> Vec<Binding> + Send + Sync + 'static,
    ) -> Registered<'_> {
        let owner = self.owner;
        let scope = move |cx: &Cx, child| {
            let (node, _) = cx.inherits_from(child);
            cx.with_bindings(
                cx.scope(node),
                cx.guarded(owner, node, || bindings(cx, node)).unwrap_or_default(),
            )
        };

        equation(
            self.grammar
                .define(&SCOPE, production, scope)
                .for_child(slot)
                .reads(&[SCOPE.at(Place::Own), SCOPE.at(Place::Earlier)]),
        )
    }

    /// Brings names into scope in the rest of the block, or throughout the class or file, that
    /// holds the node. For a member or an import, `bindings` may look only at syntax.
    pub fn declares(
        &mut self,
        production: &'static Production,
        bindings: impl Fn(&Cx, Node) -> Vec<Binding> + Send + Sync + 'static,
    ) -> Registered<'_> {
        self.hooks.declaring.push(production.number());
        let owner = self.owner;
        let bindings =
            move |cx: &Cx, node| cx.guarded(owner, node, || bindings(cx, node)).unwrap_or_default();
        equation(self.grammar.define(&DECLARES, production, bindings).reads(&usual_reads()))
    }

    /// Gives the children of a parameter's value, which is a node of `production`, the scope of
    /// code that runs just before the body. They see the earlier parameters, as final variables,
    /// and in a constructor or a record's header they have no `this`.
    pub fn parameter_value(&mut self, production: &'static Production) {
        let scope = |cx: &Cx, child| cx.parameter_value_scope(cx.inherits_from(child).0);
        self.grammar.define(&SCOPE, production, scope).reads(&[SCOPE.at(Place::Own)]);
    }

    /// Lets each child see what the children before it declare, as in a block.
    pub fn sequence(&mut self, production: &'static Production) {
        crate::scope::define_sequence(self.grammar, production);
    }
}

/// Overloads and types.
impl Registry<'_> {
    /// Offers a forward for nodes that their production's owner has no meaning for. `claim` returns
    /// `None` for a node that is not its business, and [`Cx::erroneous`] after an error. Two claims
    /// on one node are an error.
    ///
    /// Java asks about these, and a claim on another of its productions is an error:
    ///
    /// - a type name, name, field, call, method reference, `new`, `this(...)` or `super(...)` for
    ///   which it finds nothing that is accessible and fits;
    /// - an operator, cast, index or `?:` whose operands do not fit, and a `switch` whose subject
    ///   is no integer;
    /// - an assignment to what is no variable, or of a value that does not fit.
    ///
    /// An index, a field or an extension's expression is a *place* if it has a forward, and a claim
    /// on [`Kind::Assign`] writes it. The host derives `op=`, `++` and `--` from those two, unless
    /// they are claimed too. An extension asks about its own production with [`Cx::claim`].
    pub fn claim(
        &mut self,
        production: &'static Production,
        claim: impl Fn(&Cx, Node) -> Option<Node> + Send + Sync + 'static,
    ) -> Registered<'_> {
        self.note_claim(production, false);
        self.unnoted_claim(production, claim)
    }

    pub(super) fn unnoted_claim(
        &mut self,
        production: &'static Production,
        claim: impl Fn(&Cx, Node) -> Option<Node> + Send + Sync + 'static,
    ) -> Registered<'_> {
        let rule = self.add_rule(Trigger::Claim(production));
        self.grammar.contribute(&CLAIMS, production, move |cx, node| {
            cx.rewritten(rule, node, || claim(cx, node))
        });
        self.hook()
    }

    pub(super) fn type_hooks(&mut self, kind: Kind) -> &mut TypeHooks {
        assert!(kind.is_typed(), "it hooks the type of `{kind:?}`, which has none");
        let types = &mut self.hooks.types;
        types.resize(types.len().max(kind as usize + 1), None);
        types[kind as usize].get_or_insert_default()
    }

    /// For a level: types nodes of one of Java's productions. The rules of later levels are asked
    /// first, and the host's last; `rule` returns `None` to pass. Its templates are sealed.
    pub fn type_rule(&mut self, kind: Kind, rule: fn(&Cx, Node) -> Option<Type>) -> Registered<'_> {
        let index = self.add_rule(Trigger::Claim(kind.production()));
        self.type_hooks(kind).rules.push((index, rule));
        self.hook()
    }

    /// Refines the type that Java gives nodes of one of its productions, such as the result of a
    /// call. Each refinement gets what the one before it made, levels first and then features by
    /// name. What it makes must have the same representation, since the node is printed as it is.
    pub fn refine(
        &mut self,
        kind: Kind,
        refine: impl Fn(&Cx, Node, Type) -> Type + Send + Sync + 'static,
    ) {
        let index = self.add_rule(Trigger::Claim(kind.production()));
        let owner = self.owner;
        let refine = move |cx: &Cx, node, ty| {
            cx.guarded(owner, node, || refine(cx, node, ty)).unwrap_or(Type::UNKNOWN)
        };
        self.type_hooks(kind).refinements.push((index, Arc::new(refine)));
    }

    /// Gives its type to each variable that a node of this production declares with `var`, or with
    /// no type at all. `infer` receives the node and the variable. If it gives the unknown type,
    /// the production's next one is asked.
    pub fn infers(
        &mut self,
        production: &'static Production,
        infer: impl Fn(&Cx, Node, Node) -> Type + Send + Sync + 'static,
    ) {
        let owner = self.owner;
        let infer = move |cx: &Cx, node, variable| {
            cx.guarded(owner, variable, || infer(cx, node, variable)).unwrap_or(Type::UNKNOWN)
        };
        self.hooks.inferrers.push((production.number(), Box::new(infer)));
    }

    /// For a level: decides the calls of generic methods, and what poly expressions fit.
    pub fn inference(&mut self, inference: &'static Inference) {
        self.hooks.inference = Some(inference);
    }

    /// For a level: adds a conversion that javac makes by itself, so that nothing is written for
    /// it.
    pub fn implicit_conversion(&mut self, applies: fn(&Cx, &Conversion) -> bool) {
        self.hooks.implicit_conversions.push(applies);
    }

    /// Adds a conversion, for where Java has none. If `applies` says yes, `convert` gives the
    /// converted value.
    pub fn conversion(
        &mut self,
        from: Family,
        to: Family,
        applies: impl Fn(&Cx, &Conversion) -> bool + Send + Sync + 'static,
        convert: impl Fn(&Cx, Node, &Conversion) -> Node + Send + Sync + 'static,
    ) -> Registered<'_> {
        let rule = self.add_rule(Trigger::Conversion { from, to, is_subtype: false });
        let owner = self.owner;
        let applies = Box::new(move |cx: &Cx, conversion: &Conversion| {
            cx.guarded(owner, conversion.value.unwrap_or(cx.root()), || applies(cx, conversion))
                .unwrap_or(false)
        });

        let convert = Box::new(move |cx: &Cx, value, conversion: &Conversion| {
            cx.guarded(owner, value, || convert(cx, value, conversion))
                .unwrap_or_else(|| cx.erroneous(value))
        });
        self.hooks.converters.push(Converter { rule, from, to, applies, convert });
        self.hook()
    }

    /// Lets values stand for simpler ones, as an `Integer` does for an `int`, wherever they do not
    /// fit as they are. `content` gives the simpler type, and `unwrap` the simpler value.
    pub fn unwrapping(
        &mut self,
        content: impl Fn(&Cx, Type) -> Option<Type> + Send + Sync + 'static,
        unwrap: impl Fn(&Cx, Node) -> Node + Send + Sync + 'static,
    ) -> Registered<'_> {
        let rule = self.add_rule(Trigger::Unwrapping);
        let owner = self.owner;
        let content =
            Box::new(move |cx: &Cx, ty| cx.guarded(owner, cx.root(), || content(cx, ty))?);
        let unwrap = Box::new(move |cx: &Cx, value| {
            cx.guarded(owner, value, || unwrap(cx, value)).unwrap_or_else(|| cx.erroneous(value))
        });
        self.hooks.unwrappers.push(Unwrapper { rule, content, unwrap });
        self.hook()
    }

    /// Adjusts each signature that mentions an extension's type to the arguments of a call, before
    /// overloads are chosen. An overriding method is adjusted to the parameters of the method that
    /// it overrides.
    pub fn instantiation(&mut self, instantiate: Instantiation) {
        self.hooks.instantiations.push((self.owner, instantiate));
    }

    /// Says that the runtime class `name` means this type in the signatures of compiled and runtime
    /// classes.
    pub fn represents(
        &mut self,
        name: &'static str,
        ty: impl Fn(&Cx) -> Type + Send + Sync + 'static,
    ) {
        let owner = self.owner;
        let make = move |cx: &Cx| cx.guarded(owner, cx.root(), || ty(cx)).unwrap_or(Type::UNKNOWN);
        self.hooks.representations.push((name, Box::new(make)));
    }
}

/// What survives in class files.
impl Registry<'_> {
    /// Keeps a fact about declarations, which [`Cx::fact`] gives to clients of the source and of
    /// the class file alike. `state` receives a class, a method, a constructor or a field's
    /// declarator.
    ///
    /// A file in plain Java is never changed, so its class files get no facts.
    pub fn stores(&mut self, state: impl Fn(&Cx, Node) -> Option<String> + Send + Sync + 'static) {
        self.hooks.stored_facts.push(StoredFact { owner: self.owner, state: Box::new(state) });
    }

    /// Keeps types of this kind in the signatures and supertypes of compiled classes. `read` gets
    /// what `write` gave, perhaps in an earlier version of the extension; with `None` the
    /// representation stays.
    pub fn stores_type(
        &mut self,
        kind: &'static TypeKind,
        write: impl Fn(&Cx, Type) -> String + Send + Sync + 'static,
        read: impl Fn(&Cx, &str) -> Option<Type> + Send + Sync + 'static,
    ) {
        let write = Box::new(write);
        let read = Box::new(read);
        self.hooks.stored_types.push(StoredType { owner: self.owner, kind, write, read });
    }
}

/// Attributes of the extension's own.
impl Registry<'_> {
    /// Declares an attribute that has no equations, and gets its values from [`Cx::set`].
    pub fn attribute<V: 'static>(&mut self, attribute: &'static Attribute<V>) {
        self.grammar.attribute(attribute);
    }

    /// Defines an attribute on a production; on another's production, this is an aspect. The
    /// equation of an inherited attribute receives the child. It may read the same attribute on the
    /// children, or if inherited on the parent.
    pub fn define<V: 'static>(
        &mut self,
        attribute: &'static Attribute<V>,
        production: &'static Production,
        code: impl Fn(&Cx, Node) -> V + Send + Sync + 'static,
    ) -> Registered<'_> {
        self.define_with(attribute, production, move |cx, node, ()| code(cx, node))
    }

    /// Like [`define`](Self::define), for an attribute with a parameter.
    pub fn define_with<V: 'static, P: Eq + Hash + 'static>(
        &mut self,
        attribute: &'static Attribute<V, P>,
        production: &'static Production,
        code: impl Fn(&Cx, Node, &P) -> V + Send + Sync + 'static,
    ) -> Registered<'_> {
        let owner = self.owner;
        let code = move |cx: &Cx, node, parameter: &P| {
            cx.guarded(owner, node, || code(cx, node, parameter))
                .unwrap_or_else(|| attribute.fallback())
        };
        let defined = equation(self.grammar.define_with(attribute, production, code));
        if attribute.declaration.direction == Direction::Inherited {
            return defined.reads(&[attribute.at(Place::Own), SCOPE.at(Place::Own)]);
        }

        let defined = defined.reads(&usual_reads()).reads(&[attribute.at(Place::Children)]);
        if Kind::numbered(production.number()) == Kind::Extension {
            defined
        } else {
            defined.reads_types(Place::Own)
        }
    }

    /// Adds to a collection on a production.
    pub fn contribute<V: 'static>(
        &mut self,
        collection: &'static Collection<V>,
        production: &'static Production,
        code: impl Fn(&Cx, Node) -> Option<V> + Send + Sync + 'static,
    ) {
        let owner = self.owner;
        self.grammar.contribute(collection, production, move |cx, node| {
            cx.guarded(owner, node, || code(cx, node))?
        });
    }
}
