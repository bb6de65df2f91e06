% Strict unification, and the matching of functional patterns.

%!  prim_unify(?Left, ?Right, -True) is nondet.
prim_unify(Left, Right, True) :-
    strict_unify(Left, Right),
    True = true.

%!  strict_unify(?Left, ?Right) is nondet.
%   Evaluates both sides step by step, so a clash is found as early as it can be.
strict_unify(Left, Right) :-
    (   compound(Left),
        compound(Right)
    ->  unify_known(Left, Right)
    ;   var(Left),
        \+ compound(Right)
    ->  Left = Right
    ;   unify_evaluating(Left, Right)
    ).

%!  unify_in_steps(?Left, ?Right) is nondet.
%   For terms without thunks. Each binding wakes its conjuncts before the next.
unify_in_steps(Left, Right) :-
    (   compound(Left),
        compound(Right)
    ->  unify_known(Left, Right)
    ;   unify_with_occurs_check(Left, Right)
    ).

%!  unify_known(+Left, +Right) is nondet.
%   The compiler puts a clause for each of a program's constructors before this.
unify_known(Left, Right) :-
    unify_evaluating(Left, Right).

%!  unify_evaluating(?Left, ?Right) is nondet.
%   Evaluating Right may bind the variable that Left has given.
unify_evaluating(Left, Right) :-
    hnf(Left, First),
    hnf(Right, Second),
    (   var(First)
    ->  bind_variable(First, Second)
    ;   First = thunk(_, _)
    ->  unify_evaluating(First, Second)
    ;   var(Second)
    ->  bind_variable(Second, First)
    ;   atomic(First)
    ->  same_atomic(First, Second)
    ;   same_term(First, Left),
        same_term(Second, Right)
    ->  unify_fields(First, Second)
    ;   unify_known(First, Second)
    ).

%!  unify_fields(+First, +Second) is nondet.
unify_fields(First, Second) :-
    walk_step,
    (   is_reference(First)
    ->  First == Second
    ;   same_constructor(First, Lefts, Second, Rights),
        unify_pairs(Lefts, Rights)
    ).

%!  same_atomic(+First, +Second) is semidet.
same_atomic(First, Second) :-
    (   float(First)
    ->  First =:= Second
    ;   First == Second
    ).

%!  unify_pairs(+Lefts, +Rights) is nondet.
%   The last pair is a last call.
unify_pairs([Left|Lefts], [Right|Rights]) :-
    (   Lefts == []
    ->  strict_unify(Left, Right)
    ;   strict_unify(Left, Right),
        unify_pairs(Lefts, Rights)
    ).

%!  bind_variable(-Var, ?Head) is nondet.
%   Binds Var to as much of Head as is evaluated, which may wake a conjunct, and
%   then evaluates the rest. A ground term holds no unevaluated thunk. A cyclic
%   one has no end, so it is taken a constructor at a time until a thunk in it
%   fails or raises an error.
bind_variable(Var, Head) :-
    (   (   var(Head)
        ;   is_normal(Head)
        )
    ->  Var = Head
    ;   is_endless(Head)
    ->  same_constructor(Head, Fields, Shell, Holes),
        Var = Shell,
        walk_step,
        unify_pairs(Holes, Fields)
    ;   evaluated_part(Head, Var, Part, Holes, [], Thunks, []),
        Var = Part,
        (   Holes == []
        ->  true
        ;   unify_pairs(Holes, Thunks)
        )
    ).

%!  is_endless(+Head) is semidet.
%   The evaluated part of Head is cyclic. Only a recursive binding makes that.
is_endless(Head) :-
    leads_back(Head, none, 0, 1).

%!  leads_back(?Term, +Ancestor, +Left, +Span) is semidet.
%   A new ancestor is taken after twice as many steps as the last (Brent, 1980).
leads_back(Term, Ancestor, Left, Span) :-
    compound(Term),
    (   Term = thunk(_, Value)
    ->  leads_back(Value, Ancestor, Left, Span)
    ;   same_term(Term, Ancestor)
    ->  true
    ;   Left > 0
    ->  Fewer is Left - 1,
        arg(_, Term, Part),
        leads_back(Part, Ancestor, Fewer, Span)
    ;   Double is 2 * Span,
        arg(_, Term, Part),
        leads_back(Part, Term, Span, Double)
    ),
    !.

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
    ;   Term = [First|Rest]
    ->  Part = [FirstPart|RestPart],
        walk_step,
        evaluated_part(First, Var, FirstPart, Holes, HolesLater, Thunks, ThunksLater),
        evaluated_part(Rest, Var, RestPart, HolesLater, HolesEnd, ThunksLater, ThunksEnd)
    ;   same_constructor(Term, Fields, Part, Parts),
        walk_step,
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
%   knows that it must unify strictly. One that a solver constrains needs the value.
match_pattern(Pattern, Term) :-
    (   var(Pattern)
    ->  (   Pattern == Term
        ->  true
        ;   attvar(Pattern),
            \+ are_unconstrained([Pattern])
        ->  strict_unify(Pattern, Term)
        ;   Pattern = thunk(matched(Term), _)
        )
    ;   Pattern = thunk(Call, _)
    ->  (   Call = matched(Earlier)
        ->  strict_unify(Earlier, Term)
        ;   hnf(Pattern, Shape),
            match_pattern(Shape, Term)
        )
    ;   nonvar(Term),
        Term = thunk(_, _)
    ->  hnf(Term, Head),
        match_known(Pattern, Head)
    ;   match_known(Pattern, Term)
    ).

%!  match_known(+Shape, ?Head) is nondet.
%   The compiler puts a clause for each of a program's constructors before this.
match_known(Shape, Head) :-
    match_any(Shape, Head).

%!  match_any(+Shape, ?Head) is nondet.
match_any(Shape, Head) :-
    (   is_reference(Shape)
    ->  unify_evaluating(Shape, Head)
    ;   compound(Shape)
    ->  same_constructor(Shape, Patterns, Head, Terms),
        walk_step,
        match_pairs(Patterns, Terms)
    ;   float(Head)
    ->  Shape =:= Head
    ;   Head = Shape
    ).

%!  match_pairs(+Patterns, +Terms) is nondet.
match_pairs([], []).
match_pairs([Pattern|Patterns], [Term|Terms]) :-
    match_pattern(Pattern, Term),
    match_pairs(Patterns, Terms).
