% The commonest words of a file, as a table.
%
%     ?- common_words('examples/zebra.pl', 5).

common_words(File, Limit) :-
    setup_call_cleanup(open(File, read, Stream), read_words(Stream, Words), close(Stream)),
    length(Words, Total),
    msort(Words, Sorted),
    clumped(Sorted, Counts),
    format("~w~t~12|~t~w~6+~t~w~8+~n~`-t~26|~n", [word, count, share]),
    forall(limit(Limit, order_by([desc(Count), asc(Word)], member(Word-Count, Counts))),
           ( Share is 100 * Count / Total,
             format("~w~t~12|~t~d~6+~t~1f%~8+~n", [Word, Count, Share])
           )).

read_words(Stream, Words) :-
    read_line_to_codes(Stream, Line),
    (   Line == end_of_file
    ->  Words = []
    ;   phrase(words(Words, Later), Line),
        read_words(Stream, Later)
    ).

words([Word|Words], Tail) -->
    letter(First), letters(Rest),
    !,
    { atom_codes(Written, [First|Rest]), downcase_atom(Written, Word) },
    words(Words, Tail).
words(Words, Tail) --> [_], !, words(Words, Tail).
words(Tail, Tail) --> [].

letters([Code|Codes]) --> letter(Code), !, letters(Codes).
letters([]) --> [].

letter(Code) --> [Code], { code_type(Code, upper) ; code_type(Code, lower) }.
