rotate_left([X|Xs], Ys) :- append(Xs, [X], Ys).
rotate_right([X|Xs], [Last|Init]) :- split_last(Xs, X, Init, Last).

split_last([], X, [], X).
split_last([Y|Ys], X, [X|Init], Last) :- split_last(Ys, Y, Init, Last).

add3([], [], [], []).
add3([A|As], [B|Bs], [C|Cs], [S|Ss]) :- S is A + B + C, add3(As, Bs, Cs, Ss).

triples([], []).
triples([Row|Rows], [Sum|Sums]) :- rotate_right(Row, R), rotate_left(Row, L), add3(R, Row, L, Sum), triples(Rows, Sums).

rule([], [], [], [], []).
rule([Cell|Cells], [A|As], [B|Bs], [C|Cs], [New|News]) :-
    Count is A + B + C,
    ( Count =:= 3 -> New = 1 ; Count =:= 4 -> New = Cell ; New = 0 ),
    rule(Cells, As, Bs, Cs, News).

rows([], [], [], [], []).
rows([Row|Rows], [A|As], [B|Bs], [C|Cs], [New|News]) :- rule(Row, A, B, C, New), rows(Rows, As, Bs, Cs, News).

generation(Grid, Next) :- triples(Grid, Sums), rotate_right(Sums, Up), rotate_left(Sums, Down), rows(Grid, Up, Sums, Down, Next).

start(Grid) :-
    findall(Row, (between(1, 32, Y), findall(C, (between(1, 32, X), ( (X * X * 7 + Y * 13 + X * Y) mod 5 < 2 -> C = 1 ; C = 0 )), Row)), Grid).

sum([], S, S).
sum([X|Xs], S0, S) :- S1 is S0 + X, sum(Xs, S1, S).

population([], S, S).
population([Row|Rows], S0, S) :- sum(Row, S0, S1), population(Rows, S1, S).

run(N, Grid, S0, S) :-
    population(Grid, S0, S1),
    ( N =< 1 -> S = S1 ; generation(Grid, Next), M is N - 1, run(M, Next, S1, S) ).

bench(N, R) :- start(Grid), run(N, Grid, 0, R).
