% Records: predicates that reach the arguments of a term by name.

:- export_op(1150, fx, record).

%! record(:Declarations)
%  For each Name(Field:Type=Default, ...), defines default_Name/1, make_Name/2,3, is_Name/1, Name_Field/2, set_Field_of_Name/2,3 and the like.
record(Module:Declarations) :-
    must_be(compound, Declarations),
    comma_list(Declarations, Each),
    maplist(define(Module), Each).

define(Module, Declaration) :-
    compound_name_arguments(Declaration, Name, Specifications),
    maplist(field, Specifications, Fields),
    findall(Clause, record_clause(Name, Fields, Clause), Clauses),
    forall(member((Head :- _), Clauses), forget(Module:Head)),
    forall(member(Clause, Clauses), assertz(Module:Clause)).

% The file that declares the record may be loaded again.
forget(Module:Head) :-
    functor(Head, Name, Arity),
    functor(General, Name, Arity),
    retractall(Module:General).

field(Specification, field(Name, Type, Default)) :-
    must_be(nonvar, Specification),
    ( Specification = (Typed = Default) -> true ; Typed = Specification ),
    ( Typed = Name:Type -> true ; Typed-Type = Name-any ),
    must_be(atom, Name).

goal(Parts, Arguments, Goal) :-
    atomic_list_concat(Parts, Name),
    Goal =.. [Name|Arguments].

record_clause(Name, Fields, (Head :- true)) :-
    maplist(arg(3), Fields, Defaults),
    Record =.. [Name|Defaults],
    goal([default_, Name], [Record], Head).
record_clause(Name, Fields, (Head :- nonvar(Term), Term = Record, maplist(is_of_type, Types, Values))) :-
    maplist(arg(2), Fields, Types),
    same_length(Fields, Values),
    Record =.. [Name|Values],
    goal([is_, Name], [Term], Head).
record_clause(Name, _, (Head :- Default, Set)) :-
    member(Rest, [[], [_]]),
    goal([make_, Name], [Settings, Record|Rest], Head),
    goal([default_, Name], [Initial], Default),
    goal([set_, Name, '_fields'], [Settings, Initial, Record|Rest], Set).
record_clause(Name, _, Clause) :-
    settings_clause(Name, Clause).
record_clause(Name, Fields, Clause) :-
    nth1(Position, Fields, Field),
    field_clause(Name, Fields, Position, Field, Clause).

settings_clause(Name, (Head :- Set)) :-
    goal([set_, Name, '_fields'], [Settings, Old, New], Head),
    goal([set_, Name, '_fields'], [Settings, Old, New, []], Set).
settings_clause(Name, (Head :- true)) :-
    goal([set_, Name, '_fields'], [[], Record, Record, []], Head).
settings_clause(Name, (Head :- ( Set -> Unknown = Rest ; Next = Old, Unknown = [Setting|Rest] ), More)) :-
    goal([set_, Name, '_fields'], [[Setting|Settings], Old, New, Unknown], Head),
    goal([set_, Name, '_field'], [Setting, Old, Next], Set),
    goal([set_, Name, '_fields'], [Settings, Next, New, Rest], More).

field_clause(Name, Fields, Position, field(Field, Type, _), Clause) :-
    same_length(Fields, OldValues),
    nth1(Position, OldValues, Current, Others),
    nth1(Position, NewValues, Value, Others),
    Old =.. [Name|OldValues],
    New =.. [Name|NewValues],
    Setting =.. [Field, Value],
    Check = must_be(Type, Value),
    member(Parts-Arguments-Body,
           [ [Name, '_', Field]-[Old, Current]-true,
             [Name, '_data']-[Field, Old, Current]-true,
             [set_, Name, '_field']-[Setting, Old, New]-Check,
             [set_, Field, '_of_', Name]-[Value, Old, New]-Check,
             [set_, Field, '_of_', Name]-[Value, Record]-(Check, setarg(Position, Record, Value)),
             [nb_set_, Field, '_of_', Name]-[Value, Record]-(Check, nb_setarg(Position, Record, Value))
           ]),
    goal(Parts, Arguments, Head),
    Clause = (Head :- Body).
