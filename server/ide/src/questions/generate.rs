//! The first words of the language.

use glc_grammar::Cancel;
use glc_grammar::words::{Ending, Listing, generate};
use serde_json::Value;

use super::{Answer, Lexicon, command_budget, explain_stop};
use crate::page::{code, unmarked};
use crate::{Document, Lang, Page};

/// How many words are listed where no bound is given.
const USUAL_COUNT: usize = 30;

pub struct GenerateAnswer<'a> {
    lexicon: Lexicon<'a>,
    pub(crate) listing: Listing,
}

impl Document {
    pub fn generate(
        &self,
        max_length: Option<usize>,
        count: Option<usize>,
        lang: Lang,
        cancel: &Cancel,
    ) -> Result<GenerateAnswer<'_>, String> {
        let view = self.view(lang)?;
        let count = count.or(max_length.is_none().then_some(USUAL_COUNT));
        let listing = generate(view.grammar, max_length, count, &mut command_budget(cancel));
        Ok(GenerateAnswer { lexicon: Lexicon::new(view), listing })
    }
}

impl GenerateAnswer<'_> {
    /// A word a line, as the parser reads them back.
    pub fn lines(&self) -> String {
        let line =
            |word: &Vec<_>| unmarked(&code(self.lexicon.write(self.lexicon.names(word)))) + "\n";
        self.listing.words.iter().map(line).collect()
    }

    /// Why the list ends where it does.
    pub fn ending(&self) -> String {
        let lang = self.lexicon.view.lang;
        let words = lang.word_count(self.listing.words.len());
        match self.listing.ending {
            Ending::WholeLanguage if self.listing.words.is_empty() => lang.no_words_at_all(),
            Ending::WholeLanguage => lang.whole_language_listed(words),
            Ending::MaxLength => lang.longer_words_exist(words),
            Ending::Count => lang.more_words_exist(words),
            Ending::Stopped { stop, length } => {
                lang.listing_stopped(words, lang.number(length), explain_stop(stop, lang))
            }
        }
    }
}

impl Answer for GenerateAnswer<'_> {
    fn page(&self) -> Page {
        let mut page = Page::default();
        if !self.listing.words.is_empty() {
            page.listing(self.lines());
        }
        page.paragraph(self.ending());
        self.lexicon.view.mention_undefined(&mut page);
        page
    }

    fn json(&self) -> Value {
        self.listing.words.iter().map(|word| Value::from_iter(self.lexicon.names(word))).collect()
    }

    fn is_yes(&self) -> bool {
        !matches!(self.listing.ending, Ending::Stopped { .. })
    }
}
