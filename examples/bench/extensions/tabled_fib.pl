% Tabling: the 1,000th Fibonacci number by the doubly recursive definition, from empty tables.

bench :-
    forall(between(1, 100, _),
           ( abolish_all_tables,
             fib(1000, Value),
             Value mod 1000000 =:= 228875
           )).

:- table fib/2.

fib(0, 0).
fib(1, 1).
fib(N, Value) :-
    N > 1,
    N1 is N - 1, fib(N1, Value1),
    N2 is N - 2, fib(N2, Value2),
    Value is Value1 + Value2.
