% Powers of the polynomial 1 + x + y + z. A polynomial is an integer, or poly(Variable, Terms) with
% Terms a list of Exponent-Coefficient, whose coefficients are polynomials in later variables.

bench :-
    Base = poly(x, [0-poly(y, [0-poly(z, [0-1, 1-1]), 1-1]), 1-1]),
    forall(between(1, 240, _), ( power(10, Base, Power), at_one(Power, 1048576) )).

power(0, _, 1) :- !.
power(N, P, Result) :- N mod 2 =:= 0, !, M is N // 2, power(M, P, Half), times(Half, Half, Result).
power(N, P, Result) :- M is N - 1, power(M, P, Rest), times(P, Rest, Result).

add(poly(V, As), poly(V, Bs), poly(V, Cs)) :- !, add_terms(As, Bs, Cs).
add(poly(V, As), B, poly(V, Cs)) :- later(B, V), !, add_terms(As, [0-B], Cs).
add(A, poly(V, Bs), poly(V, Cs)) :- !, add_terms([0-A], Bs, Cs).
add(A, B, C) :- C is A + B.

later(poly(W, _), V) :- !, V @< W.
later(_, _).

add_terms([], Bs, Bs) :- !.
add_terms(As, [], As) :- !.
add_terms([E-A|As], [E-B|Bs], [E-C|Cs]) :- !, add(A, B, C), add_terms(As, Bs, Cs).
add_terms([E-A|As], [F-B|Bs], [E-A|Cs]) :- E < F, !, add_terms(As, [F-B|Bs], Cs).
add_terms(As, [B|Bs], [B|Cs]) :- add_terms(As, Bs, Cs).

times(poly(V, As), poly(V, Bs), poly(V, Cs)) :- !, times_terms(As, Bs, Cs).
times(poly(V, As), B, poly(V, Cs)) :- later(B, V), !, scale(As, 0-B, Cs).
times(A, poly(V, Bs), poly(V, Cs)) :- !, scale(Bs, 0-A, Cs).
times(A, B, C) :- C is A * B.

times_terms([], _, []).
times_terms([A|As], Bs, Cs) :- scale(Bs, A, Row), times_terms(As, Bs, Rest), add_terms(Row, Rest, Cs).

scale([], _, []).
scale([E-A|As], F-B, [G-C|Cs]) :- G is E + F, times(A, B, C), scale(As, F-B, Cs).

at_one(poly(_, Terms), Value) :- !, total(Terms, 0, Value).
at_one(Value, Value).

total([], Sum, Sum).
total([_-P|Terms], Sum0, Sum) :- at_one(P, Value), Sum1 is Sum0 + Value, total(Terms, Sum1, Sum).
