//! What extensions store in class files and read back: their types in signatures, and facts of
//! their own.

mod types;

use crate::ast::ClassForm;
use crate::{Constant, Cx, Flags, Node, Subject, Type, TypeKind, ast};
use ablej_classfile::facts::{self as format, FIELD_PREFIX, Record};
use ablej_types::symbols::Origin;

type State = Box<dyn Fn(&Cx, Node) -> Option<String> + Send + Sync>;
type WriteType = Box<dyn Fn(&Cx, Type) -> String + Send + Sync>;
type ReadType = Box<dyn Fn(&Cx, &str) -> Option<Type> + Send + Sync>;

/// A hook that says what to store about a declaration.
pub struct StoredFact {
    pub owner: &'static str,
    pub state: State,
}

/// A pair of hooks that write one kind of type as text and read it back.
pub struct StoredType {
    pub owner: &'static str,
    pub kind: &'static TypeKind,
    pub write: WriteType,
    pub read: ReadType,
}

impl Cx {
    /// What `feature` [states](crate::Registry::stores) about a declaration, whether that comes
    /// from source or from a class file.
    pub fn fact(&self, feature: &str, subject: Subject) -> Option<String> {
        let symbols = self.symbols();
        let hooks = &self.program.language.hooks;
        if symbols.site(subject.class(), None).is_none() {
            let mut records =
                self.compiled_records(subject, &self.declared_types(subject)).into_iter();
            return records
                .find(|record| record.feature == feature && record.place.is_empty())
                .map(|record| record.text);
        }

        // For a source, the hook is asked in the context of the declaration's own file.
        let member = match subject {
            Subject::Class(_) => None,
            Subject::Field(field) => Some(symbols.field_node(field)?),
            Subject::Method(method) => Some(symbols.method_node(method)?),
        };

        let (file, node) = symbols.site(subject.class(), member)?;
        let mut stores = hooks.stored_facts.iter().filter(|stored| stored.owner == feature);
        self.within(file, |cx| {
            stores.find_map(|stored| cx.guarded(feature, node, || (stored.state)(cx, node))?)
        })
    }

    /// A class's supertypes, a field's type, or a method's parameters and then its result.
    fn declared_types(&self, subject: Subject) -> Vec<Type> {
        match subject {
            Subject::Class(class) => self.direct_supertypes(class).to_vec(),
            Subject::Field(field) => vec![self.field_type(field)],
            Subject::Method(method) => {
                [&self.signature(method).parameters[..], &[self.signature(method).result]].concat()
            }
        }
    }

    /// What records call a declaration: a name that is the same in source and in a class file, and
    /// at every level. `types` are its [declared types](Self::declared_types).
    fn subject_name(&self, subject: Subject, types: &[Type]) -> String {
        let erased = |&ty: &Type| {
            let ty = self.types().erasure(self.erased(ty));
            let Some(class) = ty.innermost().class() else { return self.show(ty) };
            let class = self.symbols().class_data(class);
            let brackets = "[]".repeat(ty.dimensions() as usize);
            format!("{}{brackets}", class.package.dot(class.binary_name))
        };

        match subject {
            Subject::Class(_) => String::new(),
            Subject::Field(field) => self.field_name(field).to_string(),
            Subject::Method(method) => {
                let parameters: Vec<String> = types[..types.len() - 1].iter().map(erased).collect();
                format!("{}({})", self.method_name(method), parameters.join(","))
            }
        }
    }

    /// What a class file holds about a declaration. A newer format fails the run.
    fn compiled_records(&self, subject: Subject, types: &[Type]) -> Vec<Record> {
        let Origin::Compiled(file) = &self.symbols().shape(subject.class()).origin else {
            return Vec::new();
        };
        let Some(text) = format::text_in(file) else { return Vec::new() };

        format::read(&text, &self.subject_name(subject, types)).unwrap_or_else(|version| {
            let class = self.qualified_name(subject.class());
            self.program.fail(format!(
                "`{class}` holds facts in format {version}, which needs a newer ablej"
            ));
            Vec::new()
        })
    }

    /// Puts extensions' types back into a compiled declaration's types, which are in the order of
    /// `declared_types`.
    pub(crate) fn restore_types(&self, subject: Subject, types: &mut [Type]) {
        let stored = &self.program.language.hooks.stored_types;
        if stored.is_empty() {
            return;
        }

        let records = self.compiled_records(subject, types);
        for record in records.into_iter().filter(|record| !record.place.is_empty()) {
            let read = |hook: &StoredType| {
                self.guarded(hook.owner, self.root(), || (hook.read)(self, &record.text))?
            };
            if let Some(ty) =
                stored.iter().filter(|hook| hook.owner == record.feature).find_map(read)
            {
                types::put(self, types, &record.place, ty);
            }
        }
    }

    /// The members that hold a class's facts, to print at the end of its body. `string` spells
    /// `java.lang.String`.
    #[doc(hidden)]
    pub fn fact_fields(&self, body: Node, string: impl FnOnce() -> String) -> Option<String> {
        let hooks = &self.program.language.hooks;
        if hooks.stored_facts.is_empty() && hooks.stored_types.is_empty() {
            return None;
        }

        // Only other files need facts, and they cannot name a local class.
        let declaration = self.parent(body)?;
        let class = *self.file.classes.get()?.get(&declaration)?;
        let form = Some(ast::Class(self, declaration).form())
            .filter(|&form| form != ClassForm::Implicit)?;

        let fields = self
            .declared_fields(class)
            .filter(|&field| !self.field_flags(field).has(Flags::PRIVATE));
        let methods = self
            .declared_methods(class)
            .filter(|&method| !self.method_flags(method).has(Flags::PRIVATE));
        let subjects = [Subject::Class(class)].into_iter().chain(fields.map(Subject::Field));

        let records: Vec<Record> = subjects
            .chain(methods.map(Subject::Method))
            .flat_map(|subject| self.records_to_store(subject, body))
            .collect();
        if records.is_empty() {
            return None;
        }

        // A private static field leaves the class's serial version as it is.
        let modifiers = if form.is_interface() { "" } else { "private static final " };
        let string = string();
        let field = |(number, text): (usize, &String)| {
            let literal = Constant::from(text.as_str()).to_java();
            format!("{modifiers}{string} {FIELD_PREFIX}{number} = {literal}; ")
        };

        let fields: String = format::write(&records).iter().enumerate().map(field).collect();

        // An enum's constants may lack the `;` that must come before other members.
        Some(if form == ClassForm::Enum { format!("; {fields}") } else { fields })
    }

    /// What the hooks state about a declaration in this file. A hook's panic is reported at `at`.
    fn records_to_store(&self, subject: Subject, at: Node) -> Vec<Record> {
        let hooks = &self.program.language.hooks;
        let types = self.declared_types(subject);
        let mut records = Vec::new();
        let mut add = |feature: &str, place, text: Option<String>| {
            let record = |text| Record {
                feature: feature.to_owned(),
                subject: self.subject_name(subject, &types),
                place,
                text,
            };
            records.extend(text.map(record));
        };

        for hook in &hooks.stored_facts {
            add(hook.owner, String::new(), self.fact(hook.owner, subject));
        }
        types::find(self, &types, &mut Vec::new(), &mut |place, ty| {
            if let Some(hook) =
                hooks.stored_types.iter().find(|hook| self.is_of_kind(ty, hook.kind))
            {
                add(hook.owner, place, self.guarded(hook.owner, at, || (hook.write)(self, ty)));
            }
        });

        records
    }
}
