% Head normal forms, normal forms and application.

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
    (   var(Done)
    ->  shift(wait(Done, itself))
    ;   true
    ).
run(call(Goal), Head) :-
    call(Goal, Head).
run(unpack(Term, Pattern), Unit) :-
    hnf(Term, Head),
    Head = Pattern,
    Unit = unit.
run(matched(Term), Head) :-
    hnf(Term, Head).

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

%!  prim_normal_form(?Term, -Normal) is nondet.
prim_normal_form(Term, Normal) :-
    normalise(Term, open, Copy),
    Normal = Copy.

%!  prim_ground_normal_form(+Site, ?Term, -Normal) is nondet.
prim_ground_normal_form(Site, Term, Normal) :-
    normalise(Term, ground(Site, closed), Copy),
    Normal = Copy.

%!  prim_set_argument(+Site, ?Term, -Normal) is nondet.
prim_set_argument(Site, Term, Normal) :-
    normalise(Term, ground(Site, opened), Copy),
    Normal = Copy.

%!  normalise(?Term, +How, -Normal) is nondet.
%   Evaluates Term from left to right, into a copy without thunks. How is `open`
%   or ground(Site, Functions), which waits for each variable. What a function
%   has captured is evaluated only if Functions is `opened`.
normalise(Term, How, Normal) :-
    (   atomic(Term)
    ->  Normal = Term
    ;   (   How = ground(Site, _)
        ->  rigid(Term, Site, Head)
        ;   hnf(Term, Head)
        ),
        (   \+ compound(Head)
        ->  Normal = Head
        ;   Head = [First|Rest]
        ->  Normal = [NormalFirst|NormalRest],
            normalise(First, How, NormalFirst),
            normalise(Rest, How, NormalRest)
        ;   Head = partial(_, _),
            How \= ground(_, opened)
        ->  Normal = Head
        ;   same_constructor(Head, [Field|Fields], Normal, Copies),
            normalise_fields(Fields, Field, How, Copies)
        )
    ).

%!  normalise_fields(+Later, ?Field, +How, ?Copies) is nondet.
%   The last field is a last call.
normalise_fields([], Field, How, [Copy]) :-
    normalise(Field, How, Copy).
normalise_fields([Next|Later], Field, How, [Copy|Copies]) :-
    normalise(Field, How, Copy),
    normalise_fields(Later, Next, How, Copies).

%!  same_constructor(+Term, -Fields, ?Other, -OtherFields) is semidet.
%   The compound terms have one functor. An unbound Other gets new variables.
same_constructor(Term, Fields, Other, OtherFields) :-
    functor(Term, Name, Arity),
    functor(Other, Name, Arity),
    Term =.. [_|Fields],
    Other =.. [_|OtherFields].
