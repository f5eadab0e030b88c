% Character classes: a predicate for each common type of code_type/2.

%! is_alnum(?Code)
%! is_ascii(?Code)
%! is_cntrl(?Code)
%! is_csym(?Code)
%! is_csymf(?Code)
%! is_digit(?Code)
%! is_endline(?Code)
%! is_graph(?Code)
%! is_lower(?Code)
%! is_newline(?Code)
%! is_period(?Code)
%! is_punct(?Code)
%! is_quote(?Code)
%! is_space(?Code)
%! is_upper(?Code)
%! is_white(?Code)
%  Code is a character of the class that the name says.
is_alnum(Code) :- code_type(Code, alnum).
is_ascii(Code) :- code_type(Code, ascii).
is_cntrl(Code) :- code_type(Code, cntrl).
is_csym(Code) :- code_type(Code, csym).
is_csymf(Code) :- code_type(Code, csymf).
is_digit(Code) :- code_type(Code, digit).
is_endline(Code) :- code_type(Code, end_of_line).
is_graph(Code) :- code_type(Code, graph).
is_lower(Code) :- code_type(Code, lower).
is_newline(Code) :- code_type(Code, newline).
is_period(Code) :- code_type(Code, period).
is_punct(Code) :- code_type(Code, punct).
is_quote(Code) :- code_type(Code, quote).
is_space(Code) :- code_type(Code, space).
is_upper(Code) :- code_type(Code, upper).
is_white(Code) :- code_type(Code, white).

%! is_alpha(?Code)
%  Code is a letter.
is_alpha(Code) :-
    code_type(Code, alnum),
    \+ code_type(Code, digit).

%! is_digit(?Code, +Base, ?Weight)
%  Code is the digit of value Weight in Base, which is at most 16.
is_digit(Code, Base, Weight) :-
    code_type(Code, xdigit(Weight)),
    Weight < Base.

%! to_lower(+Code, -Lower)
%! to_upper(+Code, -Upper)
%  The character Code in lower or in upper case.
to_lower(Code, Lower) :-
    recased(string_lower, Code, Lower).

to_upper(Code, Upper) :-
    recased(string_upper, Code, Upper).

recased(Convert, Code, Changed) :-
    text_to_string([Code], Letter),
    call(Convert, Letter, Converted),
    string_code(1, Converted, Changed).

%! upper_lower(?Upper, ?Lower)
%  Upper and Lower are the two cases of one letter.
upper_lower(Upper, Lower) :-
    (   var(Lower)
    ->  is_upper(Upper),
        to_lower(Upper, Lower)
    ;   is_lower(Lower),
        to_upper(Lower, Upper)
    ).
