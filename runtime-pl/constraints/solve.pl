% From the terms of Korma.Solver to goals of a solver.

%!  prim_coerce(?Term, -Head) is nondet.
prim_coerce(Term, Head) :-
    hnf(Term, Head).

%!  prim_solve(+Solver, ?Term, -True) is nondet.
prim_solve(Solver, Term, True) :-
    prim_normal_form(Term, Normal),
    solver_term(Normal, Goal),
    atom_chars(Module, Solver),
    load_solver(Module),
    solve_goal(Goal, Module),
    True = true.

%!  load_solver(+Module) is det.
load_solver(Module) :-
    (   get_flag(Module, 1)
    ->  true
    ;   use_module(library(Module), []),
        set_flag(Module, 1)
    ).

%!  solver_term(?Normal, -Term) is det.
solver_term(Normal, Term) :-
    (   \+ compound(Normal)
    ->  Term = Normal
    ;   Normal = tuple(Chars, Parts)
    ->  atom_chars(Name, Chars),
        map_each(Parts, solver_term, Arguments),
        Term =.. [Name|Arguments],
        (   Term = Bound^_,
            nonvar(Bound)
        ->  raise(error, '`exists` needs a variable that has no value yet')
        ;   true
        )
    ;   map_each(Normal, solver_term, Term)
    ).

%!  solve_goal(+Goal, +Module) is nondet.
%   The names that start with @ are not the solver's own.
solve_goal(Goal, Module) :-
    (   Goal = '@label'(Options, Variables)
    ->  label_variables(Options, Variables)
    ;   Goal = '@within'(Variable, Low, High)
    ->  confine(Module, Variable, Low, High)
    ;   Goal = '@infimum'(Number, Bounds)
    ->  (   Module:inf(Number, Bound)
        ->  Float is float(Bound),
            Bounds = [Float]
        ;   Bounds = []
        )
    ;   Goal = '@value'(Formula, Value)
    ->  (   compound(Formula)
        ->  Module:sat(Value =:= Formula)
        ;   Value = Formula
        )
    ;   Goal = {Relation},
        computes_float(Relation)
    ->  true
    ;   call(Module:Goal)
    ).

%!  confine(+Module, ?Variable, +Low, +High) is semidet.
%   Each occurrence of a variable asks for this, and the solver would propagate anew.
confine(Module, Variable, Low, High) :-
    (   Module:fd_inf(Variable, Least),
        Module:fd_sup(Variable, Greatest),
        integer(Least),
        integer(Greatest),
        Least >= Low,
        Greatest =< High
    ->  true
    ;   Module:in(Variable, '..'(Low, High))
    ).

%!  computes_float(?Relation) is semidet.
%   Does the arithmetic of known numbers. The solver is slow at it, and takes all
%   that is near zero for zero.
computes_float(Result = Operation) :-
    ground(Operation),
    Operation \= _ / 0.0,
    Result is Operation.
