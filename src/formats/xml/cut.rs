//! Finds where each MARC `record` element begins and ends, without parsing it.
//!
//! SRU and OAI wrap each MARC record in an element of their own that is also called `record`. The two are
//! told apart by content: only a MARC record has a leader or a field as its child.

use super::local_name;
use crate::{
    formats::{
        cut::{Cursor, Piece, find},
        scan,
    },
    record::limits,
    rules::{Fault, Problem},
};

/// How much of a tag is read for its name.
const NAME_REACH: usize = 128;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Tag {
    Start,
    End,
    RecordStart,
    RecordEnd,
    /// `<!DOCTYPE`, and the declarations inside it.
    Declaration,
}

/// What the cursor is in.
#[derive(Clone, Copy, Default)]
enum State {
    #[default]
    Text,
    /// A comment, CDATA or a processing instruction, which these bytes end.
    Until(&'static [u8]),
    InTag {
        tag: Tag,
        /// The quote that opened the attribute value under way.
        quote: Option<u8>,
        /// The last byte was a slash, so a `>` now ends an empty element.
        slash: bool,
    },
}

/// What the open `record` element has shown so far.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Content {
    #[default]
    Nothing,
    /// A leader or a field, so it is a MARC record.
    Fields,
    /// An SRU `recordData` with no element in it: the MARC record is there as escaped text.
    Packed,
    /// Other elements, so it is an envelope's.
    Other,
}

#[derive(Default)]
pub struct Cutter {
    state: State,
    content: Content,
    depth: usize,
    depth_outside_record: usize,
    cut_any: bool,
    saw_collection: bool,
    saw_other: bool,
}

impl Cutter {
    /// Whether the file, once it has all been read, was XML of another kind. An empty `collection` is not.
    pub fn is_foreign(&self) -> bool {
        !self.cut_any && (self.saw_other || !self.saw_collection)
    }

    pub fn cut(&mut self, bytes: &[u8], cursor: &mut Cursor, ended: bool) -> Option<Piece> {
        let piece = self.scan(bytes, cursor, ended).or_else(|| self.at_end(bytes.len(), cursor, ended));
        self.cut_any |= piece.is_some();
        piece
    }

    fn scan(&mut self, bytes: &[u8], cursor: &mut Cursor, ended: bool) -> Option<Piece> {
        while cursor.position < bytes.len() {
            let rest = &bytes[cursor.position..];
            let piece = match self.state {
                State::Text => {
                    let skipped = if self.content == Content::Fields { skip_fields(rest) } else { 0 };
                    cursor.position +=
                        memchr::memchr(b'<', &rest[skipped..]).map_or(rest.len(), |found| skipped + found);
                    let markup = &bytes[cursor.position..bytes.len().min(cursor.position + NAME_REACH)];
                    if markup.is_empty() || markup.len() < NAME_REACH && !ended && !markup.contains(&b'>') {
                        return None;
                    }
                    self.open_markup(markup, cursor)
                }
                State::Until(end) => {
                    let Some(found) = find(end, rest) else {
                        cursor.position += rest.len().saturating_sub(end.len() - 1);
                        return None;
                    };
                    cursor.position += found + end.len();
                    self.state = State::Text;
                    None
                }
                State::InTag { tag, quote, slash } => self.step_in_tag(rest[0], tag, quote, slash, cursor),
            };
            if piece.is_some() {
                return piece;
            }
        }
        None
    }

    fn open_markup(&mut self, markup: &[u8], cursor: &mut Cursor) -> Option<Piece> {
        let in_fields = self.content == Content::Fields;
        let sections: &[(&[u8], &'static [u8])] = &[(b"<!--", b"-->"), (b"<![CDATA[", b"]]>"), (b"<?", b"?>")];
        // Inside a record, "<?" is more likely text that nobody escaped than a processing instruction.
        // Waiting for its "?>" would swallow the records that follow.
        let sections = if in_fields { &sections[..2] } else { sections };
        if let Some((opening, end)) = sections.iter().find(|(opening, _)| markup.starts_with(opening)) {
            cursor.position += opening.len();
            self.state = State::Until(end);
            return None;
        }

        let closes = markup.get(1) == Some(&b'/');
        let name = &markup[1 + usize::from(closes)..];
        let name =
            local_name(name.split(|byte| byte.is_ascii_whitespace() || b"/><".contains(byte)).next().unwrap_or(name));
        let tag = match (name == b"record", closes) {
            (true, true) => Tag::RecordEnd,
            // A record starts before the last one has ended, so that one has lost its end tag.
            (true, false) if in_fields => {
                self.leave_record();
                return Some(cursor.cut_damaged(cursor.position, Fault::whole(Problem::CutShort)));
            }
            (true, false) => {
                (self.content, self.depth_outside_record) = (Content::Nothing, self.depth);
                cursor.start = Some(cursor.position);
                Tag::RecordStart
            }
            _ if markup.starts_with(b"<!") => Tag::Declaration,
            (false, true) => Tag::End,
            (false, false) => Tag::Start,
        };
        if tag == Tag::Start && !in_fields {
            self.meet_element(name, cursor);
        }
        cursor.position += 1;
        // Among fields, only the record's end tag is followed to its ">". The rest is the parser's business.
        if self.content != Content::Fields || tag == Tag::RecordEnd {
            self.state = State::InTag { tag, quote: None, slash: false };
        }
        None
    }

    fn meet_element(&mut self, name: &[u8], cursor: &mut Cursor) {
        self.saw_collection |= name == b"collection";
        self.saw_other |= name != b"collection";
        self.content = match name {
            b"leader" | b"controlfield" | b"datafield" => Content::Fields,
            b"recordData" => Content::Packed,
            b"recordPosition" | b"recordIdentifier" if self.content == Content::Packed => Content::Packed,
            _ => Content::Other,
        };
        // A field outside any record starts a piece too, so that the parser reports the missing start tag.
        if self.content == Content::Fields && cursor.start.is_none() {
            (cursor.start, self.depth_outside_record) = (Some(cursor.position), self.depth);
        }
    }

    fn step_in_tag(
        &mut self,
        byte: u8,
        tag: Tag,
        quote: Option<u8>,
        slash: bool,
        cursor: &mut Cursor,
    ) -> Option<Piece> {
        // XML allows no "<" inside a tag. If one comes, this tag has lost a quote or its ">": it is taken
        // to end here, and the "<" is left to open the next one.
        let broken = byte == b'<' && tag != Tag::Declaration;
        cursor.position += usize::from(!broken);
        let ends = broken || quote.is_none() && (byte == b'>' || byte == b'[' && tag == Tag::Declaration);
        if !ends {
            let quote = match quote {
                None => Some(byte).filter(|byte| b"\"'".contains(byte)),
                Some(open) => Some(open).filter(|&open| open != byte),
            };
            self.state = State::InTag { tag, quote, slash: byte == b'/' };
            return None;
        }

        self.state = State::Text;
        match tag {
            Tag::RecordEnd => return self.close_record(cursor),
            Tag::RecordStart if slash => return self.close_record(cursor),
            Tag::End => self.depth = self.depth.saturating_sub(1),
            Tag::Start | Tag::RecordStart if !slash => {
                self.depth += 1;
                // This is for the envelope. Nesting inside a record is limited by the record's parser.
                if self.depth == limits::DEPTH + 1 && cursor.start.is_none() {
                    return Some(cursor.cut_damaged(cursor.position, Fault::too_deep()));
                }
            }
            _ => {}
        }
        None
    }

    fn close_record(&mut self, cursor: &mut Cursor) -> Option<Piece> {
        if cursor.start.is_none() {
            self.depth = self.depth.saturating_sub(1);
            return None;
        }
        let too_deep = self.depth > self.depth_outside_record + limits::DEPTH;
        match self.leave_record() {
            Content::Nothing | Content::Fields => Some(cursor.cut_at(cursor.position)),
            _ if too_deep => Some(cursor.cut_damaged(cursor.position, Fault::too_deep())),
            Content::Packed => Some(cursor.cut_damaged(cursor.position, Fault::whole(Problem::PackedAsString))),
            Content::Other => {
                cursor.start = None;
                None
            }
        }
    }

    fn leave_record(&mut self) -> Content {
        self.depth = self.depth_outside_record;
        std::mem::take(&mut self.content)
    }

    /// What is still open when the file ends is reported, once.
    fn at_end(&mut self, end: usize, cursor: &mut Cursor, ended: bool) -> Option<Piece> {
        if !ended {
            return None;
        }
        let in_record = cursor.start.is_some() && matches!(self.content, Content::Nothing | Content::Fields);
        let unclosed = (self.depth > 0 || !matches!(self.state, State::Text)) && !self.is_foreign();
        (self.depth, self.state, self.content, cursor.position) = (0, State::Text, Content::Other, end);
        let reason = if in_record { Problem::CutShort } else { Problem::FileCutShort };
        (in_record || unclosed).then(|| cursor.cut_damaged(end, Fault::whole(reason)))
    }
}

/// How many bytes of a record's fields can be skipped unread. The skip stops at the last "<" before
/// anything that could be a `record` tag, a comment or CDATA.
fn skip_fields(bytes: &[u8]) -> usize {
    // Without a bound, each of many comments would cause a search to the record's end.
    let block = &bytes[..bytes.len().min(4096)];
    let block = &block[..before_record(block)];
    let block = &block[..memchr::memchr(b'!', block).unwrap_or(block.len())];
    block.iter().rposition(|&byte| byte == b'<').unwrap_or(0)
}

/// A place at or before the first "rd". Those letters end `record`, and no tag of a field has them.
///
/// Eight bytes are tested at a time, and the steps overlap by one so that no pair of letters is missed.
fn before_record(bytes: &[u8]) -> usize {
    let mut at = 0;
    while let Some(word) = bytes[at..].first_chunk().map(|word| u64::from_le_bytes(*word)) {
        if scan::matches(word, b'r') & scan::matches(word >> 8, b'd') != 0 {
            break;
        }
        at += 7;
    }
    at
}
