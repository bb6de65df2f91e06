% Set functions that evaluate their arguments on demand, for --lazy-sets.
%
% The search gets a view of the arguments, with a hole for each part that is not
% evaluated. A hole knows its path from the root. A part that has one value and binds
% nothing is evaluated in place. For any other the branch stops and demands the path.
% That part is then evaluated outside, with its choices and failures, its value fills the
% hole, and the search starts again.
%
% Holes share demand(Trie, Path), where Path is the first that is demanded, or `none`.
% An inner search may have only a copy of a hole, so there the path goes into the trie.
% A branch that has moved to another thread takes a new trie, since others share the old.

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
    Demand = demand(Trie, none),
    view_of(Arguments, [1], Demand, View, 100, _),
    enclosed_meter(Meter),
    thread_self(Thread),
    search_view(asked(HowMany, Site, Function, Thread), root(View), Demand, Meter, Values).

%!  search_view(+Asked, +Root, +Demand, +Meter, -Values) is nondet.
search_view(Asked, Root, Demand, Meter, Values) :-
    Asked = asked(HowMany, Site, Function, _),
    Root = root(View),
    outside(Function, outside(Variables, _)),
    reachable_identities(Root-Function, Identities),
    Outside = outside(Variables, Identities),
    Goal = applied_to(View, Function),
    (   HowMany == first,
        Identities == [],
        look_in_place(View, Function, Demand, Outcome)
    ->  true
    ;   HowMany == first,
        look_ahead(Goal, Meter, Outside, Demand, Outcome)
    ->  true
    ;   search_outcome(HowMany, Goal, waiting(Site), Meter, Outside, Outcome)
    ),
    take_demand(Demand, Path),
    (   Outcome = own(Own),
        (   Own = [_]
        ;   Path == none
        )
    ->  Values = Own
    ;   Outcome = values(Copies)
    ->  accept_values(Copies, Meter, Outside, Values)
    ;   Outcome == blocked(out_of_steps)
    ->  extended_meter(Meter, Extended),
        search_again(Asked, Root, Demand, Extended, Values)
    ;   (   Path == none
        ->  Outcome = blocked(Where),
            wait_for_any(Outside, Where)
        ;   reveal(Path, Root, Site, _)
        ),
        enclosed_meter(Fresh),
        search_again(Asked, Root, Demand, Fresh, Values)
    ).

%!  search_again(+Asked, +Root, +Demand, +Meter, -Values) is nondet.
search_again(Asked, Root, Demand, Meter, Values) :-
    thread_self(Thread),
    Asked = asked(HowMany, Site, Function, Before),
    (   Thread == Before
    ->  search_view(Asked, Root, Demand, Meter, Values)
    ;   trie_new(Trie),
        setarg(1, Demand, Trie),
        search_view(asked(HowMany, Site, Function, Thread), Root, Demand, Meter, Values)
    ).

%!  take_demand(+Demand, -Path) is det.
take_demand(Demand, Path) :-
    Demand = demand(Trie, Own),
    (   trie_delete(Trie, path, Inner),
        Own == none
    ->  Path = Inner
    ;   Path = Own,
        nb_setarg(2, Demand, none)
    ).

%!  applied_to(?View, ?Function, -Normal) is nondet.
%   A hole must not leave the search in a function value, so that demands all of View.
applied_to(View, Function, Normal) :-
    (   nonvar(Function),
        Function = partial(1, Goal)
    ->  enter(Goal, View, Head)
    ;   apply_function(Function, [View], Head)
    ),
    (   atomic(Head)
    ->  Normal = Head
    ;   prim_normal_form(Head, Normal),
        (   share_variable(Normal, View)
        ->  prim_normal_form(View, _)
        ;   true
        )
    ).

%!  share_variable(?Term, ?Other) is semidet.
share_variable(Term, Other) :-
    term_variables(Term, Own),
    Own \== [],
    term_variables(Other, Others),
    joined(Own, Others, Both),
    \+ are_unbound(Both).

%!  look_in_place(+View, ?Function, +Demand, -Outcome) is semidet.
%   As look_ahead/5, where the search can change nothing outside, and so needs no copy.
look_in_place(View, Function, Demand, own(Values)) :-
    may_look_ahead,
    ground(Function),
    b_getval(meter, unmetered),
    b_getval(enclosure, Outer),
    Demand = demand(Trie, _),
    b_setval(enclosure, Trie),
    attempt_ahead(first_applied(View, Function, Values)),
    b_setval(enclosure, Outer).

%!  first_applied(+View, ?Function, -Values) is det.
first_applied(View, Function, Values) :-
    (   applied_to(View, Function, Value)
    ->  Values = [Value]
    ;   Values = []
    ).

%!  look_ahead(+Goal, +Meter, +Outside, +Demand, -Outcome) is semidet.
%   Passes over the branches that demand more, since a later one may give a value as it
%   is. Those may be endless, so this fails if it takes long or tells nothing. As a
%   policy, the trie drops the branches that wait, and lets its own holes fail.
look_ahead(Goal, Meter, Outside, Demand, Outcome) :-
    may_look_ahead,
    arg(1, Demand, Trie),
    attempt_ahead(findall(Found, first_result(Goal, Trie, Meter, Outside, Found), All)),
    (   All = [_]
    ->  Outcome = values(All)
    ;   (   \+ Demand = demand(_, none)
        ;   trie_lookup(Trie, path, _)
        )
    ->  Outcome = blocked(demand)
    ).

%!  attempt_ahead(+Search) is semidet.
attempt_ahead(Search) :-
    attempt_within(200000, Search).

%!  first_result(+Goal, +Policy, +Meter, +Outside, -Found) is semidet.
first_result(Goal, Policy, Meter, Outside, Found) :-
    enclosed_result(Goal, Policy, Meter, Outside, Found),
    !.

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
    (   \+ Demand = demand(_, Path),
        only_value(Term, Root),
        \+ (   Root = partial(_, Goal),
               is_unsettled(Goal)
           )
    ->  (   has_fields(Root)
        ->  view_below(Root, Path, Demand, View, 0, _),
            Head = View
        ;   Head = Root
        )
    ;   demand_part(Path, Demand)
    ).

%!  demand_part(+Path, +Demand) is failure.
%   The compiler makes this the code of a thunk demanded(Term, Path, Demand), a hole that is
%   not tried in place. To fail is much cheaper than to wait, but a search inside this one
%   would take that for a lack of values. Path needs no copy, as it was ground from the start.
demand_part(Path, Demand) :-
    Demand = demand(Trie, First),
    b_getval(enclosure, Policy),
    (   Policy == Trie
    ->  First == none,
        nb_linkarg(2, Demand, Path),
        fail
    ;   (   trie_lookup(Trie, path, _)
        ->  true
        ;   trie_insert(Trie, path, Path)
        ),
        hole_site(Site),
        shift(wait(_, Site))
    ).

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
    (   Part = thunk(Hole, _)
    ->  (   Hole = demanded(Term, Own, Demand)
        ->  true
        ;   Hole = call(view_part(Term, Own, Demand))
        ),
        fill_hole(Term, Own, Demand, Site, View),
        setarg(Position, Parent, View)
    ;   View = Part
    ).

%!  fill_hole(?Term, +Path, +Demand, +Site, -View) is nondet.
fill_hole(Term, Path, Demand, Site, View) :-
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
    ->  setarg(Position, View, thunk(demanded(Term, Path, Demand), _))
    ;   true
    ).
