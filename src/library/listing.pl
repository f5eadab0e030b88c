% Listing: the loaded program, as source text.

%! listing
%  Lists every predicate of the module user.
listing :-
    forall(procedure(user, _, _, Procedure),
           ( nl, list_procedure([], user, Procedure) )).

%! listing(:Predicates)
%! listing(:Predicates, +Options)
%  Lists the predicates that match Name, Name/Arity, Name//Arity, a head or a list of those; variable_names(generated) gives letters.
listing(Predicates) :-
    listing(Predicates, []).

listing(Module:Specification, Options) :-
    (   is_list(Specification)
    ->  forall(member(Each, Specification), listing(Module:Each, Options))
    ;   subsumes_term(_:_, Specification)
    ->  listing(Specification, Options)
    ;   subsumes_term((_:_)/_, Specification)
    ->  Specification = (Inner:Name)/Arity,
        listing(Inner:(Name/Arity), Options)
    ;   list_matching(Options, Module, Specification)
    ).

list_matching(Options, Module, Specification) :-
    '$name_and_arity'(Specification, Name, Arity),
    (   nonvar(Name),
        \+ atom(Name)
    ->  type_error(predicate_indicator, Specification)
    ;   findall(Procedure, procedure(Module, Name, Arity, Procedure), Procedures),
        Procedures \== []
    ->  maplist(list_with_gap(Options, Module), Procedures)
    ;   var(Name)
    ->  true
    ;   findall(Home, elsewhere(Name, Arity, Home), Homes),
        Homes \== []
    ->  maplist(list_elsewhere(Options, Module), Homes)
    ;   existence_error(procedure, Specification)
    ).

% Names that start with $ are the system's own, and are listed only on request.
procedure(Module, Name, Arity, procedure(Module, Head, Declarations)) :-
    '$procedures'(Procedures),
    member(procedure(Module, Head, Declarations), Procedures),
    functor(Head, Found, Arity),
    (   var(Name)
    ->  \+ sub_atom(Found, 0, _, _, $)
    ;   Name == Found
    ).

% A predicate that the calling module does not define: a predefined one, or else any module's.
elsewhere(Name, Arity, Home) :-
    '$manual'(Sections),
    (   member(section(_, Origin, Entries), Sections),
        member(entry(Name, Arity, _, _), Entries)
    *-> Home = predefined(Origin, Name/Arity)
    ;   current_module(Module),
        procedure(Module, Name, Arity, Home)
    ).

list_elsewhere(Options, Caller, Home) :-
    (   Home = predefined(builtin, Indicator)
    ->  format("%   Built in: ~q~n~n", [Indicator])
    ;   Home = predefined(Origin, Name/Arity)
    ->  arg(1, Origin, File),
        '$library_path'(File, Path),
        use_module(library(Path), []),
        atom_concat($, File, Module),
        format("%   From library(~w):~n~n", [Path]),
        forall(procedure(Module, Name, Arity, Procedure), list_with_gap(Options, Module, Procedure))
    ;   list_with_gap(Options, Caller, Home)
    ).

list_with_gap(Options, Caller, Procedure) :-
    list_procedure(Options, Caller, Procedure),
    nl.

list_procedure(Options, Caller, procedure(Module, Head, Declarations)) :-
    functor(Head, Name, Arity),
    qualified(Caller, Module, Name/Arity, Indicator),
    findall(Word-Subject, declaration(Module:Head, Declarations, Indicator, Word, Subject), Directives),
    forall(member(Word-Subject, Directives), format(":- ~w ~q.~n", [Word, Subject])),
    (   Directives == []
    ->  true
    ;   nl
    ),
    '$named_clauses'(Module:Head, Clauses),
    forall(member(Clause, Clauses), list_clause(Options, Caller, Module, Declarations, Clause)).

declaration(_, Declarations, Indicator, Word, Indicator) :-
    member(Word, Declarations).
declaration(Head, _, _, meta_predicate, Modes) :-
    predicate_property(Head, meta_predicate(Modes)).

qualified(Caller, Module, Term, Qualified) :-
    (   Module == Caller
    ->  Qualified = Term
    ;   Qualified = Module:Term
    ).

% A dynamic predicate is listed with letters throughout, whether a clause was read or asserted.
list_clause(Options, Caller, Module, Declarations, (Head :- Body)-SourceNames) :-
    qualified(Caller, Module, Head, Qualified),
    (   ( memberchk(dynamic, Declarations) ; option(variable_names(generated), Options) )
    ->  Names = []
    ;   Names = SourceNames
    ),
    current_output(Stream),
    portray_clause(Stream, (Qualified :- Body), [variable_names(Names)]).
