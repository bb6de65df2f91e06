% Encapsulated search: the values of an expression as a list.
%
% The search is depth-first, and leaves its argument as it found it. It cannot
% decide anything about a free variable from outside. If a branch binds one or
% waits, the whole search waits for such a variable to be bound, and starts again.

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

%!  encapsulate(+HowMany, +Policy, ?Term, -Values) is det.
%   Policy says what a branch that needs an outside variable does to the search.
encapsulate(HowMany, Policy, Term, Values) :-
    enclosed_meter(Meter),
    encapsulate(HowMany, Policy, Term, Meter, Values).

encapsulate(HowMany, Policy, Term, Meter, Values) :-
    outside_variables(Term, Outside),
    Search = enclosed_value(Term, Policy, Meter, Outside, Found),
    catch(collect_values(HowMany, Found, Search, All), search_blocked(Why), true),
    (   var(Why)
    ->  charge_enclosed(Meter),
        relinked(All, Outside, Relinked),
        Values = Relinked
    ;   Why == out_of_steps
    ->  extended_meter(Meter, Extended),
        encapsulate(HowMany, Policy, Term, Extended, Values)
    ;   wait_for_any(Outside, Why),
        encapsulate(HowMany, Policy, Term, Values)
    ).

%!  collect_values(+HowMany, ?Found, +Search, -All) is det.
collect_values(all, Found, Search, All) :-
    findall(Found, Search, All).
collect_values(first, Found, Search, All) :-
    findall(Found, once(Search), All).

%!  enclosed_value(?Term, +Policy, +Meter, +Outside, -Found) is nondet.
%   Found is Value-Outside, without the conjuncts that wait for those variables.
enclosed_value(Term, Policy, Meter, Outside, Found) :-
    b_setval(meter, Meter),
    b_setval(catching, false),
    reset(complete_value(Term, Value), wait(_, Where), Rest),
    (   Rest \== 0
    ->  Policy = waiting(_),
        waiting_site(Where, Site),
        throw(search_blocked(Site))
    ;   Outside == []
    ->  Found = Value-[]
    ;   term_variables(Outside, Unbound),
        Unbound == Outside
    ->  copy_term_nat(Value-Outside, Found)
    ;   Policy = waiting(Site),
        throw(search_blocked(Site))
    ).

%!  relinked(+Copies, +Outside, -Values) is det.
relinked([], _, []).
relinked([Value-Outside|Copies], Outside, [Value|Values]) :-
    relinked(Copies, Outside, Values).

%!  wait_for_any(+Variables, +Site) is det.
wait_for_any(Variables, Site) :-
    signal_when_bound(Variables, Signal),
    wait_for(Signal, Site).

%!  signal_when_bound(+Variables, -Signal) is det.
signal_when_bound([], _).
signal_when_bound([Variable|Variables], Signal) :-
    freeze(Variable, Signal = bound),
    signal_when_bound(Variables, Signal).

%!  outside_variables(?Term, -Variables) is det.
%   The variables of Term, but for the values of its unevaluated thunks. Term is
%   cut into pieces first, because it may be cyclic or share much.
outside_variables(Term, Variables) :-
    term_variables(Term, All),
    (   (   All == []
        ;   nonvar(Term),
            Term = thunk(Call, Value),
            All == [Value],
            Call \= busy(_)
        )
    ->  Variables = []
    ;   findall(Marks, marked_variables(Term, Marks), [Marks]),
        unmarked(Marks, All, Variables)
    ).

%!  marked_variables(?Term, -Marks) is det.
%   Marks are the variables of Term, with those of thunks bound.
marked_variables(Term, Marks) :-
    copy_term_nat(Term, Copy),
    term_variables(Copy, Marks),
    '$factorize_term'(Copy, Skeleton, Pieces),
    mark_thunks(Skeleton-Pieces).

%!  mark_thunks(?Term) is det.
mark_thunks(Term) :-
    (   \+ compound(Term)
    ->  true
    ;   Term = [First|Rest]
    ->  mark_thunks(First),
        mark_thunks(Rest)
    ;   Term =.. [Name|Fields],
        (   Name == thunk,
            Fields = [Call, Value],
            var(Value),
            Call \== busy(done)
        ->  Value = thunk
        ;   true
        ),
        mark_thunks(Fields)
    ).

%!  unmarked(+Marks, +Variables, -Unmarked) is det.
unmarked([], [], []).
unmarked([Mark|Marks], [Variable|Variables], Unmarked) :-
    (   var(Mark)
    ->  Unmarked = [Variable|Later]
    ;   Unmarked = Later
    ),
    unmarked(Marks, Variables, Later).

%!  prim_lazy_values(+Site, ?Term, -Values) is det.
%   Searches in an engine of its own, one value at a time, once Term holds no
%   variable from outside.
prim_lazy_values(Site, Term, Values) :-
    outside_variables(Term, Outside),
    (   Outside == []
    ->  Search = enclosed_value(Term, waiting(Site), unmetered, [], Value-_),
        engine_create(Value, (start_runtime, Search), Engine),
        engine_values(values_cell(unread(Engine)), Values)
    ;   wait_for_any(Outside, Site),
        prim_lazy_values(Site, Term, Values)
    ).

%!  engine_values(+Cell, -Values) is det.
%   Cell remembers the engine's answer, for when backtracking asks again.
engine_values(Cell, Values) :-
    (   arg(1, Cell, unread(Engine))
    ->  catch(engine_state(Engine, State), search_blocked(Site), State = blocked(Site)),
        nb_setarg(1, Cell, State)
    ;   true
    ),
    arg(1, Cell, Known),
    (   Known = next(Stored, Next)
    ->  copy_term(Stored, Value),
        Values = [Value|thunk(call(engine_values(Next)), _)]
    ;   Known = blocked(Where)
    ->  wait_for(_, Where)
    ;   Values = []
    ).

%!  engine_state(+Engine, -State) is det.
engine_state(Engine, State) :-
    (   engine_next(Engine, Value)
    ->  State = next(Value, values_cell(unread(Engine)))
    ;   State = exhausted
    ).
