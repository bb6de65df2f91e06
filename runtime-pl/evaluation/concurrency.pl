% Concurrent conjunction, by delimited continuations and freeze/2. Code that
% never waits pays nothing for it.
%
% A conjunct is task(Done, Site). Done is bound when it has been solved, and Site
% is where it last waited.

%!  prim_both(?Left, ?Right, -True) is nondet.
prim_both(Left, Right, True) :-
    Task = task(Done, none),
    spawn_task(solve_constraint(Left), Task),
    solve_constraint(Right),
    (   var(Done)
    ->  wait_for(Done, Task)
    ;   true
    ),
    True = true.

%!  prim_spawn(?Constraint, ?Term, -Head) is nondet.
prim_spawn(Constraint, Term, Head) :-
    spawn_task(solve_constraint(Constraint), task(_, none)),
    hnf(Term, Head).

%!  solve_constraint(?Constraint) is nondet.
solve_constraint(Constraint) :-
    hnf(Constraint, Bool),
    Bool = true.

%!  spawn_task(+Goal, +Task) is nondet.
%   Runs Goal until it waits. The rest of it runs when the variable is bound.
spawn_task(Goal, Task) :-
    run_until(Goal, wait(Var, Site), Left),
    park_task(Left, Var, Site, Task).

%!  park_task(+Left, ?Var, ?Site, +Task) is det.
park_task(Left, Var, Site, Task) :-
    (   Left == []
    ->  Task = task(done, _)
    ;   setarg(2, Task, Site),
        freeze(Var, resume_task(Left, Task))
    ).

%!  resume_task(+Frames, +Task) is nondet.
resume_task(Frames, Task) :-
    resume_until(Frames, wait(Var, Site), Left),
    park_task(Left, Var, Site, Task).
