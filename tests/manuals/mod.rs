//! What IZUM's manuals say, for the native tests and for those in wasm.

/// From "117 Trodimenzionalni proizvodi i predmeti": each field's subfields, and its form.
pub const EXAMPLES_OF_117: [(&str, &str); 3] =
    [("$aaq $bia $cc", "raq"), ("$aaa $bba $ca", "raa"), ("$abc $bag $ca", "rbc")];

/// From "609 Formalna predmetna odrednica".
pub const EXAMPLES_OF_609: [&str; 12] = [
    "$aEmblem books $yGermany $z17th century $2rbgenr",
    "$aDictionaries $xFrench $z18th century $2rbgenr",
    "$aBritish marble papers (Paper) $xGermany $z17th century $2rbpap",
    "$aVellum bindings (Binding) $yItaly $z16th century $2rbbin",
    "$aChildren's stories $wPictorial works $2lc",
    "$aDetective and mystery stories $2gsafd",
    "$3FRBNF133189029 $aJeux video",
    "$aKuharski recepti $xMed $2NUK",
    "$aKoledarji, stenski $xKrajinske fotografije $ySlovenija $z2016",
    "$314915688 $aGlasba za kljunasto flavto $2SGC",
    "$31210728 $aEnciklopedije in leksikoni $2SGC",
    "$aLeksikoni $xSociologija $2BH",
];

/// Code, whether it has a `g\o=` rule, and each set of subfields that gives it.
pub fn form_table() -> Vec<(&'static str, bool, Vec<&'static str>)> {
    let lines = include_str!("../data/form-table.tsv").lines().filter(|line| !line.starts_with('#'));
    let rows: Vec<_> = lines
        .map(|line| Vec::from_iter(line.split('\t')))
        .map(|cells| (cells[0], cells[1] == "yes", cells[2..].to_vec()))
        .collect();
    assert_eq!(rows.len(), 159);
    rows
}

/// A record from the manuals' notation, `001b=g 115a=c`. Neighbours with one tag share a field, unless `|` parts them.
pub fn text_of(conditions: &str) -> String {
    let (mut text, mut open) = (String::new(), "");
    for condition in conditions.split_whitespace() {
        let Some((path, value)) = condition.split_once('=') else {
            open = "";
            continue;
        };
        let (tag, code) = path.split_at(3);
        if tag != open {
            text += &format!("\n{tag} ##");
        }
        text += &format!(" ${code}{value}");
        open = tag;
    }
    text
}
