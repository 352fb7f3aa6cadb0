//! Looking at eight bytes at a time. Most values are too short to repay a call to `memchr`.

pub const ONES: u64 = u64::MAX / 0xFF;

/// The high bit of the first byte of `word` that equals `byte` is the lowest bit set.
pub fn matches(word: u64, byte: u8) -> u64 {
    let zero_where_equal = word ^ (ONES * u64::from(byte));
    zero_where_equal.wrapping_sub(ONES) & !zero_where_equal & (ONES << 7)
}

/// The first place from `from` at which `hits` finds a byte, or the length.
pub fn find(bytes: &[u8], mut from: usize, hits: impl Fn(u64) -> u64) -> usize {
    while let Some(word) = bytes.get(from..).and_then(<[u8]>::first_chunk) {
        let found = hits(u64::from_le_bytes(*word));
        if found != 0 {
            return from + found.trailing_zeros() as usize / 8;
        }
        from += 8;
    }
    while from < bytes.len() && hits(u64::from(bytes[from])) & 0x80 == 0 {
        from += 1;
    }
    from
}

/// The first line feed or carriage return, or the length.
pub fn line_end(bytes: &[u8]) -> usize {
    find(bytes, 0, |word| matches(word, b'\n') | matches(word, b'\r'))
}

/// Two numbers of four digits each, if all eight bytes are digits.
#[inline(always)]
pub fn two_numbers(digits: [u8; 8]) -> Option<(usize, usize)> {
    let word = u64::from_le_bytes(digits) ^ (ONES * u64::from(b'0'));
    if (word | word.wrapping_add(ONES * 6)) & (ONES * 0xF0) != 0 {
        return None;
    }
    let pairs = (word * 10 + (word >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = pairs * 100 + (pairs >> 16);
    Some((fours as u16 as usize, (fours >> 32) as u16 as usize))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_scan_agrees_with_a_plain_loop() {
        for (filler, length) in (0..=u8::MAX).flat_map(|filler| (0..20).map(move |length| (filler, length))) {
            for at in 0..=length {
                let bytes: Vec<u8> = (0..length).map(|index| if index == at { b'\r' } else { filler }).collect();
                assert_eq!(line_end(&bytes), bytes.iter().position(|byte| b"\r\n".contains(byte)).unwrap_or(length));
            }
        }
    }

    #[test]
    fn numbers_agree_with_the_standard_parser() {
        for (at, byte) in (0..8).flat_map(|at| (0..=u8::MAX).map(move |byte| (at, byte))) {
            let mut digits = *b"90817263";
            digits[at] = byte;
            let parse = |digits: &[u8]| str::from_utf8(digits).ok().filter(|_| byte != b'+')?.parse().ok();
            assert_eq!(two_numbers(digits), parse(&digits[..4]).zip(parse(&digits[4..])));
        }
    }
}
