//! An installed JDK and its class libraries.

use crate::archive::Archive;
use crate::container::Container;
use crate::image::Image;
use crate::zip::Zip;
use crate::{ClassPath, Error, expand_wildcards};
use std::path::{Path, PathBuf};

/// A JDK on this machine. Nothing here starts it.
#[derive(Clone, Debug)]
pub struct Jdk {
    home: PathBuf,
    release: u32,
}

impl Jdk {
    /// The JDK that `JAVA_HOME` names, or else the one whose `javac` or `java` is on `PATH`.
    pub fn locate() -> Result<Jdk, Error> {
        if let Some(home) = std::env::var_os("JAVA_HOME").filter(|home| !home.is_empty()) {
            let wrong = || Error(format!("JAVA_HOME is {}, which is not a JDK", home.display()));
            return Jdk::at(Path::new(&home)).ok_or_else(wrong);
        }

        let path = std::env::var_os("PATH").unwrap_or_default();
        let tools = ["javac", "java"].into_iter().flat_map(|tool| {
            std::env::split_paths(&path).map(move |folder| {
                folder.join(tool).with_extension(std::env::consts::EXE_EXTENSION)
            })
        });

        let home_of = |tool: PathBuf| Jdk::at(tool.canonicalize().ok()?.parent()?.parent()?);
        let found = tools.filter(|tool| tool.exists()).find_map(home_of);
        found.ok_or_else(|| {
            Error("no JDK was found: set JAVA_HOME, or put javac on PATH".to_owned())
        })
    }

    /// The JDK in this folder, if it holds a class library.
    pub fn at(home: &Path) -> Option<Jdk> {
        let modular = home.join("lib/modules").is_file();
        if !modular && legacy_library(home).is_none() {
            return None;
        }

        let description = std::fs::read_to_string(home.join("release")).unwrap_or_default();
        let version = description.lines().find_map(|line| line.strip_prefix("JAVA_VERSION=\""));
        let release = version.and_then(|version| {
            version
                .strip_prefix("1.")
                .unwrap_or(version)
                .split(|c: char| !c.is_ascii_digit())
                .next()?
                .parse()
                .ok()
        });

        Some(Jdk { home: home.to_owned(), release: release.unwrap_or(if modular { 9 } else { 8 }) })
    }

    /// Its feature release, such as 17.
    pub fn release(&self) -> u32 {
        self.release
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
            let jars =
                expand_wildcards([folder.join("rt.jar"), folder.join("*"), folder.join("ext/*")]);
            jars.iter().try_for_each(|jar| path.add(jar))?;
        } else {
            path.containers.push(Box::new(Image::open(&self.home.join("lib/modules"))?));
        }

        path.end_platform();
        Ok(path)
    }

    /// Entries of `ct.sym` are `RELEASES/module/package/Class.sig`, with one base-36 digit for each
    /// release.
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
        let archive = Archive::new(Zip::open(&file)?, move |name| {
            let (releases, rest) = name.split_at(name.iter().position(|&byte| byte == b'/')?);
            let class = rest[1..].strip_suffix(b".sig").filter(|_| releases.contains(&digit))?;
            let (first, below) = class.split_at(memchr::memchr(b'/', class)?);
            // Before JDK 12 there is no folder for the module, and only a module's name has a dot.
            Some((if first.contains(&b'.') { &below[1..] } else { class }, 0))
        });

        if archive.has_classes()? { Ok(archive) } else { Err(unsupported()) }
    }
}

fn legacy_library(home: &Path) -> Option<PathBuf> {
    ["jre/lib", "lib"]
        .into_iter()
        .map(|folder| home.join(folder))
        .find(|folder| folder.join("rt.jar").is_file())
}
