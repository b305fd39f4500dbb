//! The rule files that are on, and their rules by number.

use crate::diagnostics;
use crate::file::{Rule, RuleFile, Shape, TypeDeclaration};
use ablej_host::{Composition, Extension, Name};
use rustc_hash::FxHashMap;

/// A rule's number among those of all files. A rule can use only rules of lower numbers.
pub(crate) type RuleId = usize;

/// A type's number among those of all files.
pub(crate) type TypeId = usize;

/// Some rule files, with all that they require.
pub struct RuleSet {
    /// The crates that the files may require.
    crates: &'static [&'static Extension],
    /// Each after those that it requires, and otherwise by name.
    pub(crate) files: Vec<RuleFile>,
    /// For each rule, its file and its index there.
    rules: Vec<(usize, usize)>,
    types: Vec<(usize, usize)>,
    shapes: FxHashMap<Shape, Vec<RuleId>>,
    conversions: Vec<RuleId>,
    /// The features that were named or required, and that are no rule files.
    others: Vec<String>,
}

/// Finds a rule file by its extension's name. The error is one sentence.
type Find<'a> = &'a mut dyn FnMut(&str) -> Result<Option<RuleFile>, String>;

struct Loader<'a> {
    find: Find<'a>,
    /// The files whose requirements are being loaded.
    loading: Vec<Name>,
    set: RuleSet,
}

impl RuleSet {
    /// Loads those of `features` that `find` gives a rule file for, and what these require.
    pub fn load(
        composition: &Composition,
        features: &[&str],
        mut find: impl FnMut(&str) -> Result<Option<RuleFile>, String>,
    ) -> Result<RuleSet, String> {
        let set = RuleSet {
            crates: composition.extensions,
            files: Vec::new(),
            rules: Vec::new(),
            types: Vec::new(),
            shapes: FxHashMap::default(),
            conversions: Vec::new(),
            others: Vec::new(),
        };
        let mut loader = Loader { find: &mut find, loading: Vec::new(), set };
        let mut features = features.to_vec();
        features.sort_unstable();
        for feature in features {
            if !loader.load(feature)? {
                loader.set.others.push(feature.to_owned());
            }
        }
        Ok(loader.set)
    }

    /// The rule files.
    pub fn files(&self) -> &[RuleFile] {
        &self.files
    }

    /// The features that were named or required, and that are no rule files.
    pub fn other_features(&self) -> &[String] {
        &self.others
    }

    fn add(&mut self, file: RuleFile) {
        let number = self.files.len();
        for (index, rule) in file.rules.iter().enumerate() {
            if let Some(shape) = rule.form.shape {
                self.shapes.entry(shape).or_default().push(self.rules.len());
            }
            self.conversions.extend(rule.kind.is_conversion().then_some(self.rules.len()));
            self.rules.push((number, index));
        }
        self.types.extend((0..file.types.len()).map(|index| (number, index)));
        self.files.push(file);
    }

    pub(crate) fn rules(&self) -> impl Iterator<Item = (RuleId, &Rule)> {
        self.files.iter().flat_map(|file| &file.rules).enumerate()
    }

    pub(crate) fn rule(&self, rule: RuleId) -> &Rule {
        let (file, index) = self.rules[rule];
        &self.files[file].rules[index]
    }

    /// For a number from a key, which recovery from a syntax error may have spoilt.
    pub(crate) fn find_rule(&self, rule: RuleId) -> Option<&Rule> {
        (rule < self.rules.len()).then(|| self.rule(rule))
    }

    pub(crate) fn file_number(&self, rule: RuleId) -> usize {
        self.rules[rule].0
    }

    pub(crate) fn file_of(&self, rule: RuleId) -> &RuleFile {
        &self.files[self.file_number(rule)]
    }

    pub(crate) fn with_shape(&self, shape: Shape) -> &[RuleId] {
        self.shapes.get(&shape).map_or(&[], Vec::as_slice)
    }

    pub(crate) fn conversions(&self) -> impl Iterator<Item = RuleId> {
        self.conversions.iter().copied()
    }

    /// Each type, with the number of its file.
    pub(crate) fn types(&self) -> impl Iterator<Item = (TypeId, usize, &TypeDeclaration)> {
        let types = self.types.iter().enumerate();
        types.map(|(id, &(file, index))| (id, file, &self.files[file].types[index]))
    }

    /// The number of a type's file, and its declaration.
    pub(crate) fn declared_type(&self, id: TypeId) -> (usize, &TypeDeclaration) {
        let (file, index) = self.types[id];
        (file, &self.files[file].types[index])
    }

    /// Whether the file of number `user` requires that of number `used`.
    pub(crate) fn requires(&self, user: usize, used: usize) -> bool {
        let name = self.files[used].name;
        used < user && self.files[user].requires.iter().any(|(required, _)| *required == name)
    }

    /// Whether a feature may have a part in the templates of a file: it is no crate's, or the file
    /// requires it, perhaps through others.
    pub(crate) fn may_need(&self, file: usize, feature: &str) -> bool {
        let mut reached: Vec<&str> = self.files[file].requires().collect();
        let mut next = 0;
        while let Some(&name) = reached.get(next) {
            let of_files =
                self.files.iter().filter(|it| it.name == name).flat_map(RuleFile::requires);
            let of_crates =
                self.crates.iter().filter(|it| it.name == name).flat_map(|it| it.requires);
            for required in of_files.chain(of_crates.copied()) {
                reached.extend((!reached.contains(&required)).then_some(required));
            }
            next += 1;
        }
        reached.contains(&feature) || self.crates.iter().all(|extension| extension.name != feature)
    }

    /// Whether the template of `user` may use `used`.
    pub(crate) fn may_use(&self, user: RuleId, used: RuleId) -> bool {
        let own_file = self.file_number(user);
        let other_file = self.file_number(used);
        if own_file == other_file { used < user } else { self.requires(own_file, other_file) }
    }

    /// Such as "`plus` of `money`".
    pub(crate) fn show(&self, rule: RuleId) -> String {
        format!("`{}` of `{}`", self.rule(rule).name, self.file_of(rule).name)
    }
}

impl Loader<'_> {
    /// Whether the feature is a rule file, which is loaded now if it was not before.
    fn load(&mut self, feature: &str) -> Result<bool, String> {
        if self.set.files.iter().any(|file| file.name == feature) {
            return Ok(true);
        }
        let Some(mut file) = (self.find)(feature)? else { return Ok(false) };

        self.loading.push(file.name);
        for (required, span) in file.requires.clone() {
            if self.loading.contains(&required) {
                file.report((span, diagnostics::circular_requirement(required)));
            } else if self.load(required.as_str())? {
                continue;
            } else if self.set.crates.iter().any(|extension| required == extension.name) {
                self.set.others.push(required.to_string());
            } else {
                file.report((span, diagnostics::unknown_requirement(required)));
            }
        }
        self.loading.pop();

        self.set.add(file);
        Ok(true)
    }
}
