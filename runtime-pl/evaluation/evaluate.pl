% Head normal forms and application.

%!  hnf(?Term, -Head) is nondet.
%   Head is a constructor term, a literal, a function or an unbound variable.
%   Done tells a thunk that has evaluated to a variable from one that is still
%   being evaluated.
hnf(Term, Head) :-
    (   nonvar(Term),
        Term = thunk(Call, Value)
    ->  (   var(Value)
        ->  setarg(1, Term, busy(Done)),
            run(Call, Value),
            Done = done,
            Head = Value
        ;   hnf(Value, Head)
        )
    ;   Head = Term
    ).

%!  run(+Call, -Head) is nondet.
%   Evaluates the call of a thunk. A program adds a clause for each of its own.
run(busy, _) :-
    shift(wait(_, itself)).
run(busy(Done), _) :-
    (   Done == done
    ->  true
    ;   await_evaluation(Done)
    ).
run(busy(Done, _), _) :-
    await_evaluation(Done).
run(call(Goal), Head) :-
    call(Goal, Head).
run(unpack(Term, Pattern), Unit) :-
    hnf(Term, Head),
    Head = Pattern,
    Unit = unit.
run(matched(Term), Head) :-
    hnf(Term, Head).

%!  await_evaluation(?Done) is semidet.
%   Ends as the evaluation that another has begun does, or did.
await_evaluation(Done) :-
    (   var(Done)
    ->  shift(wait(Done, itself)),
        await_evaluation(Done)
    ;   Done = raised(Exception)
    ->  throw(Exception)
    ;   Done == done
    ).

%!  rigid(?Term, +Site, -Head) is nondet.
%   As hnf/2, but waits while Head is unbound.
rigid(Term, Site, Head) :-
    hnf(Term, First),
    (   var(First)
    ->  wait_for(First, Site),
        rigid(First, Site, Head)
    ;   Head = First
    ).

%!  wait_for(?Var, +Site) is det.
%   Suspends until Var is bound. Site says which operation waits.
wait_for(Var, Site) :-
    shift(wait(Var, Site)).

%!  apply_function(?Function, +Arguments, -Head) is nondet.
apply_function(Function, Arguments, Head) :-
    rigid(Function, 'an application', partial(Missing, Goal)),
    apply_partial(Arguments, Missing, Goal, Head).

%!  apply_partial(+Arguments, +Missing, +Goal, -Head) is nondet.
apply_partial([], Missing, Goal, partial(Missing, Goal)).
apply_partial([Argument|Arguments], Missing, Goal, Head) :-
    (   Missing > 1
    ->  Goal =.. [Name|Known],
        joined(Known, [Argument], All),
        Extended =.. [Name|All],
        Fewer is Missing - 1,
        apply_partial(Arguments, Fewer, Extended, Head)
    ;   Arguments == []
    ->  enter(Goal, Argument, Head)
    ;   enter(Goal, Argument, Function),
        apply_function(Function, Arguments, Head)
    ).
