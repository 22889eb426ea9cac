//! The kind of each name, in the protocol's packed form.

use ide::names::{Kind, Role};
use ide::{Location, Span};
use lsp_types::{
    Range, SemanticToken, SemanticTokenModifier, SemanticTokenType, SemanticTokens,
    SemanticTokensLegend,
};

use crate::lsp::requests::Question;

/// Types that the protocol predefines, so that every theme has colours for them.
const TYPES: [(Kind, SemanticTokenType); 5] = [
    (Kind::Function, SemanticTokenType::FUNCTION),
    (Kind::Constructor, SemanticTokenType::ENUM_MEMBER),
    (Kind::Variable, SemanticTokenType::VARIABLE),
    (Kind::Sort, SemanticTokenType::TYPE),
    (Kind::Module, SemanticTokenType::NAMESPACE),
];

const MODIFIERS: [SemanticTokenModifier; 3] = [
    SemanticTokenModifier::DECLARATION,
    SemanticTokenModifier::DEFINITION,
    SemanticTokenModifier::DEFAULT_LIBRARY,
];

pub fn legend() -> SemanticTokensLegend {
    SemanticTokensLegend {
        token_types: TYPES.map(|(_, name)| name).into(),
        token_modifiers: MODIFIERS.into(),
    }
}

/// Without a range, all of them. Each is placed from the one before, so the text is read once.
pub fn within(question: &Question, range: Option<Range>) -> SemanticTokens {
    let Question { analysis, snapshot, file, .. } = *question;
    let text = snapshot.file(file).text();
    let whole = Location { file, span: Span::new(0, text.len()) };
    let place = range.map_or(whole, |range| question.place(range));
    let mut previous = 0;
    let tokens = snapshot.semantic_tokens(place).into_iter().map(|token| {
        let start = token.span.start();
        let since = &text[std::mem::replace(&mut previous, start)..start];
        let (lines, rest) = since.split_at(since.rfind(['\n', '\r']).map_or(0, |at| at + 1));
        let breaks = lines.matches(['\n', '\r']).count() - lines.matches("\r\n").count();
        let kind = TYPES.iter().position(|(kind, _)| *kind == token.kind);
        let modifiers =
            [token.role == Role::Declaration, token.role == Role::Definition, token.built_in];
        SemanticToken {
            delta_line: breaks as u32,
            delta_start: analysis.width(rest),
            length: analysis.width(token.span.of(text)),
            token_type: kind.unwrap_or_default() as u32,
            token_modifiers_bitset: modifiers.iter().rfold(0, |all, &on| all << 1 | on as u32),
        }
    });
    SemanticTokens { result_id: None, data: tokens.collect() }
}
