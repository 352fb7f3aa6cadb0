//! A record with its safe fixes applied. House rules read that, as the form table does.

use crate::{
    record::{Field, Place, Record, Subfield},
    rules::{Fault, Problem},
};
use bumpalo::Bump;

pub fn as_read<'f, 'a: 'f>(
    record: &Record<'a>,
    faults: impl Iterator<Item = &'f Fault<'a>>,
    arena: &'a Bump,
) -> Record<'a> {
    let mut mended: Vec<Vec<Subfield>> = Vec::new();
    for fault in
        faults.filter(|fault| fault.repair.is_some() || matches!(fault.problem, Problem::MistypedSubfield { .. }))
    {
        let Some((field, at)) = fault.place.subfield() else { continue };
        if mended.is_empty() {
            mended.extend(record.fields.iter().map(|field| field.subfields.to_vec()));
        }
        let (subfield, written) = (&mut mended[field][at], record.fields[field].subfields[at].value);
        match (fault.problem, fault.repair, fault.place) {
            (Problem::MistypedSubfield { meant }, ..) => subfield.code = meant.code,
            (_, Some(repair), Place::Part(.., part)) => {
                subfield.value = arena.alloc_str(&[&written[..part.start], repair, &written[part.end..]].concat())
            }
            (_, repair, _) => subfield.value = repair.unwrap_or(written),
        }
    }
    if mended.is_empty() {
        return *record;
    }
    let fields = record.fields.iter().zip(mended);
    let fields = fields.map(|(field, subfields)| Field { subfields: arena.alloc_slice_copy(&subfields), ..*field });
    Record { fields: arena.alloc_slice_fill_iter(fields), ..*record }
}
