//! `docs/comarc-b.md`: what the profile checks in each field, and how sure that is.

use super::{code, names, prose, rows, section, text};
use crate::{rule_data::tables, support::profiled};
use toml::Table;

const FORMATS: [(&str, &str); 8] = [
    ("isbn", "ISBN"),
    ("issn", "ISSN"),
    ("ismn", "ISMN"),
    ("year", "year"),
    ("date", "date"),
    ("udc", "UDC"),
    ("one-script", "one script"),
    ("inventory-number", "unique"),
];

fn is_set(table: &Table, key: &str) -> bool {
    table.get(key).and_then(toml::Value::as_bool) == Some(true)
}

/// `mandatory: a b`, if any subfield is so.
fn those(field: &Table, name: &str, is_so: impl Fn(&Table) -> bool) -> Option<String> {
    let subfields = rows(field, "subfields");
    let codes =
        Vec::from_iter(subfields.iter().filter(|subfield| is_so(subfield)).map(|subfield| text(subfield, "code")));
    (!codes.is_empty()).then(|| format!("{name}: {}", code(&codes.join(" "))))
}

fn structure(field: &Table) -> String {
    let is_closed = is_set(field, "complete") && !is_set(field, "embeds");
    let indicators =
        Vec::from_iter(["1", "2"].into_iter().filter(|number| field.contains_key(&format!("indicator{number}"))));
    let checks = [
        is_set(field, "required").then(|| "mandatory".into()),
        (!field.contains_key("repeats")).then(|| "stands once".into()),
        is_closed.then(|| "its subfields and their repeats".into()),
        is_set(field, "embeds").then(|| "nothing after `$1`".into()),
        (!indicators.is_empty()).then(|| format!("indicator {}", indicators.join(" and "))),
        those(field, "needs", |subfield| is_set(subfield, "required")),
        field.contains_key("variant_of").then(|| format!("`$6` with {}", text(field, "variant_of"))),
    ];
    Vec::from_iter(checks.into_iter().flatten()).join("; ")
}

fn values(field: &Table, lists: &[Table]) -> String {
    let rejects = |subfield: &Table| {
        let list = lists.iter().find(|list| text(list, "name") == text(subfield, "list"))?;
        Some(is_set(list, "whole") || list.contains_key("others"))
    };
    let formats = FORMATS.map(|(format, name)| those(field, name, |subfield| text(subfield, "format") == format));
    let coded = [("codes", true), ("codes offered", false)]
        .map(|(name, is_strict)| those(field, name, |subfield| rejects(subfield) == Some(is_strict)));
    Vec::from_iter(formats.into_iter().chain(coded).flatten()).join("; ")
}

pub fn reference() -> String {
    let (engine, lists) = (
        profiled(&["comarc-b"]),
        ["profile", "codes"].map(|name| tables(&format!("comarc-b/{name}.toml"), "list")).concat(),
    );
    let fields = (0..10).flat_map(|block| tables(&format!("comarc-b/fields/{block}xx.toml"), "field"));
    let field_rows = fields.map(|field| {
        let sureness = match (is_set(&field, "complete"), rows(&field, "subfields").is_empty()) {
            (true, _) => "whole",
            (false, false) => "in part",
            (false, true) => "name only",
        };
        let (tag, label) = (text(&field, "tag"), engine.describe(text(&field, "tag")).unwrap().label);
        vec![
            tag.into(),
            prose(&label).replace('_', "\\_"),
            sureness.into(),
            structure(&field),
            values(&field, &lists),
            names(&field, "izum"),
        ]
    });
    let rules = tables("comarc-b/rules.toml", "rule");
    let rule_rows = rules.iter().map(|rule| {
        let severity = Some(text(rule, "severity")).filter(|severity| !severity.is_empty()).unwrap_or("warning");
        let says = [text(rule, "message"), text(rule, "description")].concat();
        vec![
            code(text(rule, "id")),
            severity.into(),
            prose(&says),
            code(text(rule, "fails")),
            code(text(rule, "passes")),
        ]
    });
    [
        "# The profile `comarc-b`\n\nGenerated from `rules/comarc-b/` by `UPDATE=1 cargo test reference`. [Profiles](profiles.md#comarc-b) explains it.\n".to_owned(),
        section("Agreements", "Each example runs as a test, in a record that has the other fields which it needs.", "Rule | Severity | Says | Fails | Passes", rule_rows),
        section(
            "Fields",
            "*Table* says how much of IZUM's table of subfields was seen. What is not listed for a field is not checked by this profile, \
             and the [built-in checks](reference.md#checks) come on top. Under *Values*, \"codes\" rejects a value outside the list, and \
             \"codes offered\" does not. The last column has the languages in which all of a field's labels are IZUM's; in the others, \
             some or all are model-translated. The names of languages and countries are from Unicode's CLDR, and their codes from Debian's iso-codes.",
            "Tag | Name | Table | Structure | Values | IZUM's labels",
            field_rows,
        ),
    ]
    .concat()
}
