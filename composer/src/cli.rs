//! The command line's grammar.

use crate::compose::NamedCrate;
use clap::{Args, FromArgMatches, Parser, Subcommand, ValueEnum};
use std::ffi::OsString;
use std::path::PathBuf;

const EXAMPLES: &str = "\
Examples:
  ablej --features foreach,complex translate Foo.java    print plain Java
  ablej --all-features check src                         only report errors
  ablej translate -d gen src | xargs javac -d classes    translate a tree, then compile it
  ablej --features sql run -cp h2.jar Shop.java -- one   translate, compile and run

A PATH is a .java or .jext file, a folder, @FILE for a file of arguments, or - for standard input.
An ablej.toml above the sources may hold features and paths.";

/// Translates Java 1.4 to 25 with extensions into plain Java
#[derive(Parser)]
#[command(name = "ablej", bin_name = "ablej", no_binary_name = true)]
#[command(version, after_help = EXAMPLES)]
pub struct Cli {
    #[command(flatten)]
    pub options: Options,
    #[command(subcommand)]
    pub command: Command,
}

impl Cli {
    /// Parses the arguments. clap is slow to copy every option into each command, so the first try
    /// has only the commands that the arguments name. The second has all, for help and errors.
    pub fn read(arguments: &[OsString]) -> Result<Cli, clap::Error> {
        let all = Command::augment_subcommands(clap::Command::new(""));
        let named = all
            .get_subcommands()
            .filter(|command| arguments.iter().any(|word| word == command.get_name()));
        let brief = Options::augment_args(clap::Command::new(""))
            .no_binary_name(true)
            .subcommands(named.cloned());
        let read = brief
            .try_get_matches_from(arguments)
            .and_then(|matches| Cli::from_arg_matches(&matches));
        read.or_else(|_| Cli::try_parse_from(arguments))
    }
}

#[derive(Subcommand)]
pub enum Command {
    /// Check, then write plain Java
    Translate {
        /// Source files and folders
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Write the package tree here and print each path; without it, print one self-contained
        /// file
        #[arg(short = 'd', value_name = "DIR")]
        folder: Option<PathBuf>,
        /// End each printed path with NUL, for `xargs -0`
        #[arg(short = '0', long, requires = "folder")]
        print0: bool,
    },
    /// Check only
    Check {
        /// Source files and folders
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// First write the fixes that rules offer into the sources
        #[arg(long)]
        fix: bool,
    },
    /// Run an extension's case files
    Test {
        /// A folder of cases, or one case
        #[arg(value_name = "DIR")]
        folder: PathBuf,
    },
    /// Translate, then run javac
    Compile {
        /// Source files and folders
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Where the class files go
        #[arg(short = 'd', value_name = "CLASSES")]
        folder: PathBuf,
        /// Flags for javac
        #[arg(last = true)]
        flags: Vec<OsString>,
    },
    /// Translate, compile and run
    Run {
        /// The file with the main method; the sources that it needs are found beside it
        file: PathBuf,
        /// The program's arguments
        #[arg(last = true)]
        arguments: Vec<OsString>,
    },
    /// Write plain Java for people to maintain from now on
    Eject {
        /// Source files and folders
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Where the package tree goes; no file there is replaced
        #[arg(short = 'd', value_name = "DIR")]
        folder: PathBuf,
    },
    /// Write the runtime classes that the sources use as a modular jar
    Runtime {
        /// Source files and folders
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// The jar to write
        #[arg(short = 'o', value_name = "JAR")]
        jar: PathBuf,
    },
    /// Translate what a build's javac cannot read; the plugins for Gradle and Maven run this
    Prepare(Preparation),
    /// Show what each construct forwards to, step by step
    Explain {
        /// Source files and folders
        #[arg(required = true, value_name = "PATH")]
        paths: Vec<PathBuf>,
        /// Print this view of each file instead; extensions add views
        #[arg(long, value_name = "NAME")]
        view: Option<String>,
    },
    /// List the extensions in this binary, in folders and in jars, and what each requires
    Features,
    /// Prove that each extension composes with any other that passes
    Verify,
    /// Write a working extension to start from
    NewExtension {
        /// The feature's name, in lower case
        name: String,
        /// Its folder, or the one above it if this holds files [default: NAME, under extensions in
        /// ablej's own repository]
        #[arg(long, value_name = "DIR")]
        dir: Option<PathBuf>,
        /// Write a rule file and a Maven project, which need no Rust
        #[arg(long)]
        rules: bool,
    },
    /// Build a translator with the crates that ablej.toml names; this runs their code
    Compose {
        /// A folder of the project
        #[arg(default_value = ".", value_name = "DIR")]
        folder: PathBuf,
        /// Do not optimise: it builds sooner, and runs slower
        #[arg(long)]
        debug: bool,
    },
    /// Serve an editor, over the Language Server Protocol on standard input and output
    Lsp {
        /// Accepted because editors pass it; there is no other transport
        #[arg(long, hide = true)]
        stdio: bool,
    },
    /// Print a script that completes ablej's arguments in a shell
    Completions {
        /// The shell
        shell: clap_complete::Shell,
    },
}

/// The arguments of `prepare`.
#[derive(Args)]
pub struct Preparation {
    /// A folder for the translations and plan.txt; all else in it is removed
    #[arg(short = 'd', value_name = "DIR")]
    pub folder: PathBuf,
    /// Where in that folder the package tree starts
    #[arg(long, value_name = "DIR", default_value = "src/main/java", value_parser = inner_path)]
    pub tree: PathBuf,
    /// The folder of the build file; ablej.toml is there or above it
    #[arg(long, value_name = "DIR", default_value = ".")]
    pub module: PathBuf,
    /// A root of the sources
    #[arg(long = "root", value_name = "DIR")]
    pub roots: Vec<PathBuf>,
    /// Leave the level and the paths under this name, for `check` and editors
    #[arg(long, value_name = "NAME")]
    pub record: Option<String>,
    /// The ablej that editors are to start [default: this one]
    #[arg(long, value_name = "FILE")]
    pub executable: Option<PathBuf>,
    /// What javac would be given, sources included
    #[arg(last = true, required = true)]
    pub javac_arguments: Vec<OsString>,
}

fn inner_path(text: &str) -> Result<PathBuf, String> {
    let path = PathBuf::from(text);
    let is_inner = path.components().all(|part| matches!(part, std::path::Component::Normal(_)));
    if is_inner { Ok(path) } else { Err("it must be a relative path without `..`".to_owned()) }
}

#[derive(Args, Clone, Default)]
pub struct Options {
    /// Every `--features` together. Clap alone would keep only those on one side of the command.
    #[arg(skip)]
    pub chosen: Option<Vec<String>>,
    /// The outside crates that `ablej.toml` names, sorted.
    #[arg(skip)]
    pub crates: Vec<NamedCrate>,
    /// The Java module that these sources are tests of, and whose runtime classes they share.
    #[arg(skip)]
    pub joined_module: Option<String>,
    /// The features to turn on
    #[arg(long, global = true, value_name = "A,B")]
    features: Vec<String>,
    /// Turn on every feature but those that only warn, and those in jars
    #[arg(long, global = true)]
    pub all_features: bool,
    /// A folder of rule files
    #[arg(long, global = true, value_name = "DIR")]
    pub extensions: Vec<PathBuf>,
    /// A rule file as an editor has it, which counts in place of any other of its name.
    #[arg(skip)]
    pub edited_rule_file: Option<ablej_host::Source>,
    /// Whether the rule files of jars are checked whole, as those of folders are.
    #[arg(skip)]
    pub checks_libraries: bool,
    /// Whether translations are for people to maintain.
    #[arg(skip)]
    pub is_readable: bool,
    /// Jars and folders of classes [default: CLASSPATH, or else .] [also: -cp]
    #[arg(long, alias = "class-path", global = true, value_name = "PATH")]
    pub classpath: Option<OsString>,
    /// Where other sources are found [default: the class path, and the root of a single file]
    #[arg(long, alias = "source-path", global = true, value_name = "PATH")]
    pub sourcepath: Option<OsString>,
    /// Modules, and folders of them
    #[arg(short = 'p', long, global = true, value_name = "PATH")]
    pub module_path: Option<OsString>,
    /// Annotation processors; one that a feature knows, such as Lombok, turns that on
    #[arg(long, alias = "processorpath", global = true, value_name = "PATH")]
    pub processor_path: Option<OsString>,
    /// The class library, in place of the JDK's
    #[arg(
        long,
        alias = "boot-class-path",
        global = true,
        value_name = "PATH",
        conflicts_with = "release"
    )]
    pub bootclasspath: Option<OsString>,
    /// Check against this Java release's class library
    #[arg(long, global = true, value_name = "N")]
    pub release: Option<u32>,
    /// The Java that is read: 1.4, or 5 to 25 [default: 1.4]
    #[arg(long, global = true, value_name = "N", value_parser = level)]
    pub source: Option<u32>,
    /// The JDK whose class library is used [default: JAVA_HOME, or else the one on PATH]
    #[arg(long, global = true, value_name = "JDK", conflicts_with = "bootclasspath")]
    pub system: Option<PathBuf>,
    /// The encoding of sources and of their translations [default: UTF-8]
    #[arg(long, global = true, value_name = "NAME")]
    pub encoding: Option<String>,
    /// How many threads to use [default: one for each core]
    #[arg(short, long, global = true, value_name = "N")]
    #[arg(value_parser = clap::value_parser!(u16).range(1..))]
    pub jobs: Option<u16>,
    /// Let extensions improve plain Java too
    #[arg(long, global = true)]
    pub optimize: bool,
    /// How errors and warnings look
    #[arg(long, global = true, value_enum, default_value_t, value_name = "FORMAT")]
    pub message_format: MessageFormat,
}

/// The number of a language level; 4 is Java 1.4.
pub fn level(name: &str) -> Result<u32, String> {
    match name.strip_prefix("1.").map_or((name.parse(), 5..=25), |minor| (minor.parse(), 4..=10)) {
        (Ok(level), known) if known.contains(&level) => Ok(level),
        _ => Err(format!("`{name}` is no language level; the levels are 1.4, and 5 to 25")),
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum MessageFormat {
    /// Reports that show the source
    #[default]
    Human,
    /// One line each: path:line:col: error: message
    Short,
    /// One JSON object a line
    Json,
    /// As javac prints them, for the build tools that read `ablejc`'s output.
    #[value(skip)]
    Javac,
}
