//! Putting a word that mixes Latin and Cyrillic letters into one script.

use crate::text::{
    Span,
    letters::{self, ALPHABET, LOOKS},
    spelling,
};

pub fn in_one_script(text: &str) -> String {
    let (mut mended, mut done) = (String::new(), 0);
    for word in letters::words(text).filter(|word| letters::mixes_scripts(word)) {
        let span = Span::within(text, word);
        mended += &text[done..span.start];
        push_word(word, &mut mended);
        done = span.end;
    }
    mended + &text[done..]
}

fn twin(letter: char) -> Option<char> {
    LOOKS.iter().find_map(
        |&(cyrillic, latin)| if letter == cyrillic { Some(latin) } else { (letter == latin).then_some(cyrillic) },
    )
}

fn push_word(word: &str, mended: &mut String) {
    // A letter without a twin in the other script cannot have been mistaken, so it weighs most.
    let weight = |letter| if twin(letter).is_some() { 1 } else { 100 };
    let lean: i64 =
        word.chars().map(|letter| if letters::is_cyrillic(letter) { weight(letter) } else { -weight(letter) }).sum();
    for letter in word.split_inclusive(|_| true) {
        let is_cyrillic = letter.starts_with(letters::is_cyrillic);
        // Serbian has no і, and its ѕ is not the letter that a Latin s stands for.
        let alike = letter
            .chars()
            .find_map(twin)
            .filter(|&twin| is_cyrillic || letters::to_latin(&String::from(twin)).is_ascii());
        match alike {
            _ if is_cyrillic == (lean > 0) => *mended += letter,
            Some(twin) => mended.push(twin),
            None if is_cyrillic => *mended += &letters::to_latin(letter),
            None => spelling::push_cyrillic(letter, ALPHABET, mended),
        }
    }
}
