% The order in which the branches of a goal are searched.
%
% Each search calls a goal with one more argument, its answer, and gives the
% answers on backtracking. The fair ones set the meter, which interrupts a branch
% when its turn is over.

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
    prim_normal_form(Unevaluated, Answer).

%!  note_suspension(+Where) is failure.
%   Remembers where the first suspended branch waits.
note_suspension(Where) :-
    branch_suspends,
    nb_getval(suspended_at, none),
    waiting_site(Where, Site),
    nb_setval(suspended_at, Site),
    fail.

%!  branch_suspends is det.
%   The compiler replaces this where the search is observed, and under --why.
branch_suspends.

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
%   Else it has Alone steps, which double each time.
breadth_first(Goal, Answer) :-
    first_job(Goal, Job),
    lone_turn(Alone),
    take_turns([Job|End], End, Alone, Answer).

%!  lone_turn(-Steps) is det.
%   The compiler replaces this for a rule file, where a step may come before a choice is reported.
lone_turn(Steps) :-
    Steps is inf.

%!  first_job(+Goal, -Job) is det.
first_job(Goal, job(Job)) :-
    start_goal(first_turn(Goal, First), _, Frames),
    packed(Frames-First, Job).

%!  first_turn(+Goal, -Answer) is nondet.
first_turn(Goal, Answer) :-
    shift(yield(choices)),
    depth_first(Goal, Answer).

%!  take_turns(+Queue, -End, +Alone, -Answer) is nondet.
take_turns(Queue, End, Alone, Answer) :-
    nonvar(Queue),
    Queue = [Job|Waiting],
    (   Job = answer(Found)
    ->  (   unpacked(Found, Answer)
        ;   take_turns(Waiting, End, Alone, Answer)
        )
    ;   (   var(Waiting)
        ->  MaxSteps = Alone,
            Longer is 2 * Alone
        ;   MaxSteps = 1000,
            Longer = Alone
        ),
        findall(Next, take_turn(Job, MaxSteps, Next), Results),
        enqueue(Results, Later, Waiting, End, NewEnd),
        take_turns(Later, NewEnd, Longer, Answer)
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
take_turn(job(Job), MaxSteps, Next) :-
    resume_job(Job, branch(0, 0, MaxSteps, 0), Next).

%!  resume_job(+Job, +Meter, -Next) is nondet.
resume_job(Job, Meter, Next) :-
    b_setval(meter, Meter),
    unpacked(Job, Frames-Answer),
    resume_frames(Frames, _, Left),
    (   Left == []
    ->  packed(Answer, Found),
        Next = answer(Found)
    ;   packed(Left-Answer, Later),
        Next = job(Later)
    ).
