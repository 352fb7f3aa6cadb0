//! From the rules' source to a `Ruleset`. Whatever is wrong with the source is found here.

mod analysis;
mod bibsist;
mod condition;
mod fields;
mod forms;
mod lists;
mod sortings;

use super::{
    Check, Ruleset, intern,
    source::{self, Source},
};
use condition::Names;
use rustc_hash::FxHashSet;

/// The error says what is wrong, and where.
type Result<T> = std::result::Result<T, String>;

impl Ruleset {
    pub fn compile(source: &Source) -> Result<Self> {
        let form_codes = lists::of_forms(&source.forms)?;
        let lists = lists::compile(&source.codes, &form_codes)?;
        let mut names = Names::new(fields::compile(&source.fields, &lists)?, form_codes)?;
        let forms = forms::compile(&source.forms, &mut names)?;
        let bibsist = bibsist::compile(&source.bibsist, &mut names)?;
        let checks = checks(&source.checks.rule)?;
        Ok(Self { fields: names.fields, fact_paths: names.fact_paths, forms, bibsist, checks })
    }
}

fn checks(source: &[source::Check]) -> Result<Vec<Check>> {
    ensure_unique("the list of rules", source.iter().map(|check| check.id.as_str()))?;
    let mut checks = Vec::new();
    for source::Check { id, severities, label, help } in source {
        let severity = *severities.first().ok_or_else(|| format!("{id} has no severity"))?;
        checks.push(Check { id: intern(id), severity, label: *label, help: *help });
    }
    Ok(checks)
}

fn ensure_unique<'a>(owner: &str, names: impl IntoIterator<Item = &'a str>) -> Result<()> {
    let mut seen = FxHashSet::default();
    match names.into_iter().find(|name| !seen.insert(*name)) {
        Some(name) => Err(format!("{owner} has `{name}` twice")),
        None => Ok(()),
    }
}
