% Grammar basics: rules for white space, numbers and text, imported as library(dcg/basics).

:- needs_import.

%! eos//
%  The input has ended.
eos([], []).

%! remainder(-Rest)//
%  Rest is all the remaining input.
remainder(Rest, Rest, []).

%! eol//
%  A line ends: a newline, a carriage return and a newline, or the end of the input.
eol --> "\n", !.
eol --> "\r\n", !.
eol --> eos.

%! string(-Codes)//
%  Any input, the shortest first.
string([]) --> [].
string([Code|Codes]) --> [Code], string(Codes).

%! string_without(+Stops, -Codes)//
%  The longest input that has none of Stops, a list of codes or a string.
string_without(Stops, Codes) -->
    { string(Stops) -> string_codes(Stops, StopCodes) ; StopCodes = Stops },
    longest(other_than(StopCodes), Codes).

other_than(Stops, Code) --> [Code], { \+ memberchk(Code, Stops) }.

longest(Rule, [Item|Items]) --> call(Rule, Item), !, longest(Rule, Items).
longest(_, []) --> [].

present(Type, Code) --> [Code], { nonvar(Code), code_type(Code, Type) }.

%! white//
%! whites//
%  A space or a tab; or as many as there are.
white --> present(white, _).

whites --> white, !, whites.
whites --> [].

%! blank//
%! blanks//
%  A white-space character, newlines included; or as many as there are.
blank --> present(space, _).

blanks --> blank, !, blanks.
blanks --> [].

%! blanks_to_nl//
%  White space up to and including a newline, or up to the end of the input.
blanks_to_nl --> "\n", !.
blanks_to_nl --> blank, !, blanks_to_nl.
blanks_to_nl --> eos.

%! nonblank(?Code)//
%! nonblanks(?Codes)//
%  A visible character; or as many as there are.
nonblank(Code) --> [Code], { code_type(Code, graph) }.

nonblanks(Codes) --> longest(nonblank, Codes).

%! alpha_to_lower(?Lower)//
%  A letter whose lower case is Lower.
alpha_to_lower(Lower) -->
    [Code],
    {   var(Code)
    ->  Code = Lower
    ;   is_alpha(Code),
        to_lower(Code, Lower)
    }.

%! digit(?Code)//
%! digits(?Codes)//
%  A decimal digit; or as many as there are.
digit(Code) -->
    [Code],
    { integer(Code) -> Code >= 0'0, Code =< 0'9 ; code_type(Code, digit) }.

digits([Code|Codes]) --> digit(Code), !, digits(Codes).
digits([]) --> [].

%! integer(?Integer)//
%  An integer with an optional sign; writes it if it is bound.
integer(Integer) --> { nonvar(Integer) }, !, written("~d", Integer).
integer(Integer) --> signed(Codes, []), { number_codes(Integer, Codes) }.

%! number(?Number)//
%  An integer or a float with an optional sign; writes it if it is bound.
number(Number) --> { nonvar(Number) }, !, { must_be(number, Number) }, atom(Number).
number(Number) -->
    signed(Codes, Fraction),
    fraction(Fraction, Exponent),
    exponent(Exponent),
    { number_codes(Number, Codes) }.

%! float(?Float)//
%  A number with a fraction or an exponent; writes it if it is bound.
float(Float) --> number(Float), { float(Float) }.

% These give the codes that they read as a difference list.
signed([0'-|Codes], Tail) --> "-", !, unsigned(Codes, Tail).
signed(Codes, Tail) --> ( "+" -> [] ; [] ), unsigned(Codes, Tail).

unsigned([Code|Codes], Tail) --> digit(Code), digits(More), { append(More, Tail, Codes) }.

fraction([0'.|Codes], Tail) --> ".", unsigned(Codes, Tail), !.
fraction(Tail, Tail) --> [].

exponent([0'e|Codes]) --> ( "e" ; "E" ), !, signed(Codes, []).
exponent([]) --> [].

%! xdigit(?Weight)//
%! xdigits(?Weights)//
%  A hexadecimal digit, by its value; or as many as there are.
xdigit(Weight) --> { integer(Weight) }, written("~16r", Weight), { Weight < 16 }, !.
xdigit(Weight) --> [Code], { code_type(Code, xdigit(Weight)) }.

xdigits(Weights) --> longest(xdigit, Weights).

%! xinteger(?Integer)//
%  A hexadecimal integer without a sign; writes it if it is bound.
xinteger(Integer) --> { integer(Integer) }, !, written("~16r", Integer).
xinteger(Integer) -->
    xdigit(First),
    xdigits(Weights),
    { foldl(shift_in, Weights, First, Integer) }.

shift_in(Weight, Value0, Value) :-
    Value is Value0 * 16 + Weight.

%! csym(?Code)//
%! csyms(?Codes)//
%  A letter, a digit or an underscore; or as many as there are.
csym(Code) --> present(csym, Code).

csyms(Codes) --> longest(csym, Codes).

%! prolog_var_name(-Name)//
%  The name of a Prolog variable.
prolog_var_name(Name) -->
    present(prolog_var_start, First),
    csyms(Rest),
    { atom_codes(Name, [First|Rest]) }.

%! atom(+Term)//
%  The text that write/1 gives for Term.
atom(Term) --> { must_be(nonvar, Term) }, written("~w", Term).

written(Format, Term, Input, Rest) :-
    format(codes(Codes), Format, [Term]),
    append(Codes, Rest, Input).
