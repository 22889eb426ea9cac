//! The rules of a file that a benchmark can edit.

/// One that takes up a line of its own.
#[derive(Clone)]
pub struct Rule {
    pub line: usize,
    /// Of the left side and of the right.
    pub columns: [usize; 2],
    pub sides: [String; 2],
}

pub fn rules(language: &str, text: &str) -> Vec<Rule> {
    text.lines().enumerate().filter_map(|(number, line)| rule(language, number, line)).collect()
}

fn rule(language: &str, number: usize, line: &str) -> Option<Rule> {
    let body = line.trim();
    let (left, right) = match language {
        _ if !line.is_ascii() || body.contains(" if ") => return None,
        "maude" if !body.contains('[') => {
            body.strip_prefix("eq ")?.strip_suffix(" .")?.split_once(" = ")?
        }
        "rec" | "trs" if !body.contains([':', '%']) => body.split_once(" -> ")?,
        "hs" | "curry" if !body.starts_with("data ") && !body.contains('|') => {
            body.split_once(" = ")?
        }
        "ari" => {
            let sides = body.strip_prefix("(rule ")?.strip_suffix(')')?;
            let mut depth = 0;
            let ends = |c| {
                depth += i32::from(c == '(') - i32::from(c == ')');
                depth == 0 && c == ' '
            };
            sides.split_once(ends)?
        }
        _ => return None,
    };
    let column = |side: &str| side.as_ptr() as usize - line.as_ptr() as usize;
    let sides = [left, right];
    Some(Rule { line: number, columns: sides.map(column), sides: sides.map(str::to_owned) })
}
