% Taking atoms apart and putting them together.

bench :-
    findall(Word, word(Word), Words),
    forall(between(1, 25, _),
           ( maplist(round_trip, Words),
             atomic_list_concat(Words, ' ', Text),
             atomic_list_concat(Split, ' ', Text),
             Split == Words,
             findall(At, sub_atom(Text, At, _, _, ka), Places),
             length(Places, 1200)
           )).

word(Word) :-
    syllable(A), syllable(B), syllable(C), between(1, 4, N),
    atomic_list_concat([A, B, C, N], Word).

syllable(S) :- member(S, [ka, lo, mi, nu, pe, ra, si, to, vu, ze]).

round_trip(Word) :-
    atom_chars(Word, Chars), reverse(Chars, Backwards), atom_chars(Mirror, Backwards),
    atom_concat(Word, Mirror, Palindrome),
    atom_length(Palindrome, 14),
    sub_atom(Palindrome, 0, 7, _, Word),
    sub_atom(Word, _, 1, 0, Last), atom_number(Last, _),
    upcase_atom(Word, Upper), atom_codes(Upper, Codes), atom_codes(Copy, Codes),
    downcase_atom(Copy, Word).
