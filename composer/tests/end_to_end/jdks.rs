//! JDKs as they are installed: behind launchers, stripped down, newer, and with other charsets.

use crate::{command, project_with, shell};
use ablej_classfile::Jdk;
use ablej_testing::{Project, jdk25, run};
use std::fs;
use std::os::unix::fs::{PermissionsExt, symlink};
use std::path::{Path, PathBuf};

const SHOWS_COMPLEX: &str = "public class Show {
    public static void main(String[] none) { var z = complex(3, 4); System.out.print(z); }
}";

fn home_of(jdk: &Jdk) -> PathBuf {
    jdk.tool("javac").ancestors().nth(2).unwrap().to_owned()
}

fn write_launcher(project: &Project, path: &str, target: &Path) {
    let script = format!("#!/bin/sh\nexec '{}' \"$@\"\n", target.display());
    fs::set_permissions(project.write(path, script), fs::Permissions::from_mode(0o755)).unwrap();
}

#[test]
fn a_launcher_is_asked_for_its_jdk() {
    let project = project_with(&[("New.java", "class New { java.util.SequencedSet s; }")]);
    write_launcher(&project, "modern/bin/javac", &jdk25().join("bin/javac"));
    write_launcher(&project, "runtime/java", &jdk25().join("bin/java"));
    write_launcher(&project, "ours/javac", env!("CARGO_BIN_EXE_ablejc").as_ref());
    write_launcher(&project, "broken/javac", "/nowhere/javac".as_ref());
    let check = |folders: &[PathBuf]| {
        let mut check = command(&project, "ablej", "check New.java");
        check.env_remove("JAVA_HOME").env("PATH", std::env::join_paths(folders).unwrap());
        check
    };

    // The first on the path counts, though a real javac of another JDK comes later.
    let usual = home_of(&Jdk::locate().unwrap()).join("bin");
    run(&mut check(&[project.path("modern/bin"), usual])).succeeded();
    run(&mut check(&[project.path("runtime")])).succeeded();
    run(&mut check(&[project.path("ours"), project.path("broken"), jdk25().join("bin")]))
        .succeeded();
    run(check(&[]).env("JAVA_HOME", project.path("modern"))).succeeded();

    let refused = run(&mut check(&[project.path("ours"), project.path("broken")]));
    assert!(refused.status == 2 && refused.err.contains("no JDK was found"), "{}", refused.err);
}

#[test]
fn a_jdk_that_states_no_release_is_dated_by_its_classes() {
    let project = project_with(&[]);
    for jdk in [Jdk::locate().unwrap(), Jdk::at(&jdk25()).unwrap()] {
        let bare = tempfile::tempdir_in(project.path("")).unwrap();
        symlink(home_of(&jdk).join("lib"), bare.path().join("lib")).unwrap();
        assert_eq!(Jdk::at(bare.path()).unwrap().release(), jdk.release());
    }
}

/// Rewrites an image of format 1.0 with this minor version, and with `flags` for each row under
/// `/packages`: the first if the package is empty in the row's module, else the second.
fn reformat_image(image: &mut [u8], minor_version: u16, flags: [u32; 2]) {
    let word = |image: &[u8], at: usize| {
        u32::from_le_bytes(image[at..at + 4].try_into().unwrap()) as usize
    };
    let entries = word(image, 16);
    let locations = 28 + 8 * entries;
    let strings = locations + word(image, 20);
    let resources = strings + word(image, 24);
    image[4..6].copy_from_slice(&minor_version.to_le_bytes());

    for entry in 0..entries {
        let mut at = locations + word(image, 28 + 4 * (entries + entry));
        let mut attributes = [0; 8];
        while let kind @ 1.. = usize::from(image[at] >> 3) {
            let bytes = &image[at + 1..][..usize::from(image[at] & 7) + 1];
            attributes[kind] = bytes.iter().fold(0, |sum, &byte| sum << 8 | usize::from(byte));
            at += 1 + bytes.len();
        }

        let [_, module, _, _, _, offset, _, size] = attributes;
        if image[strings + module..].starts_with(b"packages\0") {
            for row in image[resources + offset..][..size].chunks_mut(8) {
                let new = flags[usize::from(row[0] == 0)];
                row[..4].copy_from_slice(&new.to_le_bytes());
            }
        }
    }
}

#[test]
fn an_image_of_format_1_1_is_read_and_an_unknown_one_is_named() {
    let project =
        project_with(&[("A.java", "import sun.nio.ch.Net; class A { java.sql.Date d; }")]);
    let original = fs::read(home_of(&Jdk::locate().unwrap()).join("lib/modules")).unwrap();
    let check = |minor_version, flags| {
        let mut image = original.clone();
        reformat_image(&mut image, minor_version, flags);
        project.write("jdk/lib/modules", image);
        shell(&project, "ablej --system jdk --message-format short check A.java")
    };

    let with_real_image = shell(&project, "ablej --message-format short check A.java");
    assert!(with_real_image.err.contains("sun.nio.ch"), "{}", with_real_image.err);
    assert_eq!(check(1, [0x3, 0x7]), with_real_image);

    let unknown = check(2, [0x10, 0x20]);
    assert!(unknown.status == 2 && unknown.err.contains("format, 1.2, is too"), "{}", unknown.err);
}

#[test]
fn without_a_system_the_platform_is_on_the_module_path() {
    let project = project_with(&[("Show.java", SHOWS_COMPLEX)]);
    symlink(home_of(&Jdk::locate().unwrap()).join("jmods"), project.path("jmods")).unwrap();
    let flags = "--features complex --system none";
    shell(&project, &format!("ablejc {flags} -p jmods --add-modules java.base -d out Show.java"))
        .succeeded();
    assert_eq!(shell(&project, "java -cp out Show").succeeded(), "3.0+4.0i");

    let refused = shell(&project, &format!("ablej {flags} check Show.java"));
    assert!(refused.status == 2 && refused.err.contains("must hold java.base"), "{}", refused.err);
}

#[test]
fn names_beyond_ascii_reach_a_javac_of_any_charset() {
    let project = project_with(&[("añejo/Show.java", SHOWS_COMPLEX), ("表/A.java", "class A { }")]);
    let compile = |arguments: &str| {
        let line = format!("--features complex -J-Dfile.encoding=Cp1252 {arguments}");
        run(command(&project, "ablejc", &line).env("LC_ALL", "C.UTF-8")).succeeded();
    };

    project.write("latin.txt", b"-d d\xE9j\xE0 a\xF1ejo/Show.java");
    compile("@latin.txt 表/A.java");
    assert!(project.path("déjà/Show.class").exists() && project.path("déjà/A.class").exists());

    // These are too long for one command line on Windows.
    let folder = "é".repeat(100);
    let mut listing = "añejo/Show.java 表/A.java".to_owned();
    for number in 0..130 {
        project.write(format!("{folder}/C{number}.java"), format!("class C{number} {{ }}"));
        listing += &format!(" {folder}/C{number}.java");
    }
    project.write("many.txt", listing);
    compile("-d out @many.txt");
    assert!(project.path("out/C129.class").exists() && project.path("out/A.class").exists());
}
