//! Results cross the boundary in one call: as a tape of numbers, and one string.
//!
//! serde-wasm-bindgen crosses it for each value and decodes each string apart. For a report, that takes
//! longer than the check.

use crate::text::utf16_units;
use serde::{Serialize, ser};
use std::{cell::RefCell, fmt};
use wasm_bindgen::prelude::*;

#[wasm_bindgen(module = "/src/wasm/tape.js")]
extern "C" {
    fn rebuild(steps: &[u32], text: &str) -> JsValue;
}

/// The numbers are those of tape.js.
#[derive(Clone, Copy)]
enum Op {
    Null,
    False,
    True,
    Number,
    String,
    List,
    Object,
    End,
    /// A key that is in this slot.
    Key,
    /// The next string is a key, and goes into this slot.
    NewKey,
}

/// More than twice as many as the results have keys.
const KEY_SLOTS: usize = 509;
const FREE: (usize, usize) = (0, 0);

struct Tape {
    /// Each an operation in its low four bits, and an argument above them.
    steps: Vec<u32>,
    text: String,
    /// The keys that JavaScript already has, by their address and length.
    keys: [(usize, usize); KEY_SLOTS],
}

/// Plain JSON data: objects for structs and maps, `null` for what is absent.
pub fn to_js(value: &impl Serialize) -> JsValue {
    thread_local! {
        static TAPE: RefCell<Tape> = const { RefCell::new(Tape { steps: Vec::new(), text: String::new(), keys: [FREE; KEY_SLOTS] }) };
    }
    TAPE.with_borrow_mut(|tape| {
        tape.steps.clear();
        tape.text.clear();
        let Ok(()) = value.serialize(&mut *tape);
        rebuild(&tape.steps, &tape.text)
    })
}

/// The tape's error has no values, so writing cannot fail at run time. Code that would make one does not compile.
#[derive(Debug)]
enum CannotCarry {}

impl ser::Error for CannotCarry {
    fn custom<T: fmt::Display>(_: T) -> Self {
        const { panic!("a result's Serialize can fail, which the tape cannot carry") }
    }
}

impl fmt::Display for CannotCarry {
    fn fmt(&self, _: &mut fmt::Formatter) -> fmt::Result {
        match *self {}
    }
}

impl std::error::Error for CannotCarry {}

type Done<T = ()> = Result<T, CannotCarry>;

/// A generic function's constants are evaluated only if some compiled code calls it.
fn cannot_carry<T>() -> Done<T> {
    const { panic!("a result has a type that the tape cannot carry: add it to src/wasm/tape.rs and tape.js") }
}

impl Tape {
    fn push(&mut self, op: Op, argument: usize) -> Done {
        self.steps.push(op as u32 | (argument as u32) << 4);
        Ok(())
    }

    fn key(&mut self, key: &'static str) -> Done {
        let address = (key.as_ptr().addr(), key.len());
        // Two keys of one struct that shared a slot would each be sent anew for every object.
        let (first, mut tried) = (address.0 % KEY_SLOTS, (address.0..).map(|at| at % KEY_SLOTS).take(KEY_SLOTS));
        let slot = tried.find(|&slot| self.keys[slot] == address || self.keys[slot] == FREE).unwrap_or(first);
        if std::mem::replace(&mut self.keys[slot], address) == address {
            return self.push(Op::Key, slot);
        }
        self.push(Op::NewKey, slot)?;
        ser::Serializer::serialize_str(self, key)
    }
}

/// The parts of serde's data model that no result uses. `#[inline]` keeps each from being compiled until one does.
macro_rules! cannot_carry {
    ($($method:ident($($argument:ty),*) -> $result:ty;)*) => {
        $(#[inline]
        fn $method(self, $(_: $argument),*) -> Done<$result> {
            cannot_carry()
        })*
    };
}

type Never = ser::Impossible<(), CannotCarry>;
type Name = &'static str;

impl ser::Serializer for &mut Tape {
    type Ok = ();
    type Error = CannotCarry;
    type SerializeSeq = Self;
    type SerializeTuple = Self;
    type SerializeMap = Self;
    type SerializeStruct = Self;
    type SerializeTupleStruct = Never;
    type SerializeTupleVariant = Never;
    type SerializeStructVariant = Never;

    fn serialize_none(self) -> Done {
        self.push(Op::Null, 0)
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_bool(self, value: bool) -> Done {
        self.push(if value { Op::True } else { Op::False }, 0)
    }

    fn serialize_u8(self, value: u8) -> Done {
        self.serialize_u64(value.into())
    }

    fn serialize_u64(self, value: u64) -> Done {
        self.push(Op::Number, (value >> 32) as usize)?;
        self.steps.push(value as u32);
        Ok(())
    }

    fn serialize_char(self, value: char) -> Done {
        self.serialize_str(value.encode_utf8(&mut [0; 4]))
    }

    fn serialize_str(self, value: &str) -> Done {
        self.text += value;
        self.push(Op::String, utf16_units(value.as_bytes()))
    }

    fn serialize_unit_variant(self, _: Name, _: u32, variant: Name) -> Done {
        self.serialize_str(variant)
    }

    fn serialize_newtype_struct<T: Serialize + ?Sized>(self, _: Name, value: &T) -> Done {
        value.serialize(self)
    }

    fn serialize_seq(self, _: Option<usize>) -> Done<Self> {
        self.push(Op::List, 0).map(|()| self)
    }

    fn serialize_tuple(self, _: usize) -> Done<Self> {
        self.serialize_seq(None)
    }

    fn serialize_map(self, _: Option<usize>) -> Done<Self> {
        self.push(Op::Object, 0).map(|()| self)
    }

    fn serialize_struct(self, _: Name, _: usize) -> Done<Self> {
        self.serialize_map(None)
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(self, _: Name, _: u32, _: Name, _: &T) -> Done {
        cannot_carry()
    }

    cannot_carry! {
        serialize_i8(i8) -> (); serialize_i16(i16) -> (); serialize_i32(i32) -> (); serialize_i64(i64) -> ();
        serialize_u16(u16) -> (); serialize_u32(u32) -> (); serialize_f32(f32) -> (); serialize_f64(f64) -> ();
        serialize_bytes(&[u8]) -> (); serialize_unit() -> (); serialize_unit_struct(Name) -> ();
        serialize_tuple_struct(Name, usize) -> Never;
        serialize_tuple_variant(Name, u32, Name, usize) -> Never;
        serialize_struct_variant(Name, u32, Name, usize) -> Never;
    }
}

impl ser::SerializeSeq for &mut Tape {
    type Ok = ();
    type Error = CannotCarry;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.push(Op::End, 0)
    }
}

impl ser::SerializeTuple for &mut Tape {
    type Ok = ();
    type Error = CannotCarry;

    fn serialize_element<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.push(Op::End, 0)
    }
}

impl ser::SerializeMap for &mut Tape {
    type Ok = ();
    type Error = CannotCarry;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Done {
        key.serialize(&mut **self)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Done {
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.push(Op::End, 0)
    }
}

impl ser::SerializeStruct for &mut Tape {
    type Ok = ();
    type Error = CannotCarry;

    fn serialize_field<T: Serialize + ?Sized>(&mut self, key: Name, value: &T) -> Done {
        self.key(key)?;
        value.serialize(&mut **self)
    }

    fn end(self) -> Done {
        self.push(Op::End, 0)
    }
}
