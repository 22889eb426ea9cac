//! Renames that are made.

use expect_test::expect;

use crate::tests::names::check::rename;

#[test]
fn a_mixfix_operator_changes_in_every_form() {
    rename(
        "
        fmod M is pr NAT .
          sort Pair .
          op $0<_,_> : Nat Nat -> Pair [ctor] .
          op fst : Pair -> Nat .
          vars N M : Nat .
          eq fst(< N,M >) = N .
        endfm
        red fst(<_`,_>(1, 2)) .
        ",
        "[_|_]",
        expect![[r#"
            fmod M is pr NAT .
              sort Pair .
              op [_|_] : Nat Nat -> Pair [ctor] .
              op fst : Pair -> Nat .
              vars N M : Nat .
              eq fst([ N | M ]) = N .
            endfm
            red fst(`[_|_`](1, 2)) .
        "#]],
    );
}

#[test]
fn names_on_an_ops_line_and_iterations_change() {
    rename(
        "
        fmod M is
          sort N .
          op z : -> N .
          ops (p_) (q_) : N -> N [iter] .
          eq q $0p z = p_^3(z) .
        endfm
        ",
        "next_",
        expect![[r#"
            fmod M is
              sort N .
              op z : -> N .
              ops (next_) (q_) : N -> N [iter] .
              eq q next z = next_^3(z) .
            endfm
        "#]],
    );
}

#[test]
fn an_identity_element_changes_in_attributes() {
    rename(
        "
        fmod M is
          sort L .
          op $0nil : -> L .
          op _;_ : L L -> L [assoc id: nil] .
          op _&_ : L L -> L [right id: (nil).L prec 30] .
        endfm
        ",
        "empty",
        expect![[r#"
            fmod M is
              sort L .
              op empty : -> L .
              op _;_ : L L -> L [assoc id: empty] .
              op _&_ : L L -> L [right id: (empty).L prec 30] .
            endfm
        "#]],
    );
}

#[test]
fn a_sort_changes_wherever_it_is_written() {
    rename(
        "
        fmod M is
          sorts $0Even Num .
          subsort Even < Num .
          op z : -> Even .
          op f : [Even] -> Bool .
          var E : Even .
          mb z : Even .
          ceq f(X:Num) = X:Num :: Even if X:Num : Even .
          eq f(K:[Even]) = f((z).Even) [print K:[Even]] .
        endfm
        view V from TRIV to M is sort Elt to Even . endv
        fmod N is pr M * (sort Even to Two, op f : Even -> Bool to g) . endfm
        ",
        "Pair",
        expect![[r#"
            fmod M is
              sorts Pair Num .
              subsort Pair < Num .
              op z : -> Pair .
              op f : [Pair] -> Bool .
              var E : Pair .
              mb z : Pair .
              ceq f(X:Num) = X:Num :: Pair if X:Num : Pair .
              eq f(K:[Pair]) = f((z).Pair) [print K:[Pair]] .
            endfm
            view V from TRIV to M is sort Elt to Pair . endv
            fmod N is pr M * (sort Pair to Two, op f : Pair -> Bool to g) . endfm
        "#]],
    );
}

#[test]
fn a_sort_keeps_its_parameters_and_its_qualifier() {
    rename(
        "
        fmod BOX{X :: TRIV} is sort $0Box{X} . op box : X$Elt -> Box{X} . endfm
        fmod M is pr BOX{Nat} . op b : -> Box{Nat} . endfm
        ",
        "Crate",
        expect![[r#"
            fmod BOX{X :: TRIV} is sort Crate{X} . op box : X$Elt -> Crate{X} . endfm
            fmod M is pr BOX{Nat} . op b : -> Crate{Nat} . endfm
        "#]],
    );
    rename(
        "
        fth T is sort $0Key . endfth
        fmod P{X :: T} is op f : X$Key -> X$Key . eq f(K:X$Key) = K:X$Key . endfm
        view V from T to NAT is sort Key to Nat . endv
        ",
        "Index",
        expect![[r#"
            fth T is sort Index . endfth
            fmod P{X :: T} is op f : X$Index -> X$Index . eq f(K:X$Index) = K:X$Index . endfm
            view V from T to NAT is sort Index to Nat . endv
        "#]],
    );
}

#[test]
fn a_variable_changes_only_in_its_module_or_statement() {
    rename(
        "
        fmod A is pr NAT . op f : Nat -> Nat . var $0N : Nat .
          eq f(N) = N:Nat [print N] .
        endfm
        fmod B is pr A . op g : Nat -> Nat . var N : Nat . eq g(N) = N . endfm
        ",
        "Count",
        expect![[r#"
            fmod A is pr NAT . op f : Nat -> Nat . var Count : Nat .
              eq f(Count) = Count:Nat [print Count] .
            endfm
            fmod B is pr A . op g : Nat -> Nat . var N : Nat . eq g(N) = N . endfm
        "#]],
    );
    rename(
        "
        fmod A is pr NAT . ops f g : Nat -> Nat .
          eq f($0N:Nat) = N:Nat .
          eq g(N:Nat) = N:Nat .
        endfm
        ",
        "Count",
        expect![[r#"
            fmod A is pr NAT . ops f g : Nat -> Nat .
              eq f(Count:Nat) = Count:Nat .
              eq g(N:Nat) = N:Nat .
            endfm
        "#]],
    );
}

#[test]
fn an_operator_changes_across_files_renamings_and_views() {
    rename(
        "
        //- lib.maude
        fmod LIB is pr NAT .
          --- redarg: keep weigh:1
          op $0weigh : Nat -> Nat .
        endfm
        //- main.maude
        load lib
        fth T is sort E . ops w v : E -> E . endfth
        view V from T to LIB is sort E to Nat .
          op w to weigh .
          op v(X:E) to term weigh(X:Nat) .
        endv
        fmod M is pr LIB * (op weigh to mass) . endfm
        red mass(1) .
        ",
        "measure",
        expect![[r#"
            //- lib.maude
            fmod LIB is pr NAT .
              --- redarg: keep measure:1
              op measure : Nat -> Nat .
            endfm
            //- main.maude
            load lib
            fth T is sort E . ops w v : E -> E . endfth
            view V from T to LIB is sort E to Nat .
              op w to measure .
              op v(X:E) to term measure(X:Nat) .
            endv
            fmod M is pr LIB * (op measure to mass) . endfm
            red mass(1) .
        "#]],
    );
}

#[test]
fn one_mapping_ties_overloads_of_different_kinds() {
    rename(
        "
        fmod A is pr NAT . op $0f : Nat -> Nat . op f : Bool -> Bool . endfm
        fmod B is pr A * (op f to g) . endfm
        ",
        "h",
        expect![[r#"
            fmod A is pr NAT . op h : Nat -> Nat . op h : Bool -> Bool . endfm
            fmod B is pr A * (op h to g) . endfm
        "#]],
    );
}

#[test]
fn a_broken_statement_about_other_names_is_no_obstacle() {
    rename(
        "
        fmod A is pr NAT . ops $0f g : Nat -> Nat .
          eq f(0) = 0 .
          eq g(0) = g(
        endfm
        ",
        "h",
        expect![[r#"
            fmod A is pr NAT . ops h g : Nat -> Nat .
              eq h(0) = 0 .
              eq g(0) = g(
            endfm
        "#]],
    );
}
