% These clauses load without a word, and go wrong when they run.
parent(tom, bob).

len([], 0).
len([_|Tail], N) :- N is M + 1, len(Tail, M).

grandparent(X, Z) :- parent(X, Y), parnet(Y, Z).

report :- mean(3, 0, Mean), print(Mean).
mean(Sum, Count, Mean) :- Mean is Sum / Count.

adopt(Child) :- assertz(parent(tom, Child)).
score(Total) :- findall(P, points(P), All), maplist(weigh, All, Total).

nest(X) :- same(X, f(X)), print(X).
same(X, X).

ancestor(X, Y) :- ancestor(X, Z), parent(Z, Y).
married(X, Y) :- married(Y, X).
sum(X + Y) --> sum(X), [+, Y].
even(X) :- odd(Y), succ(Y, X).
odd(X) :- even(Y), succ(Y, X).
count(N) :- M is N + 1, count(M), print(N).

:- if(fail).
:- not_read.
:- endif.
