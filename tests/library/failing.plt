% A test for each verdict.

:- begin_tests(verdicts, [setup(writeln(before)), cleanup(writeln(after))]).

digit(1).
digit(2).

test(helper, nondet) :- digit(_).
test(choice_point) :- digit(_).
test(set, set(X == [1, 2])) :- member(X, [2, 1, 2]).
test(ball, exception(ball)) :- throw(ball).
test(fixture, [setup(assertz(user:on)), cleanup(retractall(user:on))]) :- on.
test(blocked, blocked(slow)) :- fail.
test(known, fixme(later)) :- fail.

test(fails) :- fail.
test(wrong_answer, X == 1) :- X = 2.
test(untrue, true(X > 2)) :- X = 2.
test(assertion) :- assertion(1 == 2).
test(unknown) :- nothing(1).
test(no_ball, throws(ball)).
test(wrong_error, error(type_error(_, _))) :- atom_length(_, _).
test(answers, all(X == [1])) :- digit(X).
test(succeeds, fail).
test(each, forall(digit(X))) :- X < 2.
test(bad_setup, setup(fail)).

:- end_tests(verdicts).

:- begin_tests(other).

test(helpers_are_private, error(existence_error(procedure, _))) :- digit(_).

:- end_tests(other).
