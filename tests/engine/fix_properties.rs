//! In every notation and under any options, each offered fix removes its finding and damages nothing.

use crate::{generators::*, support::*};
use comarc_rules::{Engine, Field, Finding, Format, MarcRecord, Options, Severity};
use proptest::{collection::vec, sample::select};

/// Beside those of `catalogued`.
const LINES: [&str; 22] = [
    "609 ## $aПрављицеw $2",
    "609 ## $aЉUBAVNI & <drugi> $2nuk $6",
    "609 ## $2 $aXIXвеку $601",
    "609 ## $aA{dollar}b $31 $2NUK",
    "969 ## $aB $602",
    "969 ## $aB $6",
    "675 ## $c821..163,6( $s82.",
    "675 ## $c821.163.6. $s8211",
    "675 ## $a82l.1 $c94(497.4",
    "996 ## $g\\oCD $f1",
    "996 ## $g\\o\\c1 $f1 $o1.2.2020",
    "117 ## $aaq - igrače $b",
    "200 1# $aIgraÄŤe $eÄŤaj",
    "200 #1 $aНa Дрини",
    "700 1# $aCankar $aIvan",
    "702 #1 $aKos $bJanko $4",
    "600 ## $aA $601",
    "960 ## $aB",
    "010 ## $aISBN 978-961-01-5687-9",
    "100 ## $bd $c199- $hslo",
    "102 ## $aSI",
    "7O0 #1 $aA $4070",
];

/// The record as a line notation with these marks. `None` if the notation has no way to write one of its values.
fn with_marks(record: &MarcRecord, blank: &str, mark: fn(&str) -> String) -> Option<String> {
    let mut text = record.leader.as_ref().map_or(String::new(), |leader| format!("LDR {leader}\r\n"));
    for field in &record.fields {
        let Field::Data { tag, ind1, ind2, subfields } = field else { return None };
        text += &format!("{tag} {}", [&ind1[..], ind2].concat().replace(' ', blank));
        subfields.iter().for_each(|subfield| text += &format!(" {}{}", mark(&subfield.code), subfield.value));
        text += "\r\n";
    }
    Some(text).filter(|text| Engine::default().parse(text).record.as_ref() == Some(record))
}

fn notations(record: &MarcRecord) -> Vec<String> {
    let own = [Format::Text, Format::Mrk, Format::Xml, Format::Json];
    let texts = own.map(|format| String::from_utf8(written(std::slice::from_ref(record), format)).unwrap());
    let others = [
        Some(texts[2].replace("\"></subfield>", "\"/>")),
        with_marks(record, "#", |code| format!("[{code}]")),
        with_marks(record, "#", |code| format!("‡{code} ")),
        with_marks(record, "_", |code| format!("|{code}")),
        with_marks(record, " ", |code| format!("${code} ")),
    ];
    texts.into_iter().chain(others.into_iter().flatten()).collect()
}

fn engines() -> Vec<Engine> {
    let with_codes = || Options::default().system_codes(["NUK", "S&<\"$\\G"]);
    vec![
        Engine::default(),
        Engine::new(with_codes().locale("sr-Cyrl").unwrap()),
        with_profiles(with_codes(), &["comarc-b"]),
    ]
}

fn alike(findings: &[Finding], finding: &Finding) -> usize {
    findings.iter().filter(|other| other.rule == finding.rule && other.message == finding.message).count()
}

#[test]
fn each_fix_removes_its_finding_and_does_to_a_text_what_it_does_to_the_record() {
    let engines = engines();
    let leaders = select(vec!["", "", "LDR 00000nam0 2200000   450 \n", "LDR      cgs  22        450 \n"]);
    for_all(
        60,
        (leaders, catalogued(), vec(select(LINES.to_vec()), 1..4), 0..engines.len()),
        |(leader, text, lines, which)| {
            let (engine, original) = (&engines[which], record(&[leader, &text, &lines.join("\n")].concat()));
            let before = engine.check_record(&original).findings;
            let mut outcomes = Vec::new();
            for (finding, fix) in
                before.iter().flat_map(|finding| finding.fixes.chunks(1).map(move |fix| (finding, fix)))
            {
                let fixed = engine.fix_record(&original, Some(fix)).unwrap();
                let (after, shown) = (engine.check_record(&fixed).findings, engine.stringify(&fixed).unwrap());
                assert!(
                    alike(&after, finding) < alike(&before, finding),
                    "{}: {}\n{shown}",
                    finding.message,
                    fix[0].label
                );
                let errors =
                    |findings: &[Finding]| findings.iter().filter(|own| own.severity == Severity::Error).count();
                assert!(!fix[0].safe || errors(&after) <= errors(&before), "{}\n{shown}", fix[0].label);
                outcomes.push(fixed);
            }
            for text in notations(&original) {
                for finding in engine.check(&text).findings {
                    for fix in finding.fixes.chunks(1) {
                        let fixed = engine.fix(&text, Some(fix)).unwrap();
                        let is_as_the_record =
                            engine.parse(&fixed).record.is_some_and(|fixed| outcomes.contains(&fixed));
                        assert!(is_as_the_record, "{}: {}\n{text}\n{fixed}", finding.message, fix[0].label);
                    }
                }
            }
        },
    );
}
