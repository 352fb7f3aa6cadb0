//! All that is known of each field, as one definition: what pickers, completion, help and fixes go by.

use super::{Demand, HouseRule, Profiles, Target, TargetPart, lists};
use crate::rules::{
    Code, CodeList, Demands, FORM_ELEMENT, FieldDef, Fields, IndicatorDef, ListKind, Others, Role, SubfieldDef, Text,
    shapes, tag_number,
};
use std::sync::Arc;

pub fn fields(built_in: &Fields, profiles: &Profiles) -> Fields {
    let mut described = built_in.clone();
    for def in &profiles.fields.all {
        described.define(built_in.find(def.tag).map_or_else(|| def.clone(), |built_in| field(built_in, def)));
    }
    for rule in &profiles.rules {
        let (Demand::Listed(target, _) | Demand::Matches(target, _)) = &rule.demand else { continue };
        if tag_number(target.tag().as_bytes()).is_some() && described.find(target.tag()).is_none() {
            described.define(FieldDef::new(target.tag(), Text::NONE));
        }
        for def in described.all.iter_mut().filter(|def| target.tags.contains(def.tag)) {
            add_rule(def, rule, target, profiles.checks[rule.check].help);
        }
    }
    described
}

fn field(built_in: &FieldDef, given: &FieldDef) -> FieldDef {
    let mut def = FieldDef {
        role: built_in.role,
        repeats: built_in.repeats && given.repeats,
        required: built_in.required || given.required,
        complete: built_in.complete || given.complete,
        checked: built_in.checked || given.checked,
        indicators: [0, 1].map(|which| indicator(&built_in.indicators[which], &given.indicators[which])),
        help: given.help.or(built_in.help),
        embeds_from: given.embeds_from,
        url: given.url,
        ..FieldDef::new(built_in.tag, built_in.label)
    };
    let in_order = given.subfields.iter().filter(|_| !built_in.complete).chain(&built_in.subfields);
    for own in in_order {
        let merged = built_in
            .subfield(own.code)
            .zip(given.subfield(own.code))
            .map(|(built_in, given)| subfield(built_in, given));
        // One that both have comes twice, and is refused the second time.
        def.add(merged.unwrap_or_else(|| own.clone())).ok();
    }
    def
}

fn indicator(built_in: &IndicatorDef, given: &IndicatorDef) -> IndicatorDef {
    let is_blank = built_in.is_blank || given.is_blank;
    let list = match (&built_in.list, &given.list) {
        (Some(earlier), Some(later)) => Some(combined(earlier, later, true)),
        (earlier, later) => earlier.as_ref().or(later.as_ref()).cloned(),
    };
    IndicatorDef { is_blank, list: list.filter(|_| !is_blank), ..given.clone() }
}

fn subfield(built_in: &SubfieldDef, given: &SubfieldDef) -> SubfieldDef {
    let mut def = SubfieldDef {
        repeats: built_in.repeats && given.repeats,
        required: built_in.required.or(given.required),
        help: given.help.or(built_in.help),
        demands: Demands { others: Others::None, ..given.demands.clone() },
        url: given.url,
        ..built_in.clone()
    };
    if let Some(list) = &given.list {
        offer(&mut def, list, given.demands.others.clone());
    }
    def
}

fn add_rule(field: &mut FieldDef, rule: &HouseRule, target: &Target, help: Text) {
    let code = match (target.part, &rule.demand) {
        (TargetPart::Indicator(which), Demand::Listed(_, list)) if rule.when.is_none() => {
            let indicator = &mut field.indicators[which];
            return indicator.list =
                Some(indicator.list.as_ref().map_or_else(|| list.clone(), |earlier| combined(earlier, list, true)));
        }
        (TargetPart::Subfield(code), _) if field.subfield(code).is_none_or(|def| !def.is(Role::Elements)) => code,
        (TargetPart::Element(code, FORM_ELEMENT), _)
            if field.subfield(code).is_some_and(|def| def.is(Role::Elements)) =>
        {
            code
        }
        _ => return,
    };
    if !field.complete {
        field.add(SubfieldDef::new(field.tag, code, Text::NONE)).ok();
    }
    let Some(def) = field.subfield_mut(code) else { return };
    def.help = def.help.or(Some(help).filter(|&help| help != Text::NONE));
    match &rule.demand {
        // Where the rule does not apply, other values are right too.
        Demand::Listed(_, list) => offer(def, list, if rule.when.is_some() { Others::Unlisted } else { Others::None }),
        Demand::Matches(_, pattern) => def.demands.pattern = Some(pattern.clone()),
        _ => {}
    }
}

/// Lays a list over the one that the subfield has.
fn offer(def: &mut SubfieldDef, list: &Arc<CodeList>, others: Others) {
    let is_whole = !matches!(others, Others::Unlisted);
    if is_whole || def.list.is_none() {
        def.demands.others = others;
    }
    def.list = Some(def.list.as_ref().map_or_else(|| list.clone(), |earlier| combined(earlier, list, is_whole)));
}

/// The later list's codes that the built-in rules take; before them the earlier's, unless the later is whole.
fn combined(earlier: &CodeList, later: &CodeList, is_whole: bool) -> Arc<CodeList> {
    let is_taken = |code: &&Code| earlier.name.is_empty() || shapes::is_valid(earlier, code.code);
    let kept = earlier.codes.iter().filter(|_| !is_whole);
    let added = later.codes.iter().filter(is_taken).filter(|code| is_whole || earlier.position(code.code).is_none());
    let mut codes = Vec::from_iter(kept.chain(added).copied());
    let mut synonyms = Vec::new();
    for (position, code) in codes.iter_mut().enumerate() {
        let Some(known) = earlier.find(code.code) else { continue };
        code.label = later.find(code.code).map(|own| own.label).filter(|&own| own != Text::NONE).unwrap_or(known.label);
        synonyms.push((position, known.label));
    }
    let mut list = lists::of_codes(codes);
    let confusions = [earlier, later].into_iter().flat_map(|source| {
        let confusions = source.aids.iter().flat_map(|aids| &aids.confusions);
        confusions.map(|(slip, meant)| {
            (slip.clone(), meant.iter().filter_map(|&at| list.position(source.codes[at].code)).collect())
        })
    });
    let confusions = confusions.collect();
    let aids = list.aids.get_or_insert_default();
    (aids.synonyms, aids.confusions) = (synonyms.into_iter().collect(), confusions);
    let (kind, shapes) = if is_whole { (ListKind::Likely, Vec::new()) } else { (earlier.kind, earlier.shapes.clone()) };
    Arc::new(CodeList { name: earlier.name, kind, shapes, decimal: earlier.decimal, ..list })
}
