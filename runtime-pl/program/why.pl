% Records where a program that was built with --why fails, and tells that if its
% goal has no value.
%
% Each call of a function has an activation(Call, Caller, State). Call is
% invocation(Name, Place, Arguments), and Caller is the nearest such call of a
% function of the user's, or `none`. State, which outlasts backtracking, is
%
%   - trying(Notes): no rule has applied so far, and Notes are the references of
%     the failures that were noted for that. They are dropped if one does apply.
%   - applied
%
% The global `caller` is set just before each call. The global `noting` is `true`
% outside encapsulated searches, in which a failure is a result like any other.

%!  explained(+Goal) is semidet.
explained(Goal) :-
    dynamic(noted_failure/3),
    nb_setval(noting, true),
    (   call(Goal)
    ->  true
    ;   nb_getval(suspended_at, none),
        at_halt(report_failures),
        fail
    ).

%!  prim_why_enter(+Name, +Place, ?Arguments, -Activation) is det.
prim_why_enter(Name, Place, Arguments, Activation) :-
    (   nb_current(caller, Caller),
        Caller = invocation(_, _, _)
    ->  true
    ;   Caller = none
    ),
    functor(Activation, activation, 3),
    Activation = activation(invocation(Name, Place, Arguments), Caller, trying([])).

%!  prim_why_calls(+Activation, -Unit) is det.
%   A function of the user's is about to call another.
prim_why_calls(activation(Call, _, _), unit) :-
    b_setval(caller, Call).

%!  prim_why_delegates(+Activation, -Unit) is det.
%   A function of the library is about to call another.
prim_why_delegates(activation(_, Caller, _), unit) :-
    b_setval(caller, Caller).

%!  prim_why_applies(+Activation, -Unit) is det.
prim_why_applies(Activation, unit) :-
    (   arg(3, Activation, trying(Notes))
    ->  forall(member(Note, Notes), drop_note(Note)),
        nb_setarg(3, Activation, applied)
    ;   true
    ).

%!  prim_why_expects(+Activation, +Fault, ?Head, +Patterns, -Unit) is det.
%   Notes Fault if a case with these patterns is about to fail on Head.
prim_why_expects(Activation, Fault, Head, Patterns, unit) :-
    (   (   var(Head)
        ;   member(Pattern, Patterns),
            functor(Pattern, Name, Arity),
            functor(Head, Name, Arity)
        )
    ->  true
    ;   note_failure(Activation, Fault, [Head])
    ).

%!  prim_why_fails(+Activation, +Fault, -Unit) is det.
prim_why_fails(Activation, Fault, unit) :-
    note_failure(Activation, Fault, []).

%!  prim_why_attempts(+Activation, +Fault, -Attempt) is nondet.
%   On backtracking, notes Fault unless the attempt has succeeded or a failure
%   within it has been noted.
prim_why_attempts(Activation, Fault, Attempt) :-
    get_flag(failures_noted, Before),
    functor(Fresh, attempt, 1),
    (   Attempt = Fresh
    ;   arg(1, Fresh, Outcome),
        var(Outcome),
        get_flag(failures_noted, Before),
        note_failure(Activation, Fault, []),
        fail
    ).

%!  prim_why_succeeds(+Attempt, -Unit) is det.
prim_why_succeeds(Attempt, unit) :-
    nb_setarg(1, Attempt, succeeded).

%!  prim_why_noting(+New, -Old) is det.
%   An engine starts without the global.
prim_why_noting(New, Old) :-
    (   nb_current(noting, true)
    ->  Old = true
    ;   Old = false
    ),
    b_setval(noting, New).

%!  note_failure(+Activation, +Fault, ?Found) is det.
%   Fault is tuple(SelectsRule, Place, Words). Found holds the value that has not
%   matched, if there is one. Only the first failures of each kind are written out.
note_failure(Activation, tuple(SelectsRule, Place, Words), Found) :-
    Activation = activation(Call, Caller, State),
    (   nb_current(noting, true),
        \+ SelectsRule-State = true-applied
    ->  Call = invocation(Name, _, _),
        format(atom(Kind), '~s ~s ~s', [Place, Name, Words]),
        flag(Kind, Count, Count + 1),
        flag(failures_noted, All, All + 1),
        (   Count < 50
        ->  failure_line(Place, Call, Words, Found, Line),
            caller_line(Caller, CallerLine),
            assertz(noted_failure(Kind, Line, CallerLine), Reference)
        ;   Reference = none
        ),
        (   SelectsRule == true
        ->  State = trying(Notes),
            nb_setarg(3, Activation, trying([Kind-Reference|Notes]))
        ;   true
        )
    ;   true
    ).

%!  drop_note(+Note) is det.
%   The copies that a search makes of an activation hold the same notes.
drop_note(Kind-Reference) :-
    (   (   Reference == none
        ;   catch(erase(Reference), _, fail)
        )
    ->  flag(Kind, Count, Count - 1),
        flag(failures_noted, All, All - 1)
    ;   true
    ).

%!  failure_line(+Place, +Call, +Words, ?Found, -Line) is det.
%   In Words, `#` stands for what was found.
failure_line(Place, Call, Words, Found, Line) :-
    call_text(Call, Text),
    (   Found = [Value],
        joined(Before, [#|After], Words)
    ->  sketch_text(Value, Shown),
        format(string(Line), '~s: ~w ~s`~w`~s', [Place, Text, Before, Shown, After])
    ;   format(string(Line), '~s: ~w ~s', [Place, Text, Words])
    ).

%!  caller_line(+Caller, -Line) is det.
caller_line(Caller, Line) :-
    (   Caller = invocation([_|_], Place, _)
    ->  call_text(Caller, Text),
        format(string(Line), '~s: called from ~w', [Place, Text])
    ;   Line = none
    ).

%!  report_failures is det.
%   The first failure of each of the first kinds, in the order in which they came.
report_failures :-
    findall(Kind, clause(noted_failure(Kind, _, _), true), Noted),
    list_to_set(Noted, Kinds),
    forall(limit(5, member(Kind, Kinds)), report_failure(Kind)),
    length(Kinds, Count),
    (   Count > 5
    ->  Others is Count - 5,
        report('  and ~d more', [Others])
    ;   true
    ).

%!  report_failure(+Kind) is det.
report_failure(Kind) :-
    once(clause(noted_failure(Kind, Line, CallerLine), true)),
    get_flag(Kind, Count),
    (   Count > 1
    ->  report('  ~w (the first of ~D such failures)', [Line, Count])
    ;   report('  ~w', [Line])
    ),
    (   CallerLine == none
    ->  true
    ;   report('    ~w', [CallerLine])
    ).
