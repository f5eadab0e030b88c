% The recorded database: terms kept under keys.

:- dynamic record/2.

%! recorda(+Key, +Term)
%! recorda(+Key, +Term, -Reference)
%  Records Term before the others under Key: an atom, an integer, or a compound's name and arity.
recorda(Key, Term) :-
    recorda(Key, Term, _).

recorda(Key, Term, Reference) :-
    '$key'(Key, Bare),
    asserta(record(Bare, Term), Reference).

%! recordz(+Key, +Term)
%! recordz(+Key, +Term, -Reference)
%  Records Term after the others under Key.
recordz(Key, Term) :-
    recordz(Key, Term, _).

recordz(Key, Term, Reference) :-
    '$key'(Key, Bare),
    assertz(record(Bare, Term), Reference).

%! recorded(?Key, ?Term)
%! recorded(?Key, ?Term, ?Reference)
%  Term is recorded under Key; erase/1 takes the Reference.
recorded(Key, Term) :-
    bare_key(Key, Bare),
    record(Bare, Term).

recorded(Key, Term, Reference) :-
    bare_key(Key, Bare),
    clause(record(Bare, Term), true, Reference).

bare_key(Key, Bare) :-
    (   var(Key)
    ->  Bare = Key
    ;   '$key'(Key, Bare)
    ).

%! current_key(?Key)
%  Some term is recorded under Key.
current_key(Key) :-
    bare_key(Key, Bare),
    distinct(Bare, record(Bare, _)).

%! instance(+Reference, -Term)
%  Term is the record, or the clause as Head :- Body, that Reference refers to.
instance(Reference, Term) :-
    must_be(nonvar, Reference),
    (   recorded(_, Recorded, Reference)
    ->  Term = Recorded
    ;   clause(user:Head, Body, Reference),
        Term = (Head :- Body)
    ).
