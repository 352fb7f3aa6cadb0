//! MARCMaker's names for the characters that ASCII lacks: `{copy}`, `{caron}c`, `{eacute}`.

use crate::text::unicode;

/// Each stands before its letter, or after it inside the braces.
const ACCENTS: &str = "hooka\u{309} grave\u{300} acute\u{301} circ\u{302} tilde\u{303} macr\u{304} breve\u{306} dot\u{307} \
    diaer\u{308} uml\u{308} caron\u{30C} ring\u{30A} llig\u{FE20} rlig\u{FE21} rcommaa\u{315} dblac\u{30B} candra\u{310} \
    cedil\u{327} ogon\u{328} dotb\u{323} dbldotb\u{324} ringb\u{325} dblunder\u{333} under\u{332} commab\u{326} rcedil\u{31C} \
    breveb\u{32E} ldbltil\u{FE22} rdbltil\u{FE23} commaa\u{313}";

const CHARACTERS: &str = "LstrokŁ OstrokØ OslashØ DstrokĐ THORNÞ AEligÆ OEligŒ OhornƠ UhornƯ lstrokł ostrokø oslashø dstrokđ \
    thornþ aeligæ oeligœ ohornơ uhornư inodotı ethð szligß softsignʹ hardsignʺ mlrhringʼ mllhringʻ middot· flat♭ sharp♯ reg® \
    copy© phono℗ plusmn± pound£ euro€ deg° scriptlℓ iquest¿ iexcl¡ laquo« raquo» joiner\u{200D} nonjoin\u{200C} curren$ amp& lt< gt>";

fn named(table: &str, wanted: &str) -> Option<char> {
    table.split(' ').find_map(|entry| entry.strip_prefix(wanted)?.parse().ok())
}

/// What a mnemonic at the start of the text stands for, with any accent first; and the mnemonic's length.
fn leading(text: &str) -> Option<(String, usize)> {
    let length = text.strip_prefix('{')?.bytes().take(10).position(|byte| byte == b'}')?;
    let name = &text[1..=length];
    let accented = || {
        let (letter, accent) =
            name.split_at_checked(1).filter(|(letter, _)| letter.bytes().all(|byte| byte.is_ascii_alphabetic()))?;
        Some(format!("{}{letter}", named(ACCENTS, accent)?))
    };
    Some((named(CHARACTERS, name).or_else(|| named(ACCENTS, name)).map(String::from).or_else(accented)?, length + 2))
}

/// The escapes stay, for `escape::decode`. `None` if the text has no mnemonic.
pub fn resolved(text: &str) -> Option<String> {
    let (mut resolved, mut done) = (String::new(), 0);
    for (at, _) in text.match_indices('{') {
        let Some((characters, length)) = leading(&text[at..]).filter(|_| at >= done) else { continue };
        // An accent takes the letter after it along, and text that was Unicode already stays as it is.
        resolved += &text[done..at];
        let mut stretch = characters;
        done = at + length;
        while let Some(next) = text[done..].chars().next().filter(|_| stretch.ends_with(unicode::is_accent)) {
            let (characters, length) = leading(&text[done..]).unwrap_or((next.into(), next.len_utf8()));
            stretch += &characters;
            done += length;
        }
        resolved += &unicode::with_accents_after(stretch.chars());
    }
    (done > 0).then(|| resolved + &text[done..])
}
