//! An installed JDK and its class libraries.

use crate::archive::Archive;
use crate::container::Container;
use crate::image::Image;
use crate::zip::Zip;
use crate::{ClassPath, Error, expand_wildcards};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::OnceLock;

/// Is set for a launcher that is asked for its JDK. The launcher may start `ablejc`, which must not
/// ask it again.
const ASKING_LAUNCHER: &str = "ABLEJ_ASKING_LAUNCHER";
/// How much a class file's major version is above the release that it is for (JVMS 4.1).
const CLASS_VERSION_OFFSET: u32 = 44;
const TOOL_SUFFIXES: &[&str] = if cfg!(windows) { &["exe", "cmd", "bat"] } else { &[""] };

/// A JDK on this machine.
#[derive(Clone, Debug)]
pub struct Jdk {
    home: PathBuf,
    release: u32,
}

/// The system properties that a JVM reports.
pub struct JvmProperties(String);

impl JvmProperties {
    /// Starts `java` or `javac` only to have it list its properties.
    fn ask(tool: &Path, flags: &[OsString]) -> Option<JvmProperties> {
        let for_jvm = if tool.file_stem()? == "java" { "" } else { "-J" };
        let mut command = Command::new(tool);
        command.args(flags).arg(format!("{for_jvm}-XshowSettings:properties"));
        command.arg(format!("{for_jvm}-version"));
        // macOS's launcher starts the tool in `JAVA_HOME`, which may be the launcher itself.
        command.env_remove("JAVA_HOME").env(ASKING_LAUNCHER, "1");

        let listed = command.stdin(Stdio::null()).output().ok()?.stderr;
        Some(JvmProperties(String::from_utf8_lossy(&listed).into_owned()))
    }

    /// The value of a property such as `file.encoding`.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.lines().find_map(|line| line.trim_start().strip_prefix(name)?.strip_prefix(" = "))
    }
}

impl Jdk {
    /// The JDK that `JAVA_HOME` names, or else the one whose `javac` or `java` is on `PATH`.
    ///
    /// That command may be only a launcher, as on macOS and with asdf or jenv. Then it is run, once
    /// in a process, to ask which JDK it starts.
    pub fn locate() -> Result<Jdk, Error> {
        if let Some(home) = std::env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
            let wrong = || Error(format!("JAVA_HOME is {}, which is not a JDK", home.display()));
            let by_its_tools = || Jdk::of_tools_in(&[Path::new(&home).join("bin")]);
            return Jdk::at(Path::new(&home)).or_else(by_its_tools).ok_or_else(wrong);
        }

        let path = std::env::var_os("PATH").unwrap_or_default();
        Jdk::of_tools_in(&Vec::from_iter(std::env::split_paths(&path))).ok_or_else(|| {
            Error("no JDK was found: set JAVA_HOME, or put javac on PATH".to_owned())
        })
    }

    fn of_tools_in(folders: &[PathBuf]) -> Option<Jdk> {
        let candidates = |name: &'static str| {
            folders.iter().flat_map(move |folder| {
                TOOL_SUFFIXES.iter().map(move |suffix| folder.join(name).with_extension(suffix))
            })
        };
        let holding = |tool: &Path| Jdk::at(tool.canonicalize().ok()?.parent()?.parent()?);

        let mut tools = candidates("javac").chain(candidates("java")).filter(|tool| tool.is_file());
        tools.find_map(|tool| holding(&tool).or_else(|| Jdk::behind_launcher(&tool)))
    }

    fn behind_launcher(launcher: &Path) -> Option<Jdk> {
        static FOUND: OnceLock<(PathBuf, Jdk)> = OnceLock::new();
        if let Some((_, jdk)) = FOUND.get().filter(|(asked, _)| asked == launcher) {
            return Some(jdk.clone());
        }
        if std::env::var_os(ASKING_LAUNCHER).is_some() {
            return None;
        }

        let properties = JvmProperties::ask(launcher, &[])?;
        let home = Path::new(properties.get("java.home")?);
        // Up to JDK 8, a JVM's home is the folder `jre` inside the JDK.
        let around = home.parent().filter(|_| home.file_name() == Some(OsStr::new("jre")));
        let jdk = around.and_then(Jdk::at).or_else(|| Jdk::at(home))?;
        FOUND.get_or_init(|| (launcher.to_owned(), jdk.clone()));
        Some(jdk)
    }

    /// The JDK in this folder, if it holds a class library.
    pub fn at(home: &Path) -> Option<Jdk> {
        let is_modular = home.join("lib/modules").is_file();
        if !is_modular && legacy_library(home).is_none() {
            return None;
        }

        let mut jdk = Jdk { home: home.to_owned(), release: if is_modular { 9 } else { 8 } };
        if let Some(release) = jdk.stated_release().or_else(|| jdk.release_of_classes()) {
            jdk.release = release;
        }
        Some(jdk)
    }

    /// What the file `release` says, in a line such as `JAVA_VERSION="1.8.0_402"`.
    fn stated_release(&self) -> Option<u32> {
        let description = std::fs::read_to_string(self.home.join("release")).ok()?;
        let version = description.lines().find_map(|line| line.strip_prefix("JAVA_VERSION=\""))?;
        let version = version.strip_prefix("1.").unwrap_or(version);
        version.split(|next: char| !next.is_ascii_digit()).next()?.parse().ok()
    }

    /// The release that the JDK's own classes were compiled for. Some packagers leave out
    /// `release`.
    fn release_of_classes(&self) -> Option<u32> {
        let library = self.library(None).ok()?;
        let mut containers = library.containers.iter();
        let class =
            containers.find_map(|container| container.read("java/lang", "Object").ok()?)?;
        let major_version = crate::bytes::Reader::new(&class, 6).u16()?;
        u32::from(major_version).checked_sub(CLASS_VERSION_OFFSET)
    }

    /// Asks for the properties of the JVM that runs javac with these `-J` flags.
    pub fn javac_properties(&self, flags: &[OsString]) -> Option<JvmProperties> {
        JvmProperties::ask(&self.tool("javac"), flags)
    }

    /// Its feature release, such as 17.
    pub fn release(&self) -> u32 {
        self.release
    }

    /// Its folder, without any separator at the end.
    #[doc(hidden)]
    pub fn home(&self) -> &Path {
        self.home.components().as_path()
    }

    /// The path of one of its commands, such as `javac`.
    pub fn tool(&self, name: &str) -> PathBuf {
        self.home.join("bin").join(name).with_extension(std::env::consts::EXE_EXTENSION)
    }

    /// A class path that holds the class library of `release`, or the JDK's own.
    pub fn library(&self, release: Option<u32>) -> Result<ClassPath, Error> {
        let mut path = ClassPath::new(release.unwrap_or(self.release));
        if let Some(release) = release.filter(|&release| release != self.release) {
            path.containers.push(Box::new(self.older_library(release)?));
        } else if let Some(folder) = legacy_library(&self.home) {
            let core = folder.join("rt.jar");
            path.add_jar(Zip::open_mapped(&core)?)?;
            let others = expand_wildcards([folder.join("*"), folder.join("ext/*")]);
            others.iter().filter(|jar| **jar != core).try_for_each(|jar| path.add(jar))?;
        } else {
            path.containers.push(Box::new(Image::open(&self.home.join("lib/modules"))?));
        }

        path.end_platform();
        Ok(path)
    }

    /// An earlier release's class library, from `ct.sym`. Its entries are
    /// `RELEASES/module/package/Class.sig`, with one base-36 digit for each release.
    fn older_library(&self, release: u32) -> Result<impl Container + use<>, Error> {
        let unsupported = || {
            Error(format!(
                "the JDK in {} does not support --release {release}",
                self.home.display()
            ))
        };

        let digit =
            char::from_digit(release, 36).ok_or_else(unsupported)?.to_ascii_uppercase() as u8;
        let file = Some(self.home.join("lib/ct.sym"))
            .filter(|file| file.is_file())
            .ok_or_else(unsupported)?;
        let archive = Archive::new(Zip::open_mapped(&file)?, move |name| {
            let (releases, rest) = name.split_at(name.iter().position(|&byte| byte == b'/')?);
            let class = rest[1..].strip_suffix(b".sig").filter(|_| releases.contains(&digit))?;
            let (first, below) = class.split_at(memchr::memchr(b'/', class)?);
            // Before JDK 12 there is no folder for the module. Only a module's name has a dot.
            Some((if first.contains(&b'.') { &below[1..] } else { class }, 0))
        });

        if archive.has_classes()? { Ok(archive) } else { Err(unsupported()) }
    }
}

/// The folder that holds `rt.jar`, in a JDK from before modules.
fn legacy_library(home: &Path) -> Option<PathBuf> {
    ["jre/lib", "lib"]
        .into_iter()
        .map(|folder| home.join(folder))
        .find(|folder| folder.join("rt.jar").is_file())
}
