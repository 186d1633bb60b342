//! The bytes that follow one another in a text. A long list has few such pairs, which spares most searches through it.

/// Bytes with the same remainder count as one where they follow another, to keep the table small.
const FOLLOWERS: usize = 32;

pub(in crate::read) struct BytePairs(Box<[[bool; FOLLOWERS]; 256]>);

impl BytePairs {
    pub fn of(text: &str) -> Self {
        let mut follows = Box::new([[false; FOLLOWERS]; 256]);
        // The last byte is given a follower too, so that every byte has one.
        let mut next = 0;
        for byte in text.bytes().rev().map(usize::from) {
            follows[byte][std::mem::replace(&mut next, byte) % FOLLOWERS] = true;
        }
        Self(follows)
    }

    /// False only if the text cannot contain this.
    pub fn could_spell(&self, part: &str) -> bool {
        let followers = |byte: u8| &self.0[usize::from(byte)];
        part.bytes().last().is_none_or(|last| followers(last).contains(&true))
            && part.as_bytes().windows(2).all(|pair| followers(pair[0])[usize::from(pair[1]) % FOLLOWERS])
    }
}
