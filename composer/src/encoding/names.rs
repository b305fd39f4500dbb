//! The names that Java and the web have for encodings.

use super::Encoding;

/// Java's names that the Encoding Standard lacks, without punctuation, and its label for each.
const ALIASES: [(&str, &str); 15] = [
    ("utf16 unicode unicodebig unicodebigunmarked xutf16be iso10646ucs2", "utf-16be"),
    ("unicodelittle unicodelittleunmarked xutf16le xutf16lebom", "utf-16le"),
    ("macroman xmacroman", "macintosh"),
    ("maccyrillic xmaccyrillic macukraine xmacukraine", "x-mac-cyrillic"),
    ("euccn xeuccn gb231280 gb23121980", "gbk"),
    ("gb180302000 gb180302022", "gb18030"),
    ("euckr ksc56011987 5601", "euc-kr"),
    ("eucjp xeucjp eucjis eucjplinux xeucjplinux eucjpsolaris eucjpopen xeucjpopen", "euc-jp"),
    ("iso2022jp jis jisencoding csjisencoding", "iso-2022-jp"),
    ("pck xpck cswindows31j cp943c ibm943c xibm943c", "shift_jis"),
    ("big5hk big5hkscs big5solaris xbig5solaris ms950hkscs xms950hkscs", "big5"),
    ("tis620 tis6202533 xiso885911", "tis-620"),
    ("latin0 latin9 csiso885915", "iso-8859-15"),
    ("latin10 l10 csiso885916", "iso-8859-16"),
    ("ascii7 us csascii iso646us isoir6 default", "us-ascii"),
];
const CODE_PAGE_PREFIXES: [&str; 10] =
    ["xwindows", "xmswin", "xibm", "windows", "csibm", "ibm", "cp", "ms", "ansi", ""];
/// IBM's numbers for the parts of ISO 8859.
const ISO_PARTS: [(u16, u8); 10] = [
    (819, 1),
    (912, 2),
    (913, 3),
    (914, 4),
    (915, 5),
    (1089, 6),
    (813, 7),
    (916, 8),
    (920, 9),
    (923, 15),
];

/// The encoding that Java or the web knows by this name.
pub fn named(name: &str) -> Result<Encoding, String> {
    let lower = name.to_ascii_lowercase();
    let bare: String = lower.chars().filter(char::is_ascii_alphanumeric).collect();
    let alias = ALIASES.iter().find(|(names, _)| names.split(' ').any(|alias| alias == bare));
    let iso_part = bare
        .trim_start_matches("iso")
        .strip_prefix("8859")
        .map(|part| part.trim_end_matches("fdis"));
    let by_number = |prefix: &&str| code_page(bare.strip_prefix(prefix)?.parse().ok()?);

    alias
        .and_then(|(_, label)| labelled(label))
        .or_else(|| labelled(&lower))
        .or_else(|| labelled(&lower.replace('_', "-")))
        .or_else(|| labelled(&format!("iso-8859-{}", iso_part?)))
        .or_else(|| CODE_PAGE_PREFIXES.iter().find_map(by_number))
        .ok_or_else(|| format!("the encoding `{name}` is not one that ablej knows"))
}

fn labelled(label: &str) -> Option<Encoding> {
    encoding_rs::Encoding::for_label_no_replacement(label.as_bytes()).map(Encoding::Standard)
}

fn code_page(number: u16) -> Option<Encoding> {
    match (number, ISO_PARTS.iter().find(|(page, _)| *page == number)) {
        (_, Some((_, part))) => labelled(&format!("iso-8859-{part}")),
        (874 | 1250..=1258, _) => labelled(&format!("windows-{number}")),
        (367 | 646, _) => labelled("us-ascii"),
        (932 | 943, _) => labelled("shift_jis"),
        (936, _) => labelled("gbk"),
        (949, _) => labelled("euc-kr"),
        (950, _) => labelled("big5"),
        _ => oem_cp::code_table::DECODING_TABLE_CP_MAP.get(&number).map(|_| Encoding::Dos(number)),
    }
}
