//! Files as people really save them, and output that does no harm.

use crate::{ablej, project, project_with, shell};
use ablej_testing::{Project, Ran, run};
use std::fs;
use std::os::unix::fs::{MetadataExt, symlink};

const PROGRAM: &str =
    "class A { // é\n  void f(int[] größen) {\n    for (int g\n      : größen) { }\n  }\n}\n";

fn translate(project: &Project, flags: &[&str], input: &str, folder: &str) -> Ran {
    run(ablej()
        .current_dir(project.path(""))
        .args(["--features=foreach", "--message-format=short", "translate", "-d", folder, input])
        .args(flags))
}

fn translated(bytes: &[u8], flags: &[&str]) -> (Vec<u8>, String) {
    let project = project();
    project.write("A.java", bytes);
    let ran = translate(&project, flags, "A.java", "out");
    (fs::read(project.path("out/A.java")).unwrap_or_default(), ran.err)
}

fn clean() -> String {
    String::from_utf8(translated(PROGRAM.as_bytes(), &[]).0).unwrap()
}

fn latin1(text: &str) -> Vec<u8> {
    text.chars().map(|character| character as u8).collect()
}

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

#[test]
fn a_byte_order_mark_gives_plain_utf8() {
    let marked = format!("\u{FEFF}{PROGRAM}");
    for bytes in [
        marked.clone().into_bytes(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked, u16::to_be_bytes),
    ] {
        assert_eq!(translated(&bytes, &[]), (clean().into_bytes(), String::new()));
    }
}

#[test]
fn a_named_encoding_is_kept() {
    assert_eq!(
        translated(&latin1(PROGRAM), &["-encoding", "ISO8859_1"]),
        (latin1(&clean()), String::new())
    );
    assert_eq!(
        translated(&utf16(PROGRAM, u16::to_le_bytes), &["--encoding=UTF-16LE"]).0,
        utf16(&clean(), u16::to_le_bytes)
    );

    let japanese = b"class A { String \x95\x5C = \"\x83\x5C\"; }";
    assert_eq!(translated(japanese, &["--encoding=SJIS"]), (japanese.to_vec(), String::new()));
}

#[test]
fn other_bytes_pass_through_with_one_warning() {
    let (bytes, err) = translated(&latin1(PROGRAM), &[]);
    assert_eq!(bytes, latin1(&clean()));
    assert!(
        err.starts_with("A.java:1:14: warning:")
            && err.contains("--encoding")
            && err.lines().count() == 1,
        "{err}"
    );
}

#[test]
fn a_wrong_encoding_is_named() {
    assert!(
        translated(&utf16(PROGRAM, u16::to_le_bytes), &[])
            .1
            .contains("A.java: it looks like UTF-16")
    );

    assert!(
        translated(b"class A { } \x81", &["--encoding=SJIS"])
            .1
            .contains("A.java: it is not valid Shift_JIS")
    );
    assert!(translated(b"", &["--encoding=klingon"]).1.contains("`klingon`"));
}

#[test]
fn line_ends_and_a_final_control_z_are_kept() {
    for end in ["\r\n", "\r"] {
        let saved = |text: &str| (text.replace('\n', end) + "\x1A").into_bytes();
        assert_eq!(translated(&saved(PROGRAM), &[]), (saved(&clean()), String::new()));
        assert!(
            translated(&saved(&PROGRAM.replace(": größen", ": g")), &[])
                .1
                .starts_with("A.java:4:9: error")
        );
    }
}

#[test]
fn spaces_links_and_loops_in_paths_work() {
    let project = project();
    project.write("my src/пакет/Класс.jext", "package пакет; public class Класс { }");
    symlink("..", project.path("my src/пакет/up")).unwrap();
    symlink("пакет", project.path("my src/again")).unwrap();
    symlink("self", project.path("my src/self")).unwrap();
    assert_eq!(
        translate(&project, &[], "my src", "my out").succeeded(),
        "my out/пакет/Класс.java\n"
    );
}

#[test]
fn an_input_is_never_overwritten() {
    let project = project();
    let input = project.write("src/A.java", PROGRAM);
    symlink("src", project.path("link")).unwrap();
    for folder in ["src", "src/../src", "link"] {
        let refused = translate(&project, &[], "src", folder);
        assert!(
            refused.status == 2 && refused.err.contains("would overwrite the input src/A.java"),
            "{}",
            refused.err
        );
    }

    let piped = ablej()
        .args(["--features=foreach", "translate", "-", "-d"])
        .arg(project.path("src"))
        .stdin(fs::File::open(&input).unwrap())
        .output();

    assert_eq!(piped.unwrap().status.code(), Some(2));
    assert_eq!(fs::read_to_string(input).unwrap(), PROGRAM);
    let nested = project.write("src/lib/A.java", "package lib; class A { }");
    assert_eq!(translate(&project, &[], "src", "src/lib").status, 2);
    assert_eq!(fs::read_to_string(nested).unwrap(), "package lib; class A { }");
}

#[test]
fn only_what_changes_is_written_again() {
    let project = project();
    project.write("A.java", PROGRAM);
    let identity = |file| {
        project
            .path(file)
            .metadata()
            .map(|metadata| (metadata.ino(), metadata.modified().unwrap()))
            .unwrap()
    };

    let runs = ["class B { }", "class B { int b; }"].map(|text| {
        project.write("B.java", text);
        assert_eq!(translate(&project, &[], ".", "gen").succeeded(), "gen/A.java\ngen/B.java\n");
        (identity("gen/A.java"), identity("gen/B.java"))
    });

    assert!(runs[0].0 == runs[1].0 && runs[0].1 != runs[1].1);
    assert!(
        project.path("gen/.ablej-output").exists()
            && project.path("gen").read_dir().unwrap().count() == 4
    );
}

#[test]
fn a_failed_write_is_named_and_replaces_nothing() {
    let project = project();
    project.write("src/A.java", PROGRAM);
    project.write("src/p/B.java", "package p; class B { }");

    let old = project.write("out/A.java", "old");
    project.write("out/p", "a file where a folder must go");
    let failed = translate(&project, &[], "src", "out");
    assert!(failed.status == 2 && failed.err.contains("cannot create out/p"), "{}", failed.err);
    assert_eq!(
        (
            fs::read_to_string(old).unwrap().as_str(),
            project.path("out").read_dir().unwrap().count()
        ),
        ("old", 2)
    );
}

#[test]
fn a_folder_in_a_files_place_is_named_and_replaces_nothing() {
    let project = project();
    project.write("A.java", "class A { }");
    project.write("B.java", "class B { }");

    let earlier = project.write("out/A.java", "earlier");
    let inside = project.write("out/B.java/kept", "");
    let root = inside.ancestors().nth(3).unwrap();
    let failed =
        run(ablej().current_dir(root).args(["translate", "-d", "out", "A.java", "B.java"]));
    assert!(failed.status == 2 && failed.err.contains("cannot write out/B.java"), "{}", failed.err);
    assert_eq!(fs::read_to_string(earlier).unwrap(), "earlier");
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_named() {
    let project = project();
    let full = fs::File::options().write(true).open("/dev/full").unwrap();
    let failed =
        run(ablej().arg("translate").arg(project.write("A.java", "class A { }")).stdout(full));
    assert!(
        failed.status == 2 && failed.err.contains("cannot write to standard output: No space left"),
        "{}",
        failed.err
    );
}

#[test]
fn the_users_bytes_are_kept_in_every_line() {
    let texts: [(&str, &[u8]); 8] = [
        ("Big5", b"\xA2\xCC \xA4\x51"),
        ("EUC_JP", b"\x8F\xB0\xA1"),
        ("MS936", b"\xA2\xE3 \x80"),
        ("ISO2022JP", b"\x1B$@\x30\x21\x1B(B \x1B$B\x30\x21\x1B(B"),
        ("MS932", b"\x87\x90 \x81\xE0"),
        ("Cp850", b"\x81\xD5"),
        ("8859_2", b"\xB3"),
        ("ISO8859_15_FDIS", b"\xA4"),
    ];

    for (name, text) in texts {
        let fill =
            |template: &str| template.split('@').map(str::as_bytes).collect::<Vec<_>>().join(text);
        let template = "class A { // @\r\n { for (char c : \"@\".toCharArray()) { } } // @\n}";
        let wanted = String::from_utf8(translated(template.as_bytes(), &[]).0).unwrap();
        assert_ne!(wanted, template);
        assert_eq!(
            translated(&fill(template), &["--encoding", name]),
            (fill(&wanted), String::new()),
            "{name}"
        );
    }
}

#[test]
fn paths_can_end_in_nul() {
    let project = project_with(&[("src/A.java", "class A { }"), ("src/B.java", "class B { }")]);
    assert_eq!(
        shell(&project, "ablej translate -0 -d gen src").succeeded(),
        "gen/A.java\0gen/B.java\0"
    );
}

#[test]
fn only_the_output_of_a_source_that_is_gone_is_removed() {
    let project = project_with(&[
        ("one/src/Gone.java", "package gone; class Gone { complex z; }"),
        ("one/src/Edited.java", "class Edited { }"),
        ("one/src/Moved.java", "package before; class Moved { }"),
        ("one/other/Elsewhere.java", "class Elsewhere { }"),
        ("one/gen/ByHand.java", ""),
    ]);

    shell(&project, "ablej --features complex translate -d one/gen one/src one/other").succeeded();
    fs::rename(project.path("one"), project.path("two")).unwrap();
    ["Gone", "Edited"]
        .iter()
        .for_each(|name| fs::remove_file(project.path(format!("two/src/{name}.java"))).unwrap());
    project.write("two/gen/Edited.java", "mine now");
    project.write("two/src/Moved.java", "package after; class Moved { wrong }");
    assert!(
        shell(&project, "ablej translate -d two/gen two/src").status == 1
            && project.path("two/gen/gone").exists()
    );
    project.write("two/src/Moved.java", "package after; class Moved { }");
    shell(&project, "ablej translate -d two/gen two/src").succeeded();

    let mut left: Vec<_> = project
        .path("two/gen")
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().file_name())
        .collect();
    left.sort();
    assert_eq!(left, [".ablej-written", "ByHand.java", "Edited.java", "Elsewhere.java", "after"]);
}

#[test]
fn each_source_brings_its_configuration() {
    let project = project_with(&[
        ("a/ablej.toml", "features = ['complex']\nencoding = 'latin1'\nsource = 1.4"),
        ("a/A.java", "class A { complex z; }"),
        ("b/ablej.toml", "features = ['exprblock']"),
        ("b/B.java", "class B { int n = ({ return 1; }); }"),
        ("C.java", "class C { }"),
    ]);

    for paths in ["C.java a b", "b a", "."] {
        shell(&project, &format!("ablej check {paths}")).succeeded();
    }

    project.write("Ten.java", "class Ten { void f() { var n = 1; } }");
    shell(&project, "ablej -source 1.10 check Ten.java").succeeded();
    for (text, reason) in [
        ("encoding = 'GBK'", "name different encodings"),
        ("source = 26", "`26` is no language level"),
    ] {
        project.write("b/ablej.toml", text);
        let refused = shell(&project, "ablej check .");
        assert!(refused.status == 2 && refused.err.contains(reason), "{}", refused.err);
    }
}

#[test]
fn what_editors_leave_beside_a_source_is_no_source() {
    let project = project_with(&[
        ("src/A.java", "class A { }"),
        ("src/._A.java", "\0\u{5}\u{16}\u{7}"),
        ("src/.#B.jext", "someone@somewhere.77"),
    ]);
    symlink("someone@somewhere.77:1", project.path("src/.#A.java")).unwrap();
    assert_eq!(shell(&project, "ablej translate -d gen src").succeeded(), "gen/A.java\n");

    symlink("Moved.java", project.path("src/Lost.java")).unwrap();
    let refused = shell(&project, "ablej check src");
    assert!(refused.status == 2 && refused.err.contains("read src/Lost.java"), "{}", refused.err);
}

/// The links do what a file system that ignores case would.
#[test]
fn a_name_in_another_case_is_another_name() {
    let project = project_with(&[
        ("src/shop/Cart.java", "package shop; public class Cart { }"),
        ("src/shop/cart/Item.java", "package shop.cart; public class Item { }"),
        ("Right.java", "class Right { shop.Cart cart; shop.cart.Item item; }"),
        ("Wrong.java", "import Shop.*; class Wrong { }"),
    ]);
    symlink("Cart.java", project.path("src/shop/cart.java")).unwrap();
    symlink("shop", project.path("src/Shop")).unwrap();

    shell(&project, "ablej compile --sourcepath src -d out Right.java").succeeded();
    let refused = shell(&project, "ablej check --message-format short -cp src Wrong.java");
    assert!(refused.err.starts_with("Wrong.java:1:8: error"), "{}", refused.err);
}

#[test]
fn runs_take_turns_in_one_folder() {
    let project = project_with(&[("a/A.java", "class A { }"), ("b/B.java", "class B { }")]);
    shell(&project, "ablej translate -d gen b").succeeded();
    let record = project.path("gen/.ablej-written");
    let of_other_run = fs::read(&record).unwrap();
    fs::remove_file(&record).unwrap();

    // The test plays the run that wrote `B.java`, and has yet to record that.
    let turn = fs::File::open(project.path("gen")).unwrap();
    turn.lock().unwrap();
    std::thread::scope(|scope| {
        let waiting = scope.spawn(|| shell(&project, "ablej translate -d gen a").succeeded());
        std::thread::sleep(std::time::Duration::from_millis(500));
        assert!(!project.path("gen/A.java").exists());
        fs::write(&record, of_other_run).unwrap();
        drop(turn);
        waiting.join().unwrap();
    });

    fs::remove_file(project.path("b/B.java")).unwrap();
    shell(&project, "ablej translate -d gen a").succeeded();
    assert!(project.path("gen/A.java").exists() && !project.path("gen/B.java").exists());
}
