% Set functions that evaluate their arguments on demand, for --lazy-sets.
%
% The search gets a view of the arguments, with a hole for each part that is not
% evaluated. A hole knows its path from the root. A part that has one value and binds
% nothing is evaluated in place. For any other the branch stops, and leaves the path in
% a trie. That part is then evaluated outside, with its choices and failures, its value
% fills the hole, and the search starts again.
%
% Holes share demand(Trie, IsMade). The trie reaches their copies in inner searches too,
% and IsMade saves a look at it.

%!  prim_all_on_demand(+Site, ?Arguments, +Function, -Values) is nondet.
prim_all_on_demand(Site, Arguments, Function, Values) :-
    on_demand(all, Site, Arguments, Function, Values).

%!  prim_first_on_demand(+Site, ?Arguments, +Function, -Values) is nondet.
prim_first_on_demand(Site, Arguments, Function, Values) :-
    on_demand(first, Site, Arguments, Function, Values).

%!  on_demand(+HowMany, +Site, ?Arguments, +Function, -Values) is nondet.
on_demand(HowMany, Site, Arguments, Function, Values) :-
    trie_new(Trie),
    functor(Demand, demand, 2),
    Demand = demand(Trie, false),
    view_of(Arguments, [1], Demand, View, 100, _),
    search_view(HowMany, Site, root(View), Demand, Function, Values).

%!  search_view(+HowMany, +Site, +Root, +Demand, +Function, -Values) is nondet.
search_view(HowMany, Site, Root, Demand, Function, Values) :-
    enclosed_meter(Meter),
    search_view(HowMany, Site, Root, Demand, Function, Meter, Values).

search_view(HowMany, Site, Root, Demand, Function, Meter, Values) :-
    nb_setarg(2, Demand, false),
    arg(1, Demand, Trie),
    outside(Function, outside(Variables, _)),
    reachable_identities(Root-Function, Identities),
    Outside = outside(Variables, Identities),
    Root = root(View),
    Goal = applied_to(View, Function),
    (   HowMany == first,
        look_ahead(Goal, Meter, Outside, Trie, Outcome)
    ->  true
    ;   search_outcome(HowMany, Goal, waiting(Site), Meter, Outside, Outcome)
    ),
    (   trie_delete(Trie, path, Path)
    ->  true
    ;   Path = none
    ),
    (   Outcome = values(Copies)
    ->  accept_values(Copies, Meter, Outside, Values)
    ;   Outcome == blocked(out_of_steps)
    ->  extended_meter(Meter, Extended),
        search_view(HowMany, Site, Root, Demand, Function, Extended, Values)
    ;   (   Path == none
        ->  Outcome = blocked(Where),
            wait_for_any(Outside, Where)
        ;   reveal(Path, Root, Site, _)
        ),
        search_view(HowMany, Site, Root, Demand, Function, Values)
    ).

%!  applied_to(?Argument, ?Function, -Normal) is nondet.
applied_to(Argument, Function, Normal) :-
    (   nonvar(Function),
        Function = partial(1, Goal)
    ->  enter(Goal, Argument, Head)
    ;   apply_function(Function, [Argument], Head)
    ),
    (   atomic(Head)
    ->  Normal = Head
    ;   prim_normal_form(Head, Normal)
    ).

%!  look_ahead(+Goal, +Meter, +Outside, +Trie, -Outcome) is semidet.
%   Passes over the branches that demand more, since a later one may give a value as it
%   is. Those may be endless, so this fails if it takes long or tells nothing.
look_ahead(Goal, Meter, Outside, Trie, Outcome) :-
    may_look_ahead,
    attempt_within(200000, first_in_view(Goal, Meter, Outside, Trie, All)),
    (   All = [_]
    ->  Outcome = values(All)
    ;   trie_lookup(Trie, path, _)
    ->  Outcome = blocked(demand)
    ).

%!  first_in_view(+Goal, +Meter, +Outside, +Trie, -All) is det.
first_in_view(Goal, Meter, Outside, Trie, All) :-
    collect_values(first, Found, enclosed_result(Goal, passing(Trie), Meter, Outside, Found), All).

%!  may_look_ahead is semidet.
%   The compiler replaces this where a limit on inferences could do harm.
may_look_ahead.

%!  view_of(?Term, +Path, +Demand, -View, +Budget, -Left) is det.
%   Up to Budget constructors that are evaluated already need no thunk in View.
view_of(Term, Path, Demand, View, Budget, Left) :-
    (   atomic(Term)
    ->  View = Term,
        Left = Budget
    ;   nonvar(Term),
        Term = thunk(_, Value),
        nonvar(Value)
    ->  view_of(Value, Path, Demand, View, Budget, Left)
    ;   Budget > 0,
        nonvar(Term),
        \+ Term = thunk(_, _),
        has_fields(Term)
    ->  Fewer is Budget - 1,
        view_below(Term, Path, Demand, View, Fewer, Left)
    ;   View = thunk(call(view_part(Term, Path, Demand)), _),
        Left = Budget
    ).

%!  has_fields(+Head) is semidet.
has_fields(Head) :-
    compound(Head),
    \+ Head = partial(_, _),
    \+ (   Head = ref(Identity),
           is_identity(Identity)
       ).

%!  view_below(+Head, +Path, +Demand, -View, +Budget, -Left) is det.
view_below(Head, Path, Demand, View, Budget, Left) :-
    (   Head = [First|Rest]
    ->  view_of(First, [1|Path], Demand, FirstView, Budget, Middle),
        view_of(Rest, [2|Path], Demand, RestView, Middle, Left),
        View = [FirstView|RestView]
    ;   compound_name_arguments(Head, Name, Fields),
        view_fields(Fields, 1, Path, Demand, Views, Budget, Left),
        compound_name_arguments(View, Name, Views)
    ).

%!  view_fields(+Fields, +Position, +Path, +Demand, -Views, +Budget, -Left) is det.
view_fields([], _, _, _, [], Left, Left).
view_fields([Field|Fields], Position, Path, Demand, [View|Views], Budget, Left) :-
    view_of(Field, [Position|Path], Demand, View, Budget, Middle),
    Next is Position + 1,
    view_fields(Fields, Next, Path, Demand, Views, Middle, Left).

%!  view_part(?Term, +Path, +Demand, -Head) is semidet.
%   A hole.
view_part(Term, Path, Demand, Head) :-
    (   arg(1, Demand, Trie),
        \+ trie_lookup(Trie, path, Path),
        only_value(Term, Root),
        \+ (   Root = partial(_, Goal),
               is_unsettled(Goal)
           )
    ->  (   has_fields(Root)
        ->  view_below(Root, Path, Demand, View, 0, _),
            Head = View
        ;   Head = Root
        )
    ;   demand_part(Term, Path, Demand, Head)
    ).

%!  demand_part(?Term, +Path, +Demand, -Head) is failure.
%   A hole that is not tried in place. To fail is much cheaper than to wait, but a search
%   inside this one would take that for a lack of values.
demand_part(_, Path, Demand, _) :-
    Demand = demand(Trie, IsMade),
    (   IsMade == true
    ->  true
    ;   trie_lookup(Trie, path, _)
    ->  true
    ;   trie_insert(Trie, path, Path),
        nb_setarg(2, Demand, true)
    ),
    \+ nb_current(enclosure, passing(Trie)),
    shift(wait(_, 'an argument of a set function')).

%!  only_value(?Term, -Head) is semidet.
%   Term has Head, which is no variable, and nothing about that belongs outside.
only_value(Term, Head) :-
    nonvar(Term),
    (   Term \= thunk(_, _)
    ->  Head = Term
    ;   arg(2, Term, Value),
        nonvar(Value)
    ->  only_value(Value, Head)
    ;   may_look_ahead,
        outside(Term, outside(Variables, _)),
        Variables == [],
        call_cleanup(reset(hnf(Term, Head), _, Rest), IsOnly = true),
        (   var(IsOnly)
        ->  !,
            fail
        ;   Rest == 0,
            nonvar(Head)
        )
    ).

%!  is_unsettled(?Term) is semidet.
%   What a function has captured holds a variable, or a thunk that is not evaluated.
is_unsettled(Term) :-
    \+ ground(Term),
    (   var(Term)
    ->  \+ is_identity(Term)
    ;   Term = thunk(_, Value)
    ->  is_unsettled(Value)
    ;   arg(_, Term, Part),
        is_unsettled(Part)
    ->  true
    ).

%!  reveal(+Path, +Root, +Site, -View) is nondet.
%   Fills the holes on the way to the part at Path.
reveal([], Root, _, Root).
reveal([Position|Path], Root, Site, View) :-
    reveal(Path, Root, Site, Parent),
    arg(Position, Parent, Part),
    (   Part = thunk(call(Hole), _)
    ->  fill_hole(Hole, Site, View),
        setarg(Position, Parent, View)
    ;   View = Part
    ).

%!  fill_hole(+Hole, +Site, -View) is nondet.
fill_hole(Hole, Site, View) :-
    Hole =.. [_, Term, Path, Demand],
    prolog_current_choice(Before),
    rigid(Term, Site, Head),
    prolog_current_choice(After),
    (   has_fields(Head)
    ->  view_below(Head, Path, Demand, View, 100, _),
        (   Before == After
        ->  true
        ;   expect_choice(Path, View)
        )
    ;   Head = partial(_, _)
    ->  prim_set_argument(Site, Head, _),
        View = Head
    ;   View = Head
    ).

%!  expect_choice(+Path, +View) is det.
%   View has been chosen, so the rest of its spine is likely to choose too.
expect_choice([Position|_], View) :-
    (   arg(Position, View, thunk(call(view_part(Term, Path, Demand)), _))
    ->  setarg(Position, View, thunk(call(demand_part(Term, Path, Demand)), _))
    ;   true
    ).
