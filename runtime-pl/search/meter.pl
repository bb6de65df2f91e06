% Counts steps and choices, for the step limit and the fair searches.
%
% Both need code that reports each rule application, and a fair search needs each
% branch point too. The global `meter` is one of
%
%   - branch(Steps, Choices, MaxSteps, MaxChoices): what this branch has used
%     and may use. It yields at its first step beyond either bound.
%   - enclosed(Steps, MaxSteps), in an encapsulated search, which cannot yield.
%     Steps counts all its branches, and is updated without backtracking.
%   - kept(Left, Outer): Outer, which does not yield for Left more steps in all branches
%   - `shared`, where threads.pl may give the branch to another thread
%   - `observed`, where the steps are shown
%   - unmetered

%!  limit_steps(+Limit) is det.
limit_steps(Limit) :-
    set_flag(step_limit, Limit),
    set_flag(steps_are_limited, 1).

%!  prim_step(-Unit) is det.
%   A rule is applied.
prim_step(Unit) :-
    count_step,
    b_getval(meter, Meter),
    meter_step(Meter),
    Unit = unit.

%!  count_step is det.
%   Flags are shared with engines and threads. Two threads may count two steps as one.
count_step :-
    (   get_flag(steps_are_limited, 1)
    ->  get_flag(steps_taken, Taken),
        get_flag(step_limit, Limit),
        (   Taken < Limit
        ->  More is Taken + 1,
            set_flag(steps_taken, More)
        ;   throw(limit_reached(steps(Limit)))
        )
    ;   true
    ).

%!  refund_step is det.
%   The next step does not count.
refund_step :-
    flag(steps_taken, Taken, Taken - 1).

%!  meter_step(+Meter) is det.
meter_step(unmetered).
meter_step(shared).
meter_step(observed).
meter_step(branch(Steps, Choices, MaxSteps, MaxChoices)) :-
    (   Choices > MaxChoices
    ->  shift(yield(choices))
    ;   Steps >= MaxSteps
    ->  shift(yield(steps))
    ;   More is Steps + 1,
        b_setval(meter, branch(More, Choices, MaxSteps, MaxChoices))
    ).
meter_step(Meter) :-
    Meter = kept(Left, branch(Steps, Choices, MaxSteps, MaxChoices)),
    (   Left > 0
    ->  Fewer is Left - 1,
        nb_setarg(1, Meter, Fewer)
    ;   More is Steps + 1000,
        meter_step(branch(More, Choices, MaxSteps, MaxChoices))
    ).
meter_step(Meter) :-
    Meter = enclosed(Steps, MaxSteps),
    (   Steps >= MaxSteps
    ->  throw(search_blocked(out_of_steps))
    ;   More is Steps + 1,
        nb_setarg(1, Meter, More)
    ).

%!  walk_step is det.
%   A walk of the runtime's own takes a node. It applies no rule, but it never ends
%   on a cyclic term, so a long one counts as steps for the meter.
walk_step :-
    b_getval(walked, Walked),
    (   Walked < 10000
    ->  More is Walked + 1,
        b_setval(walked, More)
    ;   b_setval(walked, 0),
        meter_steps(1000)
    ).

%!  meter_steps(+Count) is det.
meter_steps(Count) :-
    (   Count > 0
    ->  b_getval(meter, Meter),
        meter_step(Meter),
        Fewer is Count - 1,
        meter_steps(Fewer)
    ;   true
    ).

%!  prim_choosing(-Unit) is det.
%   The search is about to branch.
prim_choosing(unit) :-
    b_getval(meter, Meter),
    (   Meter = branch(Steps, Choices, MaxSteps, MaxChoices)
    ->  More is Choices + 1,
        b_setval(meter, branch(Steps, More, MaxSteps, MaxChoices))
    ;   true
    ).

%!  prim_narrowing(?Term, -Unit) is nondet.
%   Term is about to be matched against several constructors.
prim_narrowing(Term, Unit) :-
    hnf(Term, Head),
    (   var(Head)
    ->  prim_choosing(Unit)
    ;   Unit = unit
    ).

%!  enclosed_meter(-Meter) is det.
%   The meter for an encapsulated search that starts now.
enclosed_meter(Meter) :-
    b_getval(meter, Outer),
    (   Outer = branch(Steps, _, MaxSteps, _)
    ->  Meter = enclosed(Steps, MaxSteps)
    ;   Outer == shared
    ->  Meter = unmetered
    ;   Meter = Outer
    ).

%!  charge_enclosed(+Meter) is det.
%   Counts the steps of a finished encapsulated search as the branch's own.
charge_enclosed(Meter) :-
    (   Meter = enclosed(Steps, _),
        b_getval(meter, branch(_, Choices, MaxSteps, MaxChoices))
    ->  b_setval(meter, branch(Steps, Choices, MaxSteps, MaxChoices))
    ;   true
    ).

%!  extended_meter(+Exhausted, -Meter) is det.
%   Gives the other branches as many turns as the search has cost, and then lets
%   it try again with twice the steps. Only the outermost search does this.
extended_meter(enclosed(_, MaxSteps), enclosed(0, Double)) :-
    (   b_getval(meter, enclosed(_, _))
    ->  throw(search_blocked(out_of_steps))
    ;   Double is 2 * MaxSteps,
        yield_for(MaxSteps)
    ).

%!  yield_for(+Steps) is det.
yield_for(Steps) :-
    shift(yield(steps)),
    (   Steps > 1000
    ->  Fewer is Steps - 1000,
        yield_for(Fewer)
    ;   true
    ).
