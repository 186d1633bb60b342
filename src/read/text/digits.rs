//! Runs of digits, eight bytes at a time. They are nearly all that a long list holds.

use crate::algebra::ONES;

/// How many bytes at the start are digits below `bound`, which is from 1 to 10.
pub(in crate::read) fn run_below(bytes: &[u8], bound: u8) -> usize {
    let mut length = 0;
    while let Some(eight) = bytes[length..].first_chunk() {
        let values = u64::from_le_bytes(*eight) ^ (ONES * u64::from(b'0'));
        // A byte's top bit is set if its value is too high. A carry from it spoils only the bytes after it.
        let others = (values | values.wrapping_add(ONES * u64::from(0x80 - bound))) & (ONES * 0x80);
        if others != 0 {
            return length + others.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + bytes[length..].iter().take_while(|byte| byte.wrapping_sub(b'0') < bound).count()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_run_ends_at_the_first_other_byte_wherever_that_is() {
        for (bound, place, byte) in
            (1..=10).flat_map(|bound| (0..20).flat_map(move |place| (0..=255).map(move |byte| (bound, place, byte))))
        {
            let mut bytes: Vec<u8> = (0..20).map(|i| b'0' + i % bound).collect();
            bytes[place] = byte;
            let plain = bytes.iter().take_while(|byte| (b'0'..b'0' + bound).contains(byte)).count();
            assert_eq!(run_below(&bytes, bound), plain, "{bytes:?} below {bound}");
        }
    }
}
