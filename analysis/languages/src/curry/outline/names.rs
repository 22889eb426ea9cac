//! The index of a program. Its first entities are those of resolution, under the same numbers.

use rustc_hash::FxHashMap;
use trs::OrderedMap;

use super::code::{self, Code};
use crate::curry::lexer::Token;
use crate::curry::model::Model;
use crate::curry::program::{self, PRELUDE, Program};
use crate::curry::resolution::Scope;
use crate::curry::syntax::Name;
use crate::outline::{Entity, EntityId, Index, Kind, Occurrence, Role};
use crate::{FileId, Location, Span};

pub(crate) struct Names {
    pub(super) index: Index,
    pub(super) facts: Vec<Facts>,
    pub(super) modules: Vec<ModuleNames>,
}

#[derive(Clone, Copy)]
pub(super) struct Facts {
    pub source: usize,
    pub class: Class,
    /// `None` at the top of a module.
    pub reach: Option<Reach>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Class {
    Module,
    /// An entity of resolution.
    Value,
    /// What a declaration with an error seems to bind. It may be a whole argument of a function.
    Guess(Option<(usize, usize)>),
    Type,
    /// With the number of the declaration that it belongs to.
    TypeVariable(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Reach {
    /// Where the pattern or the group that binds it starts.
    pub from: usize,
    pub visible: Span,
}

#[derive(Default)]
pub(super) struct ModuleNames {
    pub tokens: Vec<Token>,
    pub entity: Option<usize>,
    pub types: Scope,
    pub exported_types: OrderedMap<Name, usize>,
    /// What its declarations with errors seem to define at the top.
    pub guessed: OrderedMap<Name, usize>,
    pub strays: Vec<Stray>,
    /// The entries of `hiding` lists that stand for a type and a constructor at once.
    pub twofold: Vec<([usize; 2], Span)>,
}

/// A name that stands for nothing that we know.
pub(super) struct Stray {
    pub token: usize,
    pub is_type: bool,
    pub is_listed: bool,
}

#[derive(Default)]
pub(super) struct Gathered {
    pub entities: Vec<Entity>,
    pub facts: Vec<Facts>,
    pub modules: Vec<ModuleNames>,
    occurrences: Vec<(FileId, Occurrence)>,
}

/// Goes over one module. Each step leaves alone the tokens that an earlier one has claimed.
pub(super) struct Collector<'a> {
    pub program: &'a Program,
    pub source: usize,
    pub code: Code<'a>,
    pub all: &'a mut Gathered,
    pub own: ModuleNames,
    pub claimed: Vec<bool>,
    /// By declaration and name.
    pub type_variables: FxHashMap<(usize, &'a str), usize>,
}

pub(super) fn id(number: usize) -> EntityId {
    EntityId(number as u32)
}

impl Reach {
    pub fn over(span: Span) -> Reach {
        Reach { from: span.start(), visible: span }
    }

    pub fn whole(self) -> Span {
        Span::new(self.from, self.visible.end())
    }
}

impl Names {
    pub(super) fn new(model: &Model) -> Names {
        let (program, mut all) = (&model.program, Gathered::default());
        for (number, entity) in program.entities.iter().enumerate() {
            let symbol = model.symbols.find(number);
            all.entities.push(Entity { symbol, ..value(entity) });
            all.facts.push(Facts { source: entity.module, class: Class::Value, reach: None });
        }
        for source in 0..program.sources.len() {
            let (module, tokens) = (program.module(source), code::tokens(program.module(source)));
            let mut collector = Collector {
                program,
                source,
                code: Code { module, tokens: &tokens },
                all: &mut all,
                own: ModuleNames::default(),
                claimed: vec![false; tokens.len()],
                type_variables: FxHashMap::default(),
            };
            collector.module_name();
            collector.declare_types();
            collector.lists();
            collector.guesses();
            collector.values();
            collector.reaches();
            collector.type_uses();
            let own = collector.own;
            all.modules.push(ModuleNames { tokens, ..own });
        }
        let Gathered { entities, facts, modules, occurrences } = all;
        Names { index: Index::new(entities, occurrences), facts, modules }
    }

    pub(super) fn entity(&self, number: usize) -> &Entity {
        self.index.entity(id(number))
    }
}

/// Its places are filled in when its module is gone over.
fn value(entity: &program::Entity) -> Entity {
    let kind = match &entity.role {
        program::Role::Constructor(..) => Kind::Constructor,
        _ if entity.is_top => Kind::Function,
        program::Role::Function(function) if function.arity > 0 => Kind::Function,
        _ => Kind::Variable,
    };
    Entity {
        kind,
        name: entity.name.to_string(),
        declaration: None,
        extent: entity.span,
        parent: None,
        local: kind == Kind::Variable,
        built_in: entity.module == PRELUDE,
        symbol: None,
    }
}

impl Collector<'_> {
    pub fn locate(&self, span: Span) -> Option<Location> {
        Some(Location { file: self.program.sources[self.source].file?, span })
    }

    /// Where a token names an entity. A default rule has more after the name.
    pub fn span_of(&self, token: usize, entity: usize) -> Span {
        let (span, own) = (self.code.name_span(token), &self.all.entities[entity]);
        match own.kind {
            Kind::Module => self.code.tokens[token].span,
            _ => Span::new(span.start(), span.end().min(span.start() + own.name.len())),
        }
    }

    pub fn mention(&mut self, token: usize, entity: usize, role: Role) {
        self.claimed[token] = true;
        if let Some(Location { file, span }) = self.locate(self.span_of(token, entity)) {
            self.all.occurrences.push((file, Occurrence { span, entity: id(entity), role }));
        }
    }

    pub fn stray(&mut self, token: usize, is_type: bool) {
        self.claimed[token] = true;
        self.own.strays.push(Stray { token, is_type, is_listed: false });
    }

    /// Adds an entity that resolution has not, declared at a token.
    pub fn introduce(&mut self, token: usize, kind: Kind, class: Class, extent: Span) -> usize {
        let (number, local) = (self.all.entities.len(), kind == Kind::Variable);
        let name = if kind == Kind::Module { self.code.word(token) } else { self.code.name(token) };
        self.all.entities.push(Entity {
            kind,
            name: name.to_owned(),
            declaration: None,
            extent,
            parent: self.own.entity.map(id),
            local,
            built_in: self.source == PRELUDE,
            symbol: None,
        });
        self.all.entities[number].declaration = self.locate(self.span_of(token, number));
        let reach = local.then_some(Reach::over(extent));
        self.all.facts.push(Facts { source: self.source, class, reach });
        self.mention(token, number, Role::Declaration);
        number
    }

    fn module_name(&mut self) {
        let code = self.code;
        if code.module.name.is_some() {
            let extent = code.tokens[0].span.to(code.tokens[code.tokens.len() - 2].span);
            self.own.entity = Some(self.introduce(1, Kind::Module, Class::Module, extent));
        }
    }
}
