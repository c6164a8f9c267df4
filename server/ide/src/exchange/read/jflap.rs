//! JFLAP's XML: grammars, and finite automata as right-linear grammars.

use glc_grammar::automata::{Automaton, State, Transition};
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use rustc_hash::FxHashMap;

use super::{Fault, Piece, Read, check_length, fault};
use crate::Lang;
use crate::exchange::sheet::{Kind, Rule, Sheet, shown};
use crate::page::code;

/// How the comments that JFLAP puts in every file begin.
const BOILERPLATE: [&str; 2] = ["Created with JFLAP", "The list of "];

pub(super) fn telltale(head: Piece) -> Option<usize> {
    let head = head.trim();
    let is_prolog = head.text.starts_with("<?xml") || head.text.starts_with("<!--");
    let root = head.text.strip_prefix("<structure").is_some_and(|rest| {
        rest.trim_start_matches('>')
            .trim_start()
            .trim_start_matches("&#13;")
            .trim_start()
            .starts_with('<')
            && rest.contains("</type>")
    });
    (root || (is_prolog && head.text.contains("<structure"))).then_some(head.at)
}

/// A `production`, `state` or `transition`, with the text of its attributes and children.
struct Record {
    at: usize,
    element: String,
    fields: FxHashMap<String, String>,
}

impl Record {
    fn field(&self, name: &str) -> &str {
        self.fields.get(name).map_or("", String::as_str)
    }
}

#[derive(Default)]
struct Structure {
    /// The text of `<type>`, and its offset.
    kind: (String, usize),
    records: Vec<Record>,
    sheet: Sheet,
}

/// Goes through the events with a stack of its own, as a tree would be as deep as the input.
fn parse(source: Piece, lang: Lang) -> Read<Structure> {
    let mut reader = Reader::from_str(source.text);
    reader.config_mut().expand_empty_elements = true;
    let mut structure = Structure::default();
    let mut open: Vec<(usize, String)> = Vec::new();
    let (mut text, mut record, mut has_root) = (String::new(), None::<Record>, false);
    loop {
        let at = source.at + source.text.floor_char_boundary(reader.buffer_position() as usize);
        let broken = |cause: &dyn std::fmt::Display| Fault {
            at,
            reason: lang.broken_xml(shown(&cause.to_string())),
        };
        match reader.read_event().map_err(|error| broken(&error))? {
            Event::Start(tag) => {
                if open.is_empty() && std::mem::replace(&mut has_root, true) {
                    return fault(at, lang.several_grammars());
                }
                let element = String::from_utf8_lossy(tag.name().as_ref()).into_owned();
                if matches!(&*element, "production" | "state" | "transition") {
                    let fields = attributes(&tag).map_err(|error| broken(&error))?;
                    record = Some(Record { at, element: element.clone(), fields });
                }
                open.push((at, element));
                text.clear();
            }
            Event::End(_) => {
                let (at, element) = open.pop().unwrap_or_default();
                let text = std::mem::take(&mut text);
                match &mut record {
                    Some(one) if one.at == at => structure.records.extend(record.take()),
                    Some(one) => _ = one.fields.insert(element, text),
                    None if element == "type" => structure.kind = (text, at),
                    None if element == "text" => structure.sheet.comment(0, &text),
                    None => {}
                }
            }
            Event::Text(part) => text += &String::from_utf8_lossy(&part),
            Event::CData(part) => text += &String::from_utf8_lossy(&part),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", String::from_utf8_lossy(&name));
                text += &quick_xml::escape::unescape(&reference).map_err(|_| broken(&reference))?;
            }
            Event::Comment(comment) => {
                let comment = String::from_utf8_lossy(&comment);
                if !BOILERPLATE.iter().any(|start| comment.starts_with(start)) {
                    structure.sheet.comment(at, &comment);
                }
            }
            Event::Eof => break,
            _ => {}
        }
    }
    match open.pop() {
        Some((at, element)) => fault(at, lang.never_closed(shown(&format!("<{element}>")))),
        None => Ok(structure),
    }
}

fn attributes(tag: &BytesStart) -> Result<FxHashMap<String, String>, quick_xml::Error> {
    let mut fields = FxHashMap::default();
    // The check for repeated names takes quadratic time.
    for attribute in tag.attributes().with_checks(false) {
        let attribute = attribute?;
        let name = String::from_utf8_lossy(attribute.key.as_ref()).into_owned();
        fields.insert(name, attribute.unescape_value()?.into_owned());
    }
    Ok(fields)
}

pub(super) fn read(source: Piece, lang: Lang) -> Read {
    let Structure { kind: (kind, at), records, sheet } = parse(source, lang)?;
    match kind.trim() {
        "grammar" => grammar(&records, sheet, lang),
        "fa" => automaton(&records, at, sheet.comments, lang),
        "" => fault(source.at, lang.lacks_section(code("<type>"))),
        other => fault(at, lang.other_jflap_type(shown(other))),
    }
}

/// The symbols of a side or a label, one to a character.
fn letters(text: &str) -> impl Iterator<Item = String> {
    let text = if matches!(text.trim(), "λ" | "ε") { "" } else { text };
    text.chars().map(String::from)
}

fn grammar(records: &[Record], mut sheet: Sheet, lang: Lang) -> Read {
    let (mut has_spaces, mut has_bars) = (false, false);
    for record in records.iter().filter(|record| record.element == "production") {
        let [left, body] = ["left", "right"].map(|side| {
            let text = record.field(side);
            has_spaces |= text.contains(' ');
            has_bars |= text.contains('|');
            let symbol = |letter: String| {
                let kind = if letter.starts_with(char::is_uppercase) {
                    Kind::Variable
                } else {
                    Kind::Terminal
                };
                sheet.symbol(kind, &letter)
            };
            letters(text).filter(|letter| !letter.trim().is_empty()).map(symbol).collect::<Vec<_>>()
        });
        if left.iter().any(|&id| sheet.kind(id) == Kind::Variable) {
            sheet.rules.push(Rule { at: record.at, left, body });
        } else if !left.is_empty() {
            return fault(record.at, lang.terminal_for_variable(shown(record.field("left"))));
        } else if !body.is_empty() {
            return fault(record.at, lang.lacks_head());
        }
    }
    sheet.notes.extend(has_spaces.then(|| lang.spaces_left_out()));
    sheet.notes.extend(has_bars.then(|| lang.jflap_reads_as_terminal(code("|"))));
    Ok(sheet)
}

fn automaton(records: &[Record], at: usize, comments: Vec<(usize, String)>, lang: Lang) -> Read {
    let all = |element| records.iter().filter(move |record| record.element == element);
    let (mut states, mut by_id, mut start) = (Vec::new(), FxHashMap::default(), None);
    for record in all("state") {
        if by_id.insert(record.field("id").trim(), states.len()).is_some() {
            return fault(record.at, lang.state_given_twice(shown(record.field("id"))));
        } else if record.fields.contains_key("initial") && start.replace(states.len()).is_some() {
            return fault(record.at, lang.needs_one_initial_state());
        }
        check_length(record.field("name"), record.at, lang)?;
        states.push(State::new(record.field("name").trim(), record.fields.contains_key("final")));
    }
    let mut transitions = Vec::new();
    for record in all("transition") {
        let state = |end| match by_id.get(record.field(end).trim()) {
            Some(&state) => Ok(state),
            None => fault(record.at, lang.no_state_has_id(shown(record.field(end)))),
        };
        let (from, to) = (state("from")?, state("to")?);
        let labels: Vec<Vec<_>> = match *record.field("read").as_bytes() {
            [b'[', low, b'-', high, b']'] if low <= high && high.is_ascii() => {
                (low..=high).map(|letter| vec![char::from(letter).to_string().into()]).collect()
            }
            _ => vec![letters(record.field("read")).map(Into::into).collect()],
        };
        transitions.extend(labels.into_iter().map(|label| Transition { from, label, to }));
    }
    let Some(automaton) = start.and_then(|start| Automaton::new(states, transitions, start)) else {
        return fault(at, lang.needs_one_initial_state());
    };
    let grammar = automaton.to_grammar();
    let mut sheet = Sheet::of_grammar(&grammar);
    for var in grammar.variables() {
        sheet.symbol(Kind::Variable, grammar.variable_name(var));
    }
    sheet.comments = comments;
    sheet.notes.push(lang.automaton_as_grammar());
    let has_list =
        all("transition").any(|record| record.field("read").trim_matches(',').contains(','));
    sheet.notes.extend(has_list.then(|| lang.jflap_reads_as_terminal(code(","))));
    Ok(sheet)
}
