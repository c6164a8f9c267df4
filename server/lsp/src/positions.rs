//! The protocol's positions, and the byte offsets that everything else uses.

use glc_ide::Span;
use ropey::{Rope, str_utils};

use crate::lsp::{Position, Range};

/// What a column counts.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    Utf8,
    #[default]
    Utf16,
}

/// A text that can be addressed by line and column. Clones share their storage.
#[derive(Clone)]
pub struct Text {
    rope: Rope,
    encoding: Encoding,
}

impl Text {
    pub fn new(text: &str, encoding: Encoding) -> Self {
        Self { rope: Rope::from_str(text), encoding }
    }

    pub fn contents(&self) -> String {
        String::from(&self.rope)
    }

    pub fn replace(&mut self, range: Option<Range>, text: &str) {
        let Some(range) = range else { return self.rope = Rope::from_str(text) };
        let (start, end) = (self.character(range.start), self.character(range.end));
        self.rope.remove(start.min(end)..start.max(end));
        self.rope.insert(start.min(end), text);
    }

    /// A position past the end of its line means that end; one inside a character, its start.
    fn character(&self, position: Position) -> usize {
        let Some(line) = self.rope.get_line(position.line as usize) else {
            return self.rope.len_chars();
        };
        let line_end = line
            .chars_at(line.len_chars())
            .reversed()
            .take_while(|last| matches!(last, '\n' | '\r'))
            .count();
        let line = line.slice(..line.len_chars() - line_end);
        let column = position.character as usize;
        self.rope.line_to_char(position.line as usize)
            + match self.encoding {
                Encoding::Utf8 => line.byte_to_char(column.min(line.len_bytes())),
                Encoding::Utf16 => line.utf16_cu_to_char(column.min(line.len_utf16_cu())),
            }
    }

    pub fn offset(&self, position: Position) -> usize {
        self.rope.char_to_byte(self.character(position))
    }

    pub fn span(&self, range: Range) -> Span {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        Span::new(start.min(end), start.max(end))
    }

    pub fn position(&self, offset: usize) -> Position {
        // Most lines begin in the chunk that holds the offset, which saves three descents.
        let (chunk, chunk_start, _, lines_before) = self.rope.chunk_at_byte(offset);
        let in_chunk = str_utils::byte_to_line_idx(chunk, offset - chunk_start);
        let line = lines_before + in_chunk;
        if in_chunk > 0 {
            let before = &chunk[str_utils::line_to_byte_idx(chunk, in_chunk)..offset - chunk_start];
            return Position::new(line as u32, self.width(before));
        }
        let before = self.rope.byte_slice(self.rope.line_to_byte(line)..offset);
        let column = match self.encoding {
            Encoding::Utf8 => before.len_bytes(),
            Encoding::Utf16 => before.len_utf16_cu(),
        };
        Position::new(line as u32, column as u32)
    }

    pub fn range(&self, span: Span) -> Range {
        Range::new(self.position(span.start()), self.position(span.end()))
    }

    /// How many columns `text` takes.
    pub fn width(&self, text: &str) -> u32 {
        match self.encoding {
            Encoding::Utf16 if !text.is_ascii() => text.encode_utf16().count() as u32,
            _ => text.len() as u32,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_line_ends_of_the_protocol_count() {
        let source = "a\u{c}b\u{2028}c\u{85}d\re\r\nf\ng";
        let text = Text::new(source, Encoding::Utf16);
        assert_eq!(text.position(source.find('d').unwrap()), Position::new(0, 6));
        assert_eq!(text.position(source.find('g').unwrap()), Position::new(3, 0));
    }

    #[test]
    fn columns_follow_the_encoding() {
        for (encoding, column) in [(Encoding::Utf8, 6), (Encoding::Utf16, 3)] {
            let text = Text::new("é😀x", encoding);
            assert_eq!(text.position(6), Position::new(0, column));
            assert_eq!(text.offset(Position::new(0, column)), 6);
        }
    }

    #[test]
    fn impossible_positions_move_back() {
        let text = Text::new("😀x\r\ny", Encoding::Utf16);
        assert_eq!(text.offset(Position::new(0, 1)), 0);
        assert_eq!(text.offset(Position::new(0, 99)), 5);
        assert_eq!(text.offset(Position::new(9, 0)), 8);
    }
}
