% Catches the errors and the failure of an action.
%
% Prolog undoes assignments when it catches or fails, but a write to a reference
% must last. So the action runs in stretches from one checkpoint to the next, and
% only the last stretch is undone. The global `catching` is
%
%   - false: there is no handler
%   - in_action: the innermost handler's action is running
%   - in_expression: within that, an expression is performing an action unsafely
%
% A stretch that begins within an expression begins with thunks half evaluated.
% If it is given up, they end as it has, for whoever asks for them again.

%!  prim_catch(?Action, ?Handler, -Result) is nondet.
prim_catch(Action, Handler, Result) :-
    b_getval(world, World),
    b_getval(catching, Outer),
    b_setval(catching, in_action),
    guarded(action(holding(Action), Value), [], Outcome),
    b_setval(catching, Outer),
    checkpoint,
    (   Outcome = raised(Kind, Text)
    ->  b_setval(world, World),
        arg(2, World, InAll),
        setarg(1, World, InAll),
        once(error_kind(Number, Kind)),
        atom_chars(Text, Chars),
        apply_function(Handler, [Number, Chars], Recovery),
        perform_action(Recovery, Result)
    ;   Result = Value
    ).

%!  checkpoint is det.
checkpoint :-
    b_getval(catching, Catching),
    (   Catching == false
    ->  true
    ;   shift(checkpoint(Catching))
    ).

%!  guarded(+Work, +Begun, -Outcome) is multi.
%   Work is action(holding(Action), Result), or frames(Frames) for its rest.
%   Begun holds the Done of each thunk that it is in the middle of. Outcome is
%   `done` or raised(Kind, Text).
guarded(Work, Begun, Outcome) :-
    (   stretches(Work, Begun, Ending)
    *-> true
    ;   end_thunks(Begun, failed),
        Ending = raised(fail, 'the action has no value')
    ),
    (   Ending = interrupted(Ball, Left)
    ->  (   Ball == checkpoint(in_action)
        ->  Later = []
        ;   shift(Ball),
            begun_thunks(Left, Later, [])
        ),
        guarded(frames(Left), Later, Outcome)
    ;   Outcome = Ending
    ).

%!  stretches(+Work, +Begun, -Ending) is nondet.
%   An error drops the choices that have been left since the start.
stretches(Work, Begun, Ending) :-
    stretches_on(Work, Begun, Ending),
    (   Ending = raised(_, _)
    ->  !
    ;   true
    ).

%!  stretches_on(+Work, +Begun, -Ending) is nondet.
%   Goes past the checkpoints within expressions, which failure undoes like any
%   evaluation.
stretches_on(Work, Begun, Ending) :-
    catch(run_stretch(Work, Ball, Left), Exception, true),
    (   nonvar(Exception)
    ->  (   exception_error(Exception, Kind, Text)
        ->  end_thunks(Begun, raised(Exception)),
            Ending = raised(Kind, Text)
        ;   throw(Exception)
        )
    ;   Left == []
    ->  Ending = done
    ;   Ball == checkpoint(in_expression)
    ->  begun_thunks(Left, Later, []),
        stretches_on(frames(Left), Later, Ending)
    ;   Ending = interrupted(Ball, Left)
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

%!  run_marked(+Call, -Head, -Done) is nondet.
%   As run/2, but leaves Done in its frame for begun_thunks/3 to find. A program
%   that has both handlers and unsafe actions evaluates every thunk so.
run_marked(Call, Head, Done) :-
    Mark = '@evaluating'(Done),
    run(Call, Head),
    arg(1, Mark, done).

%!  begun_thunks(+Slots, -Begun, ?End) is det.
%   Slots are frames or what those hold, which may be frames again.
begun_thunks([], End, End).
begun_thunks([Slot|Slots], Begun, End) :-
    (   \+ compound(Slot)
    ->  Later = Begun
    ;   Slot = '@evaluating'(Done)
    ->  Begun = [Done|Later]
    ;   is_frame(Slot)
    ->  Slot =.. [_|Inner],
        begun_thunks(Inner, Begun, Later)
    ;   Slot = [First|_],
        is_frame(First)
    ->  begun_thunks(Slot, Begun, Later)
    ;   Later = Begun
    ),
    begun_thunks(Slots, Later, End).

%!  is_frame(?Term) is semidet.
is_frame(Term) :-
    compound(Term),
    compound_name_arity(Term, '$cont$', _).

%!  end_thunks(+Begun, +Ending) is semidet.
end_thunks([], _).
end_thunks([Ending|Begun], Ending) :-
    end_thunks(Begun, Ending).
