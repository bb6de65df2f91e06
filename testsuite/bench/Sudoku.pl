fewest([], Best, _, Best).
fewest([Cell-Vs|Open], Best0, N0, Best) :-
    len(Vs, 0, N), ( N < N0 -> fewest(Open, Cell-Vs, N, Best) ; fewest(Open, Best0, N0, Best) ).

len([], N, N).
len([_|Xs], N0, N) :- N1 is N0 + 1, len(Xs, N1, N).

without([], _, []).
without([X|Xs], V, Ys) :- ( X =:= V -> without(Xs, V, Ys) ; Ys = [X|Zs], without(Xs, V, Zs) ).

strike([], _, _, _, []).
strike([cell(S, D)-Vs|Open], R, C, V, Rest) :-
    (   R =:= S, C =:= D -> strike(Open, R, C, V, Rest)
    ;   ( R =:= S ; C =:= D ; R div 3 =:= S div 3, C div 3 =:= D div 3 )
    ->  without(Vs, V, Ws), Rest = [cell(S, D)-Ws|Later], strike(Open, R, C, V, Later)
    ;   Rest = [cell(S, D)-Vs|Later], strike(Open, R, C, V, Later)
    ).

solution([], Sum, Sum).
solution([First|Open], Sum0, Sum) :-
    First = _-Own, len(Own, 0, N), fewest(Open, First, N, cell(R, C)-Vs), member(V, Vs),
    strike([First|Open], R, C, V, Rest), Sum1 is Sum0 + R * V, solution(Rest, Sum1, Sum).

puzzle(Seed, Open) :-
    findall(cell(R, C)-Vs,
            (   between(0, 8, R), between(0, 8, C),
                (   (R * 31 + C * 17 + R * C * Seed) mod 7 < 3 -> Vs = [1, 2, 3, 4, 5, 6, 7, 8, 9]
                ;   V is (R * 3 + R div 3 + C + Seed) mod 9 + 1, Vs = [V]
                )
            ), Open).

bench(N, R) :- aggregate_all(sum(S), (between(1, N, Seed), puzzle(Seed, Open), solution(Open, 0, S)), R).
