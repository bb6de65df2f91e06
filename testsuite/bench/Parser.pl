spaces --> [C], { C =:= 32 ; C >= 9, C =< 13 }, !, spaces.
spaces --> [].

symbol(C) --> [C], spaces.

digit(D) --> [C], { C >= 0'0, C =< 0'9, D is C - 0'0 }.

digits(N0, N) --> ( digit(D) -> { N1 is 10 * N0 + D }, digits(N1, N) ; { N = N0 } ).

expr(E) --> term(T), terms(T, E).

terms(A, E) -->
    (   symbol(0'+), term(B) -> terms(add(A, B), E)
    ;   symbol(0'-), term(B) -> terms(sub(A, B), E)
    ;   { E = A }
    ).

term(E) --> factor(F), factors(F, E).

factors(A, E) --> ( symbol(0'*), factor(B) -> factors(mul(A, B), E) ; { E = A } ).

factor(E) -->
    (   digit(D)
    ->  digits(D, N), spaces, { E = num(N) }
    ;   symbol(0'(), expr(E), symbol(0'))
    ).

value(num(N), N).
value(add(A, B), N) :- value(A, X), value(B, Y), N is X + Y.
value(sub(A, B), N) :- value(A, X), value(B, Y), N is X - Y.
value(mul(A, B), N) :- value(A, X), value(B, Y), N is X * Y.

decimal(N, Codes, Rest) :- number_codes(N, Digits), append(Digits, Rest, Codes).

formula(I) --> { J is I mod 97 }, "(", decimal(I), " + 17) * (3 * ", decimal(J), " - (41 - 2 * 8)) + 1024".

total(I, N, Sum0, Sum) :-
    (   I > N
    ->  Sum = Sum0
    ;   formula(I, Codes, []),
        ( expr(E, Codes, Rest), Rest == [] -> value(E, V), Sum1 is Sum0 + V ; Sum1 = Sum0 ),
        I1 is I + 1, total(I1, N, Sum1, Sum)
    ).

bench(N, R) :- total(1, N, 0, R).
