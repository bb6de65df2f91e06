% Encapsulated search: the values of an expression as a list.
%
% The search is depth-first, and leaves its argument as it found it. It cannot
% decide anything about a free variable from outside. If a branch binds or constrains
% one, or waits, the whole search waits for such a variable to be bound, and starts again.

%!  prim_all_values(+Site, ?Term, -Values) is det.
prim_all_values(Site, Term, Values) :-
    encapsulate(all, waiting(Site), Term, Values).

%!  prim_first_value(+Site, ?Term, -Values) is det.
prim_first_value(Site, Term, Values) :-
    encapsulate(first, waiting(Site), Term, Values).

%!  prim_rewrite_all(?Term, -Values) is det.
prim_rewrite_all(Term, Values) :-
    encapsulate(all, dropping, Term, Values).

%!  prim_rewrite_first(?Term, -Values) is det.
prim_rewrite_first(Term, Values) :-
    encapsulate(first, dropping, Term, Values).

%!  search_closed(+HowMany, +Site, ?Term, -Values) is det.
%   For a Term that takes only plain values from outside, where no steps are counted.
search_closed(HowMany, Site, Term, Values) :-
    encapsulate(HowMany, waiting(Site), Term, unmetered, outside([], []), Values).

%!  all_of_call(+Call, -Values) is det.
%   The same for a Call that neither waits nor acts, and gives normal forms.
all_of_call(Call, Values) :-
    findall(Value, ( b_setval(meter, unmetered), run(Call, Value) ), Values).

%!  first_of_call(+Call, -Values) is det.
%   What it has evaluated of plain values may stay so.
first_of_call(Call, Values) :-
    b_getval(meter, Meter),
    (   b_setval(meter, unmetered),
        run(Call, Value)
    ->  b_setval(meter, Meter),
        Values = [Value]
    ;   Values = []
    ).

%!  run_to_normal_form(+Call, -Normal) is nondet.
run_to_normal_form(Call, Normal) :-
    run(Call, Head),
    (   is_normal(Head)
    ->  Normal = Head
    ;   prim_normal_form(Head, Normal)
    ).

%!  encapsulate(+HowMany, +Policy, ?Term, -Values) is det.
%   Policy says what a branch that needs an outside variable does to the search.
encapsulate(HowMany, Policy, Term, Values) :-
    enclosed_meter(Meter),
    encapsulate(HowMany, Policy, Term, Meter, Values).

encapsulate(HowMany, Policy, Term, Meter, Values) :-
    outside(Term, Outside),
    encapsulate(HowMany, Policy, Term, Meter, Outside, Values).

encapsulate(HowMany, Policy, Term, Meter, Outside, Values) :-
    search_outcome(HowMany, prim_normal_form(Term), Policy, Meter, Outside, Outcome),
    (   Outcome = values(Copies)
    ->  accept_values(Copies, Meter, Outside, Values)
    ;   Outcome == blocked(out_of_steps)
    ->  extended_meter(Meter, Extended),
        encapsulate(HowMany, Policy, Term, Extended, Values)
    ;   Outcome = blocked(Where),
        wait_for_any(Outside, Where),
        encapsulate(HowMany, Policy, Term, Values)
    ).

%!  search_outcome(+HowMany, +Goal, +Policy, +Meter, +Outside, -Outcome) is det.
%   Outcome is values(Copies) or blocked(Why).
search_outcome(HowMany, Goal, Policy, Meter, Outside, Outcome) :-
    Search = enclosed_result(Goal, Policy, Meter, Outside, Found),
    catch(collect_values(HowMany, Found, Search, All), search_blocked(Why), true),
    (   var(Why)
    ->  Outcome = values(All)
    ;   Outcome = blocked(Why)
    ).

%!  accept_values(+Copies, +Meter, +Outside, -Values) is det.
accept_values(Copies, Meter, Outside, Values) :-
    charge_enclosed(Meter),
    relinked(Copies, Outside, Relinked),
    Values = Relinked.

%!  collect_values(+HowMany, ?Found, +Search, -All) is det.
collect_values(all, Found, Search, All) :-
    findall(Found, Search, All).
collect_values(first, Found, Search, All) :-
    findall(Found, once(Search), All).

%!  enclosed_result(+Goal, +Policy, +Meter, +Outside, -Found) is nondet.
%   Found is Value-Outside, packed to be copied, where Goal gives Value as its last argument.
%   The global `enclosure` is the Policy of the innermost search.
enclosed_result(Goal, Policy, Meter, Outside, Found) :-
    b_setval(meter, Meter),
    b_setval(catching, false),
    b_setval(enclosure, Policy),
    Outside = outside(Variables, Identities),
    hide_constraints(Variables),
    reset(call(Goal, Value), wait(_, Where), Rest),
    (   Rest \== 0
    ->  waiting_site(Where, Site),
        (   Policy == dropping
        ->  hole_site(Site)
        ;   Policy = waiting(_)
        ),
        throw(search_blocked(Site))
    ;   are_unbound(Variables),
        are_unconstrained(Variables)
    ->  drop_attributes(Variables),
        drop_attributes(Identities),
        packed(Value-Outside, Found)
    ;   Policy = waiting(Site),
        throw(search_blocked(Site))
    ).

%!  hole_site(?Site) is semidet.
%   Where a branch waits for the argument of a lazy set function. That is no free
%   variable, so the branch may not be dropped.
hole_site('an argument of a set function').

%!  relinked(+Copies, +Outside, -Values) is det.
relinked([], _, []).
relinked([Copy|Copies], Outside, [Value|Values]) :-
    unpacked(Copy, Value-Outside),
    relinked(Copies, Outside, Values).

%!  wait_for_any(+Outside, +Site) is det.
wait_for_any(outside(Variables, _), Site) :-
    signal_when_bound(Variables, Signal),
    wait_for(Signal, Site).

%!  signal_when_bound(+Variables, -Signal) is det.
signal_when_bound([], _).
signal_when_bound([Variable|Variables], Signal) :-
    freeze(Variable, Signal = bound),
    signal_when_bound(Variables, Signal).
