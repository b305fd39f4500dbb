//! javac's command line, taken apart so that options can be read and replaced.

use crate::{arguments, inputs, platform};
use std::collections::HashSet;
use std::ffi::{OsStr, OsString};
use std::path::PathBuf;

/// The options whose value is the next word, each with its spellings between commas. The code uses
/// the first spelling.
const WITH_VALUE: &str = "-classpath,-cp,--class-path -sourcepath,--source-path \
    -bootclasspath,--boot-class-path -source,--source -target,--target --release -d -s -h \
    -encoding -processor -processorpath,--processor-path --processor-module-path -extdirs \
    -endorseddirs -profile -Xmaxerrs -Xmaxwarns -Xstdout --module-path,-p --module,-m \
    --module-source-path --module-version --add-modules --add-exports --add-opens --add-reads \
    --limit-modules --patch-module --system --upgrade-module-path \
    --default-module-for-created-files --multi-release \
    --features --extensions --jext";
/// The options whose value follows at once, and the names that the code uses for them.
const WITH_SUFFIX: [(&str, &str); 10] = [
    ("-Xbootclasspath:", "-bootclasspath"),
    ("-Xbootclasspath/p:", "-Xbootclasspath/p:"),
    ("-Xbootclasspath/a:", "-Xbootclasspath/a:"),
    ("-Djava.ext.dirs=", "-extdirs"),
    ("-Djava.endorsed.dirs=", "-endorseddirs"),
    ("-Xprefer:", "-Xprefer:"),
    ("-Xplugin:", "-Xplugin:"),
    ("-proc:", "-proc:"),
    ("-A", "-A"),
    ("-J", "-J"),
];
/// The environment variable whose words javac puts before its arguments.
pub const VARIABLE: &str = "JDK_JAVAC_OPTIONS";

#[derive(Clone)]
struct Argument {
    name: String,
    value: Option<OsString>,
    /// The option as the user wrote it.
    words: Vec<OsString>,
}

impl Argument {
    /// Reads the option that starts with `word`, and takes its value from `rest` if it is there.
    fn parse(word: OsString, rest: &mut impl Iterator<Item = OsString>) -> Argument {
        let text = word.to_string_lossy().into_owned();
        let mut words = vec![word];
        let attached = text.split_once(['=', ':']).filter(|_| text.starts_with("--"));
        let spelling = attached.map_or(&*text, |(spelling, _)| spelling);

        if let Some(name) = option_with_value(spelling) {
            let value = match attached {
                Some((_, value)) => Some(value.into()),
                None => rest.next().inspect(|value| words.push(value.clone())),
            };
            return Argument { name: name.to_owned(), value, words };
        }

        for (prefix, name) in WITH_SUFFIX {
            if let Some(value) = text.strip_prefix(prefix) {
                return Argument { name: name.to_owned(), value: Some(value.into()), words };
            }
        }
        Argument { name: text, value: None, words }
    }
}

/// The code's name for an option of [`WITH_VALUE`].
fn option_with_value(spelling: &str) -> Option<&'static str> {
    let mut options = WITH_VALUE.split(' ');
    let spellings = options.find(|option| option.split(',').any(|known| known == spelling))?;
    spellings.split(',').next()
}

#[derive(Clone, Default)]
pub struct Line {
    options: Vec<Argument>,
    pub sources: Vec<PathBuf>,
}

impl Line {
    /// Reads the variable, the arguments, and the argument files in both, as the javac of this
    /// release does.
    pub fn of_process(arguments: &[OsString], release: u32) -> Result<Line, String> {
        let variable = std::env::var(VARIABLE).ok().filter(|_| release >= 9).unwrap_or_default();
        let mut words = split_variable(&variable)
            .ok_or_else(|| format!("{VARIABLE} has an unmatched quote"))?;
        words.extend_from_slice(arguments);
        Ok(Line::parse(arguments::expand_files(words)?))
    }

    pub fn parse(words: Vec<OsString>) -> Line {
        let mut line = Line::default();
        let mut words = words.into_iter();
        while let Some(word) = words.next() {
            if !word.as_encoded_bytes().starts_with(b"-") && inputs::is_source(word.as_ref()) {
                line.sources.push(word.into());
            } else {
                line.options.push(Argument::parse(word, &mut words));
            }
        }

        line
    }

    pub fn has(&self, name: &str) -> bool {
        self.options.iter().any(|option| option.name == name)
    }

    pub fn has_any(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.has(name))
    }

    pub fn values(&self, name: &str) -> Vec<&OsStr> {
        self.options
            .iter()
            .filter(|option| option.name == name)
            .filter_map(|option| option.value.as_deref())
            .collect()
    }

    /// An option's value. If it is given several times, the last counts.
    pub fn value(&self, name: &str) -> Option<&OsStr> {
        self.values(name).pop()
    }

    pub fn text(&self, name: &str) -> Option<&str> {
        self.value(name)?.to_str()
    }

    pub fn add(&mut self, name: &str, value: impl Into<OsString>) {
        let value = value.into();
        self.options.push(Argument {
            name: name.to_owned(),
            words: vec![name.into(), value.clone()],
            value: Some(value),
        });
    }

    pub fn add_flags(&mut self, flags: &[&str]) {
        self.append(Line::parse(flags.iter().map(OsString::from).collect()));
    }

    pub fn append(&mut self, other: Line) {
        self.options.extend(other.options);
        self.sources.extend(other.sources);
    }

    pub fn set(&mut self, name: &str, value: impl Into<OsString>) {
        self.take(&[name]);
        self.add(name, value);
    }

    /// Moves these options into a line of their own.
    pub fn take(&mut self, names: &[&str]) -> Line {
        let options =
            self.options.extract_if(.., |option| names.contains(&&*option.name)).collect();
        Line { options, sources: Vec::new() }
    }

    /// Keeps the first of the paths that name one file, and returns each path's canonical form.
    pub fn remove_duplicate_sources(&mut self) -> Vec<Option<PathBuf>> {
        let mut seen = HashSet::new();
        let mut canonical_paths = Vec::new();
        self.sources.retain(|file| {
            let real = platform::canonical(file).ok();
            canonical_paths.push(real.clone());
            seen.insert(real.unwrap_or(file.clone()))
        });
        canonical_paths
    }

    /// The whole line as arguments. The sources come first, so that an option that lacks its value
    /// cannot swallow one.
    pub fn words(&self) -> Vec<OsString> {
        let options = self.options.iter().flat_map(|option| option.words.iter().cloned());
        self.sources.iter().map(OsString::from).chain(options).collect()
    }
}

/// Splits the value of [`VARIABLE`], or gives `None` for an unmatched quote. Unlike in an argument
/// file, a backslash and `#` mean nothing here.
fn split_variable(text: &str) -> Option<Vec<OsString>> {
    let mut words = Vec::new();
    let mut word = None::<String>;
    let mut quote = None;
    for character in text.chars() {
        match (character, quote) {
            ('"' | '\'', None) => {
                quote = Some(character);
                word.get_or_insert_default();
            }
            (_, Some(closing)) if character == closing => quote = None,
            (_, None) if character.is_ascii_whitespace() => words.extend(word.take()),
            _ => word.get_or_insert_default().push(character),
        }
    }

    quote.is_none().then(|| words.into_iter().chain(word).map(OsString::from).collect())
}
