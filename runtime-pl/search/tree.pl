% Encapsulated search as a tree that mirrors its choices, and grows on demand.
%
% A node is [Values|Children]: one value and no child, or no value and a node for each
% alternative. Code expects the runtime's thunks only in the tails of lists, so it gets
% each node as [[]|Node]. A child is a thunk that holds a copy of its branch, which has
% stopped at its first step after the choice. The compiler makes a program that reaches this report
% its steps and choices. A source is source(Site, Term), with a copy of the searched term
% that nothing evaluates, and that tells which variables are from outside.

%!  prim_search_tree(+Site, ?Term, -Node) is det.
prim_search_tree(Site, Term, [[]|Node]) :-
    outside(Term, Outside),
    copy_term_nat(Outside-Term, Outside-Copy),
    grow_tree(source(Site, Copy), whole(Copy), Node).

%!  prim_node_values(?Node, -Values) is det.
prim_node_values(Node, Values) :-
    node_parts(Node, Values, _).

%!  prim_node_children(?Node, -Children) is det.
prim_node_children(Node, Children) :-
    node_parts(Node, _, Children).

%!  node_parts(?Wrapped, -Values, -Children) is det.
node_parts(Wrapped, Values, Children) :-
    hnf(Wrapped, Cell),
    Cell = [_|Node],
    hnf(Node, Head),
    Head = [Values|Children].

%!  grow_tree(+Source, +Branch, -Node) is det.
%   Runs Branch up to its next choice that has several alternatives. Under a fair
%   search it stops now and then, so that its steps can be counted outside.
grow_tree(_, value(Value), Node) :-
    !,
    Node = [[Value]].
grow_tree(Source, Branch, Node) :-
    Source = source(Site, Term),
    outside(Term, Outside),
    b_getval(meter, Outer),
    (   atom(Outer)
    ->  MaxSteps is inf
    ;   MaxSteps = 1000
    ),
    search_outcome(all, next_branch(Branch), waiting(Site), branch(0, 0, MaxSteps, 0), Outside, Outcome),
    (   Outcome = blocked(Where)
    ->  wait_for_any(Outside, Where),
        grow_tree(Source, Branch, Node)
    ;   Outcome = values(Copies),
        relinked(Copies, Outside, Branches),
        (   Branches = [Only]
        ->  count_turn(Only),
            grow_tree(Source, Only, Node)
        ;   subtrees(Branches, Source, Children),
            Node = [[]|Children]
        )
    ).

%!  next_branch(+Branch, -Next) is nondet.
next_branch(whole(Term), Next) :-
    run_until(prim_normal_form(Term, Value), yield(Why), Left),
    stopped_branch(Left, Why, Value, Next).
next_branch(rest(_, Frames, Value), Next) :-
    resume_until(Frames, yield(Why), Left),
    stopped_branch(Left, Why, Value, Next).

%!  stopped_branch(+Left, ?Why, ?Value, -Branch) is det.
stopped_branch(Left, Why, Value, Branch) :-
    (   Left == []
    ->  Branch = value(Value)
    ;   Branch = rest(Why, Left, Value)
    ).

%!  count_turn(+Branch) is det.
count_turn(Branch) :-
    (   Branch = rest(steps, _, _)
    ->  meter_steps(1000)
    ;   meter_steps(1)
    ).

%!  subtrees(+Branches, +Source, -Children) is det.
subtrees([], _, []).
subtrees([Branch|Branches], Source, [[[]|thunk(call(grow_tree(Source, Branch)), _)]|Children]) :-
    subtrees(Branches, Source, Children).
