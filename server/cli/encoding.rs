//! Bytes as people save them, to text and back.

use std::string::FromUtf8Error;

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use glc_ide::LineIndex;

/// How a file was saved, so that it can be saved that way again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    scheme: &'static encoding_rs::Encoding,
    has_mark: bool,
}

/// Why bytes cannot be read.
pub enum Undecodable {
    Binary,
    /// UTF-8 but for a byte on this line, counted from 1.
    StrayByte(usize),
}

/// Whether bytes that are not valid UTF-8 are meant to be. In Windows-1252 a valid sequence is rare.
fn is_damaged_utf8(bytes: &[u8]) -> bool {
    let wide = bytes.utf8_chunks().flat_map(|it| it.valid().chars()).filter(|it| !it.is_ascii());
    let invalid = bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()).count();
    wide.clone().count() > invalid || wide.into_iter().any(|letter| "ελ→".contains(letter))
}

impl Encoding {
    /// What is neither marked, nor UTF-16 by its zero bytes, nor UTF-8 is taken as Windows-1252.
    pub fn decode(mut bytes: Vec<u8>) -> Result<(String, Self), Undecodable> {
        let marked = encoding_rs::Encoding::for_bom(&bytes);
        bytes.drain(..marked.map_or(0, |(_, len)| len));
        let zeros = |parity: usize| {
            bytes.iter().take(4096).skip(parity).step_by(2).filter(|&&byte| byte == 0).count()
        };
        let often = bytes.len().min(4096) / 4;
        let scheme = match marked {
            Some((scheme, _)) => scheme,
            None if zeros(1) > often => UTF_16LE,
            None if zeros(0) > often => UTF_16BE,
            None if std::str::from_utf8(&bytes).is_ok() || is_damaged_utf8(&bytes) => UTF_8,
            None => WINDOWS_1252,
        };
        let stray = |error: FromUtf8Error| match error.as_bytes() {
            bytes if bytes.contains(&0) => Undecodable::Binary,
            bytes => {
                let before = String::from_utf8_lossy(&bytes[..error.utf8_error().valid_up_to()]);
                Undecodable::StrayByte(LineIndex::new(&before).line(before.len()) + 1)
            }
        };
        let text = match scheme == UTF_8 {
            true => String::from_utf8(bytes).map_err(stray)?,
            false => (scheme.decode_without_bom_handling_and_without_replacement(&bytes))
                .ok_or(Undecodable::Binary)?
                .into_owned(),
        };
        if text.contains('\0') {
            return Err(Undecodable::Binary);
        }
        Ok((text, Self { scheme, has_mark: marked.is_some() }))
    }

    /// The bytes of `text`, or the first character that this encoding lacks.
    pub fn encode(self, text: &str) -> Result<Vec<u8>, char> {
        let mark = if self.has_mark { "\u{FEFF}" } else { "" };
        let units = mark.encode_utf16().chain(text.encode_utf16());
        if self.scheme == UTF_16LE {
            Ok(units.flat_map(u16::to_le_bytes).collect())
        } else if self.scheme == UTF_16BE {
            Ok(units.flat_map(u16::to_be_bytes).collect())
        } else if self.scheme == UTF_8 {
            Ok([mark, text].concat().into_bytes())
        } else {
            text.chars()
                .find(|&letter| !self.has(letter))
                .map_or_else(|| Ok(self.scheme.encode(text).0.into_owned()), Err)
        }
    }

    pub fn has(self, letter: char) -> bool {
        letter.is_ascii() || !self.scheme.encode(letter.encode_utf8(&mut [0; 4])).2
    }

    pub fn name(self) -> &'static str {
        self.scheme.name()
    }
}
