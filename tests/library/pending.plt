% An exercise whose later tests run only on request.

pending :- current_prolog_flag(argv, ['--all'|_]).
pending :- writeln('A test is pending.'), fail.

:- begin_tests(exercise).

test(first, condition(true)) :- roman(1, 'I').
test(second, condition(pending)) :- roman(2, 'I').

:- end_tests(exercise).
