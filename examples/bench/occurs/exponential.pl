% p(f(X1,X1), ..., f(Xn,Xn)) = p(X2, ..., Xn, Y) for n = 200,000. Written out as a tree, Y has 2^n
% leaves, and a plain occurs check visits them all.

bench :- forall(between(1, 10, _), solve(200000)).

solve(Size) :-
    sides(Size, _, Doubled, Shifted, Y),
    Left =.. [p|Doubled],
    Right =.. [p|Shifted],
    Left = Right,
    nonvar(Y).

sides(0, Y, [], [], Y) :- !.
sides(N, X, [f(X, X)|Doubled], [Next|Shifted], Y) :- M is N - 1, sides(M, Next, Doubled, Shifted, Y).
