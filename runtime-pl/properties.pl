% The searches of Test.Prop: the values of an expression as a lazy list.
%
% Unlike those of encapsulate.pl they may bind any variable of the expression,
% since each runs in an engine, on a copy.

%!  prim_own_values(?Term, -Values) is det.
prim_own_values(Term, Values) :-
    copy_values(depth_first, Term, Values).

%!  prim_fair_values(?Term, -Values) is det.
%   The compiler makes a program that reaches this report its steps and choices.
prim_fair_values(Term, Values) :-
    copy_values(breadth_first, Term, Values).

%!  copy_values(+Search, ?Term, -Values) is det.
copy_values(Search, Term, Values) :-
    copy_term_nat(Term, Copy),
    engine_create(Value, copy_value(Search, Copy, Value), Engine),
    engine_values(values_cell(unread(Engine)), Values).

%!  copy_value(+Search, ?Term, -Value) is nondet.
%   If a branch has suspended, the end of the list is unknown, and so suspends.
copy_value(Search, Term, Value) :-
    start_runtime,
    (   call(Search, hnf(Term), Value)
    ;   nb_getval(suspended_at, Site),
        Site \== none,
        throw(search_blocked(Site))
    ).
