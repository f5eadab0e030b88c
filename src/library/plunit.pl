% Unit tests: clauses of test/1 and test/2 between begin_tests/1 and end_tests/1.
%
% A unit is a module that inherits from the one around it, so its helper predicates are private.
% Each test becomes a fact '$test'(Name, Options, File:Line, Body) of that module, and so is replaced
% when its file is loaded again.

:- dynamic unit/5.

%! begin_tests(+Unit)
%! begin_tests(+Unit, +Options)
%  Starts a unit of tests; Options are setup(G), cleanup(G), condition(G) and blocked(Why).
begin_tests(Unit) :-
    begin_tests(Unit, []).

begin_tests(Unit, Options) :-
    must_be(atom, Unit),
    must_be(list, Options),
    maplist(check_option(unit_option), Options),
    atom_concat(plunit_, Unit, Module),
    here(Place),
    '$set_source_module'(Outer, Module),
    add_import_module(Module, Outer, start),
    discontiguous(Module:'$test'/4),
    retractall(unit(Unit, _, _, _, _)),
    assertz(unit(Unit, Module, Outer, Options, Place)),
    install_expansion.

here(File:Line) :-
    (   source_location(File, Line)
    ->  true
    ;   File = user,
        Line = 0
    ).

install_expansion :-
    Hook = term_expansion(Term, Fact),
    (   clause(system:Hook, plunit:test_fact(_, _))
    ->  true
    ;   assertz(system:(Hook :- plunit:test_fact(Term, Fact)))
    ).

%! end_tests(+Unit)
%  Ends the unit that begin_tests/1 started.
end_tests(Unit) :-
    (   open_unit(Open, Outer)
    ->  '$set_source_module'(_, Outer),
        (   Unit = Open
        ->  true
        ;   domain_error(Open, Unit)
        )
    ;   existence_error(unit_test, Unit)
    ).

open_unit(Unit, Outer) :-
    prolog_load_context(module, Module),
    unit(Unit, Module, Outer, _, _).

test_fact(Clause, '$test'(Name, Options, Place, Body)) :-
    nonvar(Clause),
    (   Clause = (Head :- Body)
    ->  nonvar(Head)
    ;   Head = Clause,
        Body = true
    ),
    test_head(Head, Name, Given),
    open_unit(_, _),
    (   is_list(Given)
    ->  maplist(test_option, Given, Options)
    ;   maplist(test_option, [Given], Options)
    ),
    here(Place).

test_head(test(Name), Name, []).
test_head(test(Name, Options), Name, Options).

test_option(Given, Option) :-
    must_be(nonvar, Given),
    (   abbreviation(Given, Option)
    ->  true
    ;   check_option(test_option, Given),
        Option = Given
    ).

abbreviation(true, true(true)).
abbreviation(false, fail).
abbreviation(exception(Ball), throws(Ball)).
abbreviation(error(Formal), throws(error(Formal, _))).
abbreviation(error(Formal, Context), throws(error(Formal, Context))).
abbreviation(Comparison, true(Comparison)) :-
    compound(Comparison),
    compound_name_arity(Comparison, Name, 2),
    memberchk(Name, [=, ==, =:=, =@=]).

check_option(Kind, Option) :-
    must_be(nonvar, Option),
    (   \+ known_option(Option, Kind)
    ->  domain_error(Kind, Option)
    ;   true
    ).

known_option(blocked(_), _).
known_option(cleanup(_), _).
known_option(condition(_), _).
known_option(occurs_check(_), _).
known_option(setup(_), _).
known_option(sto(_), _).
known_option(all(Comparison), test_option) :- functor(Comparison, _, 2).
known_option(set(Comparison), test_option) :- functor(Comparison, _, 2).
known_option(fail, test_option).
known_option(fixme(_), test_option).
known_option(forall(_), test_option).
known_option(nondet, test_option).
known_option(throws(_), test_option).
known_option(timeout(_), test_option).
known_option(true(_), test_option).

%! current_test_unit(?Unit, ?Options)
%  Unit has been loaded, with Options.
current_test_unit(Unit, Options) :-
    unit(Unit, _, _, Options, _).

%! current_test(?Unit, ?Name, ?Line, -Body, ?Options)
%  Unit has a test Name on Line.
current_test(Unit, Name, Line, Module:Body, Options) :-
    unit(Unit, Module, _, _, _),
    test_in(Module, test(Name, Options, _:Line, Body)).

test_in(Module, test(Name, Options, Place, Body)) :-
    current_predicate(Module:'$test'/4),
    Module:'$test'(Name, Options, Place, Body).

%! load_test_files(+Options)
%  Loads NAME.plt for each loaded NAME.pl that has one.
load_test_files(_) :-
    findall(File, source_file(File), Sources),
    forall(( member(Source, Sources),
             atom_concat(Source, t, Tests),
             exists_file(Tests)
           ),
           user:ensure_loaded(Tests)).

%! set_test_options(+Options)
%  Accepted so that test files load; tests are always loaded, and run only on request.
set_test_options(Options) :-
    must_be(list, Options).

%! run_tests
%! run_tests(+Tests)
%  Runs all tests, or a Unit, Unit:Name or list of them; reports each failure, and fails if there is one.
run_tests :-
    findall(Unit, unit(Unit, _, _, _, _), Units),
    run_tests(Units).

run_tests(Tests) :-
    must_be(nonvar, Tests),
    flatten(Tests, Selections),
    maplist(selected_unit, Selections, Units),
    '$run_test_units'(Units).

selected_unit(Selection, unit(Unit, Module, Options, Place, Tests)) :-
    (   Selection = Unit:Wanted
    ->  flatten(Wanted, Names)
    ;   Unit = Selection,
        Names = [_]
    ),
    (   unit(Unit, Module, _, Options, Place)
    ->  findall(Test, ( test_in(Module, Test), is_named(Names, Test) ), Tests)
    ;   existence_error(unit_test, Unit)
    ).

is_named(Names, test(Name, _, _, _)) :-
    \+ \+ memberchk(Name, Names).
