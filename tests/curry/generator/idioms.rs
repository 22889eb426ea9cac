//! The forms that only Haskell programs get, as templates.
//!
//! | Mark | Stands for |
//! |---|---|
//! | `#N` | an expression: `N`at, `L`ist, `B`ool, `I`nt, `D`ouble, or of the `T`emplate's own type |
//! | `#n` | the same, in a place that nothing reads |
//! | `@N` | a new variable, which is in scope from the next `§` on |
//! | `«a¦b»` | a block of two lines, in the column where it starts |

use rand::Rng;

use super::Type::{Bool, Double, Int, List, Nat};
use super::flags::replace_word;
use super::{Function, Generator, Role, Scope, Type, apply, atom, infix};

/// Those without a type can have any.
const EXPRESSIONS: &[(Option<Type>, &str)] = &[
    // Binding and layout
    (None, "case #N of «Z -> #T¦S @N -> §#T»"),
    (None, "case #L of { [] -> #T; @N : @L -> §#T }"),
    (None, "case #I of «0 -> #T¦@I §| #B -> #T¦_ -> failed»"),
    (None, "let @N = #N in §#T"),
    (None, "let @I = #I; @D = #D in §#T"),
    (None, "let «@I = #I¦§@T = #T» in §#T"),
    (None, "let (@N, @I) = (#N, #I) in §#T"),
    (None, "(\\ @I @B -> §first #T #b) 1 True"),
    (None, "maybe #T id (do «@N <- Just #N¦§let @I = #I¦§Just #T»)"),
    (None, "first #T {- note -} #i"),
    (None, "«first #T -- note¦  #n»"),
    (Some(List), "[S Z | @N <- #L, §let @I = #I, §#B]"),
    // Strictness and laziness
    (None, "#N `seq` #T"),
    (None, "const #T $! #I"),
    (None, "let !@N = #N in §#T"),
    (None, "(\\ ~(S @N) -> §#T) Z"),
    (None, "seq (first (failed :: Nat)) #T"),
    (None, "unstrict (Strict #N #T)"),
    (None, "unwrap (Wrap #n) #T"),
    (None, "kept (Record { kept = #T, spare = #n })"),
    (None, "kept ((Record #T #n) { spare = #n })"),
    (None, "second #n (second (error \"idle\") #T)"),
    (Some(List), "take 2 (from #N #i)"),
    (Some(Nat), "head (from #N #i)"),
    (Some(Nat), "head #L"),
    (Some(Bool), "leq #N infinity"),
    // Operators
    (None, "#T <+ #n <+ #b"),
    (None, "#i +> #T <+ #n"),
    (None, "(<+ #n) . (#b +>) $ #T"),
    (None, "foldr (+>) #T #L"),
    (None, "foldl (<+) #T #L"),
    (Some(Int), "#I + #I * #I"),
    (Some(Int), "- #I `first` #n"),
    (Some(Double), "#D / 2 - #D"),
    // Types and classes
    (None, "like #T #t"),
    (None, "tagged (#i + 0) #T"),
    (Some(Int), "digits (like #I #i + 0)"),
    (Some(Int), "digits (like 1 #d + 0)"),
    (Some(Int), "digits (like (2 ^ 64) (#i :: Int))"),
    (Some(Int), "weigh (like #I (#i :: Int))"),
    (Some(Int), "weigh (#N, #b :: Bool) + count #N"),
    (Some(Int), "big #n"),
    (Some(Int), "ping #I #N"),
    (Some(Double), "big #b + fromIntegral #I"),
    (Some(Bool), "#I + 0 < #I"),
    (Some(Bool), "#D + 0 == #D"),
    (Some(Bool), "blank \"\" && blank \"a\" == #B"),
];

const RIGHT_SIDES: &[&str] = &[
    " | #B = #T",
    " | S @N <- #N, §#B = #T",
    " | let @I = #I, §#B = #T\n  | True = failed",
    " = case #B of «True -> #T¦False -> #T»",
    " = it where «@I = #I¦@N = #N¦§it = #T»",
    " = go #N #I where «go Z _ = #T¦go (S n) @I = §go n #I»",
    " = go #N where «go :: Nat -> #:¦go @N = §#T»",
    " = one #N #I\n  where «one Z _ = #T¦one (S n) k = other n (k + 1)¦other n k = one n k»",
];

impl Generator {
    pub(super) fn idiom(&mut self, ty: Type, scope: &Scope, depth: u32) -> String {
        let fitting = EXPRESSIONS.iter().filter(|(own, _)| own.is_none_or(|own| own == ty));
        let (_, template) = self.pick(&Vec::from_iter(fitting));
        format!("({})", self.fill(template, ty, scope, depth))
    }

    pub(super) fn idiomatic_right_side(&mut self, ty: Type, scope: &Scope) -> String {
        let template = self.pick(RIGHT_SIDES).replace("#:", ty.name());
        self.fill(&template, ty, scope, 1)
    }

    fn fill(&mut self, template: &str, own: Type, scope: &Scope, depth: u32) -> String {
        let (mut text, mut scope, mut bound) = (String::new(), scope.clone(), Vec::new());
        let mut marks = template.chars();
        while let Some(mark) = marks.next() {
            match mark {
                '§' => scope.variables.append(&mut bound),
                '#' | '@' => {
                    let letter = marks.next().expect("a mark has its letter");
                    let place = "NLBIDT".find(letter.to_ascii_uppercase()).expect("it is a type");
                    let ty = [Nat, List, Bool, Int, Double, own][place];
                    text += &if mark == '@' {
                        let role = self.parameter().role;
                        bound.push(self.variable(ty, role));
                        bound[bound.len() - 1].name.clone()
                    } else if letter.is_lowercase() {
                        atom(&self.expression(ty, &scope.unread(), depth))
                    } else {
                        atom(&self.expression(ty, &scope, depth))
                    };
                }
                _ => text.push(mark),
            }
        }
        text
    }

    /// A call that does not simply have its arguments behind its name.
    pub(super) fn idiomatic_call(&mut self, name: &str, arguments: Vec<String>) -> String {
        let (last, early) = arguments.split_last().expect("a function has a parameter");
        let (last, partial, operator) = (atom(last), apply(name, early), infix(name));
        let mut forms = vec![
            format!("{partial} $ {last}"),
            format!("{partial} $! {last}"),
            format!("({partial} . id) {last}"),
            format!("head (map ({partial}) [{last}])"),
            format!("«{partial}¦  {last}»"),
        ];
        if let [left, right, further @ ..] = &arguments[..] {
            let (left, right) = (atom(left), atom(right));
            let binary = [
                format!("({left} {operator} {right})"),
                format!("({left} {operator}) {right}"),
                format!("({operator} {right}) {left}"),
                format!("flip {name} {right} {left}"),
                format!("uncurry {name} ({left}, {right})"),
            ];
            forms.extend(binary.map(|call| apply(&call, further)));
        }
        format!("({})", self.pick(&forms))
    }

    pub(super) fn operator(&mut self) -> String {
        let symbol = |digit: u8| char::from(b"!$%&*+/<>^"[usize::from(digit - b'0')]);
        format!("(%{})", String::from_iter(self.name("").bytes().map(symbol)))
    }

    /// Most variables that nothing uses lose their names. An equation of few patterns may come
    /// anywhere, and take calls from those after it.
    pub(super) fn with_wildcards(
        &mut self,
        function: &Function,
        rules: Vec<String>,
    ) -> Vec<String> {
        let mut rules = Vec::from_iter(rules.iter().map(|rule| {
            let words = Vec::from_iter(rule.split(|it: char| !it.is_alphanumeric()));
            let is_unused = |word: &&&str| {
                word.starts_with('x') && words.iter().filter(|it| it == word).count() == 1
            };
            words.iter().filter(is_unused).fold(rule.clone(), |rule, word| {
                if self.chance(60) { replace_word(&rule, word, "_") } else { rule }
            })
        }));
        if self.chance(30) {
            let patterns = function.parameters.iter().map(|it| match it.role {
                Role::Read | Role::Subject if self.chance(40) => self.pattern(it.ty),
                _ => "_",
            });
            let left = function.left_side(Vec::from_iter(patterns));
            let place = self.random.random_range(0..=rules.len());
            rules.insert(place, format!("{left} = {}", self.value(function.result)));
        }
        rules
    }

    fn pattern(&mut self, ty: Type) -> &'static str {
        self.pick(match ty {
            Nat => &["Z", "S _"],
            List => &["[]", "_ : _"],
            Bool => &["True", "False"],
            Int | Double => &["0", "2"],
        })
    }
}

/// Turns the marks of blocks into line ends and blanks.
pub(super) fn lay_out(marked: &str) -> String {
    let (mut text, mut columns) = (String::new(), Vec::new());
    for mark in marked.chars() {
        match mark {
            '«' => columns.push(text.len() - text.rfind('\n').map_or(0, |end| end + 1)),
            '¦' => text += &format!("\n{}", " ".repeat(columns[columns.len() - 1])),
            '»' => drop(columns.pop()),
            _ => text.push(mark),
        }
    }
    text
}
