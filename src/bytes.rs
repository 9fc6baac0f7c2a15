//! Looking for a few bytes in prose, sixteen at a time.

/// Where `text` first has one of `wanted`.
#[inline]
pub(crate) fn find_any<const N: usize>(text: &[u8], wanted: [u8; N]) -> Option<usize> {
    // With no branch in it, the test of a chunk compiles to vector instructions.
    let is_wanted = |byte: u8| wanted.iter().fold(false, |found, &one| found | (one == byte));
    let (chunks, rest) = text.as_chunks::<16>();
    for (index, chunk) in chunks.iter().enumerate() {
        let mut marks = [0; 16];
        marks.iter_mut().zip(chunk).for_each(|(mark, &byte)| *mark = u8::from(is_wanted(byte)));
        let marks = u128::from_le_bytes(marks);
        if marks != 0 {
            return Some(16 * index + marks.trailing_zeros() as usize / 8);
        }
    }
    rest.iter().position(|&byte| is_wanted(byte)).map(|at| 16 * chunks.len() + at)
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
