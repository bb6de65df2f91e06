alt(R, S, T) :- ( R == none -> T = S ; S == none -> T = R ; R == S -> T = R ; T = alt(R, S) ).

and_then(R, S, T) :- ( R == none -> T = none ; R == empty -> T = S ; T = seq(R, S) ).

nullable(empty).
nullable(alt(R, S)) :- ( nullable(R) -> true ; nullable(S) ).
nullable(seq(R, S)) :- nullable(R), nullable(S).
nullable(star(_)).

derivative(none, _, none).
derivative(empty, _, none).
derivative(sym(A), C, D) :- ( A == C -> D = empty ; D = none ).
derivative(alt(R, S), C, D) :- derivative(R, C, DR), derivative(S, C, DS), alt(DR, DS, D).
derivative(seq(R, S), C, D) :-
    derivative(R, C, DR), and_then(DR, S, First),
    ( nullable(R) -> derivative(S, C, DS), alt(First, DS, D) ; D = First ).
derivative(star(R), C, D) :- derivative(R, C, DR), and_then(DR, star(R), D).

matches([], R) :- nullable(R).
matches([C|Cs], R) :- derivative(R, C, D), matches(Cs, D).

word([], empty).
word([C|Cs], seq(sym(C), R)) :- word(Cs, R).

letter(0, a).
letter(1, b).
letter(2, c).

spell(K, [C|Cs]) :- I is K mod 3, letter(I, C), ( K < 3 -> Cs = [] ; J is K div 3, spell(J, Cs) ).

count(K, N, Re, S0, S) :-
    (   K > N -> S = S0
    ;   J is K * 7919, spell(J, Text), ( matches(Text, Re) -> S1 is S0 + 1 ; S1 = S0 ), L is K + 1, count(L, N, Re, S1, S)
    ).

bench(N, R) :-
    Letter = alt(sym(a), alt(sym(b), sym(c))), word([a, b, b, a], Abba), word([c, a, b], Cab), word([a, b], Ab),
    count(1, N, seq(star(Letter), seq(alt(Abba, Cab), star(alt(Ab, Letter)))), 0, R).
