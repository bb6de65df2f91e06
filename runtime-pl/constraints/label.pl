% The search for values of finite-domain variables.

%!  label_variables(+Options, ?Variables) is nondet.
%   An optimum is found on a copy, so that the conjuncts which its values wake may
%   still choose.
label_variables(Options, Variables) :-
    map_each([selection, choice, order, aim, counter], last_option(Options), Chosen),
    Chosen = [Selection, Choice, Order, Aim, Counter],
    (   Aim == all
    ->  label_counting(Counter, [Selection, Choice, Order], Variables)
    ;   arg(1, Aim, Cost),
        Unknowns = [Cost|Variables],
        findall(Unknowns, once(label_finite([Selection, Choice, Order, Aim], Unknowns)), [Best]),
        (   Counter = assumptions(Count)
        ->  term_variables(Variables, Guessed),
            length(Guessed, Count)
        ;   true
        ),
        Unknowns = Best
    ).

%!  last_option(+Options, +Kind, -Option) is det.
last_option(Options, Kind, Option) :-
    option_kind(Kind, Kin),
    Kin = [Default|_],
    last_among(Options, Kin, Default, Option).

%!  last_among(+Options, +Kin, +Earlier, -Last) is det.
last_among([], _, Last, Last).
last_among([Option|Options], Kin, Earlier, Last) :-
    (   \+ memberchk(Option, Kin)
    ->  last_among(Options, Kin, Earlier, Last)
    ;   last_among(Options, Kin, Option, Last)
    ).

%!  option_kind(+Kind, -Options) is det.
%   The first is the default.
option_kind(selection, [leftmost, ff, ffc, min, max, random_variable(_)]).
option_kind(choice, [step, enum, bisect]).
option_kind(order, [up, down, random_value(_)]).
option_kind(aim, [all, min(_), max(_)]).
option_kind(counter, [none, assumptions(_)]).

%!  label_counting(+Counter, +Options, ?Variables) is nondet.
label_counting(none, Options, Variables) :-
    label_finite(Options, Variables).
label_counting(assumptions(Count), Options, Variables) :-
    term_variables(Variables, Unbound),
    (   Unbound == []
    ->  Count = 0
    ;   Options = [Selection|_],
        map_each(Unbound, ranked_variable(Selection), Ranked),
        keysort(Ranked, [_-Next|_]),
        label_finite(Options, [Next]),
        label_counting(assumptions(Later), Options, Unbound),
        Count is Later + 1
    ).

%!  ranked_variable(+Selection, ?Variable, -Ranked) is det.
ranked_variable(Selection, Variable, Rank-Variable) :-
    finite_solver(Module),
    (   memberchk(Selection, [ff, ffc])
    ->  Module:fd_size(Variable, Rank)
    ;   Selection == min
    ->  Module:fd_inf(Variable, Rank)
    ;   Selection == max,
        Module:fd_sup(Variable, Greatest),
        integer(Greatest)
    ->  Rank is -Greatest
    ;   Rank = 0
    ).

%!  label_finite(+Options, ?Variables) is nondet.
%   The cost of an optimum may get its bounds from the others.
label_finite(Options, Variables) :-
    finite_solver(Module),
    (   element_of(Variable, Variables),
        Module:fd_size(Variable, sup)
    ->  (   is_hidden(Variable)
        ->  wait_for(Variable, '`labeling`'),
            label_finite(Options, Variables)
        ;   raise(error, 'labeling needs a finite domain for each variable; state it with `domain` first')
        )
    ;   Module:labeling(Options, Variables)
    ).

%!  finite_solver(-Module) is det.
%   A call that named the module would count as undefined until that is loaded.
finite_solver(clpfd).
