//! What a mistyped code may mean. A slip with exactly one valid meaning has a safe fix.

use crate::{
    formats::lines::without_label,
    rules::{CodeList, FieldDef, SubfieldDef, shapes, udc},
    text::{
        keyboard::{Keyboard, readings},
        letters::{self, by_key, retyped},
        tidy::tidied,
    },
};

/// The valid meanings of a slip. Of several, those by key come first.
pub enum Meanings<T = String> {
    None,
    One(T),
    Several(Vec<T>),
}

impl<T> Meanings<T> {
    fn of(candidates: impl IntoIterator<Item = T>, same: impl Fn(&T, &T) -> bool) -> Self {
        let mut all = Vec::new();
        for candidate in candidates {
            if !all.iter().any(|known| same(known, &candidate)) {
                all.push(candidate);
            }
        }
        if all.len() > 1 { Self::Several(all) } else { all.pop().map_or(Self::None, Self::One) }
    }

    pub fn only(self) -> Option<T> {
        if let Self::One(one) = self { Some(one) } else { None }
    }

    pub fn all(self) -> Vec<T> {
        match self {
            Self::None => Vec::new(),
            Self::One(one) => vec![one],
            Self::Several(all) => all,
        }
    }
}

/// Whether an unlisted value is one that a fix may lead to.
pub fn has_shape(list: &CodeList, value: &str) -> bool {
    shapes::has_shape(list, value) && !(list.decimal && udc::flaw(value).is_some())
}

/// `aq - igrače` is a code with its label, but `ba - ia` may be two codes.
pub fn labelled_code<'a>(list: &CodeList, value: &'a str) -> Option<&'a str> {
    let value = letters::trim(value);
    let code = without_label(value);
    let label = letters::trim(&value[code.len()..]).trim_start_matches(['-', '–']);
    (code != value && list.position(letters::trim(label)).is_none()).then_some(code)
}

pub fn meanings(list: &CodeList, value: &str, keyboards: &[Keyboard]) -> Meanings {
    let tidy = tidied(labelled_code(list, value).unwrap_or(value), list.decimal);
    let unaliased = |typed| list.aliases.iter().find(|alias| alias.0 == typed).map_or(typed, |alias| alias.1.clone());
    let those = |keyboards, valid: &dyn Fn(&str) -> bool| {
        Meanings::of(readings(&tidy, keyboards).into_iter().map(unaliased).filter(|it| valid(it)), String::eq)
    };
    // Beside small letters, a capital I is as likely an l.
    let with_l = Some(retyped(&tidy, |letter| if letter == 'I' { 'l' } else { by_key(letter) }))
        .filter(|_| tidy.contains(|letter: char| letter.is_ascii_lowercase()));
    match those(keyboards, &|meaning| list.position(meaning).is_some()) {
        Meanings::One(one) => {
            let other = with_l.filter(|other| list.position(other).is_some());
            return Meanings::of([one].into_iter().chain(other), String::eq);
        }
        Meanings::None => {}
        listed => return listed,
    }
    if has_shape(list, &tidy) {
        return Meanings::One(tidy);
    }
    // An unlisted meaning is too weak to outweigh an inner space, or a look-alike that is listed.
    if tidy.contains(char::is_whitespace) || letters::twins(&tidy).iter().any(|twin| list.position(twin).is_some()) {
        return Meanings::None;
    }
    // On a further keyboard, nearly anything gives some well-formed value.
    those(&[], &|meaning| has_shape(list, meaning))
}

/// A link number is 01 to 99.
pub fn link_meanings(value: &str) -> Meanings {
    let digits = retyped(value, |digit| digit);
    match digits.as_bytes() {
        [b'1'..=b'9'] => Meanings::One(format!("0{digits}")),
        [b'0'..=b'9', b'0'..=b'9'] if digits != "00" => Meanings::One(digits),
        _ => Meanings::None,
    }
}

/// What an invalid link number may have been meant as.
pub fn guess_link(value: &str) -> Option<String> {
    link_meanings(retyped(value, letters::as_digit).trim_start_matches('0')).only()
}

#[inline(always)]
pub fn is_plain_code(code: &str) -> bool {
    matches!(code.as_bytes(), [b'a'..=b'z' | b'0'..=b'9'])
}

/// The subfields that a code which the field lacks may stand for. A plain code stands only for itself.
#[inline(always)]
pub fn mark_meanings<'a>(field: &'a FieldDef, code: &str, keyboards: &[Keyboard]) -> Meanings<&'a SubfieldDef> {
    if is_plain_code(code) || !field.checked {
        return Meanings::None;
    }
    meanings_of_mark(field, code, keyboards)
}

fn meanings_of_mark<'a>(field: &'a FieldDef, code: &str, keyboards: &[Keyboard]) -> Meanings<&'a SubfieldDef> {
    let subfields = readings(code, keyboards).into_iter().filter_map(|code| field.subfield(&code));
    Meanings::of(subfields, |a, b| a.position == b.position)
}
