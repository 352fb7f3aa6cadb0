//! What must hold for any input.

pub mod profile;

use comarc_rules::{COMARC_B, Engine, Entry, Field, Format, MarcRecord, Options, SurveyOptions};
use std::{io::Read, sync::LazyLock};

fn entries(source: impl Read) -> Vec<Result<Entry, String>> {
    Engine::default().read(source, None).map(|entry| entry.map_err(|error| error.to_string())).collect()
}

/// Reads the bytes after a sound record, so that they reach that format's reader.
pub fn read(format: Format, bytes: &[u8]) {
    let engine = Engine::default();
    // After a 001 alone, a blank line may be the double spacing of one record.
    let fields = vec![Field::new("001", &[("b", "a"), ("c", "m")]), Field::new("200", &[("a", "A")])];
    let sound = MarcRecord { leader: None, fields };
    let mut file = Vec::new();
    engine.write([&sound], format, &mut file).unwrap();
    file.extend([b"\n", bytes].concat());

    let whole = entries(&file[..]);
    assert_eq!(whole[0].as_ref().unwrap().record.as_ref().unwrap().fields, sound.fields);
    let (first, second) = file.split_at(file.len() - bytes.len() / 2);
    assert_eq!(entries(first.chain(second)), whole);
    let survey = engine.survey([&file[..]], &SurveyOptions::default()).unwrap();
    assert_eq!(survey.records + survey.unreadable, whole.len() as u64);

    for mut record in whole.into_iter().filter_map(|entry| entry.ok()?.record) {
        engine.fix_record(&record, None).unwrap();
        // In a format of lines, these would start another record.
        record
            .fields
            .retain(|(Field::Data { tag, .. } | Field::Control { tag, .. })| !["000", "001"].contains(&&**tag));
        record.fields.extend(sound.fields.clone());
        let mut written = Vec::new();
        if engine.write([&record], format, &mut written).is_ok() {
            let again = entries(&written[..]).remove(0).unwrap().record.unwrap();
            assert_eq!(again.fields, record.fields);
        }
    }
    // Detection and decoding, on the bytes alone.
    entries(bytes);
}

pub fn type_in(text: &str) {
    static WHOLE_FORMAT: LazyLock<Engine> =
        LazyLock::new(|| Engine::new(Options::default().profile(COMARC_B).unwrap()));
    edit(&Engine::default(), text);
    edit(&WHOLE_FORMAT, text);
}

/// Does all that an editor does with a text.
fn edit(engine: &Engine, text: &str) {
    let report = engine.check(text);
    for finding in &report.findings {
        assert!(text.get(finding.location.start.unwrap()..finding.location.end.unwrap()).is_some());
    }
    for fix in report.findings.iter().flat_map(|finding| &finding.fixes).take(4) {
        engine.fix(text, Some(std::slice::from_ref(fix))).unwrap();
    }
    let fixed = engine.check(&engine.fix(text, None).unwrap());
    assert_eq!(fixed.form.map(|form| form.code), report.form.map(|form| form.code));
    for offset in [text.len() / 2, text.len()] {
        let completions = engine.complete(text, offset);
        assert!(text.get(completions.start..completions.end).is_some());
    }
    assert!(engine.annotate(text).iter().all(|found| text.get(found.start..found.end).is_some()));
}
