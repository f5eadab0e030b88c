% Help: the modes and description of each predefined predicate.

%! help
%  Says how to get help.
help :-
    format("help(Name).      the modes and description of a predicate; also Name/Arity~n"),
    format("apropos(Word).   the predicates whose name or description has Word~n"),
    format("listing(Name).   the clauses of one of your own predicates~n"),
    format("halt.            leave~n").

%! version
%  Prints herbrand's version.
version :-
    current_prolog_flag(herbrand_version, Version),
    format("herbrand ~w~n", [Version]).

%! help(+Predicate)
%  Prints the modes and description of the predefined predicates that match Name or Name/Arity.
help(Specification) :-
    '$name_and_arity'(Specification, Name, Arity),
    must_be(atomic, Name),
    (   describe_all(is_predicate(Name, Arity))
    ->  true
    ;   format("No help for ~q; apropos(~q) searches the descriptions.~n", [Specification, Name])
    ).

is_predicate(Name, Arity, entry(Name, Arity, _, _)).

%! apropos(+Word)
%  Prints the predefined predicates whose name or description has Word, in any case.
apropos(Word) :-
    string_lower(Word, Lower),
    (   describe_all(mentions(Lower))
    ->  true
    ;   format("Nothing mentions ~q.~n", [Word])
    ).

mentions(Word, entry(Name, _, _, Summary)) :-
    atomic_list_concat([Name, Summary], ' ', Text),
    string_lower(Text, Lower),
    once(sub_string(Lower, _, _, _, Word)).

% Fails if no entry is wanted.
describe_all(Wanted) :-
    '$manual'(Sections),
    findall((Summary-Origin)-Modes,
            ( member(section(_, Origin, Entries), Sections),
              member(Entry, Entries),
              call(Wanted, Entry),
              Entry = entry(_, _, Modes, Summary)
            ),
            Found),
    Found \== [],
    group_pairs_by_key(Found, Groups),
    maplist(describe, Groups).

describe((Summary-Origin)-AllModes) :-
    maplist(writeln, AllModes),
    format("    ~w~n", [Summary]),
    (   Origin = imported(File)
    ->  '$library_path'(File, Path),
        format("    Needs :- use_module(library(~w)).~n", [Path])
    ;   true
    ).

%! '$library_path'(+File, -Path)
%  library(Path) imports the library file of this name.
'$library_path'(File, Path) :-
    (   atom_concat(dcg_, Name, File)
    ->  Path = dcg/Name
    ;   Path = File
    ).

%! '$name_and_arity'(+Specification, -Name, -Arity)
%  Takes apart Name/Arity, Name//Arity, a head, or a bare Name, which leaves Arity open.
'$name_and_arity'(Specification, Name, Arity) :-
    (   \+ compound(Specification)
    ->  Name = Specification
    ;   Specification = Name/Arity
    ->  true
    ;   Specification = Name//Written
    ->  (   var(Written)
        ->  true
        ;   Arity is Written + 2
        )
    ;   compound_name_arity(Specification, Name, Arity)
    ).
