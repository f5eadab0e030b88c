% Symbolic differentiation: building terms, and clauses committed by a cut.

bench :-
    Function = (x + 1) * (x^2 + 2) * log(x) / (x^3 - exp(x - 1) + 1),
    forall(between(1, 2000, _), nth_derivative(4, Function, _)),
    nth_derivative(1, Function, Slope),
    value(Slope, 1, Value),
    Value =:= 6.

nth_derivative(0, F, F) :- !.
nth_derivative(N, F, Result) :- d(F, x, DF), M is N - 1, nth_derivative(M, DF, Result).

d(F + G, X, DF + DG) :- !, d(F, X, DF), d(G, X, DG).
d(F - G, X, DF - DG) :- !, d(F, X, DF), d(G, X, DG).
d(F * G, X, DF * G + F * DG) :- !, d(F, X, DF), d(G, X, DG).
d(F / G, X, (DF * G - F * DG) / G^2) :- !, d(F, X, DF), d(G, X, DG).
d(F^N, X, N * F^M * DF) :- !, integer(N), M is N - 1, d(F, X, DF).
d(exp(F), X, exp(F) * DF) :- !, d(F, X, DF).
d(log(F), X, DF / F) :- !, d(F, X, DF).
d(X, X, 1) :- !.
d(_, _, 0).

value(x, X, X) :- !.
value(Term, X, Value) :-
    Term =.. [Name|Arguments],
    values(Arguments, X, Values),
    Expression =.. [Name|Values],
    Value is Expression.

values([], _, []).
values([Term|Terms], X, [Value|Values]) :- value(Term, X, Value), values(Terms, X, Values).
