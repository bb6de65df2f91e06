columns([[]|_], []) :- !.
columns(Rows, [Column|Columns]) :- firsts(Rows, Column, Rests), columns(Rests, Columns).

firsts([], [], []).
firsts([[X|Xs]|Rows], [X|Column], [Xs|Rests]) :- firsts(Rows, Column, Rests).

dot([], [], S, S).
dot([X|Xs], [Y|Ys], S0, S) :- S1 is S0 + X * Y, dot(Xs, Ys, S1, S).

row([], _, []).
row([Column|Columns], Row, [X|Xs]) :- dot(Row, Column, 0, S), X is S mod 10007, row(Columns, Row, Xs).

rows([], _, []).
rows([Row|Rows], Columns, [New|News]) :- row(Columns, Row, New), rows(Rows, Columns, News).

times(A, B, C) :- columns(B, Columns), rows(A, Columns, C).

power(M, K, P) :-
    (   K =:= 1 -> P = M
    ;   K mod 2 =:= 0 -> J is K div 2, power(M, J, Half), times(Half, Half, P)
    ;   J is K - 1, power(M, J, Q), times(M, Q, P)
    ).

sample(Seed, M) :- findall(Row, (between(1, 16, I), findall(X, (between(1, 16, J), X is (I * Seed + J * J) mod 17), Row)), M).

total(Row, S0, S) :- sum_list(Row, T), S is S0 + T.

bench(N, R) :- aggregate_all(sum(S), (between(1, N, Seed), sample(Seed, M), power(M, 1000, P), foldl(total, P, 0, S)), R).
