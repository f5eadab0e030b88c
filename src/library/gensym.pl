% Unique symbols.

:- dynamic counter/2.

%! gensym(+Base, -Symbol)
%  Symbol is Base followed by the next number for that Base, from 1.
gensym(Base, Symbol) :-
    atom_concat(Base, '', Name),
    (   retract(counter(Name, Last))
    ->  Next is Last + 1
    ;   Next = 1
    ),
    assertz(counter(Name, Next)),
    atom_concat(Name, Next, Symbol).

%! reset_gensym
%! reset_gensym(+Base)
%  Starts the numbers of Base, or of every base, from 1 again.
reset_gensym :-
    retractall(counter(_, _)).

reset_gensym(Base) :-
    atom_concat(Base, '', Name),
    retractall(counter(Name, _)).
