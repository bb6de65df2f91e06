% Ground calls in rule files whose rules are confluent and terminate. Such a call
% has at most one value, so the first way to rewrite it is the only one taken.

%!  rewrite_on_demand(+Lefts, +Force, +Arguments, +Goal) is semidet.
%   Calls Goal once, which tries the rules. What they demand of Arguments is
%   evaluated before that, so that a rule that fails does not undo it for the next.
%   Lefts has the patterns of each rule, with '@any' for a variable.
rewrite_on_demand(Lefts, Force, Arguments, Goal) :-
    unmetered(( evaluate_demanded(Lefts, Force, Arguments),
                Goal
              )).

%!  prim_ground_call(+Lefts, +Arguments, +Call, -Head) is semidet.
%   The same over thunks, which are the fields of Arguments. The rule that calls
%   this is none of the user's, and so is no step.
prim_ground_call(Lefts, Arguments, Call, Head) :-
    refund_step,
    prim_normal_form(Lefts, Patterns),
    hnf(Arguments, Tuple),
    Tuple =.. [_|Terms],
    rewrite_on_demand(Patterns, hnf, Terms, hnf(Call, Value)),
    Head = Value.

%!  evaluate_demanded(+Lefts, +Force, +Arguments) is det.
%   Stops at the first left side that fits.
evaluate_demanded([], _, _).
evaluate_demanded([Patterns|Lefts], Force, Arguments) :-
    demand_each(Patterns, Arguments, Force, Outcome),
    (   Outcome == fits
    ->  true
    ;   evaluate_demanded(Lefts, Force, Arguments)
    ).

%!  demand_each(+Patterns, +Terms, +Force, -Outcome) is det.
%   Outcome is `fits` or `clash`. A term that has no value clashes.
demand_each([], [], _, fits).
demand_each([Pattern|Patterns], [Term|Terms], Force, Outcome) :-
    (   Pattern == '@any'
    ->  Own = fits
    ;   call(Force, Term, Head)
    ->  demand_below(Pattern, Head, Force, Own)
    ;   Own = clash
    ),
    (   Own == fits
    ->  demand_each(Patterns, Terms, Force, Outcome)
    ;   Outcome = clash
    ).

%!  demand_below(+Pattern, +Head, +Force, -Outcome) is det.
demand_below(Pattern, Head, Force, Outcome) :-
    (   functor(Pattern, Name, Arity),
        functor(Head, Name, Arity)
    ->  Pattern =.. [_|Fields],
        Head =.. [_|Parts],
        demand_each(Fields, Parts, Force, Outcome)
    ;   Outcome = clash
    ).
