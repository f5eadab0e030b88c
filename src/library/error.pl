% Errors: checking the type of an argument, and raising the standard errors.

% A program adds a type with a clause for error:has_type(Type, Term).
:- dynamic has_type/2.

%! must_be(+Type, @Term)
%  Raises the fitting error unless Term is of Type, such as integer, nonneg, list(atom) or oneof(Terms).
must_be(Type, Term) :-
    (   is_of_type(Type, Term)
    ->  true
    ;   \+ current_type(Type, _, _)
    ->  existence_error(type, Type)
    ;   complain(Type, Term)
    ).

%! is_of_type(+Type, @Term)
%  Term is of Type, as must_be/2 understands it.
is_of_type(Type, Term) :-
    (   var(Type)
    ->  instantiation_error(Type)
    ;   type(Type, Term, Test)
    ->  call(Test)
    ;   error:has_type(Type, Term)
    ).

%! current_type(?Type, @Term, -Test)
%  Type is known to must_be/2, and Test is the goal that checks Term.
current_type(Type, Term, error:Test) :-
    (   type(Type, Term, Test)
    ;   clause(error:has_type(Type, Term), Test)
    ).

type(acyclic, X, acyclic_term(X)).
type(any, _, true).
type(atom, X, atom(X)).
type(atomic, X, atomic(X)).
type(between(Low, High), X, in_range(Low, High, X)).
type(boolean, X, one_of([true, false], X)).
type(callable, X, callable(X)).
type(char, X, is_char(X)).
type(chars, X, list_of(char, X)).
type(code, X, in_range(0, 0x10ffff, X)).
type(codes, X, list_of(code, X)).
type(compound, X, compound(X)).
type(constant, X, atomic(X)).
type(cyclic, X, cyclic_term(X)).
type(encoding, X, one_of([octet, ascii, iso_latin_1, text, utf8, unicode_be, unicode_le], X)).
type(float, X, float(X)).
type(ground, X, ground(X)).
type(integer, X, integer(X)).
type(list, X, is_list(X)).
type(list(Type), X, list_of(Type, X)).
type(list_or_partial_list, X, may_be_list(X)).
type(negative_integer, X, is_negative(X)).
type(nonneg, X, in_range(0, inf, X)).
type(nonvar, X, nonvar(X)).
type(number, X, number(X)).
type(oneof(Terms), X, one_of(Terms, X)).
type(pair, X, subsumes_term(_-_, X)).
type(positive_integer, X, in_range(1, inf, X)).
type(proper_list, X, is_list(X)).
type(rational, X, integer(X)).
type(stream, X, is_stream(X)).
type(string, X, string(X)).
type(symbol, X, atom(X)).
type(text, X, is_text(X)).
type(type, X, is_type(X)).
type(var, X, var(X)).

% Integer bounds ask for an integer.
in_range(Low, High, X) :-
    (   integer(Low),
        ( High == inf ; High == infinite )
    ->  integer(X),
        X >= Low
    ;   integer(Low),
        integer(High)
    ->  integer(X),
        between(Low, High, X)
    ;   number(X),
        X >= Low,
        X =< High
    ).

is_negative(X) :-
    integer(X),
    X < 0.

one_of(Terms, X) :-
    nonvar(X),
    \+ \+ memberchk(X, Terms).

is_char(X) :-
    atom(X),
    atom_length(X, 1).

list_of(Type, X) :-
    is_list(X),
    maplist(is_of_type(Type), X).

may_be_list(X) :-
    '$skip_list'(_, X, End),
    \+ End \= [].

is_text(X) :-
    once(( atom(X) ; string(X) ; list_of(char, X) ; list_of(code, X) )).

is_type(X) :-
    nonvar(X),
    \+ \+ current_type(X, _, _).

complain(var, X) :-
    !,
    uninstantiation_error(X).
complain(cyclic, X) :-
    !,
    domain_error(cyclic_term, X).
complain(acyclic, X) :-
    !,
    domain_error(acyclic_term, X).
complain(list_or_partial_list, X) :-
    !,
    type_error(list, X).
complain(chars, X) :-
    !,
    complain(list(char), X).
complain(codes, X) :-
    !,
    complain(list(code), X).
complain(list(Type), X) :-
    is_list(X),
    !,
    maplist(must_be(Type), X).
complain(Type, X) :-
    (   too_general(Type, X)
    ->  instantiation_error(X)
    ;   type_error(Type, X)
    ).

too_general(_, X) :-
    var(X).
too_general(list, X) :-
    may_be_list(X).
too_general(list(_), X) :-
    may_be_list(X).
too_general(Type, X) :-
    memberchk(Type, [ground, text, oneof(_), rational, stream, string]),
    \+ ground(X).

%! type_error(+Type, @Culprit)
%  Raises the error that Culprit is not of Type.
type_error(Type, Culprit) :-
    throw(error(type_error(Type, Culprit), _)).

%! domain_error(+Domain, @Culprit)
%  Raises the error that Culprit has the right type but lies outside Domain.
domain_error(Domain, Culprit) :-
    throw(error(domain_error(Domain, Culprit), _)).

%! existence_error(+Kind, @Culprit)
%! existence_error(+Kind, @Culprit, @Place)
%  Raises the error that there is no Kind called Culprit.
existence_error(Kind, Culprit) :-
    throw(error(existence_error(Kind, Culprit), _)).

existence_error(Kind, Culprit, Place) :-
    throw(error(existence_error(Kind, Culprit, Place), _)).

%! permission_error(+Action, +Kind, @Culprit)
%  Raises the error that Action is not allowed on Culprit.
permission_error(Action, Kind, Culprit) :-
    throw(error(permission_error(Action, Kind, Culprit), _)).

%! instantiation_error(@Culprit)
%  Raises the error that an argument is not sufficiently instantiated.
instantiation_error(_) :-
    throw(error(instantiation_error, _)).

%! uninstantiation_error(@Culprit)
%  Raises the error that Culprit should have been unbound.
uninstantiation_error(Culprit) :-
    throw(error(uninstantiation_error(Culprit), _)).

%! representation_error(+Limit)
%  Raises the error that a value exceeds Limit.
representation_error(Limit) :-
    throw(error(representation_error(Limit), _)).

%! resource_error(+Resource)
%  Raises the error that Resource has run out.
resource_error(Resource) :-
    throw(error(resource_error(Resource), _)).

%! syntax_error(+Message)
%  Raises a syntax error.
syntax_error(Message) :-
    throw(error(syntax_error(Message), _)).
