% Roman numerals, with unit tests.
%
%     herbrand -g run_tests -t halt examples/roman_numerals.pl

roman(Number, Numeral) :-
    must_be(between(1, 3999), Number),
    symbols(Number, Symbols),
    atomic_list_concat(Symbols, Numeral).

symbols(0, []) :- !.
symbols(Number, [Symbol|Symbols]) :-
    worth(Symbol, Value),
    Value =< Number,
    !,
    Rest is Number - Value,
    symbols(Rest, Symbols).

worth('M', 1000).
worth('CM', 900).  worth('D', 500).  worth('CD', 400).  worth('C', 100).
worth('XC', 90).   worth('L', 50).   worth('XL', 40).   worth('X', 10).
worth('IX', 9).    worth('V', 5).    worth('IV', 4).    worth('I', 1).

:- begin_tests(roman).

year(1666, 'MDCLXVI').
year(1972, 'MCMLXXII').

test(subtraction, Numeral == 'IV') :- roman(4, Numeral).
test(years, [forall(year(Year, Expected)), true(Numeral == Expected)]) :- roman(Year, Numeral).
test(first_three, all(Numeral == ['I', 'II', 'III'])) :- between(1, 3, N), roman(N, Numeral).
test(no_four_in_a_row, fail) :- roman(4, 'IIII').
test(no_zero, error(type_error(_, 0))) :- roman(0, _).

:- end_tests(roman).
