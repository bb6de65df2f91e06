% Normal forms: copies of terms in which nothing is left to evaluate.
%
% A walk is walk(Functions, Passed). What a function has captured is evaluated
% only if Functions is `opened`. Passed collects the free variables on the way,
% the latest first.

%!  prim_normal_form(?Term, -Normal) is nondet.
prim_normal_form(Term, Normal) :-
    normal_form(Term, closed, Normal, _).

%!  prim_ground_normal_form(+Site, ?Term, -Normal) is nondet.
prim_ground_normal_form(Site, Term, Normal) :-
    ground_normal_form(Term, closed, Site, Normal).

%!  prim_set_argument(+Site, ?Term, -Normal) is nondet.
prim_set_argument(Site, Term, Normal) :-
    ground_normal_form(Term, opened, Site, Normal).

%!  ground_normal_form(?Term, +Functions, +Site, -Normal) is nondet.
%   Waits only after all is evaluated, since any part may bind a variable.
ground_normal_form(Term, Functions, Site, Normal) :-
    normal_form(Term, Functions, Copy, Free),
    (   Free == []
    ->  Normal = Copy
    ;   await_ground(Free, Functions, Site),
        normal_form(Copy, Functions, Normal, _)
    ).

%!  await_ground(+Variables, +Functions, +Site) is nondet.
await_ground([], _, _).
await_ground([Variable|Variables], Functions, Site) :-
    rigid(Variable, Site, Head),
    normal_form(Head, Functions, _, Inner),
    joined(Inner, Variables, Later),
    await_ground(Later, Functions, Site).

%!  normal_form(?Term, +Functions, -Normal, -Free) is nondet.
%   Free are the variables of Normal from left to right. One that the walk has
%   passed may be bound to a thunk later on, and then it takes another walk.
normal_form(Term, Functions, Normal, Free) :-
    Walk = walk(Functions, []),
    normalise(Term, Walk, Copy),
    arg(2, Walk, Passed),
    (   unbound_among(Passed, [], Variables)
    ->  Normal = Copy,
        Free = Variables
    ;   normal_form(Copy, Functions, Normal, Free)
    ).

%!  unbound_among(+Passed, +Later, -Free) is semidet.
%   Fails if one of Passed has been bound to a term with parts.
unbound_among([], Free, Free).
unbound_among([Term|Passed], Later, Free) :-
    (   var(Term)
    ->  unbound_among(Passed, [Term|Later], Free)
    ;   atomic(Term),
        unbound_among(Passed, Later, Free)
    ).

%!  normalise(?Term, +Walk, -Normal) is nondet.
%   Evaluates Term from left to right. Normal is bound before it is complete.
normalise(Term, Walk, Normal) :-
    (   atomic(Term)
    ->  Normal = Term
    ;   hnf(Term, Head),
        walk_step,
        (   atomic(Head)
        ->  Normal = Head
        ;   var(Head)
        ->  Normal = Head,
            arg(2, Walk, Passed),
            setarg(2, Walk, [Head|Passed])
        ;   Head = [First|Rest]
        ->  Normal = [NormalFirst|NormalRest],
            normalise(First, Walk, NormalFirst),
            normalise(Rest, Walk, NormalRest)
        ;   Head = partial(_, _),
            Walk = walk(closed, _)
        ->  Normal = Head
        ;   Head = ref(Identity),
            is_identity(Identity)
        ->  Normal = Head
        ;   same_constructor(Head, [Field|Fields], Normal, Copies),
            normalise_fields(Fields, Field, Walk, Copies)
        )
    ).

%!  normalise_fields(+Later, ?Field, +Walk, ?Copies) is nondet.
%   The last field is a last call.
normalise_fields([], Field, Walk, [Copy]) :-
    normalise(Field, Walk, Copy).
normalise_fields([Next|Later], Field, Walk, [Copy|Copies]) :-
    normalise(Field, Walk, Copy),
    normalise_fields(Later, Next, Walk, Copies).

%!  same_constructor(+Term, -Fields, ?Other, -OtherFields) is semidet.
%   The compound terms have one functor. An unbound Other gets new variables.
same_constructor(Term, Fields, Other, OtherFields) :-
    functor(Term, Name, Arity),
    functor(Other, Name, Arity),
    Term =.. [_|Fields],
    Other =.. [_|OtherFields].
