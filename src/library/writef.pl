% Formatted output in the Edinburgh style, with % for directives.

%! writef(+Format)
%! writef(+Format, +Arguments)
%  Writes Format, with %w, %d, %p, %s, %n, %r and %Nl, %Nr, %Nc for arguments, and \n or \l for a newline.
writef(Format) :-
    writef(Format, []).
writef(Format, Arguments) :-
    text_to_string(Format, String),
    string_codes(String, Codes),
    emit(Codes, Arguments).

%! swritef(-String, +Format)
%! swritef(-String, +Format, +Arguments)
%  As writef/2, into String.
swritef(String, Format) :-
    swritef(String, Format, []).
swritef(String, Format, Arguments) :-
    with_output_to(string(String), writef(Format, Arguments)).

% What is neither a directive with its arguments nor an escape is written as it stands.
emit([], _).
emit([Code|Codes], Arguments) :-
    (   Code == 0'%,
        directive(Arguments, Others, Goal, Codes, Rest)
    ->  call(Goal),
        emit(Rest, Others)
    ;   Code == 0'\\,
        escape(Meant, Codes, Rest)
    ->  put_code(Meant),
        emit(Rest, Arguments)
    ;   put_code(Code),
        emit(Codes, Arguments)
    ).

directive([Term|Rest], Rest, write(Term)) --> "w".
directive([Term|Rest], Rest, write(Term)) --> "d".
directive([Term|Rest], Rest, print(Term)) --> "p".
directive([Term|Rest], Rest, writeq(Term)) --> "q".
directive([Text|Rest], Rest, format("~s", [Text])) --> "s".
directive([Code|Rest], Rest, put_code(Code)) --> "n".
directive([Term, Times|Rest], Rest, forall(between(1, Times, _), write(Term))) --> "r".
directive(Rest, Rest, flush_output) --> "f".
directive([Term|Rest], Rest, format(Layout, [Term, Width])) -->
    natural(Width),
    [Letter],
    { layout(Letter, Layout) }.

layout(0'l, "~|~w~t~*+").
layout(0'r, "~|~t~w~*+").
layout(0'c, "~|~t~w~t~*+").

escape(0'\n) --> "n".
escape(0'\n) --> "l".
escape(0'\r) --> "r".
escape(0'\t) --> "t".
escape(0'%) --> "%".
escape(0'\\) --> "\\".
escape(Code) --> natural(Code).

natural(Number) --> digit(First), digits(First, Number).

digits(Before, Number) --> digit(Digit), !, { Next is 10 * Before + Digit }, digits(Next, Number).
digits(Number, Number) --> [].

digit(Weight) --> [Code], { code_type(Code, digit(Weight)) }.
