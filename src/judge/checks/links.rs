//! The numbers in `$6` that link a field to its variants, as they link 609 to 969.

use crate::{
    judge::{
        slips,
        values::{KnownField, State, Value, Values, with_role},
    },
    record::Place,
    rules::{Fault, Faults, Link, Problem, Role},
};

/// A set of link numbers, which run from 01 to 99.
#[derive(Clone, Copy, Default)]
struct Numbers(u128);

impl Numbers {
    fn bit(number: &str) -> u128 {
        number.parse().map_or(0, |number: u8| 1 << number)
    }

    fn insert(&mut self, number: &str) {
        self.0 |= Self::bit(number);
    }

    fn contains(self, number: &str) -> bool {
        self.0 & Self::bit(number) != 0
    }
}

pub fn check<'a>(values: &Values<'a>, faults: &mut Faults<'a>) {
    let linked = || values.fields.iter().filter_map(|field| link_of(field, values));
    if linked().next().is_none() {
        return;
    }
    let defs = &values.defs.all;
    let for_each_def = || values.arena().alloc_slice_fill_default::<Numbers>(defs.len());

    let offered = for_each_def();
    for (field, _, number) in linked() {
        // An invalid number has its own finding, and its likely partner needs none.
        let guess = (number.state == State::Unknown).then(|| slips::guess_link(number.text).unwrap_or_default());
        offered[field.def.index].insert(guess.as_deref().unwrap_or(number.text));
    }

    // A variant without a number has its own finding, and is the likely partner of any heading that lacks one.
    for field in values.fields.iter().filter(|field| field.def.link.is_some_and(|link| link.is_variant)) {
        let own = values.of_field(field);
        if !own.is_empty() && with_role(own, Role::Link).is_none() {
            offered[field.def.index] = Numbers(u128::MAX);
        }
    }

    let taken = for_each_def();
    for (field, link, number) in linked() {
        let own = values.of_field(field);
        if with_role(own, Role::Authority).is_some() {
            let numbers = own.iter().filter(|value| value.def.is(Role::Link));
            numbers.for_each(|number| faults.push(fault_at(number, Problem::LinkWithAuthority)));
            continue;
        }
        if number.state == State::Unknown {
            continue;
        }
        let fault = |problem| fault_at(number, problem);
        if !link.is_variant && taken[field.def.index].contains(number.text) {
            faults.push(fault(Problem::LinkTaken { number: number.text }));
        } else if !offered[link.partner].contains(number.text) {
            let (partner, number) = (defs[link.partner].tag, number.text);
            faults.push(fault(match link.is_variant {
                true => Problem::VariantWithoutPartner { partner, number },
                false => Problem::LinkWithoutPartner { partner, number },
            }));
        }
        taken[field.def.index].insert(number.text);
    }
}

fn fault_at<'a>(number: &Value<'a>, problem: Problem<'a>) -> Fault<'a> {
    Fault::new(problem, Place::Value(number.field, number.subfield)).about(number.def)
}

fn link_of<'v, 'a>(
    field: &'v KnownField<'a>,
    values: &'v Values<'a>,
) -> Option<(&'v KnownField<'a>, Link, &'v Value<'a>)> {
    Some((field, field.def.link?, with_role(values.of_field(field), Role::Link)?))
}
