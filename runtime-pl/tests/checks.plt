:- begin_tests(checks).

test(a_false_claim_is_reported,
     [forall(member(Claim-Term, [evaluated-thunk(c, _), bound-_, evaluated_inside-[a|thunk(c, [])],
                                 ground-thunk(busy, f(_)), without_floats-f([1.0])])),
      throws(false_fact(Claim, here))]) :-
    check_term([Claim], Term, here).

test(what_a_thunk_has_not_given_is_not_judged) :-
    check_term([evaluated, bound, ground, without_floats], [thunk(f(_, 1.0), _)], here).

test(an_excluded_effect_is_reported,
     [forall(member(Effect-Goal, [choose-coin(_), fail-no_value(_), raise-raise(error, e), wait-successor(_, _)])),
      throws(false_fact(Effect, here))]) :-
    forall(check_call([Effect], Goal, here), true).

:- end_tests(checks).
