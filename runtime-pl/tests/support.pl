% Stands in for a compiled program in the tests.

:- multifile enter/3, program_trait/1.

program_trait(copies_terms).

%!  lazily(+Goal, -Thunk) is det.
%   The value of Thunk is the last argument of Goal.
lazily(Goal, thunk(call(Goal), _)).

coin(0).
coin(1).

no_value(_) :-
    fail.

successor(Term, Next) :-
    rigid(Term, successor, Number),
    Next is Number + 1.

negation(Term, Result) :-
    hnf(Term, Bool),
    member(Bool-Opposite, [true-false, false-true]),
    Result = Opposite.

endless_ones([1|Rest]) :-
    lazily(endless_ones, Rest).

enter(Goal, Argument, Result) :-
    call(Goal, Argument, Result).

%!  ending(+Goal, -Ending) is nondet.
%   Ending is `done`, or waits(Site).
ending(Goal, Ending) :-
    reset(Goal, wait(_, Where), Rest),
    (   Rest == 0
    ->  Ending = done
    ;   waiting_site(Where, Site),
        Ending = waits(Site)
    ).
