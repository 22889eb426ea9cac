//! The names in a statement that could not be read, as far as single tokens tell.

use super::collector::{Collector, Key};
use super::statements::Setting;
use crate::Span;
use crate::maude::program::passages::Passage;
use crate::maude::sentences::mixfix::Reader;
use crate::maude::syntax::Tokens;
use crate::maude::syntax::lexer::is_special;
use crate::maude::syntax::names::Name;
use crate::outline::Role;

impl Collector<'_> {
    pub fn unread(&mut self, number: usize, passage: &Passage, further: &[Name]) {
        let tokens = self.tokens_in(passage.location.span);
        self.leave_unread(tokens.clone(), further);
        let module = self.sequence.placed(self.unit);
        // The two sides of a mapping have different signatures.
        let Some(module) = module.filter(|it| it.elaborated.theory.is_none()) else { return };
        let signature = &*module.elaborated.signature;
        let setting = Setting { passage: number, module, signature, base: tokens.start };
        let words = self.script.words(tokens);
        let reader = Reader::new(signature, &module.variables, &words);
        let mut at = 1;
        while at < words.len() {
            at = self.guess(setting, &reader, at);
        }
    }

    /// Notes a token that can mean only one thing, and gives the next to look at.
    fn guess(&mut self, setting: Setting<'_>, reader: &Reader<'_>, at: usize) -> usize {
        let Setting { signature, base, .. } = setting;
        let word = reader.word(at);
        let is_keyword = matches!(word, "=" | "=>" | ":" | "." | "->" | "if" | "/\\" | ":=");
        if is_keyword || word.starts_with(is_special) || reader.word(at - 1) == "in" && at < 4 {
            return at + 1;
        }
        if let Some((name, place, end)) = reader.variables_at(at).pop() {
            self.variable(setting, base + at..base + end, &name, place);
            return end;
        }
        let (grammar, is_applied) = (signature.grammar(), reader.word(at + 1) == "(");
        let (named, notation) = reader.operators_named(word);
        let fits = |&it: &usize| {
            named.len() == 1 || signature.operators[it].domain.is_empty() != is_applied
        };
        let forms = [&grammar.starting, &grammar.continuing].map(|it| it.get(word));
        let forms = forms.into_iter().flatten().flatten();
        let mixfix = forms.map(|&it| grammar.productions[it].operator);
        let skipped = usize::from(word.starts_with('.'));
        match Vec::from_iter(named.iter().copied().filter(fits).chain(mixfix))[..] {
            [only] => {
                let key = Key::of(&signature.operators[only]);
                self.mention(self.prefix_name(base + at, notation), key, Role::Use);
            }
            [] => {
                if let Some((_, end)) = reader.places(&word[skipped..], at + 1).pop() {
                    self.written_sort(&signature.kinds, base + at..base + end, skipped);
                    return end;
                }
            }
            _ => {}
        }
        at + 1
    }

    fn tokens_in(&self, span: Span) -> Tokens {
        let first = |offset| self.script.tokens.partition_point(|it| it.start() < offset);
        first(span.start())..first(span.end())
    }
}
