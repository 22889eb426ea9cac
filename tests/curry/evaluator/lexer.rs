//! Tokens, each with what layout needs to know of its place.

pub struct Token<'a> {
    pub text: &'a str,
    pub line: usize,
    pub column: usize,
    pub starts_line: bool,
}

pub fn is_symbol(letter: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(letter)
}

pub fn is_letter(letter: char) -> bool {
    letter.is_alphanumeric() || "_'".contains(letter)
}

pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let mut tokens = Vec::new();
    for (line, code) in (1..).zip(text.lines()) {
        let code = code.split("--").next().unwrap_or(code);
        let mut rest = code.trim_start();
        let mut starts_line = true;
        while let Some(first) = rest.chars().next() {
            let class = [is_letter, is_symbol].into_iter().find(|class| class(first));
            let run = |class: fn(char) -> bool| rest.find(|it| !class(it)).unwrap_or(rest.len());
            let (text, after) = rest.split_at(class.map_or(first.len_utf8(), run));
            tokens.push(Token { text, line, column: code.len() - rest.len(), starts_line });
            starts_line = false;
            rest = after.trim_start();
        }
    }
    tokens
}
