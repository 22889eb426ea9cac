//! What a view puts for each operator of its theory, read as a term of its target.
//!
//! ```text
//! op weight to size .          weight(#0)  stands for  size(#0)
//! ```

use std::sync::Arc;

use super::Placed;
use super::passages::{Content, Link, Passage, Role, Writing};
use super::session::Session;
use crate::Location;
use crate::maude::sentences::{self, Sentence};
use crate::maude::signature::kinds::Place;
use crate::maude::signature::{Operator, Signature, Variables};
use crate::maude::syntax::names::{Name, backquoted};
use crate::maude::syntax::{Mapping, StatementKind};

impl Session<'_> {
    pub fn read_link(&mut self, view: &Placed, theory: &Arc<Signature>, number: usize) {
        let script = self.program.files[&view.file].script.clone();
        let (operator, target) = (&theory.operators[number], &view.elaborated.signature);
        let translated = |place: Place| {
            let (sort, is_kind) = match place {
                Place::Sort(sort) => (sort, false),
                Place::Kind(kind) => (theory.kinds.top(kind), true),
                Place::Any => return None,
            };
            let name = theory.kinds.name(sort);
            target.kinds.place(view.elaborated.sorts.get(name).unwrap_or(name), is_kind)
        };

        let declaration = &operator.declarations[0];
        let numbered = |(index, place): (usize, &Place)| (Name::from(format!("#{index}")), *place);
        let mut variables: Vec<(Name, Place)> =
            declaration.arguments.iter().enumerate().map(numbered).collect();
        let (mut name, mut writing) = (&operator.name, Writing::Implied(view.unit.end));
        let (mut tokens, mut body) = (view.unit.name.tokens.clone(), 0..0);
        for mapping in &view.unit.body.mappings {
            match mapping {
                Mapping::Operator(mapping) if mapping.applies_to(theory, operator) => {
                    (name, writing, tokens) = (
                        &mapping.to.name,
                        Writing::Operator(mapping.tokens.clone()),
                        mapping.tokens.clone(),
                    );
                }
                Mapping::Term { tokens: all, from, to } => {
                    let read = sentences::read_term(
                        theory,
                        &view.variables,
                        &script.words(from.clone()),
                        None,
                    );
                    let Ok(Sentence { tree, .. }) =
                        read.map_err(|why| self.report(view.file, theory, from, &why))
                    else {
                        continue;
                    };
                    if tree.operator(0) == Some(number) {
                        let variable =
                            |child| tree.variable(child).map(|(name, place)| (name.clone(), place));
                        variables = tree.children(0).filter_map(variable).collect();
                        (writing, tokens, body) = (Writing::Term, all.clone(), to.clone());
                        break;
                    }
                }
                _ => {}
            }
        }

        let call = backquoted(name);
        let mut words = vec![call.as_str()];
        for (index, (variable, _)) in variables.iter().enumerate() {
            words.extend([if index == 0 { "(" } else { "," }, variable]);
        }
        words.extend((!variables.is_empty()).then_some(")"));
        let is_written = matches!(writing, Writing::Term);
        let words = if is_written { script.words(body.clone()) } else { words };
        let scope: Variables = variables
            .iter()
            .filter_map(|(name, place)| Some((name.clone(), translated(*place)?)))
            .collect();
        let kind = translated(declaration.result).and_then(|place| target.kinds.kind_of(place));
        let content = match sentences::read_term(target, &scope, &words, kind) {
            Ok(mut sentence) if variables.len() == operator.domain.len() => {
                let fits = |place| {
                    crate::maude::sentences::sorting::has_sort(target, &sentence.tree, 0, place)
                };
                let takes_more = operator.declarations.iter().any(|it| {
                    let mut places = it.arguments.iter().zip(&variables);
                    places.any(|(&taken, &(_, place))| !theory.kinds.is_within(taken, place))
                });
                let has_sorts =
                    operator.declarations.iter().all(|it| translated(it.result).is_some_and(fits));
                sentence.tree.nodes[0].retract |= takes_more || !has_sorts;
                let variables = variables.into_iter().map(|(name, _)| name).collect();
                let role = Role::Link(Link {
                    theory: theory.clone(),
                    operator: number,
                    variables,
                    takes_more,
                    writing,
                });
                Content::Read { signature: target.clone(), sentence: Arc::new(sentence), role }
            }
            outcome => {
                outcome
                    .err()
                    .filter(|_| is_written)
                    .inspect(|why| _ = self.report(view.file, target, &body, why));
                let words =
                    words.into_iter().map(Name::from).chain([operator.name.clone()]).collect();
                Content::Unread { kind: StatementKind::Unmodelled { defines: true }, words }
            }
        };
        let location = Location { file: view.file, span: script.span(tokens) };
        self.program.passages.push(Passage { location, body, unit: Some(view.id), content });
    }
}

impl crate::maude::syntax::OperatorMapping {
    fn applies_to(&self, theory: &Signature, operator: &Operator) -> bool {
        self.from.name == operator.name
            && self.rank.as_ref().is_none_or(|rank| {
                let written = rank.arguments.iter().chain([&rank.result]);
                written.map(|written| theory.kinds.kind_named(&written.sort.name)).eq(operator
                    .domain
                    .iter()
                    .copied()
                    .chain([operator.range]))
            })
    }
}
