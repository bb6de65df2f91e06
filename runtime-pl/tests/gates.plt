:- begin_tests(gates).

fresh_gate :-
    nb_setval(gates, gates(gate(0, 0, 0, 0))).

count_down(0, done) :-
    !.
count_down(Count, Result) :-
    Fewer is Count - 1,
    count_down(Fewer, Result).

slowly(lazy) :-
    count_down(5000, _).

raising(_) :-
    raise(error, unneeded).

waiting(Value) :-
    rigid(_, here, Value).

test(an_attempt_that_gives_no_value_leaves_the_thunk,
     [forall(member(Goal, [no_value, raising, waiting, count_down(-1)])), Term == lazy]) :-
    fresh_gate,
    early_through_gate(1, 1000, call(plunit_gates:Goal), lazy, Term).

test(an_attempt_within_its_limit_gives_the_value, Term == done) :-
    fresh_gate,
    early_through_gate(1, 1000, call(plunit_gates:count_down(100)), lazy, Term).

test(a_limit_of_the_user_is_passed_on, throws(limit_reached(time))) :-
    attempt_within(1000, throw(limit_reached(time))).

test(an_attempt_is_undone, true(var(Value))) :-
    lazily(plunit_gates:count_down(5), Thunk),
    \+ attempt_within(1000, (hnf(Thunk, _), raise(error, late))),
    Thunk = thunk(call(_), Value).

test(failures_shut_a_gate_for_ever_longer, true(Taken < 60000)) :-
    fresh_gate,
    statistics(inferences, Before),
    forall(between(1, 2000, _),
           needed_through_gate(1, 1000, call(plunit_gates:count_down(-1)), call(=(lazy)), _)),
    statistics(inferences, After),
    Taken is After - Before.

test(strict_code_may_take_twice_what_lazy_code_took, Values == [lazy, done, lazy]) :-
    fresh_gate,
    Lazy = call(plunit_gates:slowly),
    findall(Head,
            (   member(Count, [10, 7000, 50000]),
                needed_through_gate(1, 0, call(plunit_gates:count_down(Count)), Lazy, Head)
            ),
            Values).

:- end_tests(gates).
