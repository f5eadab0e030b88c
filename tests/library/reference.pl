% Writes docs/reference.md from the descriptions of the predefined predicates, and checks them.

page :-
    format("# Predicates~n~n"),
    format("Every predefined predicate, as `help(Name)` describes it. `apropos(Word)` searches the descriptions.~n"),
    format("A mode is `+` for an input, `-` for an output, `?` for either, `@` for a term that is only looked at,~n"),
    format("and `:` for a goal or a term that belongs to a module. `//` marks a grammar rule.~n~n"),
    format("`UPDATE_GOLDENFILES=1 cargo test --test library` writes this page from the descriptions in the source.~n"),
    '$manual'(Sections),
    forall(( member(Section, Sections), Section \= section(_, _, []) ), section(Section)),
    functions.

functions :-
    format("~n## Arithmetic functions~n~n| Arguments | Functions |~n|---|---|~n"),
    forall(setof(Name, function(Name, Arity), Names),
           ( atomic_list_concat(Names, '` `', Cell),
             format("| ~d | `~w` |~n", [Arity, Cell])
           )).

function(Name, Arity) :-
    current_arithmetic_function(Head),
    functor(Head, Name, Arity).

section(section(Title, Origin, Entries)) :-
    (   sub_string(Title, Before, _, _, ": ")
    ->  sub_string(Title, 0, Before, _, Heading)
    ;   split_string(Title, "", ".", [Heading])
    ),
    format("~n## ~w~n~n", [Heading]),
    (   Origin = imported(File)
    ->  '$library_path'(File, Path),
        format("Needs `:- use_module(library(~w)).`~n~n", [Path])
    ;   true
    ),
    format("| Predicate | Description |~n|---|---|~n"),
    findall(Summary-Modes, member(entry(_, _, Modes, Summary), Entries), Pairs),
    group_pairs_by_key(Pairs, Rows),
    maplist(row, Rows).

row(Summary-AllModes) :-
    maplist(escaped("|"), AllModes, Forms),
    atomic_list_concat(Forms, '`<br>`', Cell),
    escaped("|\\*<`[", Summary, Description),
    format("| `~w` | ~w |~n", [Cell, Description]).

escaped(Specials, Text, Escaped) :-
    string_chars(Text, Chars),
    with_output_to(string(Escaped), maplist(put_escaped(Specials), Chars)).

put_escaped(Specials, Char) :-
    ( sub_string(Specials, _, _, _, Char) -> put_char(\) ; true ),
    put_char(Char).

% A predicate that is described twice, or described and not defined.
misdescribed(Name/Arity) :-
    '$manual'(Sections),
    findall(Name/Arity,
            ( member(section(_, Origin, Entries), Sections),
              Origin \= imported(_),
              member(entry(Name, Arity, _, _), Entries)
            ),
            Described),
    msort(Described, Sorted),
    nextto(Name/Arity, Name/Arity, Sorted).
misdescribed(Module:Name/Arity) :-
    library_module(Module, Entries),
    member(entry(Name, Arity, _, _), Entries),
    \+ current_predicate(Module:Name/Arity).

library_module(Module, Entries) :-
    '$manual'(Sections),
    member(section(_, Origin, Entries), Sections),
    Origin \== builtin,
    arg(1, Origin, File),
    use_module(library(File), []),
    atom_concat($, File, Module).

% A goal in the library that names no predicate.
dangling(Module:Name/Arity) :-
    findall(Module, library_module(Module, _), Modules),
    '$procedures'(Procedures),
    member(procedure(Module, Head, _), Procedures),
    memberchk(Module, Modules),
    '$named_clauses'(Module:Head, Clauses),
    member((_ :- Body)-_, Clauses),
    goal_in(Body, Goal),
    \+ predicate_property(Module:Goal, defined),
    functor(Goal, Name, Arity).

goal_in(Body, Goal) :-
    callable(Body),
    Body \= _:_,
    (   Body \= _^_,
        Goal = Body
    ;   predicate_property(Body, meta_predicate(Modes)),
        arg(Position, Modes, 0),
        arg(Position, Body, Part),
        goal_in(Part, Goal)
    ).
