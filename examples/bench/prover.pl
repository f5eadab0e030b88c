% A sequent-calculus prover for propositional logic, on chains of equivalences.

:- op(300, fy, ~), op(400, xfy, &), op(500, xfy, v), op(600, xfy, ==>), op(650, xfy, <=>).

bench :-
    forall(between(1, 500, _),
           ( theorem(a <=> b <=> c <=> d <=> e <=> f <=> a <=> b <=> c <=> d <=> e <=> f),
             theorem(((p ==> q) ==> p) ==> p),
             theorem((p v q & r) <=> (p v q) & (p v r)),
             theorem(~ (p & q) <=> ~ p v ~ q),
             \+ theorem((p ==> q) ==> q ==> p)
           )).

theorem(Formula) :- sequent([], [Formula], [], []).

% The formulas left and right of the turnstile, then the atoms already found on each side.
sequent([F|Left], Right, True, False) :- !, left(F, Left, Right, True, False).
sequent([], [F|Right], True, False) :- right(F, Right, True, False).

left(~ A, L, R, T, F) :- !, sequent(L, [A|R], T, F).
left(A & B, L, R, T, F) :- !, sequent([A,B|L], R, T, F).
left(A v B, L, R, T, F) :- !, sequent([A|L], R, T, F), sequent([B|L], R, T, F).
left(A ==> B, L, R, T, F) :- !, left(~ A v B, L, R, T, F).
left(A <=> B, L, R, T, F) :- !, sequent([A,B|L], R, T, F), sequent(L, [A,B|R], T, F).
left(Atom, _, _, _, F) :- among(Atom, F), !.
left(Atom, L, R, T, F) :- sequent(L, R, [Atom|T], F).

right(~ A, R, T, F) :- !, sequent([A], R, T, F).
right(A & B, R, T, F) :- !, sequent([], [A|R], T, F), sequent([], [B|R], T, F).
right(A v B, R, T, F) :- !, sequent([], [A,B|R], T, F).
right(A ==> B, R, T, F) :- !, sequent([A], [B|R], T, F).
right(A <=> B, R, T, F) :- !, right((A ==> B) & (B ==> A), R, T, F).
right(Atom, _, T, _) :- among(Atom, T), !.
right(Atom, R, T, F) :- sequent([], R, T, [Atom|F]).

among(X, [X|_]).
among(X, [_|Xs]) :- among(X, Xs).
