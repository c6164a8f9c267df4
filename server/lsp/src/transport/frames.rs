//! Messages as the base protocol frames them.

use std::io::{self, BufRead, Read, Write};

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};

const LONGEST_HEADER: u64 = 4096;

pub enum Incoming {
    Request(Request),
    Response(Response),
    /// The reply to something that is neither.
    Invalid(Response),
}

/// The body of the next message. None at the end of the input, or where its framing is lost.
pub fn read_body(input: &mut impl BufRead) -> Option<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = String::new();
        input.take(LONGEST_HEADER).read_line(&mut line).ok().filter(|&read| read > 0)?;
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("content-length") => {
                length = Some(value.trim().parse::<u64>().ok()?)
            }
            None if length.is_some() => break,
            _ => {}
        }
    }
    // The length is the client's word, so memory is taken only as the bytes come.
    let mut body = Vec::with_capacity(length?.min(1 << 22) as usize);
    input.take(length?).read_to_end(&mut body).ok().filter(|&read| Some(read as u64) == length)?;
    Some(body)
}

pub fn parse(body: &[u8]) -> Incoming {
    let Ok(mut message) =
        serde_json::from_slice::<Value>(body).or_else(|_| serde_json::from_str(&repaired(body)))
    else {
        return Incoming::Invalid(Response::from_error(Id::Null, Error::parse_error()));
    };
    let id = message.get("id").and_then(|id| serde_json::from_value::<Id>(id.clone()).ok());
    let Some(method) = message["method"].as_str().map(String::from) else {
        let invalid = |_| {
            Incoming::Invalid(Response::from_error(
                id.unwrap_or(Id::Null),
                Error::invalid_request(),
            ))
        };
        return serde_json::from_value(message).map_or_else(invalid, Incoming::Response);
    };
    // tower-lsp refuses `"params": null`, and any parameters for `shutdown`; clients send both.
    let params = if method == "shutdown" { Value::Null } else { message["params"].take() };
    Incoming::Request(build(method, id, params))
}

/// An editor's buffer can hold what JSON text cannot: a stray byte, or half a surrogate pair. Each
/// becomes one character of the same width, since a dropped edit would leave the texts apart.
fn repaired(body: &[u8]) -> String {
    let text: String = body
        .utf8_chunks()
        .map(|chunk| chunk.valid().to_string() + &"?".repeat(chunk.invalid().len()))
        .collect();
    let unit = |escape: &str| u16::from_str_radix(escape.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let mut out = String::with_capacity(text.len());
    let mut rest = text.as_str();
    while let Some(at) = rest.find('\\') {
        out.push_str(&rest[..at]);
        rest = &rest[at..];
        let (kept, len) = match unit(rest) {
            Some(0xD800..=0xDBFF) if matches!(unit(&rest[6..]), Some(0xDC00..=0xDFFF)) => {
                (&rest[..12], 12)
            }
            Some(0xD800..=0xDFFF) => ("\u{FFFD}", 6),
            _ if rest.starts_with("\\\\") => ("\\\\", 2),
            _ => ("\\", 1),
        };
        out.push_str(kept);
        rest = &rest[len..];
    }
    out + rest
}

pub fn frame(message: &impl serde::Serialize) -> Vec<u8> {
    let body = serde_json::to_vec(message).unwrap_or_default();
    [format!("Content-Length: {}\r\n\r\n", body.len()).into_bytes(), body].concat()
}

/// tower-lsp gives a request without parameters `"params": null`, which JSON-RPC forbids.
pub fn frame_request(request: Request) -> Vec<u8> {
    let (method, id, params) = request.into_parts();
    frame(&build(method.into(), id, params.unwrap_or_default()))
}

fn build(method: String, id: Option<Id>, params: Value) -> Request {
    let request = Request::build(method);
    let request = if let Some(id) = id { request.id(id) } else { request };
    if params.is_null() { request } else { request.params(params) }.finish()
}

pub fn write(output: &mut impl Write, frame: &[u8]) -> io::Result<()> {
    output.write_all(frame).and_then(|()| output.flush())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn null_parameters_are_left_out() {
        let framed = frame_request(Request::build("m").id(1).params(Value::Null).finish());
        assert!(framed.ends_with(br#"{"jsonrpc":"2.0","method":"m","id":1}"#));
    }
}
