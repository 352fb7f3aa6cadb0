//! JSON text as a tree in the arena.
//!
//! serde_json gives no spans, which findings and fixes need, and brings number parsing that records
//! never use.

use super::Span;
use bumpalo::{
    Bump,
    collections::{String, Vec},
};

/// Why a text is not read to its end.
pub enum Stop {
    TooDeep,
    CutShort,
    /// At this offset.
    Malformed(usize),
}

type Outcome<T = ()> = Result<T, Stop>;

#[derive(Clone, Copy)]
pub struct Json<'a> {
    pub kind: Kind<'a>,
    /// A string's is inside its quotes.
    pub span: Span,
}

#[derive(Clone, Copy)]
pub enum Kind<'a> {
    Null,
    Flag(bool),
    Number(&'a str),
    Text(&'a str),
    List(&'a [Json<'a>]),
    /// Keys and values, in turns.
    Object(&'a [Json<'a>]),
}

pub struct Parser<'a> {
    pub source: &'a str,
    pub position: usize,
    pub arena: &'a Bump,
}

impl<'a> Parser<'a> {
    pub fn peek(&mut self) -> Option<u8> {
        let rest = &self.source.as_bytes()[self.position..];
        let next = rest.trim_ascii_start();
        self.position += rest.len() - next.len();
        next.first().copied()
    }

    /// The next value, whose lists and objects may nest `depth` deep.
    pub fn value(&mut self, depth: usize) -> Outcome<Json<'a>> {
        let next = self.peek();
        let start = self.position;
        let kind = match next {
            Some(b'"') => return self.string(),
            Some(b'[' | b'{') if depth == 0 => return Err(Stop::TooDeep),
            Some(b'[') => Kind::List(self.members(b']', depth - 1)?),
            Some(b'{') => Kind::Object(self.members(b'}', depth - 1)?),
            _ => self.scalar()?,
        };
        Ok(Json { kind, span: Span::new(start, self.position) })
    }

    fn members(&mut self, closing: u8, depth: usize) -> Outcome<&'a [Json<'a>]> {
        let mut members = Vec::with_capacity_in(4, self.arena);
        self.position += 1;
        while self.peek() != Some(closing) {
            if !members.is_empty() {
                self.expect(b',')?;
            }
            if closing == b'}' {
                members.push(self.string()?);
                self.expect(b':')?;
            }
            members.push(self.value(depth)?);
        }
        self.position += 1;
        Ok(members.into_bump_slice())
    }

    fn scalar(&mut self) -> Outcome<Kind<'a>> {
        let rest = &self.source.as_bytes()[self.position..];
        let word =
            &rest[..rest.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"+-.".contains(byte)).count()];
        let kind = match word {
            b"null" => Kind::Null,
            b"true" | b"false" => Kind::Flag(word == b"true"),
            [b'-' | b'0'..=b'9', ..] => Kind::Number(&self.source[self.position..][..word.len()]),
            _ => return Err(self.malformed()),
        };
        self.position += word.len();
        Ok(kind)
    }

    fn string(&mut self) -> Outcome<Json<'a>> {
        self.expect(b'"')?;
        let (source, start) = (self.source, self.position);
        let mut decoded = String::new_in(self.arena);
        loop {
            let from = self.position;
            self.position += source.as_bytes()[from..]
                .iter()
                .take_while(|&&byte| byte >= b' ' && byte != b'"' && byte != b'\\')
                .count();
            let plain = &source[from..self.position];
            match source.as_bytes().get(self.position) {
                Some(b'\\') => {
                    decoded.push_str(plain);
                    decoded.push(self.escape().ok_or_else(|| self.malformed())?);
                }
                Some(b'"') => {
                    let span = Span::new(start, self.position);
                    self.position += 1;
                    if from == start {
                        return Ok(Json { kind: Kind::Text(plain), span });
                    }
                    decoded.push_str(plain);
                    return Ok(Json { kind: Kind::Text(decoded.into_bump_str()), span });
                }
                _ => return Err(self.malformed()),
            }
        }
    }

    fn escape(&mut self) -> Option<char> {
        let rest = &self.source[self.position..];
        let unit = |at: usize| {
            rest.get(at..at + 6)?
                .strip_prefix("\\u")?
                .chars()
                .try_fold(0, |unit, digit| Some(unit * 16 + digit.to_digit(16)?))
        };
        let (character, length) = match (*rest.as_bytes().get(1)?, unit(0), unit(6)) {
            (_, Some(high @ 0xD800..=0xDBFF), Some(low @ 0xDC00..=0xDFFF)) => {
                (char::from_u32(0x10000 + ((high - 0xD800) << 10) + low - 0xDC00)?, 12)
            }
            // Half a pair is no character; it is read as JavaScript's own encoder reads it.
            (_, Some(unit), _) => (char::from_u32(unit).unwrap_or(char::REPLACEMENT_CHARACTER), 6),
            (letter, None, _) => {
                (char::from(b"\"\\/\x08\x0C\n\r\t"[b"\"\\/bfnrt".iter().position(|&known| known == letter)?]), 2)
            }
        };
        self.position += length;
        Some(character)
    }

    fn expect(&mut self, byte: u8) -> Outcome {
        if self.peek() != Some(byte) {
            return Err(self.malformed());
        }
        self.position += 1;
        Ok(())
    }

    pub fn malformed(&self) -> Stop {
        if self.source[self.position..].trim_ascii().is_empty() {
            Stop::CutShort
        } else {
            Stop::Malformed(self.position)
        }
    }
}
