//! A record starts at an `ID=` line, a leader, a second 000 or 001, or after a blank line that follows a field.
//!
//! Some files have a blank line after every field. There, only a second blank line ends a record.

use super::{Line, classify, is_numeric};
use crate::{
    formats::{
        cut::{Cursor, Piece},
        scan,
    },
    record::limits,
};

/// How much of a line is read to tell what it is.
const HEAD_REACH: usize = 96;

// What the record under way has, a bit for each.
const ID: u8 = 1;
const LEADER: u8 = 2;
const FIELD: u8 = 4;
const FIELD_000: u8 = 8;
const FIELD_001: u8 = 16;
const OTHER_FIELD: u8 = 32;

#[derive(Clone, Copy, Default)]
enum Spacing {
    #[default]
    Single,
    /// A blank line has come right after 000 or 001, so many bytes into the record. It ends the record unless
    /// the next line has a blank one after it too.
    Undecided {
        blank_at: usize,
        has_next_line: bool,
    },
    Double {
        after_blank: bool,
    },
}

#[derive(Default)]
pub struct Cutter {
    in_line: bool,
    after_return: bool,
    has: u8,
    spacing: Spacing,
    follows_blank_line: bool,
    last_followed_blank_line: bool,
}

impl Cutter {
    pub fn last_followed_blank_line(&self) -> bool {
        self.last_followed_blank_line
    }

    pub fn cut(&mut self, bytes: &[u8], cursor: &mut Cursor, ended: bool) -> Option<Piece> {
        while let rest @ [first, ..] = &bytes[cursor.position..] {
            if std::mem::take(&mut self.after_return) && *first == b'\n' {
                cursor.position += 1;
                continue;
            }
            if self.in_line {
                let end = line_end(rest);
                cursor.position += end.map_or(rest.len(), |end| end + 1);
                (self.in_line, self.after_return) = (end.is_none(), end.is_some_and(|end| rest[end] == b'\r'));
                continue;
            }

            let head = &rest[..rest.len().min(HEAD_REACH)];
            let end = line_end(head);
            if end.is_none() && head.len() < HEAD_REACH && !ended {
                return None;
            }
            let text = String::from_utf8_lossy(&head[..end.unwrap_or(head.len())]);
            let line = classify(&text);
            let is_blank = matches!(line, Line::Blank) && (end.is_some() || head.len() < HEAD_REACH);
            let (brings, ends_after) = effect(&line, text.starts_with([' ', '\t']));
            let piece = if is_blank { self.meet_blank(cursor) } else { self.meet_line(brings, ends_after, cursor) };
            if piece.is_some() {
                return piece;
            }
            if !is_blank {
                cursor.start.get_or_insert(cursor.position);
            }
            self.has |= brings;
            self.in_line = true;
        }
        (ended && cursor.start.is_some())
            .then(|| self.back_to_blank(cursor).unwrap_or_else(|| self.finish(cursor, false)))
    }

    fn meet_blank(&mut self, cursor: &mut Cursor) -> Option<Piece> {
        let has_fields = self.has & FIELD != 0;
        self.spacing = match self.spacing {
            Spacing::Single if !has_fields && self.has & LEADER == 0 => Spacing::Single,
            Spacing::Single if has_fields && self.has & OTHER_FIELD == 0 => {
                Spacing::Undecided { blank_at: cursor.position - cursor.start?, has_next_line: false }
            }
            Spacing::Single
            | Spacing::Undecided { has_next_line: false, .. }
            | Spacing::Double { after_blank: true }
                if has_fields =>
            {
                return Some(self.finish(cursor, true));
            }
            _ => Spacing::Double { after_blank: true },
        };
        None
    }

    fn meet_line(&mut self, brings: u8, ends_after: u8, cursor: &mut Cursor) -> Option<Piece> {
        let follows_blank = matches!(
            self.spacing,
            Spacing::Undecided { has_next_line: false, .. } | Spacing::Double { after_blank: true }
        );
        if let Some(piece) = self.back_to_blank(cursor) {
            return Some(piece);
        }
        if self.has & ends_after != 0 || follows_blank && brings & FIELD_000 != 0 && self.has & FIELD != 0 {
            return Some(self.finish(cursor, follows_blank));
        }
        match &mut self.spacing {
            Spacing::Single => {}
            Spacing::Undecided { has_next_line, .. } => *has_next_line = true,
            Spacing::Double { after_blank } => *after_blank = false,
        }
        None
    }

    /// Ends the record at the blank line that was in doubt, if the line after it has turned out to have none.
    fn back_to_blank(&mut self, cursor: &mut Cursor) -> Option<Piece> {
        let Spacing::Undecided { blank_at, has_next_line: true } = self.spacing else { return None };
        // Past the limit, the bytes to go back to may be gone.
        let start =
            cursor.start.filter(|start| !cursor.overflowed && cursor.position - start <= limits::RECORD_BYTES)?;
        (cursor.position, self.in_line, self.after_return) = (start + blank_at, false, false);
        Some(self.finish(cursor, true))
    }

    fn finish(&mut self, cursor: &mut Cursor, at_blank_line: bool) -> Piece {
        (self.has, self.spacing) = (0, Spacing::Single);
        self.last_followed_blank_line = std::mem::replace(&mut self.follows_blank_line, at_blank_line);
        cursor.cut_at(cursor.position)
    }
}

fn line_end(bytes: &[u8]) -> Option<usize> {
    Some(scan::line_end(bytes)).filter(|&end| end < bytes.len())
}

/// What a line adds to a record, and what the record must not have for the line to belong to it.
fn effect(line: &Line, indented: bool) -> (u8, u8) {
    match line {
        Line::Id { .. } => (ID, ID | FIELD),
        Line::Leader { .. } => (LEADER, LEADER | FIELD),
        Line::Field(head) if indented && !head.has_marks() => (0, 0),
        Line::Field(head) => match head.tag {
            "000" => (FIELD | FIELD_000, FIELD_000),
            "001" => (FIELD | FIELD_001, FIELD_001),
            tag if head.has_marks()
                || head.mrk
                || head.flat_value().is_some()
                || head.is_bare()
                || tag.starts_with("00") && is_numeric(tag) =>
            {
                (FIELD | OTHER_FIELD, 0)
            }
            _ => (0, 0),
        },
        Line::Blank | Line::Other => (0, 0),
    }
}
