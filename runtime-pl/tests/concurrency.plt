:- begin_tests(concurrency).

equation(Left, Right, thunk(call(prim_unify(Left, Right)), _)).

test(the_right_side_wakes_the_left, Y == 2) :-
    lazily(successor(X), Next),
    equation(Y, Next, Left),
    equation(X, 1, Right),
    ending(prim_both(Left, Right, _), done).

test(a_deadlock_names_its_operation, Ending == waits(successor)) :-
    lazily(successor(_), Next),
    equation(_, Next, Left),
    ending(prim_both(Left, true, _), Ending).

test(two_conjuncts_share_a_waiting_thunk, A-B == 6-6) :-
    lazily(successor(X), Shared),
    equation(A, Shared, First),
    equation(B, Shared, Second),
    equation(X, 5, Third),
    lazily(prim_both(Second, Third), Others),
    ending(prim_both(First, Others, _), done).

test(false_is_no_solution, fail) :-
    prim_both(true, false, _).

:- end_tests(concurrency).
