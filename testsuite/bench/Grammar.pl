noun(word(K)) --> [the, noun(K)].

noun_phrase(T) --> noun(N), extended(N, T).

extended(T, T) --> [].
extended(Before, T) --> ( [with] ; [and] ), noun_phrase(After), extended(phrase(Before, After), T).

sentence(phrase(Subject, Object)) --> noun_phrase(Subject), [verb], noun_phrase(Object).

depth(word(K), D) :- D is K mod 2.
depth(phrase(L, R), D) :- depth(L, A), depth(R, B), D is 1 + max(A, B).

nouns(K) --> [the, noun(0)], more(1, K).

more(I, K) --> ( { I > K } -> [] ; ( { I mod 2 =:= 0 } -> [with] ; [and] ), [the, noun(I)], { J is I + 1 }, more(J, K) ).

total([], S, S).
total([T|Ts], S0, S) :- depth(T, D), S1 is S0 + D, total(Ts, S1, S).

bench(N, R) :- nouns(3, Tokens, [verb|Rest]), nouns(N, Rest, []), findall(T, sentence(T, Tokens, []), Trees), total(Trees, 0, R).
