//! Bytes as people save them, to text and back.

use encoding_rs::{UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

/// How a file was saved, so that it can be saved that way again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    scheme: &'static encoding_rs::Encoding,
    has_mark: bool,
}

impl Encoding {
    /// None where the bytes are no text. What is neither marked, nor UTF-16 by its zero bytes, nor
    /// valid UTF-8 is taken as Windows-1252.
    pub fn decode(mut bytes: Vec<u8>) -> Option<(String, Self)> {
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
            None if std::str::from_utf8(&bytes).is_ok() => UTF_8,
            None => WINDOWS_1252,
        };
        let text = match scheme == UTF_8 {
            true => String::from_utf8(bytes).ok()?,
            false => {
                scheme.decode_without_bom_handling_and_without_replacement(&bytes)?.into_owned()
            }
        };
        (!text.contains('\0')).then_some((text, Self { scheme, has_mark: marked.is_some() }))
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
