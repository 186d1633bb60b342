//! The bytes that a text has. A long list has few kinds, which spares most searches through it.

pub(in crate::read) struct ByteSet([bool; 256]);

impl ByteSet {
    pub fn of(text: &str) -> Self {
        let mut has = [false; 256];
        text.as_bytes().iter().for_each(|&byte| has[usize::from(byte)] = true);
        Self(has)
    }

    /// False only if the text cannot contain this.
    pub fn could_spell(&self, part: &str) -> bool {
        part.bytes().all(|byte| self.0[usize::from(byte)])
    }
}
