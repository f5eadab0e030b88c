% Regular expressions in Perl's style.
%
% A pattern is text, or Text/Flags with the letters i (caseless), m (multiline), s (dotall),
% g (replace all) and a (atoms). Matching is Prolog's own backtracking over positions in the text.

%! re_compile(+Pattern, -Regex, +Options)
%  Regex stands for Pattern. Options are caseless(true), multiline(true), dotall(true) and anchored(true).
re_compile(Pattern, regex(Tree, Flags), Options) :-
    must_be(nonvar, Pattern),
    (   Pattern = regex(Tree, Own)
    ->  true
    ;   ( Pattern = Text/Letters -> true ; Text/Letters = Pattern/'' ),
        text_codes(Text, Codes),
        once(phrase(inline_flags(Inline), Codes, Rest)),
        atom_chars(Letters, Chars),
        append(Inline, Chars, All),
        maplist(flag_letter, All, Own),
        '$regex_tree'(Rest, Tree)
    ),
    findall(Flag, ( member(Option, Options), Option =.. [Flag, true] ), Given),
    append(Own, Given, Flags).

text_codes(Text, Codes) :-
    text_to_string(Text, String),
    string_codes(String, Codes).

inline_flags([Letter|Letters]) -->
    "(?", string_without(")", Codes), ")",
    { subset(Codes, `ims`), maplist(char_code, [Letter|Letters], Codes) }.
inline_flags([]) --> [].

flag_letter(Letter, Flag) :-
    (   memberchk(Letter-Flag, [i-caseless, m-multiline, s-dotall, g-all, a-atom, n-term, t-term])
    ->  true
    ;   existence_error(re_flag, Letter)
    ).

%! re_match(+Pattern, +Text)
%! re_match(+Pattern, +Text, +Options)
%  Some part of Text matches Pattern.
re_match(Pattern, Text) :-
    re_match(Pattern, Text, []).

re_match(Pattern, Text, Options) :-
    prepare(Pattern, Text, Options, Tree, Subject),
    search(Tree, Subject, 0, _, _).

%! re_split(+Pattern, +Text, -Parts)
%! re_split(+Pattern, +Text, -Parts, +Options)
%  Parts are the text before the first match, that match, the text up to the next, and so on.
re_split(Pattern, Text, Parts) :-
    re_split(Pattern, Text, Parts, []).

re_split(Pattern, Text, Parts, Options) :-
    prepare(Pattern, Text, Options, Tree, Subject),
    phrase(pieces(Tree, Subject, all, `$0`, 0, 0), Strings),
    maplist(result(Subject), Strings, Parts).

%! re_replace(+Pattern, +With, +Text, -Replaced)
%! re_replace(+Pattern, +With, +Text, -Replaced, +Options)
%  Replaced has With for the first match, or for all with Pattern/g. In With, $1, \1 or ${name} is a group.
re_replace(Pattern, With, Text, Replaced) :-
    re_replace(Pattern, With, Text, Replaced, []).

re_replace(Pattern, With, Text, Replaced, Options) :-
    prepare(Pattern, Text, Options, Tree, Subject),
    text_codes(With, Template),
    ( has_flag(Subject, all) -> Count = all ; Count = first ),
    phrase(pieces(Tree, Subject, Count, Template, 0, 0), Strings),
    atomics_to_string(Strings, String),
    result(Subject, String, Replaced).

% The codes are the arguments of a term, so that any position is one step away.
prepare(Pattern, Text, Options, Tree, subject(Array, Length, Flags)) :-
    re_compile(Pattern, regex(Tree, Flags), Options),
    text_codes(Text, Codes),
    compound_name_arguments(Array, codes, Codes),
    length(Codes, Length).

has_flag(subject(_, _, Flags), Flag) :-
    memberchk(Flag, Flags).

code_after(subject(Array, _, _), Position, Code) :-
    Index is Position + 1,
    arg(Index, Array, Code).

code_before(subject(Array, _, _), Position, Code) :-
    arg(Position, Array, Code).

slice(Subject, Start-End, Codes) :-
    Last is End - 1,
    findall(Code, ( between(Start, Last, Position), code_after(Subject, Position, Code) ), Codes).

result(Subject, String, Result) :-
    (   has_flag(Subject, term)
    ->  name(Result, String)
    ;   has_flag(Subject, atom)
    ->  atom_string(Result, String)
    ;   Result = String
    ).

% The text from Done on, with Template for each match that starts at From or later.
pieces(Tree, Subject, Count, Template, Done, From) -->
    (   { Count \== none, search(Tree, Subject, From, Start-End, Groups) }
    ->  piece(Subject, Done-Start),
        { phrase(filled(Template, Subject, [0-(Start-End)|Groups]), Codes),
          string_codes(String, Codes),
          Next is max(End, Start + 1),
          ( Count == all -> Left = all ; Left = none )
        },
        [String],
        pieces(Tree, Subject, Left, Template, End, Next)
    ;   { arg(2, Subject, Length) },
        piece(Subject, Done-Length)
    ).

piece(Subject, Range) --> { slice(Subject, Range, Codes), string_codes(String, Codes) }, [String].

filled([], _, _) --> [].
filled([Code|Codes], Subject, Groups) -->
    (   { memberchk(Code, `$\\`), Codes = [Code|Rest] }
    ->  [Code]
    ;   { memberchk(Code, `$\\`), phrase(reference(Key), Codes, Rest) }
    ->  { memberchk(Key-Range, Groups) -> slice(Subject, Range, Text) ; Text = [] },
        Text
    ;   { Rest = Codes },
        [Code]
    ),
    filled(Rest, Subject, Groups).

reference(Key) -->
    ( "{" -> string_without("}", Codes), "}" ; digits(Codes), { Codes \== [] } ; word(Codes) ),
    { Codes \== [], name(Key, Codes) }.

word([Code|Codes]) --> csym(Code), !, word(Codes).
word([]) --> [].

search(Tree, Subject, From, Start-End, Groups) :-
    ( has_flag(Subject, anchored) -> Last = From ; arg(2, Subject, Last) ),
    between(From, Last, Start),
    match(Tree, Subject, Start-[], End-Groups),
    !.

% A state is Position-Groups, with a Key-(Start-End) for each group so far, the latest first.
match([], _, State, State).
match([Tree|Trees], Subject, State0, State) :-
    match(Tree, Subject, State0, State1),
    match(Trees, Subject, State1, State).
match(or(First, Second), Subject, State0, State) :-
    ( match(First, Subject, State0, State) ; match(Second, Subject, State0, State) ).
match(set(Items), Subject, State0, State) :-
    step(Subject, Code, State0, State),
    in_set(Subject, Items, Code).
match(not(Items), Subject, State0, State) :-
    step(Subject, Code, State0, State),
    \+ in_set(Subject, Items, Code).
match(any, Subject, State0, State) :-
    step(Subject, Code, State0, State),
    ( Code == 0'\n -> has_flag(Subject, dotall) ; true ).
match(at(Place), Subject, Position-Groups, Position-Groups) :-
    once(at(Place, Subject, Position)).
match(group(Number, Name, Tree), Subject, Start-Groups0, End-[Number-(Start-End), Name-(Start-End)|Groups]) :-
    match(Tree, Subject, Start-Groups0, End-Groups).
match(again(Number), Subject, Position-Groups, State) :-
    memberchk(Number-Range, Groups),
    slice(Subject, Range, Codes),
    findall(set([Code-Code]), member(Code, Codes), Trees),
    match(Trees, Subject, Position-Groups, State).
match(atomic(Tree), Subject, State0, State) :-
    once(match(Tree, Subject, State0, State)).
match(look(Way, Sign, Tree), Subject, Position-Groups0, Position-Groups) :-
    (   look(Way, Tree, Subject, Position, Groups0, Found)
    ->  Sign-Groups = true-Found
    ;   Sign-Groups = false-Groups0
    ).
match(repeat(Min, Max, Manner, Tree), Subject, State0, State) :-
    times(0, repeat(Min, Max, Manner, Tree), Subject, State0, State).

step(Subject, Code, Position-Groups, Next-Groups) :-
    code_after(Subject, Position, Code),
    Next is Position + 1.

times(Count, Repeat, Subject, State0, State) :-
    Repeat = repeat(Min, _, Manner, _),
    (   Count < Min
    ->  once_more(Count, Repeat, Subject, State0, State)
    ;   Manner == greedy
    ->  ( once_more(Count, Repeat, Subject, State0, State) ; State = State0 )
    ;   ( State = State0 ; once_more(Count, Repeat, Subject, State0, State) )
    ).

% A round that takes nothing is the last, or there would be no end of them.
once_more(Count, Repeat, Subject, Start-Groups0, State) :-
    Repeat = repeat(_, Max, _, Tree),
    Count < Max,
    match(Tree, Subject, Start-Groups0, End-Groups),
    (   End == Start
    ->  State = End-Groups
    ;   Next is Count + 1,
        times(Next, Repeat, Subject, End-Groups, State)
    ).

look(ahead, Tree, Subject, Position, Groups0, Groups) :-
    match(Tree, Subject, Position-Groups0, _-Groups).
look(behind, Tree, Subject, Position, Groups0, Groups) :-
    between(0, Position, Length),
    Start is Position - Length,
    match(Tree, Subject, Start-Groups0, End-Groups),
    End == Position.

at(start, _, 0).
at(end, subject(_, Length, _), Length).
at(last_line_end, Subject, Position) :-
    arg(2, Subject, Length),
    ( Position == Length ; Position =:= Length - 1, code_after(Subject, Position, 0'\n) ).
at(line_start, Subject, Position) :-
    ( Position == 0 ; has_flag(Subject, multiline), code_before(Subject, Position, 0'\n) ).
at(line_end, Subject, Position) :-
    ( at(last_line_end, Subject, Position) ; has_flag(Subject, multiline), code_after(Subject, Position, 0'\n) ).
at(boundary, Subject, Position) :-
    findall(Code,
            ( ( code_before(Subject, Position, Code) ; code_after(Subject, Position, Code) ),
              has_item(ascii(csym), Code)
            ),
            [_]).
at(inside, Subject, Position) :-
    \+ at(boundary, Subject, Position).

in_set(Subject, Items, Code) :-
    (   Form = Code
    ;   has_flag(Subject, caseless),
        ( code_type(Code, upper(Form)) ; code_type(Code, lower(Form)) )
    ),
    member(Item, Items),
    has_item(Item, Form),
    !.

has_item(Low-High, Code) :- between(Low, High, Code).
has_item(ascii(Type), Code) :- Code < 128, \+ \+ code_type(Code, Type).
has_item(unicode(Type), Code) :- code_type(Code, Type).
has_item(not([Item]), Code) :- \+ has_item(Item, Code).
