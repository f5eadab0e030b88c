% Further predicates on terms, text and numbers.

%! functor(?Term, ?Name, ?Arity, ?Type)
%  Like functor/3, where Type is atom, atomic, compound or callable, and tells f from f().
functor(Term, Name, Arity, Type) :-
    (   compound(Term)
    ->  compound_name_arity(Term, Name, Arity),
        memberchk(Type, [compound, callable])
    ;   nonvar(Term)
    ->  Name/Arity = Term/0,
        (   atom(Term)
        ->  memberchk(Type, [atom, callable])
        ;   Type = atomic
        )
    ;   Type == compound
    ->  compound_name_arity(Term, Name, Arity)
    ;   Arity == 0,
        var(Type)
    ->  instantiation_error(Type)
    ;   functor(Term, Name, Arity),
        functor(Term, _, _, Type)
    ).

%! copy_term(+Variables, @Term, -Fresh, -Copy)
%  Copy is Term with Fresh in place of Variables; it shares the other variables.
copy_term(Variables, Term, Fresh, Copy) :-
    term_variables(Variables, Renamed),
    term_variables(Renamed-Term, All),
    append(Renamed, Shared, All),
    copy_term(t(Shared, Variables, Term), t(Shared, Fresh, Copy)).

%! '$lengths'(-Tail, +Known, -Length)
%  The answers of length/2 for a partial list, each of which adds one cell to the last.
'$lengths'([], Length, Length).
'$lengths'([_|Tail], Known, Length) :-
    Next is Known + 1,
    '$lengths'(Tail, Next, Length).

%! var_number(@Term, -Number)
%  Term is '$VAR'(Number), as numbervars/3 makes.
var_number(Term, Number) :-
    nonvar(Term),
    Term = '$VAR'(Number).

%! is_most_general_term(@Term)
%  Term is an atom, or a compound or list of distinct variables.
is_most_general_term(Term) :-
    (   is_list(Term)
    ->  Parts = Term
    ;   compound(Term)
    ->  compound_name_arguments(Term, _, Parts)
    ;   atom(Term),
        Parts = []
    ),
    term_variables(Parts, Variables),
    Variables == Parts.

%! variant_sha1(@Term, -Hash)
%  Hash is an atom of 40 hexadecimal digits that only variants of Term share.
variant_sha1(Term, Hash) :-
    must_be(acyclic, Term),
    (   term_attvars(Term, [])
    ->  format(string(Text), "~k", [Term]),
        '$sha1'(Text, Hash)
    ;   type_error(free_of_attvar, Term)
    ).

%! is_dict(@Term)
%  Never true: there are no dicts.
is_dict(_) :-
    fail.

%! normalize_space(+Output, +Text)
%  Writes Text to a stream or to atom(A), string(S) and the like, with one space between words and none around.
normalize_space(Output, Text) :-
    string_concat(Text, "", String),
    split_string(String, " \t\n\r\v\f", " \t\n\r\v\f", Words),
    atomics_to_string(Words, " ", Normal),
    format(Output, "~s", [Normal]).

%! atomic_concat(+Front, +Back, -Atom)
%  Atom is Front followed by Back.
atomic_concat(Front, Back, Atom) :-
    atomic_list_concat([Front, Back], Atom).

%! text_concat(?Front, ?Back, ?Whole)
%  Like atom_concat/3 for any kind of text; a result is of the kind that was given.
text_concat(Front, Back, Whole) :-
    Texts = [Front, Back, Whole],
    maplist(known_string, Texts, [FrontString, BackString, WholeString]),
    string_concat(FrontString, BackString, WholeString),
    (   member(Kind, [string, chars, codes]),
        member(Text, Texts),
        is_of_type(Kind, Text),
        Text \== []
    ->  true
    ;   Kind = atom
    ),
    maplist(unknown_text(Kind), Texts, [FrontString, BackString, WholeString]).

known_string(Text, String) :-
    (   var(Text)
    ->  true
    ;   atom_string(Text, String)
    ).

unknown_text(Kind, Text, String) :-
    (   var(Text)
    ->  Output =.. [Kind, Text],
        format(Output, "~s", [String])
    ;   atom_string(Text, String)
    ).

%! atom_prefix(+Atom, +Prefix)
%  Atom starts with Prefix.
atom_prefix(Atom, Prefix) :-
    must_be(nonvar, Prefix),
    sub_atom(Atom, 0, _, _, Prefix).

%! sub_atom_icasechk(+Atom, ?Before, +Part)
%  Part first occurs in Atom after Before characters, whatever the case of either.
sub_atom_icasechk(Atom, Before, Part) :-
    string_lower(Atom, Whole),
    string_lower(Part, Pattern),
    once(sub_string(Whole, Before, _, _, Pattern)).

%! get_string_code(+Index, +String, -Code)
%  Like string_code/3, with an error for an Index outside String.
get_string_code(Index, String, Code) :-
    must_be(integer, Index),
    string_length(String, Length),
    (   between(1, Length, Index)
    ->  string_code(Index, String, Code)
    ;   domain_error(range(1, Length), Index)
    ).

%! divmod(+Dividend, +Divisor, -Quotient, -Remainder)
%  Quotient is Dividend div Divisor, and Remainder is Dividend mod Divisor.
divmod(Dividend, Divisor, Quotient, Remainder) :-
    (   integer(Dividend),
        integer(Divisor)
    ->  Quotient is Dividend div Divisor,
        Remainder is Dividend mod Divisor
    ;   must_be(integer, Dividend),
        must_be(integer, Divisor)
    ).

%! abs(?Number, ?Size)
%  Size is the absolute value of Number; given Size, Number is it or its negation.
abs(Number, Size) :-
    (   nonvar(Number)
    ->  Size is abs(Number)
    ;   must_be(number, Size),
        Size =:= 0
    ->  Number = Size
    ;   Size > 0,
        ( Number = Size ; Number is -Size )
    ).

%! nth_integer_root_and_remainder(+N, +Integer, -Root, -Remainder)
%  Integer is Root to the power N, plus the smallest Remainder of its own sign.
nth_integer_root_and_remainder(N, Integer, Root, Remainder) :-
    must_be(integer, N),
    must_be(integer, Integer),
    (   N < 1
    ->  domain_error(not_less_than_one, N)
    ;   Integer < 0,
        N mod 2 =:= 0
    ->  throw(error(evaluation_error(undefined), _))
    ;   Size is abs(Integer),
        natural_root(N, Size, Natural),
        Root is sign(Integer) * Natural,
        Remainder is Integer - Root ^ N
    ).

natural_root(N, Size, Root) :-
    (   ( Size =:= 0 ; msb(Size) < N )
    ->  Root is sign(Size)
    ;   Above is 2 << (msb(Size) // N),
        descend_to_root(N, Size, Above, Root)
    ).

% Newton's method, from above.
descend_to_root(N, Size, Guess, Root) :-
    Better is ((N - 1) * Guess + Size // Guess ^ (N - 1)) // N,
    (   Better < Guess
    ->  descend_to_root(N, Size, Better, Root)
    ;   Root = Guess
    ).

%! rational(@Term)
%! rational(@Term, -Numerator, -Denominator)
%  Term is an integer, the only kind of rational number there is.
rational(Term) :-
    integer(Term).

rational(Term, Term, 1) :-
    integer(Term).

%! float_class(+Float, -Class)
%  Class is nan, infinite, zero, subnormal or normal.
float_class(Float, Class) :-
    must_be(float, Float),
    current_prolog_flag(float_min, Least),
    (   Float =\= Float
    ->  Class = nan
    ;   ( Float =:= inf ; Float =:= -inf )
    ->  Class = infinite
    ;   Float =:= 0
    ->  Class = zero
    ;   abs(Float) < Least
    ->  Class = subnormal
    ;   Class = normal
    ).

%! prolog_flag(?Flag, ?Value)
%! prolog_flag(+Flag, ?Old, +New)
%  Older forms of current_prolog_flag/2 and set_prolog_flag/2.
prolog_flag(Flag, Value) :-
    current_prolog_flag(Flag, Value).

prolog_flag(Flag, Old, New) :-
    must_be(atom, Flag),
    current_prolog_flag(Flag, Old),
    set_prolog_flag(Flag, New).

%! set_prolog_stack(+Stack, +Option)
%  With limit(Expression), sets the stack_limit flag, which all stacks share; other options change nothing.
set_prolog_stack(_, Option) :-
    must_be(compound, Option),
    (   Option = limit(Expression)
    ->  Bytes is Expression,
        set_prolog_flag(stack_limit, Bytes)
    ;   true
    ).

%! blob(@Term, ?Type)
%  Term is an atom and Type is text, or it is [] and Type is reserved_symbol, or a stream and Type is stream.
blob(Term, Type) :-
    (   Term == []
    ->  Type = reserved_symbol
    ;   atom(Term)
    ->  Type = text
    ;   compound(Term),
        is_stream(Term),
        Type = stream
    ).
