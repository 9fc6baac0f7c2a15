//! Looking for a few bytes in prose, sixteen at a time.

/// Where `text` first has one of `wanted`.
#[inline]
pub(crate) fn find_any<const N: usize>(text: &[u8], wanted: [u8; N]) -> Option<usize> {
    // With no branch in it, the test of a chunk compiles to vector instructions.
    let is_wanted = |byte: u8| wanted.iter().fold(false, |found, &one| found | (one == byte));
    let is_clear = |chunk: &&[u8; 16]| !chunk.iter().fold(false, |found, &byte| found | is_wanted(byte));
    let clear = 16 * text.as_chunks().0.iter().take_while(is_clear).count();
    text[clear..].iter().position(|&byte| is_wanted(byte)).map(|at| clear + at)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_is_found_in_a_chunk_and_after_the_last() {
        for at in 0..40 {
            assert_eq!(find_any(format!("{}<&", "a".repeat(at)).as_bytes(), *b"&<"), Some(at));
            assert_eq!(find_any("a".repeat(at).as_bytes(), *b"&<"), None);
        }
    }
}
