% Gates, through which lazy code tries strict code for a pure call.
%
% An attempt has a limit on inferences, and is undone unless it gives a value
% within that. So a gate changes how long a program takes, and nothing else.
%
% Each has a term gate(Count, Pause, Limit, Time), which backtracking leaves alone.
% While Count is positive the gate is shut, and counts down. Pause is how long the
% next failure shuts it, and doubles each time. Time is a count of inferences.

%!  reset_gates is det.
%   In a program with gates, the compiler makes this set the global `gates` to a
%   term with a gate(0, 0, 0, 0) for each. That must not wait until they are needed:
%   what is older than a global term keeps its old values when it is changed.
reset_gates.

%!  gate_state(+Number, -Gate) is det.
gate_state(Number, Gate) :-
    (   nb_current(gates, Gates)
    ->  arg(Number, Gates, Gate)
    ;   reset_gates,
        nb_getval(gates, Gates),
        arg(Number, Gates, Gate)
    ).

%!  attempt_within(+Limit, +Goal) is semidet.
attempt_within(Limit, Goal) :-
    catch(call_with_inference_limit(reset(Goal, _, Rest), Limit, Ending), Exception,
          abandon_attempt(Exception)),
    !,
    Ending \== inference_limit_exceeded,
    Rest == 0.

%!  abandon_attempt(+Exception) is failure.
%   An error may come from what lazy code never evaluates. A limit of the user's
%   or an interrupt is passed on.
abandon_attempt(Exception) :-
    Exception \= error(_, _),
    Exception \= curry_error(_, _),
    throw(Exception).

%!  weigh_product(+Left, +Right) is det.
%   Spends an inference for each 128 bits of the smaller factor, so that a limit
%   on inferences also bounds the numbers.
weigh_product(Left, Right) :-
    Weight is msb(min(abs(Left), abs(Right)) + 1) >> 7,
    spend(Weight).

%!  spend(+Inferences) is det.
spend(Inferences) :-
    (   Inferences > 0
    ->  Fewer is Inferences - 1,
        spend(Fewer)
    ;   true
    ).

%!  count_gate(+Gate, +Count, +Change) is det.
count_gate(Gate, Count, Change) :-
    Next is Count + Change,
    nb_setarg(1, Gate, Next).

%!  note_attempt(+Outcome, +Gate, +Pause) is det.
note_attempt(passed, Gate, Pause) :-
    (   Pause == 0
    ->  true
    ;   Shorter is Pause // 2,
        nb_setarg(2, Gate, Shorter)
    ).
note_attempt(failed, Gate, Pause) :-
    Longer is 2 * Pause + 1,
    nb_setarg(1, Gate, Pause),
    nb_setarg(2, Gate, Longer).

%!  needed_through_gate(+Number, +Allowance, +Strict, +Lazy, -Head) is nondet.
%   Strict may take Allowance and twice what Lazy took when it was last measured.
%   A negative Count is the number of attempts until it is measured again. Time is when
%   the program has made up for the last attempt that failed.
needed_through_gate(Number, Allowance, Strict, Lazy, Head) :-
    gate_state(Number, Gate),
    Gate = gate(Count, Pause, Limit, Time),
    (   Count > 0
    ->  count_gate(Gate, Count, -1),
        run(Lazy, Head)
    ;   Count == 0
    ->  statistics(inferences, Before),
        run(Lazy, Value),
        statistics(inferences, After),
        (   After < Time
        ->  nb_setarg(1, Gate, Pause)
        ;   Cost is After - Before,
            open_for_cost(Gate, Allowance, Cost)
        ),
        Head = Value
    ;   attempt_within(Limit, run(Strict, Value))
    ->  count_gate(Gate, Count, 1),
        note_attempt(passed, Gate, Pause),
        Head = Value
    ;   note_attempt(failed, Gate, Pause),
        statistics(inferences, Now),
        Later is Now + 5 * Limit,
        nb_setarg(4, Gate, Later),
        run(Lazy, Head)
    ).

%!  open_for_cost(+Gate, +Allowance, +Cost) is det.
%   An attempt costs as much as a small call. A large one would take much memory.
open_for_cost(Gate, Allowance, Cost) :-
    (   (   Cost + Allowance < 100
        ;   Cost > 2000000
        )
    ->  nb_setarg(1, Gate, 30)
    ;   arg(3, Gate, Old),
        Limit is max(Allowance + 2 * Cost, Old // 2),
        nb_setarg(3, Gate, Limit),
        nb_setarg(1, Gate, -60)
    ).

%!  early_through_gate(+Number, +Allowance, +Strict, +Thunk, -Term) is det.
%   Term is the value of Strict, or else Thunk. Beyond Allowance, Strict may take
%   twice what a round of its loop took when the gate was last shut. That fades, so
%   it is measured again now and then. Attempts do not nest, since each that failed
%   would repeat the work of those inside it.
early_through_gate(Number, Allowance, Strict, Thunk, Term) :-
    gate_state(Number, Gate),
    Gate = gate(Count, Pause, Earned, _),
    (   Count > 0
    ->  count_gate(Gate, Count, -1),
        time_round(Count, Gate),
        Term = Thunk
    ;   nb_current(attempting, Number)
    ->  Term = Thunk
    ;   Limit is 10 + Allowance + Earned + min(Allowance, 100) * Pause,
        b_setval(attempting, Number),
        attempt_within(Limit, run(Strict, Value))
    ->  b_setval(attempting, none),
        note_attempt(passed, Gate, Pause),
        (   Earned < 256
        ->  true
        ;   Less is Earned - Earned // 256,
            nb_setarg(3, Gate, Less)
        ),
        Term = Value
    ;   note_attempt(failed, Gate, Pause),
        count_gate(Gate, Pause, 2),
        Term = Thunk
    ).

%!  time_round(+Count, +Gate) is det.
%   Measures the last round before the gate opens.
time_round(Count, Gate) :-
    (   Count > 2
    ->  true
    ;   statistics(inferences, Now),
        arg(4, Gate, Before),
        Earned is min(2 * (Now - Before), 2000000),
        nb_setarg(3, Gate, Earned),
        nb_setarg(4, Gate, Now)
    ).

%!  shorten_chain(+Number, +Batch, +Allowance, +Term) is det.
%   Term is the latest of a chain of thunks. After each Batch of them it is
%   evaluated, with Allowance inferences for each.
shorten_chain(Number, Batch, Allowance, Term) :-
    (   Term = thunk(_, _)
    ->  gate_state(Number, Gate),
        Gate = gate(Count, Pause, _, _),
        (   Count > 1 - Batch
        ->  count_gate(Gate, Count, -1)
        ;   Limit is 10 + Allowance * (Batch + Pause),
            attempt_within(Limit, hnf(Term, _))
        ->  nb_setarg(1, Gate, 0),
            note_attempt(passed, Gate, Pause)
        ;   Longer is 2 * Pause + Batch,
            nb_setarg(1, Gate, Longer),
            nb_setarg(2, Gate, Longer)
        )
    ;   true
    ).

%!  shared_through_gate(+Number, +Strict, +Thunk, -Term) is det.
%   Term is the value of Strict, or else Thunk. The gate is gate(Spent, Least, _, Start).
%   Its attempts may take 50,000 inferences and a fifth of those since the first,
%   and none starts with fewer than Least.
shared_through_gate(Number, Strict, Thunk, Term) :-
    gate_state(Number, Gate),
    statistics(inferences, Before),
    (   arg(4, Gate, 0)
    ->  nb_setarg(4, Gate, Before)
    ;   true
    ),
    Gate = gate(Spent, Least, _, Start),
    Limit is min(2000000, 50000 + (Before - Start) // 5 - Spent),
    (   Limit < Least + 1000
    ->  Term = Thunk
    ;   (   attempt_within(Limit, run(Strict, Value))
        ->  Term = Value
        ;   Double is 2 * Limit,
            nb_setarg(2, Gate, Double),
            Term = Thunk
        ),
        statistics(inferences, After),
        count_gate(Gate, Spent, After - Before)
    ).
