% Grouping with bagof/3 and setof/3, nested and with free variables.

bench :-
    forall(between(1, 20, _),
           ( setof(Product-Pairs, setof(A-B, product(A, B, Product), Pairs), Table),
             length(Table, 2906),
             findall(Digit-Count, ( bagof(A, B^last_digit(A, B, Digit), As), length(As, Count) ), Counts),
             Counts = [0-2700, 1-400|_]
           )).

product(A, B, Product) :- between(1, 100, A), between(1, 100, B), Product is A * B.

last_digit(A, B, Digit) :- product(A, B, Product), Digit is Product mod 10.
