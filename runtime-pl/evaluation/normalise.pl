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

%!  normalise_in_place(+Site, ?Head, -Normal) is nondet.
%   As prim_set_argument/3, in a program whose thunks are never ground. It replaces
%   each thunk in Head by its value, so that all who hold Head gain. The last few
%   large terms are remembered, and a table that many searches get is walked once.
normalise_in_place(Site, Head, Normal) :-
    (   atomic(Head)
    ->  Normal = Head
    ;   b_getval(normal_terms, Known),
        (   is_among_terms(Known, Head)
        ->  Normal = Head
        ;   is_normal(Head)
        ->  remember_normal(Head, Known),
            Normal = Head
        ;   replace_thunks(Head),
            (   is_normal(Head)
            ->  remember_normal(Head, Known),
                Normal = Head
            ;   prim_set_argument(Site, Head, Normal)
            )
        )
    ).

%!  is_normal(?Term) is semidet.
is_normal(Term) :-
    ground(Term),
    is_finite(Term).

%!  is_finite(+Term) is semidet.
%   The compiler replaces this in a program without recursive bindings.
is_finite(Term) :-
    acyclic_term(Term).

%!  is_among_terms(+Terms, +Term) is semidet.
is_among_terms([First|Rest], Term) :-
    (   same_term(First, Term)
    ->  true
    ;   is_among_terms(Rest, Term)
    ).

%!  remember_normal(+Term, +Known) is det.
remember_normal(Term, Known) :-
    (   '$term_size'(Term, 100, _)
    ->  true
    ;   Known = [A, B, C|_]
    ->  b_setval(normal_terms, [Term, A, B, C])
    ;   b_setval(normal_terms, [Term|Known])
    ).

%!  replace_thunks(?Head) is nondet.
replace_thunks(Head) :-
    (   compound(Head)
    ->  (   Head = [First|Rest]
        ->  (   atomic(First)
            ->  true
            ;   replace_field(First, 1, Head)
            ),
            replace_field(Rest, 2, Head)
        ;   functor(Head, _, Arity),
            replace_fields(1, Arity, Head)
        )
    ;   true
    ).

%!  replace_fields(+Position, +Arity, +Head) is nondet.
replace_fields(Position, Arity, Head) :-
    arg(Position, Head, Field),
    (   Position == Arity
    ->  replace_field(Field, Position, Head)
    ;   replace_field(Field, Position, Head),
        Next is Position + 1,
        replace_fields(Next, Arity, Head)
    ).

%!  replace_field(?Field, +Position, +Head) is nondet.
replace_field(Field, Position, Head) :-
    (   nonvar(Field),
        Field = thunk(_, _)
    ->  hnf(Field, Value),
        (   var(Value)
        ->  true
        ;   setarg(Position, Head, Value),
            replace_thunks(Value)
        )
    ;   compound(Field)
    ->  replace_thunks(Field)
    ;   true
    ).

%!  same_constructor(+Term, -Fields, ?Other, -OtherFields) is semidet.
%   The compound terms have one functor. An unbound Other gets new variables.
%   The compiler may put a clause for each of a program's constructors before this.
same_constructor(Term, Fields, Other, OtherFields) :-
    same_functor_as(Term, Fields, Other, OtherFields).

%!  same_functor_as(+Term, -Fields, ?Other, -OtherFields) is semidet.
same_functor_as(Term, Fields, Other, OtherFields) :-
    functor(Term, Name, Arity),
    functor(Other, Name, Arity),
    Term =.. [_|Fields],
    Other =.. [_|OtherFields].
