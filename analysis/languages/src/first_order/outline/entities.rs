//! Which entity each name stands for. Sorts have names of their own. Operators and declared
//! variables share theirs throughout the program, and any other variable belongs to its statement.

use rustc_hash::FxHashMap;

use super::mentions::{Place, follows_bracket, half_declared, head, mentions};
use crate::first_order::model::Model;
use crate::first_order::names::Name;
use crate::first_order::placed::Placed;
use crate::first_order::syntax::{NodeId, Section, Statement, unquoted};
use crate::outline::{Entity, EntityId, Index, Kind, Occurrence, Role};
use crate::{FileId, Language, Model as _, Span};

/// How many rules of a function lend their variables' names to its signature.
const SAMPLE_RULES: usize = 4;

pub(super) struct Table {
    pub index: Index,
    /// The operators and the declared variables.
    pub globals: FxHashMap<Name, EntityId>,
    /// The first rules of each function: the number of the item, the statement and its left side.
    pub rules: FxHashMap<EntityId, Vec<(usize, Span, NodeId)>>,
    /// In the order written.
    pub comments: FxHashMap<FileId, Vec<Span>>,
}

struct Builder<'a> {
    model: &'a Model,
    with_symbols: bool,
    entities: Vec<Entity>,
    found: Vec<(FileId, Occurrence)>,
    globals: FxHashMap<Name, EntityId>,
    sorts: FxHashMap<Name, EntityId>,
    /// The variables of the statement at hand.
    locals: FxHashMap<&'a str, EntityId>,
    rules: FxHashMap<EntityId, Vec<(usize, Span, NodeId)>>,
}

/// A name in a statement.
#[derive(Clone, Copy)]
struct Site<'a> {
    placed: &'a Placed,
    statement: Span,
    name: Span,
}

impl<'a> Site<'a> {
    fn text(self) -> &'a str {
        unquoted(self.placed.text(self.name))
    }
}

impl Table {
    /// `with_symbols` says that the model's system is the one that callers see.
    pub fn new(model: &Model, with_symbols: bool) -> Table {
        let mut builder = Builder {
            model,
            with_symbols,
            entities: Vec::new(),
            found: Vec::new(),
            globals: FxHashMap::default(),
            sorts: FxHashMap::default(),
            locals: FxHashMap::default(),
            rules: FxHashMap::default(),
        };
        builder.declarations();
        builder.definitions();
        builder.uses();

        let mut comments: FxHashMap<FileId, Vec<Span>> = FxHashMap::default();
        for placed in &model.items {
            let spans = placed.item().comments.iter().map(|span| span.shifted(placed.start));
            comments.entry(placed.file).or_default().extend(spans);
        }
        let Builder { entities, found, globals, rules, .. } = builder;
        Table { index: Index::new(entities, found), globals, rules, comments }
    }
}

fn statements(model: &Model) -> impl Iterator<Item = (usize, &Placed, Span, &Statement)> {
    model.items.iter().enumerate().flat_map(|(number, placed)| {
        placed.statements().map(move |(span, statement)| (number, placed, span, statement))
    })
}

impl<'a> Builder<'a> {
    fn declarations(&mut self) {
        let language = self.model.language;
        for (_, placed, span, statement) in statements(self.model) {
            let mut declare =
                |name, place| self.declare(Site { placed, statement: span, name }, place);
            match statement {
                Statement::BrokenDeclaration { names } => {
                    for (name, place) in half_declared(language, placed, span, names) {
                        declare(name, place);
                    }
                }
                Statement::Rule(_) | Statement::Goal(_) => {}
                _ => mentions(placed, statement, declare),
            }
        }
    }

    fn declare(&mut self, site: Site<'a>, place: Place) {
        let Some(name) = self.model.names.find(site.text()) else { return };
        let kind = match (place, site.placed.section) {
            (Place::DeclaresSort, _) => Kind::Sort,
            (Place::DeclaresOperator | Place::DeclaresVariable, Some(Section::Constructors)) => {
                Kind::Constructor
            }
            (Place::DeclaresOperator | Place::DeclaresVariable, Some(Section::Operations)) => {
                Kind::Function
            }
            (Place::DeclaresOperator, _) => self.kind_of_operator(name),
            (Place::DeclaresVariable, _) => Kind::Variable,
            _ => return,
        };
        let entity = self.global(site, name, kind);
        self.note(site, entity, Role::Declaration);
    }

    /// A function without a declaration spans its first rule and those that follow it.
    fn definitions(&mut self) {
        let mut growing = None;
        for (number, placed, span, statement) in statements(self.model) {
            let Some(lhs) = head(statement) else { continue };
            let site = Site { placed, statement: span, name: placed.item().nodes.get(lhs).name };
            let name = placed.source.name(lhs);
            if !self.model.declarations.meanings.contains_key(&name) {
                continue;
            }
            let is_new = !self.globals.contains_key(&name);
            let entity = self.global(site, name, Kind::Function);
            growing =
                (is_new || growing == Some((entity, placed.file))).then_some((entity, placed.file));
            if growing.is_some() {
                let extent = &mut self.entities[entity.0 as usize].extent;
                *extent = extent.to(span.shifted(placed.start));
            }
            let rules = self.rules.entry(entity).or_default();
            rules.extend((rules.len() < SAMPLE_RULES).then_some((number, span, lhs)));
        }
    }

    fn uses(&mut self) {
        for (_, placed, span, statement) in statements(self.model) {
            self.locals = FxHashMap::default();
            mentions(placed, statement, |name, place| {
                let site = Site { placed, statement: span, name };
                match place {
                    Place::Head(node) => self.term(site, node, Role::Definition),
                    Place::Term(node) => self.term(site, node, Role::Use),
                    Place::Sort => self.sort(site),
                    Place::Listed | Place::Unread => self.loose(site, statement),
                    _ => {}
                }
            });
        }
    }

    fn term(&mut self, site: Site<'a>, node: NodeId, role: Role) {
        let name = site.placed.source.name(node);
        let declarations = &self.model.declarations;
        if let Some(&entity) = self.globals.get(&name) {
            self.note(site, entity, role);
        } else if declarations.meanings.contains_key(&name) {
            let site = Site { statement: site.name, ..site };
            let entity = self.global(site, name, self.kind_of_operator(name));
            self.note(site, entity, role);
        } else if site.placed.item().nodes.get(node).arity == 0 {
            self.local(site);
        }
    }

    fn sort(&mut self, site: Site<'a>) {
        let Some(name) = self.model.names.find(site.text()) else { return };
        if self.sorts.contains_key(&name) || self.model.declarations.sorts.contains(&name) {
            let entity = self.global(Site { statement: site.name, ..site }, name, Kind::Sort);
            self.note(site, entity, Role::Use);
        }
    }

    /// A name that is in no term, and so means what it does elsewhere.
    fn loose(&mut self, site: Site<'a>, statement: &Statement) {
        let name = self.model.names.find(site.text());
        if let Statement::BrokenDeclaration { .. } = statement {
            // Where this is the declaration, that was noted first and stays.
            self.sort(site);
        }
        let implicit = name.filter(|name| self.model.declarations.implicit.contains(name));
        let entity = name.and_then(|name| self.globals.get(&name).copied()).or_else(|| {
            let site = Site { statement: site.name, ..site };
            implicit.map(|name| self.global(site, name, self.kind_of_operator(name)))
        });
        match (entity, statement) {
            (Some(entity), Statement::Broken { defines: Some(head), .. })
                if head.name == site.name && head.certain =>
            {
                self.note(site, entity, Role::Definition)
            }
            (Some(entity), _) => self.note(site, entity, Role::Use),
            (None, Statement::Broken { .. }) if self.may_be_variable(site) => self.local(site),
            _ => {}
        }
    }

    fn may_be_variable(&self, Site { placed, name, .. }: Site<'_>) -> bool {
        match self.model.language {
            Language::Ari => {
                !follows_bracket(placed, name)
                    && !placed.text(name).starts_with(|c: char| c == ':' || c.is_ascii_digit())
            }
            _ => !placed.file_text[placed.start + name.end()..].trim_start().starts_with('('),
        }
    }

    fn local(&mut self, site: Site<'a>) {
        if !self.model.declarations.dialect.undeclared_are_variables {
            return;
        }
        match self.locals.get(site.text()) {
            Some(&entity) => self.note(site, entity, Role::Use),
            None => {
                let entity = self.add(site, Kind::Variable, None);
                self.locals.insert(site.text(), entity);
                self.note(site, entity, Role::Declaration);
            }
        }
    }

    fn kind_of_operator(&self, name: Name) -> Kind {
        match self.model.system().is_function(name.symbol()) {
            true => Kind::Function,
            false => Kind::Constructor,
        }
    }

    /// The entity of a name, which is declared here unless it has been before.
    fn global(&mut self, site: Site<'a>, name: Name, kind: Kind) -> EntityId {
        let next = EntityId(self.entities.len() as u32);
        let table = if kind == Kind::Sort { &mut self.sorts } else { &mut self.globals };
        let entity = *table.entry(name).or_insert(next);
        if entity == next { self.add(site, kind, Some(name)) } else { entity }
    }

    fn add(&mut self, site: Site<'a>, kind: Kind, global: Option<Name>) -> EntityId {
        let is_operator = matches!(kind, Kind::Function | Kind::Constructor);
        let symbol = global.map(Name::symbol).filter(|&symbol| {
            is_operator && self.with_symbols && self.model.system().position(symbol).is_some()
        });
        // Variables and sorts are declared several to a statement.
        let extent = if is_operator { site.statement } else { site.name };
        self.entities.push(Entity {
            kind,
            name: site.text().to_owned(),
            declaration: Some(site.placed.locate(site.name)),
            extent: extent.shifted(site.placed.start),
            parent: None,
            local: global.is_none(),
            built_in: false,
            symbol,
        });
        EntityId(self.entities.len() as u32 - 1)
    }

    fn note(&mut self, Site { placed, name, .. }: Site<'a>, entity: EntityId, role: Role) {
        let span = name.shifted(placed.start);
        self.found.push((placed.file, Occurrence { span, entity, role }));
    }
}
