//! A correct program of each language, with a finding and with every kind of name.

use crate::tests::fixture::Fixture;
use crate::{Document, Effort, Snapshot};

pub const WST: &str = "//- main.trs
(VAR x xs y)
(THEORY (AC plus))
(RULES
  (COMMENT the größe of a list)
  size(nil, y) -> zero
  size(cons(x, xs), y) -> s(size(xs, y))
  pick(x,y)->x | size(x, y) == plus(zero, zero)
  idle(x) -> zero
)
(STRATEGY CONTEXTSENSITIVE (cons 1))
(COMMENT redarg: keep pick:2)
";

pub const ARI: &str = "//- main.ari
(format MSTRS)
(sort Nat)
(fun |0| Nat) ; größe
(fun s (-> Nat Nat))
(fun first (-> Nat Nat Nat) :replacement-map (1 2))
; redarg: keep first:2
(rule (first |0| y) |0|)
(rule (first (s x) y) (s (first x y)))
";

pub const REC: &str = "//- main.rec
REC-SPEC Main
#include \"lib.rec\"
OPNS
  first : Nat Nat -> Nat % größe
VARS
  N M : Nat
RULES
  first(zero, M) -> zero
  first(s(N), M) -> s(first(N, M)) if N ->/<- zero
EVAL
  first(s(zero), zero)
END-SPEC
//- lib.rec
SORTS Nat
CONS
  zero : -> Nat
  s : Nat -> Nat
";

pub const MAUDE: &str = "//- main.maude
load lib
fmod MAIN is
  protecting PEANO .
  *** größe
  op first : Num Num -> Num .
  op _plus_ : Num Num -> Num .
  vars N M : Num .
  eq first(N, M) = N .
  eq zero plus M = M .
  ceq next(N) plus K:Num = next(N plus K:Num) if true .
endfm
red first(zero, zero plus zero) .
//- lib.maude
fmod PEANO is
  sort Num .
  op zero : -> Num [ctor] .
  op next : Num -> Num [ctor] .
endfm
";

pub const CURRY: &str = "//- Main.curry
import Lib

-- größe
first :: Peano -> Peano -> Peano
first n m = n

double :: Peano -> Peano
double Zero = Zero
double (Next n) = let rest = double n
                      more = Next rest
                  in first (Next more) Zero
//- Lib.curry
module Lib where

data Peano = Zero | Next Peano
";

pub const HASKELL: &str = "//- Main.hs
module Main (double) where
import qualified Lib as L
import Lib (Peano(..))

{- größe -}
first :: a -> Peano -> a
first n m = n

double :: Peano -> Peano
double n = case n of Zero -> L.Zero
                     Next k -> twice (double k) `first` Zero
  where twice r = Next (Next r)
//- Lib.hs
module Lib where

data Peano = Zero | Next Peano
";

/// Two specifications that include one fragment, each with lines of its own. The first is open.
pub fn siblings(first: &str, second: &str) -> String {
    format!(
        "//- a.rec
REC-SPEC A
#include \"lib.rec\"
{first}
END-SPEC
//- b.rec
REC-SPEC B
#include \"lib.rec\"
{second}
END-SPEC
//- lib.rec
SORTS Nat
CONS zero : -> Nat
OPNS id : Nat -> Nat
VARS N : Nat
RULES id(N) -> N
"
    )
}

/// Puts a text in the editor, in place of the file at a path.
pub fn open(fixture: &mut Fixture, path: &std::path::Path, text: &str) {
    let language = crate::Language::from_path(path).unwrap();
    let file = fixture.workspace.file(path, language);
    fixture.workspace.edit(file, language, Document::new(text), 0);
}

pub fn analyze_quickly(fixture: &mut Fixture) -> Snapshot {
    fixture.workspace.analyze(&[fixture.file], Effort::Quick, &|| false).unwrap()
}
