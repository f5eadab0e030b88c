% Text as words, numbers and punctuation marks.

%! readln(-Words)
%! readln(-Words, -Last)
%  Reads a line as a list of words, numbers and punctuation marks. Last is the code that ended it, or end_of_file.
readln(Words) :-
    readln(Words, _).

readln(Words, Last) :-
    readln(Words, Last, _, _, uppercase).

%! readln(-Words, -Last, ?Stops, ?WordCodes, ?Case)
%  Like readln/2, up to one of Stops. Words may hold WordCodes, and are in lower case if Case is lowercase.
readln(Words, Last, Stops, WordCodes, Case) :-
    default(Stops, `\n`),
    default(WordCodes, `_0123456789`),
    default(Case, lowercase),
    current_input(Stream),
    read_string(Stream, Stops, "", Stop, Line),
    ( Case == lowercase -> string_lower(Line, Text) ; Text = Line ),
    (   Stop == -1
    ->  Last = end_of_file,
        string_codes(Text, Codes)
    ;   Last = Stop,
        format(codes(Codes), "~s~c", [Text, Stop])
    ),
    string_codes(WordCodes, Extra),
    words(syntax(decimal, alpha, Extra), Found, Codes, []),
    Words = Found.

default(Value, Default) :-
    ( var(Value) -> Value = Default ; true ).

%! tokenize_atom(+Text, -Tokens)
%  Tokens are the alphanumeric words, the numbers and the other marks of Text.
tokenize_atom(Text, Tokens) :-
    string_codes(Text, Codes),
    words(syntax(signed, alnum, []), Found, Codes, []),
    Tokens = Found.

% syntax(Numeral, Type, Extra): the grammar of numbers, and the type and further codes of words.
words(Syntax, Words) --> blank, !, words(Syntax, Words).
words(Syntax, [Word|Words]) --> word(Syntax, Word), !, words(Syntax, Words).
words(_, []) --> [].

word(syntax(Numeral, _, _), Number) --> numeral(Numeral, Number).
word(Syntax, Word) --> letters(Syntax, [Code|Codes]), { atom_codes(Word, [Code|Codes]) }.
word(_, Mark) --> [Code], { char_code(Mark, Code) }.

numeral(signed, Number) --> \+ "+", number(Number).
numeral(decimal, Number) -->
    digits([Digit|Digits]),
    fraction(Fraction),
    { append([Digit|Digits], Fraction, Codes), number_codes(Number, Codes) }.

fraction([0'., Digit|Digits]) --> ".", digits([Digit|Digits]), !.
fraction([]) --> [].

letters(Syntax, Codes) -->
    [Code], { is_letter(Syntax, Code) }, !,
    { Codes = [Code|Rest] },
    letters(Syntax, Rest).
letters(_, []) --> [].

is_letter(syntax(_, Type, Extra), Code) :-
    ( code_type(Code, Type) ; memberchk(Code, Extra) ).
