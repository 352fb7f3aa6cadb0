//! Small and capital letters, and Serbian Latin as Cyrillic.
//!
//! The build script includes this file, which is therefore given its alphabet.

/// Each Cyrillic letter with its Latin spelling. Two-letter spellings come first.
pub type Alphabet<'a> = &'a [(char, &'a str)];

pub fn lower(letter: char) -> char {
    let number = u32::from(letter);
    let step = match letter {
        'A'..='Z' | 'Ç' | 'Ë' | 'Ô' | 'А'..='Я' => 0x20,
        'Ѐ'..='Џ' => 0x50,
        'Č' | 'Ć' | 'Đ' | 'Š' | 'Ž' => 1,
        _ => 0,
    };
    char::from_u32(number + step).unwrap_or(letter)
}

fn upper_cyrillic(letter: char) -> char {
    let step = if letter >= 'ѐ' { 0x50 } else { 0x20 };
    char::from_u32(u32::from(letter) - step).unwrap_or(letter)
}

/// Characters that the alphabet does not spell stay.
pub fn push_cyrillic(text: &str, alphabet: Alphabet, cyrillic: &mut String) {
    let mut rest = text.chars();
    while let Some(letter) = rest.next() {
        let small = lower(letter);
        let spelled = alphabet
            .iter()
            .find_map(|&(found, spelling)| Some((found, rest.as_str().strip_prefix(spelling.strip_prefix(small)?)?)));
        match spelled {
            Some((found, after)) => {
                cyrillic.push(if small == letter { found } else { upper_cyrillic(found) });
                rest = after.chars();
            }
            // The accent that tells a code from the preposition `kod`. Cyrillic has no letter with it.
            None if letter == 'ô' => cyrillic.push_str("о\u{302}"),
            None => cyrillic.push(letter),
        }
    }
}

/// A text of `rules/` without its backticks. An alphabet transliterates what is outside them and outside placeholders.
pub fn spelled(written: &str, alphabet: Option<Alphabet>) -> String {
    let (mut spelled, mut is_quoted) = (String::new(), false);
    for part in written.split_inclusive(['`', '{', '}']) {
        let words = part.trim_end_matches('`');
        match alphabet {
            Some(alphabet) if !is_quoted => push_cyrillic(words, alphabet, &mut spelled),
            _ => spelled += words,
        }
        is_quoted = !is_quoted;
    }
    spelled
}
