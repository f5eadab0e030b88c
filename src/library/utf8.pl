% Text as the bytes of UTF-8.

%! utf8_codes(?Codes, ?Bytes, ?Rest)
%  A grammar rule: the bytes that encode Codes.
utf8_codes([Code|Codes]) --> ( { var(Code) } -> decoded(Code) ; encoded(Code) ), !, utf8_codes(Codes).
utf8_codes([]) --> [].

% form(Further, Mark, Limit): a code below Limit is a first byte from Mark up, and Further bytes of six bits.
form(0, 0x00, 0x80).
form(1, 0xC0, 0x800).
form(2, 0xE0, 0x10000).
form(3, 0xF0, 0x200000).

encoded(Code) -->
    { form(Further, Mark, Limit), Code < Limit, First is Mark + (Code >> (6 * Further)) },
    [First],
    low_bits(Further, Code).

low_bits(0, _) --> !.
low_bits(Count, Code) -->
    { Left is Count - 1, Byte is 0x80 + ((Code >> (6 * Left)) /\ 0x3F) },
    [Byte],
    low_bits(Left, Code).

decoded(Code) -->
    [First],
    { form(Further, Mark, Limit),
      High is First - Mark,
      High >= 0,
      High << (6 * Further) < Limit,
      length(Bytes, Further)
    },
    Bytes,
    { foldl(add_bits, Bytes, High, Code) }.

add_bits(Byte, High, Code) :-
    Byte >> 6 =:= 2,
    Code is High << 6 + (Byte /\ 0x3F).
