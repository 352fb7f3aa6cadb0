//! One damaged byte, at each place of a small file in each format.

use crate::support::*;
use comarc_rules::{Engine, Field, Format, MarcRecord};

/// What a byte is replaced by: the signs of each format, and nothing.
const DAMAGE: [&[u8]; 16] =
    [b"", b"\0", b"\n", b"\r", b" ", b"?", b"x", b"7", b"{", b"<", b"\"", b"$", b"\x1D", b"\x1E", b"\x1F", b"\xFF"];

fn books() -> Vec<MarcRecord> {
    let book =
        |number| format!("001 ## $an $ba $cm\n200 1# $aPesmi {number}\n996 ## $f{number}1 $va\n996 #1 $f{number}2");
    Vec::from_iter(["1", "2", "3"].map(|number| record(&book(number))))
}

/// The records that a byte belongs to. One between two records belongs to both.
fn touched(at: usize, starts: &[usize], file: &[u8]) -> [usize; 2] {
    let own = starts.iter().rposition(|&start| start <= at).unwrap_or(0);
    let is_between = starts.get(own + 1).is_some_and(|&next| file[at..next].trim_ascii().len() <= 1);
    [own, own + usize::from(is_between)]
}

/// `x00` cannot be told from another system's own tag, nor a flat 200 from one that was meant so.
fn readable_fields(record: &MarcRecord) -> usize {
    let is_readable = |field: &&Field| match field {
        Field::Data { tag, .. } => tag == "x00" || tag.len() == 3 && tag.parse::<u16>().is_ok(),
        Field::Control { tag, .. } => tag == "200",
    };
    record.fields.iter().filter(is_readable).count()
}

/// What is wrong with how this file is read, if anything.
fn complaint(file: &[u8], touched: [usize; 2], books: &[MarcRecord]) -> Option<&'static str> {
    let engine = Engine::default();
    let Ok(entries) = engine.read(file, None).collect::<Result<Vec<_>, _>>() else { return Some("refused") };
    let records = Vec::from_iter(entries.iter().flat_map(|entry| &entry.record));
    let is_there = |book: &MarcRecord| records.iter().any(|record| record.fields == book.fields);
    if books.iter().enumerate().any(|(index, book)| !touched.contains(&index) && !is_there(book)) {
        return Some("another record is lost");
    }
    let is_reported = engine.check_file(file, None).any(|checked| !checked.unwrap().report.findings.is_empty());
    let counts = Vec::from_iter(records.iter().map(|record| readable_fields(record)));
    (counts != [4; 3] && !is_reported).then_some("a field is lost in silence")
}

#[test]
fn a_damaged_byte_costs_at_most_the_records_that_it_touches_and_no_field_goes_unreported() {
    let (books, mut complaints) = (books(), Vec::new());
    for format in FORMATS {
        let file = written(&books, format);
        let starts = Vec::from_iter(read(&file).iter().map(|entry| entry.origin.offset as usize));
        // Its fields and subfields are those of `Xml`.
        let places = (0..file.len()).filter(|&at| format != Format::MarcXml || at < starts[0] + 60);
        for (at, damage) in places.flat_map(|at| DAMAGE.map(|damage| (at, damage))) {
            let damaged = [&file[..at], damage, &file[at + 1..]].concat();
            if let Some(complaint) = complaint(&damaged, touched(at, &starts, &file), &books) {
                let around = damaged[at.saturating_sub(12)..damaged.len().min(at + 12)].escape_ascii();
                complaints.push(format!("{format:?}, byte {at}, `{around}`: {complaint}"));
            }
        }
    }
    assert!(complaints.is_empty(), "{} in all:\n{}", complaints.len(), complaints.join("\n"));
}

#[test]
fn a_malformed_tag_is_reported_in_every_format() {
    let engine = Engine::default();
    for (tag, expected) in
        [("96", "error"), ("9?6", "error"), ("9960", "error"), ("9x6", "warning"), ("x96", "warning")]
    {
        let json = format!(
            r#"{{"fields":[{{"tag":"001","subfields":[{{"code":"b","value":"a"}},{{"code":"c","value":"m"}}]}},{{"tag":"{tag}","subfields":[{{"code":"f","value":"1"}}]}}]}}"#
        );
        assert_eq!(found(&engine, &json), [format!("{expected} syntax {tag}")]);
        assert_eq!(rules_of(&check(&format!("001 ## $ba $cm\n{tag} ## $f1")).findings), ["syntax"], "{tag}");
    }
    assert_eq!(found(&engine, "001 ## $ba $cm\nCAT ## $aX\nZ30 ## $aX"), [""; 0]);
}
