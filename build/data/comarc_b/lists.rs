//! The profile's code lists. Each has a companion for each further language, and one for its confusions.

use super::{
    super::{ReadFile, Result, load},
    Object, Writer, insert_new,
    source::{List, Lists},
};
use serde_json::json;

/// `continued` are the network's additions to the ISO lists.
pub fn load_all(read: ReadFile, mut continued: Vec<List>) -> Result<Vec<List>> {
    for list in &mut continued {
        for iso in
            load::<Lists>(read, &format!("comarc-b/iso/{}.toml", list.name))?.list.into_iter().flat_map(|iso| iso.codes)
        {
            for other in &iso.elsewhere {
                list.confusions.entry(other.clone()).or_insert_with(|| iso.code.clone());
            }
            match list.codes.iter_mut().find(|code| code.code == iso.code) {
                Some(code) if code.label.is_empty() => code.label = iso.label,
                Some(_) => {}
                None => list.codes.push(iso),
            }
        }
        list.codes.sort_by_key(|code| code.obsolete);
    }
    continued.extend(load::<Lists>(read, "comarc-b/codes.toml")?.list);
    Ok(continued)
}

impl Writer<'_> {
    pub fn codelists(&self) -> Result<Object> {
        let (mut codelists, note) = (Object::new(), Vec::from_iter(self.store.spell(&self.profile.obsolete_code)));
        for List { name, codes, confusions, .. } in &self.lists {
            let mut by_locale = vec![Object::new(); note.len()];
            for code in codes {
                // CLDR lacks some names, and there the English one stands in.
                self.store
                    .check_those_given(&code.label)
                    .map_err(|problem| format!("comarc-b, {name} {}: {problem}", code.code))?;
                for (locale, mut label) in self.store.spell(&code.label) {
                    let index = note.iter().position(|note| note.0 == locale).unwrap_or_default();
                    if code.obsolete {
                        label = format!("{label}; {}", note[index].1);
                    }
                    insert_new(&mut by_locale[index], &code.code, label.into())?;
                }
            }
            for (index, codes) in by_locale.into_iter().enumerate() {
                let name = if index == 0 { name.clone() } else { format!("{name}@{}", note[index].0) };
                insert_new(&mut codelists, &name, json!({ "codes": codes }))?;
            }
            if !confusions.is_empty() {
                codelists.insert(format!("{name}@confusions"), json!({ "codes": confusions }));
            }
        }
        Ok(codelists)
    }
}
