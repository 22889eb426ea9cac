//! What the comments that a compiler reads say about a module.
//!
//! ```text
//! {-# LANGUAGE NegativeLiterals #-}       `f -1` is no longer a subtraction
//! {-# SPECIALIZE f :: Int -> Int #-}      repeats the arguments of `f`
//! ```

use super::lexer::words;
use super::syntax::{Module, Name};
use crate::Span;

/// The extensions whose meaning we model, or that only add forms which we report as errors. Any
/// other may change what a text means that we can read.
const FOLLOWED: &str = "AnonFreeVars BangPatterns BinaryLiterals BlockArguments ConstraintKinds \
    DefaultSignatures DeriveAnyClass DeriveDataTypeable DeriveFoldable DeriveFunctor DeriveGeneric \
    DeriveTraversable DerivingStrategies DerivingVia EmptyCase EmptyDataDecls EmptyDataDeriving \
    ExistentialQuantification ExplicitForAll ExplicitNamespaces FlexibleContexts FlexibleInstances \
    FunctionalDependencies FunctionalPatterns ForeignFunctionInterface GHC2021 \
    GeneralisedNewtypeDeriving GeneralizedNewtypeDeriving Haskell2010 Haskell98 ImportQualifiedPost \
    InstanceSigs KindSignatures LambdaCase MultiParamTypeClasses MultiWayIf NamedFieldPuns \
    NoDataDeriving NoImplicitPrelude NumericUnderscores OverloadedStrings PackageImports \
    ParallelListComp PatternGuards Rank2Types RankNTypes RecordWildCards Safe ScopedTypeVariables \
    StandaloneDeriving StrictData Trustworthy TupleSections TypeApplications TypeOperators \
    TypeSynonymInstances UndecidableInstances Unsafe ViewPatterns";

/// The pragmas that stay right whatever arguments the names in them have.
const INDIFFERENT: &str =
    "DEPRECATED INLINABLE INLINE INLINEABLE MINIMAL NOINLINE NOTINLINE SCC WARNING";

pub(super) struct Pragma<'a> {
    pub span: Span,
    /// In capitals.
    keyword: String,
    pub rest: &'a str,
}

impl Pragma<'_> {
    pub fn is_header(&self) -> bool {
        self.keyword == "LANGUAGE" || self.keyword.starts_with("OPTIONS")
    }

    /// Whether it may hold calls or types of the functions that it names.
    pub fn is_code(&self) -> bool {
        !self.is_header() && !INDIFFERENT.split(' ').any(|it| it == self.keyword)
    }

    /// A flag that runs a preprocessor counts as one. Those of Curry give meaning to what we know,
    /// such as default rules.
    fn extensions(&self, is_curry: bool) -> Vec<&str> {
        let of_flag = |flag| match flag {
            "-cpp" => Some("CPP"),
            "-F" | "-fglasgow-exts" => (!is_curry).then_some(flag),
            _ => flag.starts_with("-fplugin").then_some(flag).or(flag.strip_prefix("-X")),
        };
        match &*self.keyword {
            "LANGUAGE" => {
                words(self.rest).filter(|it| it.starts_with(char::is_uppercase)).collect()
            }
            _ if self.is_header() => self.rest.split_whitespace().filter_map(of_flag).collect(),
            _ => Vec::new(),
        }
    }
}

impl Module {
    pub(super) fn pragmas(&self) -> impl Iterator<Item = Pragma<'_>> {
        self.comments.iter().filter_map(|&span| {
            let inside = span.of(&self.text).strip_prefix("{-#")?.trim_end_matches("#-}").trim();
            let (keyword, rest) = inside.split_once(char::is_whitespace).unwrap_or((inside, ""));
            Some(Pragma { span, keyword: keyword.to_uppercase(), rest })
        })
    }

    /// A build file can switch on the preprocessor, so one of its `directives` counts as a pragma.
    pub(super) fn find_extensions(&self, directives: &[Span]) -> Vec<(Span, Name)> {
        let mut found = Vec::from_iter(directives.first().map(|&span| (span, "CPP".into())));
        for pragma in self.pragmas() {
            let own = pragma.extensions(self.is_curry).into_iter();
            found.extend(own.map(|name| (pragma.span, name.into())));
        }
        found
    }

    pub(super) fn has_extension(&self, wanted: &str) -> bool {
        self.extensions.iter().any(|(_, name)| **name == *wanted)
    }

    /// Where it switches on an extension under which we cannot trust our reading of it.
    pub(super) fn foreign_extension(&self) -> Option<Span> {
        let is_followed = |name: &str| FOLLOWED.split(' ').any(|it| it == name);
        self.extensions.iter().find(|(_, name)| !is_followed(name)).map(|(span, _)| *span)
    }

    pub(super) fn has_implicit_prelude(&self) -> bool {
        self.imports.iter().all(|import| &*import.module != "Prelude")
            && !self.has_extension("NoImplicitPrelude")
            && !self.has_extension("RebindableSyntax")
    }
}
