//! What must hold for any profile.

use crate::edit;
use comarc_rules::{Engine, ErrorKind, Options, Report};
use std::fmt::Write;

/// Its values are short, since a pattern may take time that doubles with each character.
const RECORD: &str = "001 ## $an $bR $cm\n005 =1\n010 ## $a0-306\n100 ## $bb $c1998 $d19\n117 1# $aaq $Aаљ\n200 0# $aA $a\n\
    210 ## $d1999\n606 ## $aA $61\n609 ## $aБаjке\n966 ## $601\n996 ## $f1 $g\\oAD\\c1 $va\n996 ## $f1 $o2025";

/// It is refused, or it leaves the form and the counts as they are.
pub fn load(json: &str) {
    let engine = match Options::default().profile(json) {
        Ok(options) => Engine::new(options),
        Err(error) => return assert_eq!(error.kind(), ErrorKind::InvalidArgument),
    };
    let verdict = |engine: &Engine| {
        let Report { form, bibsist, items, .. } = engine.check(RECORD);
        (form, bibsist, items)
    };
    assert_eq!(verdict(&engine), verdict(&Engine::default()));
    edit(&engine, RECORD);
    engine.rules();
    for tag in ["117", "200", "609", "996"] {
        for path in engine.describe(tag).unwrap().parts {
            assert!(engine.describe(&path).is_some() && engine.codes(&path, "a").is_ok());
        }
    }
}

/// It is refused with its place, or exactly one of it and its negation holds.
pub fn condition(source: &str) {
    let escaped = source.encode_utf16().fold(String::new(), |mut json, unit| {
        write!(json, "\\u{unit:04x}").unwrap();
        json
    });
    let requiring =
        |condition: &str| format!(r#"{{"rules":[{{"id":"ours","when":"no ({condition} )","require":"999"}}]}}"#);
    let alone = format!(r#"{{"rules":[{{"id":"ours","each":"99X","require":"{escaped}"}}]}}"#);
    match Options::default().profile(&alone) {
        Ok(options) => edit(&Engine::new(options), RECORD),
        Err(error) => return assert!(error.to_string().contains(", at character ")),
    }
    let fails = |condition: &str| {
        let engine = Engine::new(Options::default().profile(&requiring(condition)).ok()?);
        Some(engine.check(RECORD).findings.iter().any(|finding| finding.rule == "ours"))
    };
    // The further brackets may take it past the limit of depth.
    if let (Some(plain), Some(negated)) = (fails(&escaped), fails(&format!("no ({escaped} )"))) {
        assert_ne!(plain, negated);
    }
}
