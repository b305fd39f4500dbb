//! Damaged input never causes a panic, and plain Java comes out as it went in.
//!
//! These are quick and seeded, and go through the command line. The fuzzers are in `tests/fuzz`.

use crate::edits::edit;
use crate::{java_files, project, repository, setting};
use ablej_classfile::{ClassFile, Jdk};
use ablej_testing::run;
use fastrand::Rng;
use std::fs;
use std::process::Command;

/// Runs `attempt` on each seed. A failure names its seed.
fn for_seeds(count: usize, mut attempt: impl FnMut(&mut Rng)) {
    for seed in (setting("ABLEJ_SEED", 1)..).take(count) {
        let outcome = std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| {
            attempt(&mut Rng::with_seed(seed))
        }));
        assert!(outcome.is_ok(), "ABLEJ_SEED={seed} fails");
    }
}

fn damage(bytes: &[u8], rng: &mut Rng) -> Vec<u8> {
    const ODD: [&[u8]; 12] = [
        b"\\u",
        b"\\u000a",
        b"\\ud800",
        b"\"",
        b"'",
        b"/*",
        b"\r",
        b"\x1A",
        b"\0",
        b"\xFF\xFF",
        "é".as_bytes(),
        b"\x7F\xFF\xFF\xFF",
    ];

    let mut bytes = bytes.to_vec();
    for _ in 0..rng.usize(1..4) {
        let at = rng.usize(..=bytes.len());
        let from = rng.usize(..=bytes.len());
        let end = bytes.len().min(at + rng.usize(1..12));
        let odd = rng.choice(ODD).unwrap();
        match rng.u8(..12) {
            0 => bytes.truncate(at),
            1 | 2 => _ = bytes.drain(at..end),
            3 | 4 => _ = bytes.splice(at..at, odd.iter().copied()),
            5 => _ = bytes.splice(from..from, bytes[at..end].to_vec()),
            6 | 7 => bytes[at..].iter_mut().zip(odd).for_each(|(byte, new)| *byte = *new),
            _ => bytes[at..].iter_mut().take(1).for_each(|byte| *byte = rng.u8(..)),
        }
    }

    bytes
}

fn programs(folders: &[&str]) -> Vec<(std::ffi::OsString, String)> {
    let files = folders.iter().flat_map(|folder| java_files(&repository(folder)));
    files
        .map(|file| (file.file_name().unwrap().to_owned(), fs::read_to_string(&file).unwrap()))
        .collect()
}

fn survives(count: usize, spoil: fn(&str, &mut Rng) -> Vec<u8>) {
    let programs = programs(&["samples", "extensions", "composer/tests/cases"]);
    for_seeds(count, |rng| {
        let project = project();
        let (name, text) = rng.choice(&programs).unwrap();
        let file = project.write(name, spoil(text, rng));
        let ran =
            project.ablej(["--all-features", "--optimize", "translate", file.to_str().unwrap()]);
        assert!(
            ran.status == 0 || (ran.out.is_empty() && ran.err.contains(name.to_str().unwrap())),
            "{}",
            ran.err
        );
        assert!(
            !ran.err.contains("extension-defect") && !ran.err.contains("missing-class"),
            "{}",
            ran.err
        );
    });
}

#[test]
fn the_lexer_survives_damaged_bytes() {
    survives(100, |text, rng| damage(text.as_bytes(), rng));
}

#[test]
fn the_parser_and_every_feature_survive_edits() {
    survives(150, |text, rng| {
        (0..rng.usize(1..3)).fold(text.to_owned(), |text, _| edit(&text, rng).0).into_bytes()
    });
}

#[test]
fn plain_java_comes_out_unchanged_with_every_feature() {
    const WORDS: &str = "complex Complex algebraic aswitch table tables using query update connection row register driver establish Dim rlp sign T F";
    let programs = programs(&["composer/tests/cases/plain"]);
    let mut valid = 0;
    for_seeds(80, |rng| {
        let project = project();
        let (name, text) = rng.choice(&programs).unwrap();
        let mut text = if rng.bool() { edit(text, rng).0 } else { text.clone() };
        for word in WORDS.split(' ').filter(|_| rng.u8(..3) == 0).collect::<Vec<_>>() {
            let is_name = |character: char| character.is_alphanumeric() || character == '_';
            let pieces: Vec<&str> = text.split_inclusive(|character| !is_name(character)).collect();
            let old =
                rng.choice(&pieces).unwrap().trim_end_matches(|character| !is_name(character));
            let renamed = |piece: &&str| {
                piece
                    .strip_prefix(old)
                    .filter(|rest| !rest.starts_with(is_name))
                    .map_or(piece.to_string(), |rest| format!("{word}{rest}"))
            };

            let candidate: String = pieces.iter().map(renamed).collect();
            let is_ours = old.len() > 1
                && project
                    .ablej(["check", project.write(name, &candidate).to_str().unwrap()])
                    .status
                    == 0;
            text = if is_ours { candidate } else { text };
        }
        let file = project.write(name, &text);
        if project.ablej(["check", file.to_str().unwrap()]).status == 0 {
            valid += 1;
            assert_eq!(
                project.ablej(["--all-features", "translate", file.to_str().unwrap()]).succeeded(),
                text
            );
        }
    });

    assert!(valid > 20);
}

#[test]
fn damaged_classes_and_jars_are_errors() {
    let library = project();
    let source = "package lib; public class Lib extends java.util.ArrayList implements Runnable { public static final String S = \"é\"; \
        public static final long L = 1; public class In { public In(int[] a) throws Exception { } } public void run() { } }";
    library.javac([library.write("Lib.java", source)]).succeeded();
    run(Command::new("jar")
        .current_dir(library.path(""))
        .args(["cf", "lib.jar", "-C", "classes", "."]))
    .succeeded();

    let user = library.write("User.java", "class User extends lib.Lib { Object o = new In(null) { }; char c = S == \"\" ? 1 : (char) L; User() throws Exception { add(o); } }");
    let files = ["lib.jar", "classes/lib/Lib.class", "classes/lib/Lib$In.class"]
        .map(|file| (file, fs::read(library.path(file)).unwrap()));
    for_seeds(150, |rng| {
        let (file, bytes) = rng.choice(&files).unwrap();
        (0..50).for_each(|_| _ = ClassFile::parse(damage(&files[1].1, rng)));
        library.write(file, damage(bytes, rng));
        let ran = library.ablej([
            "check",
            "-cp",
            library.path(file.split('/').next().unwrap()).to_str().unwrap(),
            user.to_str().unwrap(),
        ]);
        library.write(file, bytes);
        assert!(
            ran.status < 2 || ran.err.contains("lib.jar") || ran.err.contains("Lib"),
            "{}",
            ran.err
        );
    });
}

#[test]
fn a_damaged_module_image_is_an_error() {
    use std::io::{Read, Seek, SeekFrom, Write};
    let project = project();
    let real = Jdk::locate().unwrap().tool("javac").with_file_name("../lib/modules");
    let path = project.write("jdk/lib/modules", "");
    fs::copy(real, &path).unwrap();

    let mut image = fs::File::options().read(true).write(true).open(&path).unwrap();
    let mut header = [0; 28];
    image.read_exact(&mut header).unwrap();

    let field = |at: usize| u64::from(u32::from_le_bytes(header[at..at + 4].try_into().unwrap()));
    let index_length = 28 + 8 * field(16) + field(20) + field(24);
    let mut swap = |at: u64, new: &mut [u8]| {
        let mut old = new.to_vec();
        image.seek(SeekFrom::Start(at)).and_then(|_| image.read_exact(&mut old)).unwrap();
        image.seek(SeekFrom::Start(at)).and_then(|_| image.write_all(new)).unwrap();
        new.copy_from_slice(&old);
    };

    let mut found = 0;
    for_seeds(30, |rng| {
        let (at, length) = if rng.u8(..4) == 0 {
            (rng.u64(..28), 1)
        } else {
            (rng.u64(..index_length), rng.usize(1..100_000))
        };
        let mut noise: Vec<u8> = (0..length).map(|_| rng.u8(..)).collect();
        swap(at, &mut noise);
        if let Ok(library) = Jdk::at(&project.path("jdk")).unwrap().library(None) {
            for package in library.packages().iter().step_by(40) {
                library.hides(package);
                let classes = library.classes(package);
                found += classes
                    .iter()
                    .take(5)
                    .filter(|class| {
                        matches!(library.find(&format!("{package}/{class}")), Ok(Some(_)))
                    })
                    .count();
            }
        }
        swap(at, &mut noise);
    });

    assert!(found > 0);
}
