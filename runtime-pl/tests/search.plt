% A goal whose first branch loops, and whose second has an answer.
loop_or_seven(Answer) :-
    prim_choosing(_),
    (   step_for_ever
    ;   prim_step(_),
        Answer = 7
    ).

step_for_ever :-
    prim_step(_),
    step_for_ever.

:- begin_tests(search).

test(breadth_first_passes_a_loop, Answer == 7) :-
    once(breadth_first(loop_or_seven, Answer)).

test(iterative_deepening_passes_a_loop, Answer == 7) :-
    once(iterative_deepening(loop_or_seven, Answer)).

test(a_finite_search_ends, all(Answer == [0, 1, 0, 1, 0, 1])) :-
    member(Search, [depth_first, breadth_first, iterative_deepening]),
    call(Search, coin, Answer).

test(a_suspended_branch_is_noted, [Site == successor, cleanup(start_runtime)]) :-
    \+ depth_first(successor(_), _),
    nb_getval(suspended_at, Site).

test(sizes, all(Bytes == [1048576, 2147483648])) :-
    member(Size, ['1m', '2G', '0m', m, '1.5g', '12']),
    size_bytes(Size, Bytes).

:- end_tests(search).
