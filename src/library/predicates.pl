% The properties of predicates.

%! predicate_property(:Head, ?Property)
%  Head's predicate is defined, built_in, dynamic, static, number_of_clauses(N), imported_from(Module), file(File) and so on.
predicate_property(Qualified, Property) :-
    head_parts(Qualified, Module, Head),
    (   nonvar(Module),
        nonvar(Head)
    ->  true
    ;   current_head(Module, _, Head)
    ),
    (   Property == undefined
    ->  \+ '$predicate_property'(Module:Head, defined)
    ;   '$predicate_property'(Module:Head, Property)
    ).

%! current_predicate(?Name, :Head)
%  Head, whose name is Name, belongs to a predicate that is defined.
current_predicate(Name, Qualified) :-
    head_parts(Qualified, Module, Head),
    ( var(Name) ; atom(Name) ),
    !,
    current_head(Module, Name, Head).

% Unlike strip_module/3, takes a variable for a module.
head_parts(Qualified, Module, Head) :-
    strip_module(Qualified, Context, Plain),
    (   nonvar(Plain),
        Plain = Module0:Head0
    ->  Module:Head = Module0:Head0
    ;   Module:Head = Context:Plain
    ).

current_head(Module, Name, Head) :-
    (   var(Head)
    ->  current_predicate(Module:Name/Arity),
        functor(Head, Name, Arity)
    ;   callable(Head),
        functor(Head, Name, Arity, _),
        current_predicate(Module:Name/Arity)
    ).

%! abolish(:Name, +Arity)
%  The same as abolish(Name/Arity).
abolish(Qualified, Arity) :-
    strip_module(Qualified, Module, Name),
    abolish(Module:Name/Arity).

%! copy_predicate_clauses(:Source, :Target)
%  Adds the clauses of the predicate Source, a Name/Arity, to the predicate Target.
copy_predicate_clauses(Source, Target) :-
    indicator_head(Source, From, Arguments),
    indicator_head(Target, To, Arguments),
    forall(clause(From, Body), assertz((To :- Body))).

indicator_head(Qualified, Module:Head, Arguments) :-
    strip_module(Qualified, Module, Indicator),
    (   Indicator = Name/Arity
    ->  must_be(nonneg, Arity),
        length(Arguments, Arity),
        Head =.. [Name|Arguments]
    ;   type_error(predicate_indicator, Indicator)
    ).

%! current_atom(?Atom)
%  Atom is an atom that exists now.
current_atom(Atom) :-
    (   nonvar(Atom)
    ->  atom(Atom)
    ;   '$atoms'(Atoms),
        member(Atom, Atoms)
    ).

%! current_functor(?Name, ?Arity)
%  A compound with this Name and Arity has been made.
current_functor(Name, Arity) :-
    '$functors'(Indicators),
    (   ground(Name/Arity)
    ->  memberchk(Name/Arity, Indicators)
    ;   member(Name/Arity, Indicators)
    ).
