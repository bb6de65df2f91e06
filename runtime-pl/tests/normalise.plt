:- begin_tests(normalise).

test(a_reference_stays_the_same, Value == 5) :-
    prim_new_ref(0, Ref),
    prim_normal_form([Ref], [Same]),
    prim_write_ref(Same, 5, _),
    prim_read_ref(Ref, Value).

test(the_value_of_a_reference_is_not_evaluated) :-
    lazily(no_value, Failing),
    prim_new_ref(Failing, Ref),
    prim_ground_normal_form(here, [Ref], _).

test(a_later_part_may_bind_an_earlier, all(Normal == [[true, false], [false, true]])) :-
    lazily(negation(Variable), Narrowing),
    prim_ground_normal_form(here, [Variable, Narrowing], Normal).

test(a_variable_that_stays_free_is_waited_for, Ending == waits(here)) :-
    ending(prim_ground_normal_form(here, [_], _), Ending).

test(a_cyclic_term_does_not_hold_up_a_fair_search, Answer == 7) :-
    once(breadth_first(cycle_or_seven, Answer)).

:- end_tests(normalise).

cycle_or_seven(Answer) :-
    prim_choosing(_),
    (   Cycle = [1|Cycle],
        prim_normal_form(Cycle, Answer)
    ;   Answer = 7
    ).
