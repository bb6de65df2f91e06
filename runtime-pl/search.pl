% The order in which the branches of a goal are searched, and the step limit.
%
% Each search calls a goal with one more argument, its answer, and gives the
% answers on backtracking. The fair ones need code that reports each rule
% application and each branch point. The global `meter` is then one of
%
%   - branch(Steps, Choices, MaxSteps, MaxChoices): what this branch has used
%     and may use. It yields at its first step beyond either bound.
%   - enclosed(Steps, MaxSteps), in an encapsulated search, which cannot yield.
%     Steps counts all its branches, and is updated without backtracking.
%   - unmetered

%!  depth_first(+Goal, -Answer) is nondet.
depth_first(Goal, Answer) :-
    run_until(complete_answer(Goal, Answer), wait(_, Where), Left),
    (   Left == []
    ->  true
    ;   note_suspension(Where)
    ).

%!  complete_answer(+Goal, -Answer) is nondet.
complete_answer(Goal, Answer) :-
    call(Goal, Unevaluated),
    complete_value(Unevaluated, Answer).

%!  complete_value(?Term, -Value) is nondet.
%   A variable that was passed unbound may since have been matched with a thunk.
complete_value(Term, Value) :-
    normalise(Term, open, Normal),
    (   holds_thunk(Normal)
    ->  complete_value(Normal, Value)
    ;   Value = Normal
    ).

%!  holds_thunk(?Term) is semidet.
holds_thunk(Term) :-
    compound(Term),
    (   Term = [First|Rest]
    ->  (   holds_thunk(First)
        ->  true
        ;   holds_thunk(Rest)
        )
    ;   Term = thunk(_, _)
    ->  true
    ;   Term \= partial(_, _),
        Term =.. [_|Fields],
        holds_thunk(Fields)
    ).

%!  note_suspension(+Where) is failure.
%   Remembers where the first suspended branch waits.
note_suspension(Where) :-
    nb_getval(suspended_at, none),
    waiting_site(Where, Site),
    nb_setval(suspended_at, Site),
    fail.

%!  waiting_site(+Where, -Site) is det.
%   A conjunction waits where its conjunct does.
waiting_site(Where, Site) :-
    (   Where = task(_, Inner)
    ->  waiting_site(Inner, Site)
    ;   Site = Where
    ).

%!  iterative_deepening(+Goal, -Answer) is nondet.
%   Searches depth-first within bounds on the choices and steps of a branch, and
%   again within wider ones for as long as some branch is cut off.
iterative_deepening(Goal, Answer) :-
    deepen(bounds(1000, 0), bounds(-1, -1), Goal, Answer).

%!  deepen(+Bounds, +Previous, +Goal, -Answer) is nondet.
%   The answers within Bounds that were not within Previous.
deepen(Bounds, bounds(OldSteps, OldChoices), Goal, Answer) :-
    Bounds = bounds(MaxSteps, MaxChoices),
    functor(Reached, reached, 2),
    Reached = reached(false, false),
    (   b_setval(meter, branch(0, 0, MaxSteps, MaxChoices)),
        reset(depth_first(Goal, Answer), yield(Bound), Rest),
        (   Rest == 0
        ->  b_getval(meter, branch(Steps, Choices, _, _)),
            once(( Steps > OldSteps ; Choices > OldChoices ))
        ;   (   Bound == steps
            ->  nb_setarg(1, Reached, true)
            ;   nb_setarg(2, Reached, true)
            ),
            fail
        )
    ;   wider_bounds(Reached, Bounds, Wider),
        deepen(Wider, Bounds, Goal, Answer)
    ).

%!  wider_bounds(+Reached, +Bounds, -Wider) is semidet.
%   The steps double only once no choice is left to explore. Else a branch that
%   loops would take ever more of the time.
wider_bounds(reached(ByStep, ByChoice), bounds(Steps, Choices), Wider) :-
    (   ByChoice == true
    ->  MoreSteps is Steps + 1000,
        MoreChoices is Choices + 1 + Choices // 32,
        Wider = bounds(MoreSteps, MoreChoices)
    ;   ByStep == true,
        MoreSteps is 2 * Steps,
        Wider = bounds(MoreSteps, Choices)
    ).

%!  breadth_first(+Goal, -Answer) is nondet.
%   Keeps a queue of branches, each a copy of a continuation with its answer. A
%   turn ends after a choice, or after 1000 steps if another branch is waiting.
breadth_first(Goal, Answer) :-
    start_goal(first_turn(Goal, First), _, Frames),
    take_turns([job(Frames, First)|End], End, Answer).

%!  first_turn(+Goal, -Answer) is nondet.
first_turn(Goal, Answer) :-
    shift(yield(choices)),
    depth_first(Goal, Answer).

%!  take_turns(+Queue, -End, -Answer) is nondet.
take_turns(Queue, End, Answer) :-
    nonvar(Queue),
    Queue = [Job|Waiting],
    (   Job = answer(Found)
    ->  (   Answer = Found
        ;   take_turns(Waiting, End, Answer)
        )
    ;   (   var(Waiting)
        ->  MaxSteps is inf
        ;   MaxSteps = 1000
        ),
        findall(Next, take_turn(Job, MaxSteps, Next), Results),
        enqueue(Results, Later, Waiting, End, NewEnd),
        take_turns(Later, NewEnd, Answer)
    ).

%!  enqueue(+Results, -Queue, ?Waiting, -End, -NewEnd) is det.
%   Answers go in front of the branches that are waiting, and branches behind.
enqueue([], Waiting, Waiting, End, End).
enqueue([Result|Results], Queue, Waiting, End, NewEnd) :-
    (   Result = answer(_)
    ->  Queue = [Result|Later],
        enqueue(Results, Later, Waiting, End, NewEnd)
    ;   End = [Result|Rest],
        enqueue(Results, Queue, Waiting, Rest, NewEnd)
    ).

%!  take_turn(+Job, +MaxSteps, -Next) is nondet.
take_turn(job(Frames, Answer), MaxSteps, Next) :-
    b_setval(meter, branch(0, 0, MaxSteps, 0)),
    resume_frames(Frames, _, Left),
    (   Left == []
    ->  Next = answer(Answer)
    ;   Next = job(Left, Answer)
    ).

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
%   Flags are shared with the engines of lazy searches.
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
meter_step(branch(Steps, Choices, MaxSteps, MaxChoices)) :-
    (   Choices > MaxChoices
    ->  shift(yield(choices))
    ;   Steps >= MaxSteps
    ->  shift(yield(steps))
    ;   More is Steps + 1,
        b_setval(meter, branch(More, Choices, MaxSteps, MaxChoices))
    ).
meter_step(Meter) :-
    Meter = enclosed(Steps, MaxSteps),
    (   Steps >= MaxSteps
    ->  throw(search_blocked(out_of_steps))
    ;   More is Steps + 1,
        nb_setarg(1, Meter, More)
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
