//! Parses the condition language: `001b=b and (130a=a,b or no 106a)`.

use super::{
    super::{CodeList, Condition, FORM_PATH, FactId, Fields, Pattern, Role, SubfieldDef, Test, TestKind, intern},
    Result,
};
use std::sync::Arc;

/// What a condition may name. A subfield becomes a fact when it is first named.
pub struct Names {
    pub fields: Fields,
    pub form_codes: Arc<CodeList>,
    pub fact_paths: Vec<&'static str>,
    /// Terms, flags and readings.
    defined: Vec<(String, Condition)>,
}

impl Names {
    pub fn new(fields: Fields, form_codes: Arc<CodeList>) -> Result<Self> {
        let record_type = fields.descriptor().subfield_for(Role::RecordType).map_or("", |def| def.path);
        // The two facts that have fixed ids come first.
        let mut names = Self { fields, form_codes, fact_paths: vec![FORM_PATH], defined: Vec::new() };
        names.fact(record_type)?;
        Ok(names)
    }

    pub fn define(&mut self, name: &str, condition: Condition) -> Result<()> {
        if self.definition(name).is_some() {
            return Err(format!("`{name}` is defined twice"));
        }
        self.defined.push((name.into(), condition));
        Ok(())
    }

    pub fn parse(&mut self, source: &str) -> Result<Condition> {
        let mut parser = Parser { rest: source, names: self };
        let parsed = parser.any().and_then(|condition| match parser.rest.trim_ascii() {
            "" => Ok(condition),
            rest => Err(format!("unexpected `{rest}`")),
        });
        parsed.map_err(|problem| format!("{problem} in `{source}`"))
    }

    pub fn fact(&mut self, path: &str) -> Result<FactId> {
        if path == FORM_PATH {
            return Ok(FactId::ITEM_FORM);
        }
        let &SubfieldDef { field, position, path, fact, .. } =
            self.subfield(path).ok_or_else(|| format!("`{path}` is no subfield, term, flag or reading"))?;
        if let Some(fact) = fact {
            return Ok(fact);
        }
        let (fact, field) = (FactId(self.fact_paths.len()), &mut self.fields.all[field]);
        self.fact_paths.push(path);
        field.subfields[position].fact = Some(fact);
        field.checked = true;
        Ok(fact)
    }

    /// `None` for `g\o`, which several fields have.
    pub fn subfield_of(&self, fact: FactId) -> Option<&SubfieldDef> {
        self.subfield(self.fact_paths[fact.0])
    }

    fn subfield(&self, path: &str) -> Option<&SubfieldDef> {
        let (tag, code) = path.split_at_checked(3)?;
        self.fields.subfield(tag, code)
    }

    fn definition(&self, name: &str) -> Option<&Condition> {
        self.defined.iter().find(|(defined, _)| defined == name).map(|(_, condition)| condition)
    }

    fn list_of(&self, fact: FactId) -> Option<&CodeList> {
        self.subfield_of(fact).map_or(Some(&self.form_codes), |def| def.list.as_deref())
    }
}

struct Parser<'a> {
    rest: &'a str,
    names: &'a mut Names,
}

impl<'a> Parser<'a> {
    fn any(&mut self) -> Result<Condition> {
        let mut parts = vec![self.all()?];
        while self.take_word("or") {
            parts.push(self.all()?);
        }
        Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::Any(parts) })
    }

    fn all(&mut self) -> Result<Condition> {
        let mut parts = Vec::new();
        loop {
            match self.one()? {
                Condition::All(inner) => parts.extend(inner),
                part => parts.push(part),
            }
            if !self.take_word("and") {
                return Ok(if parts.len() == 1 { parts.remove(0) } else { Condition::All(parts) });
            }
        }
    }

    fn one(&mut self) -> Result<Condition> {
        if self.take_word("no") {
            return Ok(Condition::Not(Box::new(self.one()?)));
        }
        if self.take_bracket('(') {
            let inner = self.any()?;
            return if self.take_bracket(')') { Ok(inner) } else { Err("a bracket is not closed".into()) };
        }
        let word;
        (word, self.rest) = split_word(self.rest);
        match self.names.definition(word) {
            Some(condition) => Ok(condition.clone()),
            None if word.is_empty() => Err("a test is missing".into()),
            None => self.test(word).map(Condition::Test),
        }
    }

    fn test(&mut self, word: &str) -> Result<Test> {
        let (path, kind, values) = match word.split_once('=') {
            None => (word, TestKind::Present, None),
            Some((left, values)) => match left.strip_suffix('!') {
                None => (left, TestKind::OneOf, Some(values)),
                Some(path) => (path, TestKind::NoneOf, Some(values)),
            },
        };
        let mut test = Test { fact: self.names.fact(path)?, kind, patterns: Vec::new(), codes: Vec::new() };
        let Some(values) = values else { return Ok(test) };
        let list = self.names.list_of(test.fact);
        let takes_free_text = list.is_none_or(|list| list.shapes.iter().any(|shape| shape.ends_with('*')));
        for value in values.split(',').map(str::trim_ascii) {
            let (pattern, known) = (pattern(value), test.codes.len());
            match (list, pattern) {
                (None, _) => {}
                (Some(list), Pattern::Exact(code)) => test.codes.extend(list.position(code)),
                (Some(list), _) => {
                    test.codes.extend((0..list.codes.len()).filter(|&at| pattern.matches(list.codes[at].code)))
                }
            }
            // A value that nothing can match is a mistyped code.
            if value.is_empty() || test.codes.len() == known && !takes_free_text {
                return Err(format!("{path} has no code `{value}`"));
            }
            test.patterns.push(pattern);
        }
        Ok(test)
    }

    fn take_word(&mut self, wanted: &str) -> bool {
        let (word, rest) = split_word(self.rest);
        if word == wanted {
            self.rest = rest;
        }
        word == wanted
    }

    fn take_bracket(&mut self, bracket: char) -> bool {
        self.rest.trim_ascii_start().strip_prefix(bracket).inspect(|rest| self.rest = rest).is_some()
    }
}

/// The first word, and what follows. A word goes on after a comma, and keeps its own brackets, as in `82(091)`.
fn split_word(text: &str) -> (&str, &str) {
    let text = text.trim_ascii_start();
    let (mut open_brackets, mut follows_comma) = (0, false);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => open_brackets += 1,
            b')' if open_brackets == 0 => return text.split_at(at),
            b')' => open_brackets -= 1,
            _ if byte.is_ascii_whitespace() && follows_comma => continue,
            _ if byte.is_ascii_whitespace() => return text.split_at(at),
            _ => {}
        }
        follows_comma = byte == b',';
    }
    (text, "")
}

fn pattern(value: &str) -> Pattern {
    match (value.strip_suffix('*'), value.strip_suffix("...)")) {
        (Some(prefix), _) => Pattern::Prefix(intern(prefix)),
        (_, Some(opening)) => Pattern::Bracketed(intern(opening)),
        _ => Pattern::Exact(intern(value)),
    }
}
