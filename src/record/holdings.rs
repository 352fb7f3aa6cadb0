//! The elements inside a holdings subfield: `ta\oar\c9`.

use crate::text::Span;

#[derive(Clone, Copy)]
pub struct Element {
    pub code: char,
    /// Where its code and its value stand in the subfield's value.
    pub whole: Span,
    pub value: Span,
}

pub fn elements(subfield: &str) -> impl Iterator<Item = Element> {
    subfield.split('\\').filter_map(move |text| {
        let whole = Span::within(subfield, text.trim_ascii());
        let code = whole.of(subfield).chars().next()?;
        Some(Element { code, whole, value: Span::new(whole.start + code.len_utf8(), whole.end) })
    })
}
