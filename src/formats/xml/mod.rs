//! MARCXML and COMARC XML, with any prefix or none, alone or in an SRU or OAI envelope.

mod cut;
mod envelope;
mod fast;
mod general;
mod tokens;
mod write;

pub use cut::{Content, Cutter};
pub use envelope::notice;
pub use write::{CLOSING, OPENING, push_escaped, write};

use super::builder::{Builder, Detail, Outcome};

/// Parses a piece of a file, which is the builder's source.
pub fn parse_piece(content: Content, builder: &mut Builder) -> Outcome {
    match content {
        Content::Packed => envelope::unpack(builder),
        Content::Notice => Err(notice(builder.source, builder)),
        _ => parse(builder.source, builder),
    }
}

/// Parses one `record` element, which is a slice of the builder's source.
pub fn parse<'a>(element: &'a str, builder: &mut Builder<'a>) -> Outcome {
    if builder.detail != Detail::Spans {
        if let Some(outcome) = fast::parse(element, builder) {
            return outcome;
        }
        builder.restart();
    }
    general::parse(element, builder)
}

fn local_name(name: &[u8]) -> &[u8] {
    name.rsplit(|&byte| byte == b':').next().unwrap_or(name)
}
