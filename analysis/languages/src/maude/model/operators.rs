//! Where each operator is declared, and where it is called.

use std::sync::Arc;

use rustc_hash::FxHashMap;
use trs::{OrderedSet, SymbolId};

use super::Model;
use crate::FileId;
use crate::maude::lowering::symbols::{family_of, symbol_of};
use crate::maude::program::Placed;
use crate::maude::program::passages::{Content, Role};
use crate::maude::signature::flat::Source;
use crate::maude::syntax::{OperatorDeclaration, Word};

/// For each family, the unit that first declares it, with the numbers of that declaration and name.
pub(super) type Declarations = FxHashMap<usize, (Arc<Placed>, usize, usize)>;

/// Where an operator is called.
#[derive(Default)]
pub(super) struct Uses {
    pub files: OrderedSet<FileId>,
    /// A renaming or a view names it.
    pub mapped: bool,
}

impl Model {
    fn find_declarations(&self) -> Declarations {
        let mut declarations = Declarations::default();
        for placed in &self.program.units {
            let operators = placed.unit.body.operators.iter().enumerate();
            let names = operators.flat_map(|(at, declaration)| {
                (0..declaration.names.len()).map(move |name| (at, name))
            });
            for (number, (at, name)) in names.enumerate() {
                if let Some(family) = self.catalogue.number_of(Source { unit: placed.id, number }) {
                    declarations.entry(family).or_insert_with(|| (placed.clone(), at, name));
                }
            }
        }
        declarations
    }

    pub(super) fn declared(
        &self,
        symbol: SymbolId,
    ) -> Option<(FileId, &OperatorDeclaration, &Word)> {
        let (placed, at, name) =
            self.declarations.get_or_init(|| self.find_declarations()).get(&family_of(symbol)?)?;
        let declaration = &placed.unit.body.operators[*at];
        Some((placed.file, declaration, &declaration.names[*name]))
    }

    /// Each operator that a file declares, with the declaration.
    pub(super) fn declared_in(
        &self,
        file: FileId,
    ) -> impl Iterator<Item = (SymbolId, &OperatorDeclaration, &Word)> {
        let units = self.program.units.iter().filter(move |placed| placed.file == file);
        units.flat_map(|placed| {
            placed.unit.operator_names().enumerate().filter_map(|(number, (declaration, name))| {
                Some((
                    symbol_of(self.catalogue.number_of(Source { unit: placed.id, number })?),
                    declaration,
                    name,
                ))
            })
        })
    }

    pub(super) fn find_uses(&self) -> FxHashMap<SymbolId, Uses> {
        let mut all: FxHashMap<SymbolId, Uses> = FxHashMap::default();
        for passage in &self.program.passages {
            let Content::Read { signature, sentence, role } = &passage.content else { continue };
            for symbol in (0..sentence.tree.nodes.len())
                .filter_map(|node| self.symbol_at(signature, &sentence.tree, node))
            {
                let uses = all.entry(symbol).or_default();
                uses.files.insert(passage.location.file);
                uses.mapped |= matches!(role, Role::Link(_));
            }
        }
        let renamed = self.program.units.iter().flat_map(|placed| &placed.elaborated.renamed);
        for family in renamed.filter_map(|(_, source)| self.catalogue.number_of(*source)) {
            all.entry(symbol_of(family)).or_default().mapped = true;
        }
        all
    }
}
