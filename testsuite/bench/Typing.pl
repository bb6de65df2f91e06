type_of(var(I), Env, T) :- nth0(I, Env, T).
type_of(lam(B), Env, fun(A, T)) :- type_of(B, [A|Env], T).
type_of(app(F, X), Env, R) :- type_of(F, Env, TF), type_of(X, Env, TX), unify_with_occurs_check(TF, fun(TX, R)).

term(Scope, Size, T) :-
    (   Size =:= 0
    ->  Last is Scope - 1, between(0, Last, I), T = var(I)
    ;   Less is Size - 1,
        (   More is Scope + 1, T = lam(B), term(More, Less, B)
        ;   between(0, Less, K), Rest is Less - K, T = app(F, X), term(Scope, K, F), term(Scope, Rest, X)
        )
    ).

bench(N, R) :- findall(x, (term(0, N, T), type_of(T, [], _)), Xs), length(Xs, R).
