% Actions: errors and their handlers, references, and the guard against choices.
%
% An action is a function from `unit` to 'Done'(Result). An error is the
% exception curry_error(Kind, Text).
%
% The global `world` is world(OnPath, InAll): the number of effects on the way to
% this point, and the number that have happened at all. They differ only once
% the search has gone back behind an effect.

%!  perform_action(?Action, -Result) is nondet.
perform_action(Action, Result) :-
    apply_function(Action, [unit], Done),
    Done = 'Done'(Result).

%!  effect is det.
%   Comes before each effect. Raises an error if another branch has had one.
effect :-
    b_getval(world, World),
    World = world(OnPath, InAll),
    (   OnPath == InAll
    ->  Next is InAll + 1,
        setarg(1, World, Next),
        nb_setarg(2, World, Next)
    ;   raise(nondet, 'an I/O action depends on a choice')
    ).

%!  prim_perform(?Action, -Head) is nondet.
%   The action has a world of its own, since it may run in any branch.
prim_perform(Action, Head) :-
    b_getval(world, Outer),
    functor(Own, world, 2),
    Own = world(0, 0),
    b_setval(world, Own),
    perform_action(Action, Result),
    b_setval(world, Outer),
    hnf(Result, Head).

%!  raise(+Kind, +Text) is det.
raise(Kind, Text) :-
    throw(curry_error(Kind, Text)).

%!  prim_raise(+Number, +Chars, -Nothing) is det.
prim_raise(Number, Chars, _) :-
    error_kind(Number, Kind),
    atom_chars(Text, Chars),
    raise(Kind, Text).

%!  error_kind(?Number, ?Kind) is det.
error_kind(0, io).
error_kind(1, user).
error_kind(2, fail).
error_kind(3, nondet).
error_kind(4, error).

%!  exception_error(+Exception, -Kind, -Text) is semidet.
%   The Curry error that an exception stands for. Limits, exhausted memory and a
%   closed pipe are none: no handler can deal with them.
exception_error(curry_error(Kind, Text), Kind, Text).
exception_error(error(Formal, Context), Kind, Text) :-
    Formal \= resource_error(_),
    \+ closed_pipe(error(Formal, Context)),
    (   Formal == evaluation_error(zero_divisor)
    ->  Kind = error,
        Text = 'division by zero'
    ;   Formal = evaluation_error(_)
    ->  Kind = error,
        Text = 'the result of an arithmetic operation is undefined'
    ;   Kind = io,
        prolog_error_text(Formal, Context, Text)
    ).

%!  closed_pipe(+Exception) is semidet.
closed_pipe(error(io_error(write, Stream), context(_, Reason))) :-
    stream_property(Stream, alias(user_output)),
    Reason == 'Broken pipe'.

%!  prolog_error_text(+Formal, ?Context, -Text) is det.
prolog_error_text(Formal, Context, Text) :-
    (   nonvar(Context),
        Context = context(_, Reason),
        atom(Reason),
        Formal = io_error(Operation, _)
    ->  format(atom(Text), 'cannot ~w: ~w', [Operation, Reason])
    ;   message_to_string(error(Formal, _), String),
        atom_string(Text, String)
    ).

%!  prim_catch(?Action, ?Handler, -Result) is nondet.
prim_catch(Action, Handler, Result) :-
    b_getval(catching, Outer),
    b_setval(catching, true),
    guarded(action(holding(Action), Value), Outcome),
    b_setval(catching, Outer),
    checkpoint,
    (   Outcome = raised(Kind, Text)
    ->  b_getval(world, World),
        arg(2, World, InAll),
        setarg(1, World, InAll),
        once(error_kind(Number, Kind)),
        atom_chars(Text, Chars),
        apply_function(Handler, [Number, Chars], Recovery),
        perform_action(Recovery, Result)
    ;   Result = Value
    ).

%!  guarded(+Work, -Outcome) is multi.
%   Work is action(holding(Action), Result), or frames(Frames) for its rest.
%   Outcome is `done` or raised(Kind, Text). Prolog undoes assignments when it
%   catches or fails, so the work runs in stretches from one checkpoint to the
%   next, and only the last stretch is undone.
guarded(Work, Outcome) :-
    (   catch(run_stretch(Work, Ball, Left), Exception, true)
    *-> (   nonvar(Exception)
        ->  (   exception_error(Exception, Kind, Text)
            ->  Outcome = raised(Kind, Text)
            ;   throw(Exception)
            )
        ;   Left == []
        ->  Outcome = done
        ;   (   Ball == checkpoint
            ->  true
            ;   shift(Ball)
            ),
            guarded(frames(Left), Outcome)
        )
    ;   Outcome = raised(fail, 'the action has no value')
    ).

%!  run_stretch(+Work, -Ball, -Left) is nondet.
%   Work is emptied as it starts, so that the frames of catch/3 and reset/3 do
%   not hold on to all that the action unfolds.
run_stretch(Work, Ball, Left) :-
    (   Work = frames(Frames)
    ->  nb_setarg(1, Work, taken),
        resume_frames(Frames, Ball, Left)
    ;   start_goal(start_action(Work), Ball, Left)
    ).

%!  start_action(+Work) is nondet.
start_action(Work) :-
    Work = action(holding(Action), Result),
    nb_setarg(1, Work, taken),
    perform_action(Action, Result).

%!  checkpoint is det.
checkpoint :-
    b_getval(catching, Catching),
    (   Catching == true
    ->  shift(checkpoint)
    ;   true
    ).

%!  prim_new_ref(?Value, -Ref) is det.
%   The inner term keeps setarg/3 from binding a Value that is a variable.
prim_new_ref(Value, ref(holding(Value))).

%!  prim_read_ref(?Ref, -Value) is det.
prim_read_ref(Ref, Value) :-
    rigid(Ref, '`readIORef`', ref(holding(Value))).

%!  prim_write_ref(?Ref, ?Value, -Unit) is det.
prim_write_ref(Ref, Value, unit) :-
    rigid(Ref, '`writeIORef`', Cell),
    setarg(1, Cell, holding(Value)),
    checkpoint.
