% Every parse of ambiguous English sentences: a grammar with agreement that backtracks heavily.

bench :-
    forall(( between(1, 200, _), example(Words, Parses) ),
           ( findall(Tree, phrase(sentence(Tree), Words), Trees), length(Trees, Parses) )).

example([the,old,sailor,sees,a,whale,with,a,telescope,near,the,island,from,the,deck,of,the,ship,
         in,the,storm], 132).
example([does,every,captain,that,owns,a,ship,give,the,old,maps,to,sailors,who,sleep], 4).
example([which,whales,follow,the,ship,that,carries,maps,of,the,island,and,a,telescope], 6).
example([the,sailors,sees,a,whale], 0).

sentence(statement(Subject, Predicate)) -->
    noun_phrase(Number, Subject), verb_phrase(Number, Predicate).
sentence(question(Subject, Predicate)) -->
    auxiliary(Number), noun_phrase(Number, Subject), verb_phrase(plural, Predicate).
sentence(which(Noun, Predicate)) -->
    [which], nominal(Number, Noun), verb_phrase(Number, Predicate).

noun_phrase(Number, Phrase) --> simple_noun_phrase(Number, Phrase).
noun_phrase(plural, and(First, Second)) -->
    simple_noun_phrase(_, First), [and], noun_phrase(_, Second).

simple_noun_phrase(Number, np(Determiner, Noun, Modifiers)) -->
    determiner(Number, Determiner), nominal(Number, Noun), modifiers(Number, Modifiers).

determiner(Number, Word) --> [Word], { determiner(Word, Number) }.
determiner(plural, some) --> [].

nominal(Number, Noun) --> [Word], { noun(Word, Noun, Number) }.
nominal(Number, adjective(Word, Noun)) --> [Word], { adjective(Word) }, nominal(Number, Noun).

modifiers(_, []) --> [].
modifiers(Number, [Phrase|Rest]) --> prepositional(Phrase), modifiers(Number, Rest).
modifiers(Number, [that(Predicate)]) --> ( [that] ; [who] ), verb_phrase(Number, Predicate).

prepositional(pp(Word, Object)) --> [Word], { preposition(Word) }, noun_phrase(_, Object).

verb_phrase(Number, vp(Verb, Objects, Adverbials)) -->
    [Word], { verb(Word, Verb, Number), frame(Verb, Frame) },
    objects(Frame, Objects),
    adverbials(Adverbials).

objects(none, []) --> [].
objects(one, [Object]) --> noun_phrase(_, Object).
objects(two, [Object, Receiver]) --> noun_phrase(_, Object), [to], noun_phrase(_, Receiver).
objects(two, [Object, Receiver]) --> noun_phrase(_, Receiver), noun_phrase(_, Object).

adverbials([]) --> [].
adverbials([Phrase|Rest]) --> prepositional(Phrase), adverbials(Rest).

auxiliary(singular) --> [does].
auxiliary(plural) --> [do].

determiner(the, _).
determiner(a, singular).
determiner(every, singular).
determiner(all, plural).

noun(Noun, Noun, singular) :- noun(Noun, _).
noun(Plural, Noun, plural) :- noun(Noun, Plural).

noun(sailor, sailors).   noun(whale, whales).     noun(telescope, telescopes).
noun(island, islands).   noun(deck, decks).       noun(ship, ships).
noun(storm, storms).     noun(captain, captains). noun(map, maps).

verb(Third, Verb, singular) :- verb(Verb, Third).
verb(Verb, Verb, plural) :- verb(Verb, _).

verb(see, sees).     verb(own, owns).       verb(give, gives).
verb(sleep, sleeps). verb(follow, follows). verb(carry, carries).

frame(see, one).     frame(see, none).      frame(own, one).    frame(give, two).
frame(sleep, none).  frame(follow, one).    frame(carry, one).  frame(give, one).

adjective(old). adjective(grey). adjective(small).

preposition(with). preposition(near). preposition(from).
preposition(of).   preposition(in).   preposition(to).
