% Concurrent conjunction, by delimited continuations and freeze/2. Code that
% never waits pays nothing for it.
%
% A conjunct is task(Done, Site). Done is bound when it has been solved, and Site
% is where it last waited.

%!  prim_both(?Left, ?Right, -True) is nondet.
prim_both(Left, Right, True) :-
    spawn_call(matched(Left), Task),
    hnf(Right, Bool),
    Bool = true,
    join_task(Task),
    True = true.

%!  prim_spawn(?Constraint, ?Term, -Head) is nondet.
prim_spawn(Constraint, Term, Head) :-
    spawn_call(matched(Constraint), _),
    hnf(Term, Head).

%!  spawn_call(+Call, -Task) is nondet.
%   Solves the call of a thunk until it waits. The rest of it runs when the
%   variable is bound.
spawn_call(Call, Task) :-
    Task = task(_, none),
    reset(run(Call, Bool), Ball, Rest),
    (   Rest == 0
    ->  resume_task([], Bool, Task)
    ;   Rest = call_continuation(Left),
        park_task(Ball, Left, Bool, Task)
    ).

%!  park_task(+Ball, +Frames, ?Bool, +Task) is nondet.
%   An interruption that is no wait for a variable is passed on.
park_task(Ball, Frames, Bool, Task) :-
    (   Ball = wait(Var, Site),
        \+ hole_site(Site)
    ->  setarg(2, Task, Site),
        freeze(Var, resume_task(Frames, Bool, Task))
    ;   shift(Ball),
        resume_task(Frames, Bool, Task)
    ).

%!  resume_task(+Frames, ?Bool, +Task) is nondet.
%   Goes on as resume_frames/3 does. The frames bind Bool.
resume_task([], Bool, task(Done, _)) :-
    Bool = true,
    Done = done.
resume_task([Frame|Frames], Bool, Task) :-
    reset(call_continuation([Frame]), Ball, Rest),
    (   Rest == 0
    ->  resume_task(Frames, Bool, Task)
    ;   Rest = call_continuation(Inner),
        joined(Inner, Frames, Left),
        park_task(Ball, Left, Bool, Task)
    ).

%!  join_task(+Task) is det.
join_task(Task) :-
    Task = task(Done, _),
    (   var(Done)
    ->  wait_for(Done, Task)
    ;   true
    ).
