//! A page as a part of an HTML document.

use super::{Block, Page, RIVALS, runs};
use crate::exchange::escape::xml;

/// The line of the grammar that a piece of code stands for, if any.
pub(crate) type Links<'a> = &'a dyn Fn(&str) -> Option<usize>;

impl Page {
    /// Its headings go one level down, under that of its section.
    pub(crate) fn to_html(&self, links: Links) -> String {
        let tag = |name: &str, text: &str| format!("<{name}>{}</{name}>", inline(text, links));
        let cell = |text: &String| match runs(text).any(|run| run == (RIVALS, false)) {
            true => format!("<td class=\"rivals\">{}</td>", inline(text, links)),
            false => tag("td", text),
        };
        self.render(|block| match block {
            Block::Heading { level, text } => tag(&format!("h{}", level + 1), text),
            Block::Paragraph(text) => tag("p", text),
            Block::Facts(facts) => {
                let fact = |(label, text): &(String, String)| tag("dt", label) + &tag("dd", text);
                format!("<dl>{}</dl>", facts.iter().map(fact).collect::<String>())
            }
            Block::Table { header, rows } => {
                let row = |cells: &Vec<String>| {
                    format!("<tr>{}</tr>\n", cells.iter().map(cell).collect::<String>())
                };
                format!(
                    "<div class=\"scrolls\"><table><thead><tr>{}</tr></thead><tbody>\n{}</tbody></table></div>",
                    header.iter().map(|text| tag("th", text)).collect::<String>(),
                    rows.iter().map(row).collect::<String>(),
                )
            }
            Block::Listing(text) => format!("<pre class=\"scrolls\">{}</pre>", xml(text.trim_end())),
        })
    }
}

/// A marked line.
pub(crate) fn inline(marked: &str, links: Links) -> String {
    let run = |(text, is_code): (&str, bool)| match is_code.then(|| links(text)) {
        None => xml(text),
        Some(None) => format!("<code>{}</code>", xml(text)),
        Some(Some(line)) => format!("<a href=\"#L{line}\"><code>{}</code></a>", xml(text)),
    };
    runs(marked).map(run).collect()
}
