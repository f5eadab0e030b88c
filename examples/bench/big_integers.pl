% Digits of pi by Machin's formula, and a large factorial: unbounded integers.

bench :-
    forall(between(1, 30, _),
           ( Unit is 10^5000,
             arctan_inverse(5, Unit, A),
             arctan_inverse(239, Unit, B),
             (16 * A - 4 * B) // 10^4990 =:= 31415926535,
             factorial(5000, 1, Factorial),
             Factorial mod 5003 =:= 2501
           )).

arctan_inverse(X, Unit, Sum) :- Power is Unit // X, Square is -X * X, series(Power, Square, 1, 0, Sum).

series(0, _, _, Sum, Sum) :- !.
series(Power, Square, N, Sum0, Sum) :-
    Sum1 is Sum0 + Power // N,
    Next is Power // Square,
    M is N + 2,
    series(Next, Square, M, Sum1, Sum).

factorial(0, Product, Product) :- !.
factorial(N, Product0, Product) :- Product1 is Product0 * N, M is N - 1, factorial(M, Product1, Product).
