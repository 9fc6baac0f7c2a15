//! From the bytes of a file, however it was saved, to text.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use memchr::memchr;

/// The size of the largest text file that is read.
pub(crate) const MAX_FILE_BYTES: usize = 16 << 20;

/// Reads UTF-8, UTF-16 or Windows-1252, drops a byte-order mark, and ends all lines with `\n`.
/// The error says in lower case why the bytes are not text.
pub(crate) fn decode(bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > MAX_FILE_BYTES {
        return Err(format!("the file is larger than the limit of {} MiB", MAX_FILE_BYTES >> 20));
    }
    if bytes.starts_with(b"\xFF\xFE\0\0") || bytes.starts_with(b"\0\0\xFE\xFF") {
        return Err("the file is in UTF-32; save it as UTF-8".into());
    }
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (guess(bytes), 0));
    let bytes = &bytes[mark..];
    let Some(text) = encoding.decode_without_bom_handling_and_without_replacement(bytes) else {
        return Err(damage(encoding, bytes));
    };
    if encoding == WINDOWS_1252 && !is_western(bytes) {
        return Err("the file is in some other encoding than UTF-8 or Windows-1252; save it as UTF-8".into());
    }
    if memchr(0, text.as_bytes()).is_some() {
        return Err("the file holds zero bytes, so it is not text in UTF-8, UTF-16 or Windows-1252".into());
    }
    Ok(unify_line_ends(text))
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let start = &bytes[..bytes.len().min(4096)];
    let zeros = |parity: usize| start.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    if even.max(odd) * 8 > start.len() {
        return if odd > even { UTF_16LE } else { UTF_16BE };
    }
    if Encoding::utf8_valid_up_to(bytes) == bytes.len() {
        return UTF_8;
    }
    // Windows-1252 seldom looks like UTF-8 by chance, whereas damaged UTF-8 mostly still does.
    let (mut good, mut bad) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        good += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        bad += usize::from(!chunk.invalid().is_empty());
    }
    if good * 10 >= bad { UTF_8 } else { WINDOWS_1252 }
}

/// Western words have few accents in a row, whereas the words of other scripts are all high bytes.
fn is_western(bytes: &[u8]) -> bool {
    bytes.split(|&byte| byte < 0xB0).all(|run| run.len() < 4 || run.iter().all(|byte| *byte == run[0]))
}

fn damage(encoding: &'static Encoding, bytes: &[u8]) -> String {
    if encoding != UTF_8 {
        return format!("the file is damaged {}; save it as UTF-8", encoding.name());
    }
    let line = 1 + bytes[..Encoding::utf8_valid_up_to(bytes)].iter().filter(|&&byte| byte == b'\n').count();
    format!("line {line} is not UTF-8 like the rest of the file, but perhaps Windows-1252; save it as UTF-8")
}

fn unify_line_ends(text: Cow<'_, str>) -> String {
    if memchr(b'\r', text.as_bytes()).is_some() {
        text.replace("\r\n", "\n").replace('\r', "\n")
    } else {
        text.into_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const TEXT: &str = "# Café\n\n“naïve”\n";

    fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
        text.encode_utf16().flat_map(bytes).collect()
    }

    #[test]
    fn every_usual_way_to_save_gives_the_same_text() {
        let marked = format!("\u{feff}{TEXT}");
        for bytes in [
            marked.clone().into_bytes(),
            TEXT.replace('\n', "\r\n").into_bytes(),
            TEXT.replace('\n', "\r").into_bytes(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(TEXT, u16::to_le_bytes),
            utf16(TEXT, u16::to_be_bytes),
            WINDOWS_1252.encode(TEXT).0.into_owned(),
        ] {
            assert_eq!(decode(&bytes).as_deref(), Ok(TEXT));
        }
    }

    #[test]
    fn a_mix_of_encodings_is_refused_at_its_line() {
        let error = decode(b"a \xE2\x8A\xA2 a\ncaf\xE9\n").unwrap_err();
        assert!(error.starts_with("line 2 is not UTF-8"), "{error}");
    }

    #[test]
    fn another_script_is_not_misread_as_western() {
        for (encoding, text) in
            [(encoding_rs::WINDOWS_1251, "# Заголовок"), (encoding_rs::GBK, "# 语言学论文")]
        {
            assert!(decode(&encoding.encode(text).0).unwrap_err().contains("Windows-1252"));
        }
    }

    #[test]
    fn a_picture_is_not_text() {
        assert!(decode(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01\0\0\0\x01").is_err());
    }
}
