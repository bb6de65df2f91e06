% ackermann.flp, written in Prolog.
:- initialization(main, main).

ackermann(0, N, s(N)).
ackermann(s(M), 0, R) :- ackermann(M, s(0), R).
ackermann(s(M), s(N), R) :- ackermann(s(M), N, A), ackermann(M, A, R).

even(0, true).
even(s(0), false).
even(s(s(N)), B) :- even(N, B).

main :-
    forall(( ackermann(s(s(s(0))), s(s(s(s(s(s(s(s(0)))))))), N), even(N, B) ),
           format("{Value=~q}~n", [B])).
