:- begin_tests(evaluate).

test(a_value_is_its_own_head, Head == [a|b]) :-
    hnf([a|b], Head).

test(a_variable_stays_unbound, true(Head == Var)) :-
    hnf(Var, Head),
    var(Var).

test(a_choice_is_made_once, all(A-B == [0-0, 1-1])) :-
    lazily(coin, Coin),
    hnf(Coin, A),
    hnf(Coin, B).

test(a_thunk_that_gives_a_variable_follows_its_binding, Head == 3) :-
    lazily(=(Var), Thunk),
    hnf(Thunk, First),
    First == Var,
    Var = 3,
    hnf(Thunk, Head).

test(the_call_is_erased, Call == busy(done)) :-
    lazily(successor(1), Thunk),
    hnf(Thunk, _),
    arg(1, Thunk, Call).

test(a_thunk_that_needs_itself_waits, Ending == waits(itself)) :-
    lazily(successor(Thunk), Thunk),
    ending(hnf(Thunk, _), Ending).

test(a_rigid_operation_waits, Ending == waits(successor)) :-
    ending(successor(_, _), Ending).

test(arguments_arrive_in_any_grouping, Sums == [3, 3]) :-
    apply_function(partial(2, plus), [1, 2], AtOnce),
    apply_function(partial(2, plus), [1], Half),
    apply_function(Half, [2], InSteps),
    Sums = [AtOnce, InSteps].

test(a_normal_form_has_no_thunk, all(Normal == ['P'([0], x), 'P'([1], x)])) :-
    lazily(coin, Coin),
    prim_normal_form('P'([Coin], x), Normal).

test(only_a_ground_normal_form_waits, Endings == [done, waits(here)]) :-
    ending(prim_normal_form([_], _), Open),
    ending(prim_ground_normal_form(here, [_], _), Ground),
    Endings = [Open, Ground].

:- end_tests(evaluate).
