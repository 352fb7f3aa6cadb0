use crate::support::*;
use comarc_rules::{Encoding, Engine, Options, Row, Scope, Selector, Survey, SurveyOptions};

fn file(records: &[&str]) -> String {
    records.iter().map(|conditions| text_of(conditions) + "\n").collect()
}

fn survey(file: &str, options: &SurveyOptions) -> Survey {
    Engine::default().survey([file.as_bytes()], options).unwrap()
}

fn period(scope: Scope, from: &str, to: &str) -> SurveyOptions {
    let mut options = SurveyOptions::default();
    let date = |text: &str| (!text.is_empty()).then(|| text.to_owned());
    (options.scope, options.from, options.to) = (Some(scope), date(from), date(to));
    options
}

/// `id items/titles`, with a group's members in brackets.
fn spelled(rows: &[Row]) -> String {
    let row = |row: &Row| {
        format!("{} {}/{}", row.id, row.items, row.titles)
            + &if row.rows.is_empty() { String::new() } else { format!(" ({})", spelled(&row.rows)) }
    };
    Vec::from_iter(rows.iter().map(row)).join(", ")
}

pub fn collection() -> String {
    file(&[
        "001b=a 001c=m 101a=slv 105b=j 675s=37 996v=a | 996v=c | 996v=a 996g=\\olh",
        "001b=a 001c=s 101a=eng 997v=d | 997v=u",
        "001b=a 001c=m 105b=l 100e=m 675c=62 996v=b | 996g=\\oar",
        "001b=a 001c=m 001t=2.08 101a=slv 996v=k",
        "001b=l 001c=m 135b=k 996v=a",
        "001b=r 001c=m 117a=AQ 996v=c",
        "001b=g 001c=m",
        "001a=d 001b=a 001c=m 996v=a | 996v=a",
    ])
}

#[test]
fn the_twelve_sortings_have_the_manuals_rows() {
    let survey = survey(&collection(), &SurveyOptions::default());
    let found: Vec<_> =
        survey.sortings.iter().map(|sorting| format!("{}: {}", sorting.id, spelled(&sorting.rows))).collect();
    let expected = [
        "book-1: 1.1 3/2, 1.3 2/1, other-book 2/2 (1.5 1/1, 1.2 1/1, 1.4 0/0, 1.6 0/0), total 7/4",
        "book-2: 1.1 3/2, 1.3 2/1, 1.5 1/1, 1.2 1/1, 1.4 0/0, 1.6 0/0, total 7/4",
        "book-3: 1.1 3/2, 1.3 2/1, 1.5 1/1, 1.4 0/0, other-book 1/1 (1.2 1/1, 1.6 0/0), total 7/4",
        "nonbook-1: 2.1 0/0, 2.2 1/1, 2.3 1/1, total 2/2",
        "material-1: book 7/4, nonbook 2/2, unclassified 1/1, total 10/6",
        "acquisition-1: purchase 3/2, institution-copy 1/1, exchange 1/1, gift 2/2, other 2/2, no-value 1/1, total 10/6",
        "acquisition-2: purchase 3/2, legal-deposit 1/1, institution-copy 1/1, exchange 1/1, gift 2/2, other 1/1, no-value 1/1, total 10/6",
        "acquisition-3: purchase 3/2, institution-copy 1/1, exchange 1/1, gift 2/2, other 2/2, no-value 1/1, total 10/6",
        "acquisition-4: purchase 3/2, legal-deposit 1/1, exchange 1/1, gift 2/2, other 2/2, no-value 1/1, total 10/6",
        "language-1: slovenian 4/2, other-languages 6/4, total 10/6",
        "language-2: any-language 6/3, slovenian 4/2",
        "professional-1: professional 5/2, staff 3/1, pedagogical 3/1",
    ];
    assert_eq!(found, expected);
    assert_eq!((survey.records, survey.items.counted, survey.items.deleted, survey.items.provisional), (8, 10, 2, 1));
    assert_eq!(spelled(&survey.forms), "ar 1/1, a 6/4, lh 1/1, lk 1/1, raq 1/1");
    assert_eq!(Vec::from_iter(survey.moved.iter().map(|moved| moved.1)), [1, 1, 0, 0, 0]);
}

#[test]
fn a_return_form_selects_its_sortings() {
    for (form, sortings) in [
        ("01", "book-1 nonbook-1 material-1 language-1 professional-1"),
        ("02", "book-1 nonbook-1 material-1 acquisition-1 language-1 language-2 professional-1"),
        ("03", "book-1 nonbook-1 material-1"),
        ("11", "book-2"),
        ("12", "book-2 acquisition-2"),
        ("13", "book-2"),
        ("21", "book-2"),
        ("22", "book-2 acquisition-3"),
        ("23", "book-2"),
        ("31", "book-3"),
        ("32", "book-3 acquisition-4"),
        ("33", "book-3"),
    ] {
        for name in [format!("F-BibSiSt-{form}"), format!("Z-BibSiSt-{form}"), format!("z-bibsist-{form}")] {
            let mut options = SurveyOptions::default();
            options.return_form = Some(name);
            let ids = Vec::from_iter(survey(TOY, &options).sortings.iter().map(|sorting| sorting.id));
            assert_eq!(ids.join(" "), sortings);
        }
    }
}

#[test]
fn a_school_year_runs_from_september_to_august() {
    let days = |year| Engine::default().period(year).map(|period| format!("{} {}", period.from, period.to)).ok();
    assert_eq!(days("2025").unwrap(), "2025-01-01 2025-12-31");
    assert_eq!(days("2024/25").unwrap(), "2024-09-01 2025-08-31");
    assert_eq!(days("1999/2000").unwrap(), "1999-09-01 2000-08-31");
    for wrong in ["", "25", "2024/26", "2024/", "2024-25", "+202", "9999/00", "ččč"] {
        assert_eq!(days(wrong), None, "{wrong}");
    }
}

#[test]
fn each_source_has_its_own_encoding_and_counts() {
    let (old, mut options) = (b"001 ## $ba $cm\n200 1# $aIgra\xE8e\n996 ## $f1\n996 ## $f2", SurveyOptions::default());
    (options.by_source, options.encodings) = (true, vec![None, Some(Encoding::Windows1250)]);
    let sources = Engine::default().survey([&old[..], old, b"[]"], &options).unwrap().sources.unwrap();
    let counts = Vec::from_iter(sources.iter().map(|source| (source.records, source.items, source.misread)));
    assert_eq!(counts, [(1, 2, 1), (1, 2, 0), (0, 0, 0)]);
}

#[test]
fn a_listed_record_has_its_text_if_a_line_of_it_is_no_field() {
    let file = "001 ## $ba $cm\nstray words\n996 ## $f1\n\n001 ## $ba $cm\n996 ## $f2\n";
    let listed = Engine::default().list(file.as_bytes(), &Selector::Status("counted".into()), &Default::default());
    let texts = Vec::from_iter(listed.unwrap().map(|record| record.unwrap().text));
    assert_eq!((texts[0].as_deref().map(str::trim_end), &texts[1]), (file.split("\n\n").next(), &None));
}

fn numbers(engine: &Engine, file: &str, selector: Selector, options: &SurveyOptions) -> String {
    let records = engine.list(file.as_bytes(), &selector, options).unwrap().map(Result::unwrap);
    records.flat_map(|record| record.items).filter_map(|item| item.inventory_number).collect()
}

#[test]
fn every_item_is_accounted_for_in_every_scope() {
    let items = [
        "$fA $o20240831",
        "$fB $o2024-09-01",
        "$fC $o31. 8. 2025",
        "$fD $o1.9.2025.",
        "$fE",
        "$fF $o20250230",
        "$fG $o20200101 $q9 $t20250831",
        "$fH $o20200101 $q9 $t20250901",
        "$fI $o20200101 $q9",
        "$fJ $o20200101 $q3 $t20250101",
    ];
    let file = format!("001 ## $ba $cm\n996 ## {}", items.join("\n996 ## "));
    let by_status = |engine: &Engine, options| {
        ["counted", "outOfScope", "undated"]
            .map(|status| numbers(engine, &file, Selector::Status(status.into()), options))
    };
    for (options, expected) in [
        (period(Scope::All, "", ""), ["ABCDEFGHIJ", "", ""]),
        (period(Scope::Acquisitions, "2024-09-01", "2025-08-31"), ["BC", "ADGHIJ", "EF"]),
        (period(Scope::Holdings, "2024-09-01", "2025-08-31"), ["ABCHJ", "DG", "EFI"]),
        (period(Scope::Holdings, "", ""), ["ABCDJ", "GHI", "EF"]),
        (period(Scope::WriteOffs, "20240901", "31. 8. 2025"), ["G", "ABCDEFHJ", "I"]),
    ] {
        let items = survey(&file, &options).items;
        assert_eq!([items.counted, items.out_of_scope, items.undated], expected.map(|numbers| numbers.len() as u64));
        let found = ["counted", "outOfScope", "undated"]
            .map(|status| numbers(&Engine::default(), &file, Selector::Status(status.into()), &options));
        assert_eq!(found, expected);
    }
    let write_offs = period(Scope::WriteOffs, "2025-01-01", "2025-12-31");
    assert_eq!(by_status(&Engine::new(Options::default().write_off_codes(["3"])), &write_offs)[0], "J");
}

#[test]
fn a_wrong_period_or_selector_is_named() {
    let problem =
        |options: &SurveyOptions| Engine::default().survey([TOY.as_bytes()], options).unwrap_err().to_string();
    assert!(problem(&period(Scope::Holdings, "", "03/01/2025")).contains("03/01/2025"));
    assert!(problem(&period(Scope::Acquisitions, "2025-12-31", "2025-01-01")).contains("ends before it begins"));
    let mut unscoped = period(Scope::All, "2025-01-01", "");
    unscoped.scope = None;
    assert!(problem(&unscoped).contains("needs a scope"));
    let selector = Selector::Row { sorting: "book-1".into(), row: "2.1".into() };
    assert!(
        Engine::default()
            .list(TOY.as_bytes(), &selector, &SurveyOptions::default())
            .err()
            .unwrap()
            .to_string()
            .contains("\"2.1\"")
    );
}

#[test]
fn unreadable_records_are_counted_and_located() {
    let second = format!("{TOY}\nthe end\n");
    let survey = Engine::default().survey([BOOK.as_bytes(), second.as_bytes()], &SurveyOptions::default()).unwrap();
    let origin = survey.unreadable_records[0].origin;
    assert_eq!(
        (survey.records, survey.unreadable, origin.source, origin.record, origin.offset),
        (2, 1, 1, 1, TOY.len() as u64 + 1)
    );
}
