compile(num(K)) --> [push(K)].
compile(arg) --> [load].
compile(plus(A, B)) --> compile(A), compile(B), [add].
compile(times(A, B)) --> compile(A), compile(B), [mul].
compile(if_odd(C, A, B)) -->
    { compile(A, Yes, []), compile(B, No, []), length(Yes, Y), length(No, N), Over is Y + 1 },
    compile(C), [skip_unless_odd(Over)], all(Yes), [skip(N)], all(No).

all([]) --> [].
all([X|Xs]) --> [X], all(Xs).

drop(K, Xs, Ys) :- ( K =< 0 -> Ys = Xs ; Xs = [_|Rest], J is K - 1, drop(J, Rest, Ys) ).

run([], _, [Top|_], Top).
run([I|Is], Arg, Stack, R) :- step(I, Is, Arg, Stack, R).

step(push(K), Is, Arg, S, R) :- run(Is, Arg, [K|S], R).
step(load, Is, Arg, S, R) :- run(Is, Arg, [Arg|S], R).
step(add, Is, Arg, [Y, X|S], R) :- Z is (X + Y) mod 1009, run(Is, Arg, [Z|S], R).
step(mul, Is, Arg, [Y, X|S], R) :- Z is X * Y mod 1009, run(Is, Arg, [Z|S], R).
step(skip_unless_odd(K), Is, Arg, [C|S], R) :- ( C mod 2 =:= 1 -> run(Is, Arg, S, R) ; drop(K, Is, Js), run(Js, Arg, S, R) ).
step(skip(K), Is, Arg, S, R) :- drop(K, Is, Js), run(Js, Arg, S, R).

part(Depth, Seed, K, E) :- D is Depth - 1, S is (Seed * 31 + K * 17) mod 1013, sample(D, S, E).

sample(Depth, Seed, E) :-
    (   Depth =:= 0 -> ( Seed mod 2 =:= 0 -> E = arg ; K is Seed mod 10, E = num(K) )
    ;   Kind is Seed mod 4, part(Depth, Seed, 1, A), part(Depth, Seed, 2, B),
        ( Kind =:= 0 -> part(Depth, Seed, 3, C), E = if_odd(A, B, C) ; Kind =:= 1 -> E = times(A, B) ; E = plus(A, B) )
    ).

bench(N, R) :-
    aggregate_all(sum(V), (between(1, N, Seed), sample(6, Seed, E), compile(E, Code, []), between(1, 10, Arg), run(Code, Arg, [], V)), R).
