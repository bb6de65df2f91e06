% Residuation in rule files: calls that wait until a rule matches.
%
% The record of waiting calls is waiting(Count, Entries), changed with setarg/3.
% An entry is Site-Resumed. The record is an argument and not a global variable,
% so that breadth-first search copies it with the branch.

%!  nothing_waiting(-Waiting) is det.
nothing_waiting(Waiting) :-
    duplicate_term(waiting(0, []), Waiting).

%!  matching_key(?Term, -Key) is det.
%   Key selects the rules that may match, and has no variable for them to bind.
matching_key(Term, Key) :-
    (   var(Term)
    ->  Key = '@free'
    ;   Key = Term
    ).

%!  residuate(+Sides, +Arguments, +Site, +Goal, +Waiting) is semidet.
%   Calls Goal once one of the left sides Sides may have come to match Arguments.
%   Fails if none ever can. A side is its linear patterns, and the equations for
%   its repeated variables.
residuate(Sides, Arguments, Site, Goal, Waiting) :-
    awaited_events(Sides, Arguments, Events),
    sort(Events, [Event|Others]),
    any_event(Others, Event, Condition),
    Waiting = waiting(Count, Entries),
    More is Count + 1,
    from_first_waiting(Entries, Kept),
    setarg(1, Waiting, More),
    setarg(2, Waiting, [Site-Resumed|Kept]),
    when(Condition, resume_call(Resumed, Goal, Waiting)).

%!  awaited_events(+Sides, +Arguments, -Events) is det.
awaited_events([], _, []).
awaited_events([Patterns-Repetitions|Sides], Arguments, Events) :-
    (   obstacles(Patterns, Arguments, Events, Middle),
        open_repetitions(Repetitions, Middle, Rest)
    ->  true
    ;   Events = Rest
    ),
    awaited_events(Sides, Arguments, Rest).

%!  obstacles(?Patterns, ?Terms, -Events, ?Rest) is semidet.
%   The variables of Terms where Patterns have constructors. Fails on a clash.
obstacles([], [], Rest, Rest).
obstacles([Pattern|Patterns], [Term|Terms], Events, Rest) :-
    (   var(Pattern)
    ->  Pattern = Term,
        Events = Middle
    ;   var(Term)
    ->  Events = [nonvar(Term)|Middle]
    ;   Pattern =.. [Name|Fields],
        Term =.. [Name|Parts],
        obstacles(Fields, Parts, Events, Middle)
    ),
    obstacles(Patterns, Terms, Middle, Rest).

%!  open_repetitions(+Equations, -Events, ?Rest) is semidet.
open_repetitions([], Rest, Rest).
open_repetitions([Left = Right|Equations], Events, Rest) :-
    (   Left == Right
    ->  Events = Middle
    ;   unifiable(Left, Right, _),
        Events = [?=(Left, Right)|Middle]
    ),
    open_repetitions(Equations, Middle, Rest).

%!  any_event(+Others, +Event, -Condition) is det.
any_event([], Event, Event).
any_event([Next|Others], Event, (Event ; Condition)) :-
    any_event(Others, Next, Condition).

%!  resume_call(-Resumed, +Goal, +Waiting) is nondet.
resume_call(resumed, Goal, Waiting) :-
    arg(1, Waiting, Count),
    Fewer is Count - 1,
    setarg(1, Waiting, Fewer),
    call(Goal).

%!  from_first_waiting(+Entries, -Kept) is det.
from_first_waiting(Entries, Kept) :-
    (   Entries = [_-Resumed|Rest],
        nonvar(Resumed)
    ->  from_first_waiting(Rest, Kept)
    ;   Kept = Entries
    ).

%!  all_resumed(+Waiting) is semidet.
%   A branch that ends with a waiting call is suspended.
all_resumed(waiting(_, Entries)) :-
    (   from_first_waiting(Entries, [Site-_|_])
    ->  note_suspension(Site)
    ;   true
    ).

%!  residual_state(?Arguments, -State, +Waiting) is det.
residual_state(Arguments, Variables-Count, waiting(Count, _)) :-
    term_variables(Arguments, Variables).

%!  same_residual_state(+State, +Waiting) is semidet.
%   No variable of the arguments has been bound, and no further call waits.
same_residual_state(Variables-Count, waiting(Count, _)) :-
    are_unbound(Variables).

%!  keep_turn(?Arguments, -Outer) is det.
%   Lets a condition run on, so that no later rule overtakes it. If Arguments hold a
%   variable it may have no end of solutions, and gets few steps.
keep_turn(Arguments, Outer) :-
    b_getval(meter, Outer),
    (   Outer = branch(_, _, _, _)
    ->  (   ground(Arguments)
        ->  Steps = 100000
        ;   Steps = 200
        ),
        duplicate_term(kept(Steps, Outer), Meter),
        b_setval(meter, Meter)
    ;   Outer == shared
    ->  b_setval(meter, unmetered)
    ;   true
    ).

%!  end_turn(+Outer) is det.
%   The condition counts as one choice and one step.
end_turn(Outer) :-
    (   b_getval(meter, branch(_, _, _, _))
    ->  true
    ;   b_setval(meter, Outer),
        prim_choosing(_),
        b_getval(meter, Meter),
        meter_step(Meter)
    ).
