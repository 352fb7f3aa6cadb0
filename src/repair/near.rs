//! The values of a profile's list that a slip may mean, by look-ups alone: the list may be very long.

use super::MOST_SUGGESTIONS;
use crate::{
    rules::{Code, CodeList},
    text::letters::{self, fold},
};

/// What folding leaves of most texts.
const ALPHABET: &str = "abcdefghijklmnopqrstuvwxyz0123456789 ";

/// What a code of another standard stands for, or else the value that differs in capitals, diacritics or script.
pub fn known_slips<'a>(list: &'a CodeList, written: &str) -> Vec<&'a Code> {
    let Some(aids) = &list.aids else { return Vec::new() };
    let confused = aids.confusions.get(&letters::retyped(written, letters::by_key)).map(Vec::as_slice);
    let alike = || aids.by_folded.get(&fold(written)).map(std::slice::from_ref).filter(|_| !fold(written).is_empty());
    confused.or_else(alike).unwrap_or_default().iter().map(|&position| &list.codes[position]).collect()
}

/// Those with two neighbours swapped, or else with one character more, less or changed, if they are few.
pub fn one_keystroke_from<'a>(list: &'a CodeList, written: &str) -> Vec<&'a Code> {
    let typed: Vec<char> = fold(written).chars().collect();
    // One character is one keystroke from any other.
    let Some(aids) = list.aids.as_ref().filter(|_| typed.len() > 1) else { return Vec::new() };
    let with = |at: usize, removed: usize, added: &[char]| {
        let edited = String::from_iter(typed[..at].iter().chain(added).chain(typed.get(at + removed..)?));
        aids.by_folded.get(&edited).copied()
    };
    let few = |positions: &mut dyn Iterator<Item = usize>| {
        let mut found = Vec::new();
        for position in positions {
            if !found.contains(&position) {
                found.push(position);
            }
        }
        (1..=MOST_SUGGESTIONS)
            .contains(&found.len())
            .then(|| found.iter().map(|&position| &list.codes[position]).collect())
    };
    let mut swapped = (1..typed.len()).filter_map(|at| with(at - 1, 2, &[typed[at], typed[at - 1]]));
    let mut others = (0..=typed.len()).flat_map(|at| {
        let with_letter = ALPHABET.chars().flat_map(move |letter| [with(at, 0, &[letter]), with(at, 1, &[letter])]);
        with_letter.chain([with(at, 1, &[])]).flatten()
    });
    few(&mut swapped).or_else(|| few(&mut others)).unwrap_or_default()
}
