//! Putting a word that mixes Latin and Cyrillic letters into one script.

use crate::text::{
    Span,
    letters::{self, ALPHABET, LOOKS},
    spelling,
};

/// `None` if some letter has no counterpart. The `context` is the whole value, which decides for a word that cannot.
pub fn in_one_script(text: &str, context: &str) -> Option<String> {
    let (mut mended, mut done, usual) = (String::new(), 0, lean(context));
    for word in letters::words(text).filter(|word| letters::mixes_scripts(word)) {
        let span = Span::within(text, word);
        mended += &text[done..span.start];
        done = span.end;
        let is_unsure = word.chars().all(|letter| twin(letter).is_some());
        match after_numeral(word) {
            Some(rest) => mended.extend([&word[..word.len() - rest.len()], " ", rest]),
            None if (if is_unsure { usual } else { lean(word) }) > 0 => push_as_cyrillic(word, &mut mended),
            None => push_as_latin(word, &mut mended),
        }
    }
    mended += &text[done..];
    let is_mixed = letters::words(&mended).any(letters::mixes_scripts);
    (!is_mixed).then_some(mended)
}

/// `XIXвеку` is a numeral and a word that lack a space.
fn after_numeral(word: &str) -> Option<&str> {
    let rest = word.trim_start_matches(['I', 'V', 'X']);
    let is_small_cyrillic = |letter| letters::is_cyrillic(letter) && letters::lower(letter) == letter;
    (word.len() - rest.len() > 1 && rest.chars().all(is_small_cyrillic)).then_some(rest)
}

fn twin(letter: char) -> Option<char> {
    LOOKS.iter().find_map(
        |&(cyrillic, latin)| if letter == cyrillic { Some(latin) } else { (letter == latin).then_some(cyrillic) },
    )
}

/// Above zero for Cyrillic. A letter without a twin in the other script cannot have been mistaken, so it weighs most.
fn lean(text: &str) -> i64 {
    let weight = |letter| if twin(letter).is_some() { 1 } else { 100 };
    let letters = text.chars().filter(|&letter| letters::is_letter(letter));
    letters.map(|letter| if letters::is_cyrillic(letter) { weight(letter) } else { -weight(letter) }).sum()
}

fn push_as_cyrillic(word: &str, mended: &mut String) {
    let mut rest = word;
    while let Some(letter) = rest.chars().next() {
        let pair = rest.char_indices().nth(2).map_or(rest, |(end, _)| &rest[..end]);
        let small = String::from_iter(pair.chars().map(letters::lower));
        let is_digraph = pair.len() > letter.len_utf8() && ALPHABET.iter().any(|&(_, spelling)| spelling == small);
        // Serbian has no і, and its ѕ is not the letter that a Latin s stands for.
        match twin(letter).filter(|&twin| letters::to_latin(&String::from(twin)).is_ascii()) {
            _ if letters::is_cyrillic(letter) => mended.push(letter),
            _ if is_digraph => spelling::push_cyrillic(&format!("{letter}{}", &small[1..]), ALPHABET, mended),
            Some(twin) => mended.push(twin),
            None => spelling::push_cyrillic(&String::from(letter), ALPHABET, mended),
        }
        rest = &rest[if is_digraph { pair.len() } else { letter.len_utf8() }..];
    }
}

fn push_as_latin(word: &str, mended: &mut String) {
    let is_in_capitals = word.chars().all(|letter| letters::lower(letter) != letter);
    for letter in word.chars() {
        match twin(letter) {
            _ if !letters::is_cyrillic(letter) => mended.push(letter),
            Some(twin) => mended.push(twin),
            None => {
                let spelled = letters::to_latin(&String::from(letter));
                *mended += &if is_in_capitals { spelled.replace('j', "J").replace('ž', "Ž") } else { spelled };
            }
        }
    }
}
