% A grammar of English that checks agreement and builds a parse tree.
%
%     ?- phrase(sentence(Tree), [the, cat, sees, a, dog]).
%     ?- phrase(sentence(_), [the, cats, sees, a, dog]).
%     ?- phrase(sentence(_), [a, Noun, Verb]).
%     ?- listing(determiner).

sentence(s(Subject, Predicate)) -->
    noun_phrase(Subject, Number),
    verb_phrase(Predicate, Number).

noun_phrase(np(Determiner, Noun), Number) -->
    determiner(Determiner, Number),
    word(noun, Noun, Number).

verb_phrase(vp(Verb), Number) -->
    word(intransitive, Verb, Number).
verb_phrase(vp(Verb, Object), Number) -->
    word(transitive, Verb, Number),
    noun_phrase(Object, _).

determiner(the, _) --> [the].
determiner(a, singular) --> [a].

word(Kind, Word, singular) --> [Word], { forms(Kind, Word, _) }.
word(Kind, Word, plural) --> [Word], { forms(Kind, _, Word) }.

forms(noun, cat, cats).
forms(noun, dog, dogs).
forms(intransitive, sleeps, sleep).
forms(transitive, sees, see).
