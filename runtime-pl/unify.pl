% Strict unification, and the matching of functional patterns.

%!  prim_unify(?Left, ?Right, -True) is nondet.
prim_unify(Left, Right, True) :-
    strict_unify(Left, Right),
    True = true.

%!  strict_unify(?Left, ?Right) is nondet.
%   Evaluates both sides step by step, so a clash is found as early as it can
%   be. Evaluating Right may bind the variable that Left has given.
strict_unify(Left, Right) :-
    hnf(Left, First),
    hnf(Right, Second),
    (   var(First)
    ->  bind_variable(First, Second)
    ;   First = thunk(_, _)
    ->  strict_unify(First, Second)
    ;   var(Second)
    ->  bind_variable(Second, First)
    ;   compound(First)
    ->  unify_fields(First, Second)
    ;   same_atomic(First, Second)
    ).

%!  same_atomic(+First, +Second) is semidet.
same_atomic(First, Second) :-
    (   float(First)
    ->  First =:= Second
    ;   First == Second
    ).

%!  unify_fields(+First, +Second) is nondet.
unify_fields(First, Second) :-
    same_constructor(First, Lefts, Second, Rights),
    pairwise(Lefts, Rights, strict_unify).

%!  pairwise(+Lefts, +Rights, +Relation) is nondet.
%   The last pair is a last call.
pairwise([Left|Lefts], [Right|Rights], Relation) :-
    (   Lefts == []
    ->  call(Relation, Left, Right)
    ;   call(Relation, Left, Right),
        pairwise(Lefts, Rights, Relation)
    ).

%!  bind_variable(-Var, ?Head) is nondet.
%   Binds Var to as much of Head as is evaluated, which may wake a conjunct, and
%   then evaluates the rest. A ground term holds no unevaluated thunk.
bind_variable(Var, Head) :-
    (   (   var(Head)
        ;   ground(Head)
        )
    ->  Var = Head
    ;   evaluated_part(Head, Var, Part, Holes, [], Thunks, []),
        Var = Part,
        (   Holes == []
        ->  true
        ;   pairwise(Holes, Thunks, strict_unify)
        )
    ).

%!  evaluated_part(?Term, -Var, -Part, -Holes, ?HolesEnd, -Thunks, ?ThunksEnd)
%!      is semidet.
%   Part is Term with a new variable for each unevaluated thunk. Fails if Var
%   occurs in it: this is the occurs check.
evaluated_part(Term, Var, Part, Holes, HolesEnd, Thunks, ThunksEnd) :-
    (   \+ compound(Term)
    ->  Term \== Var,
        Part = Term,
        Holes = HolesEnd,
        Thunks = ThunksEnd
    ;   Term = thunk(_, Value)
    ->  (   var(Value)
        ->  Holes = [Part|HolesEnd],
            Thunks = [Term|ThunksEnd]
        ;   evaluated_part(Value, Var, Part, Holes, HolesEnd, Thunks, ThunksEnd)
        )
    ;   same_constructor(Term, Fields, Part, Parts),
        evaluated_parts(Fields, Var, Parts, Holes, HolesEnd, Thunks, ThunksEnd)
    ).

%!  evaluated_parts(+Terms, -Var, ?Parts, -Holes, ?HolesEnd, -Thunks, ?ThunksEnd)
%!      is semidet.
evaluated_parts([], _, [], Holes, Holes, Thunks, Thunks).
evaluated_parts([Term|Terms], Var, [Part|Parts], Holes0, Holes, Thunks0, Thunks) :-
    evaluated_part(Term, Var, Part, Holes0, Holes1, Thunks0, Thunks1),
    evaluated_parts(Terms, Var, Parts, Holes1, Holes, Thunks1, Thunks).

%!  prim_match(?Pattern, ?Term, -True) is nondet.
prim_match(Pattern, Term, True) :-
    match_pattern(Pattern, Term),
    True = true.

%!  prim_match_linear(?Pattern, ?Term, -True) is nondet.
prim_match_linear(Pattern, Term, True) :-
    prim_match(Pattern, Term, True).

%!  match_pattern(?Pattern, ?Term) is nondet.
%   Narrows Pattern, and evaluates Term only as far as Pattern has constructors.
%   A variable is bound to thunk(matched(Term), _), by which a second occurrence
%   knows that it must unify strictly.
match_pattern(Pattern, Term) :-
    (   nonvar(Pattern),
        Pattern = thunk(matched(Earlier), _)
    ->  strict_unify(Earlier, Term)
    ;   hnf(Pattern, Shape),
        (   var(Shape)
        ->  (   Shape == Term
            ->  true
            ;   Shape = thunk(matched(Term), _)
            )
        ;   hnf(Term, Head),
            match_heads(Shape, Head)
        )
    ).

%!  match_heads(+Shape, ?Head) is nondet.
match_heads(Shape, Head) :-
    (   Shape = [First|Rest]
    ->  Head = [Element|Elements],
        match_pattern(First, Element),
        match_pattern(Rest, Elements)
    ;   compound(Shape)
    ->  same_constructor(Shape, Patterns, Head, Terms),
        pairwise(Patterns, Terms, match_pattern)
    ;   var(Head)
    ->  Head = Shape
    ;   same_atomic(Shape, Head)
    ).
