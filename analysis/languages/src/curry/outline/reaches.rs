//! The stretch of text in which each local name is in scope.

use super::names::{Collector, Reach};
use crate::Span;
use crate::curry::syntax::{Expression, GroupId, NodeId, Statement};

impl Collector<'_> {
    pub fn reaches(&mut self) {
        let module = self.code.module;
        for clause in &module.clauses {
            clause.patterns.iter().for_each(|&it| self.bind_pattern(it, Reach::over(clause.span)));
        }
        // The variables of a pattern on a left side reach as far as its group, so groups come second.
        for clause in &module.clauses {
            clause.locals.into_iter().for_each(|it| self.bind_group(it, Reach::over(clause.span)));
            for (guard, result) in &clause.branches {
                self.bind_statements(guard, module.span(*result).end());
            }
        }
        for node in &module.nodes {
            match &node.expression {
                Expression::Let(group, _) => self.bind_group(*group, Reach::over(node.span)),
                Expression::Do(statements) => self.bind_statements(statements, node.span.end()),
                Expression::Comprehension(_, statements) => {
                    // The result stands before what binds its variables.
                    let inside = Reach::over(Span::new(node.span.start(), node.span.end() - 1));
                    statements.iter().for_each(|it| self.bind_statement(it, |_| inside));
                }
                _ => {}
            }
        }
    }

    fn bind_statements(&mut self, statements: &[Statement], end: usize) {
        for statement in statements {
            self.bind_statement(statement, |(from, visible)| Reach {
                from,
                visible: Span::new(visible, end),
            });
        }
    }

    /// `reach` is told where the statement starts, and from where on its names can be used.
    fn bind_statement(&mut self, statement: &Statement, reach: impl Fn((usize, usize)) -> Reach) {
        let module = self.code.module;
        match *statement {
            Statement::Bind(pattern, source) => {
                self.bind_pattern(
                    pattern,
                    reach((module.span(pattern).start(), module.span(source).end())),
                );
            }
            Statement::Let(group) => {
                let start = module.groups[group].span.start();
                self.bind_group(group, reach((start, start)));
            }
            Statement::Plain(_) => {}
        }
    }

    fn bind_group(&mut self, group: GroupId, reach: Reach) {
        for &entity in &self.code.module.groups[group].entities {
            self.all.facts[entity].reach = Some(reach);
        }
    }

    fn bind_pattern(&mut self, pattern: NodeId, reach: Reach) {
        let module = self.code.module;
        for node in module.subpatterns(pattern) {
            let Some(entity) = module.entity(node) else { continue };
            let own = &self.program.entities[entity];
            if !own.is_top && (own.module, own.span) == (self.source, module.span(node)) {
                self.all.facts[entity].reach = Some(reach);
            }
        }
    }
}
