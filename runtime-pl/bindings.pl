% The answers of rule files: which are kept, and how they are printed.
%
% An answer is a term with an argument for each named variable of the goal.

%!  refine_with(+Patterns, ?Unknowns) is semidet.
%   From now on, a binding fails unless Unknowns still unify with some pattern.
refine_with(Patterns, Unknowns) :-
    keep_compatible(Unknowns, Patterns, Unknowns).

%!  keep_compatible(?Bound, +Patterns, ?Unknowns) is semidet.
keep_compatible(Bound, Patterns, Unknowns) :-
    fits_some(Patterns, Unknowns),
    term_variables(Bound, Variables),
    watch_each(Variables, Patterns, Unknowns).

%!  fits_some(+Patterns, ?Unknowns) is semidet.
fits_some([Pattern|Patterns], Unknowns) :-
    (   unifiable(Pattern, Unknowns, _)
    ->  true
    ;   fits_some(Patterns, Unknowns)
    ).

%!  watch_each(+Variables, +Patterns, ?Unknowns) is det.
watch_each([], _, _).
watch_each([Variable|Variables], Patterns, Unknowns) :-
    (   attvar(Variable)
    ->  true
    ;   freeze(Variable, keep_compatible(Variable, Patterns, Unknowns))
    ),
    watch_each(Variables, Patterns, Unknowns).

%!  is_irreducible(?Answer) is semidet.
%   No rule rewrites a part of Answer, whose variables are constants for this.
%   The program gives is_redex(+Term). A condition that takes too long to decide
%   is taken to fail: the answer is a solution either way.
is_irreducible(Answer) :-
    copy_term_nat(Answer, Copy),
    numbervars(Copy, 0, _, [functor_name('@constant')]),
    \+ (   compound(Copy),
           arg(_, Copy, Value),
           holds_redex(Value)
       ).

%!  holds_redex(+Term) is nondet.
%   The heads rule out most terms, unless protect_static_code hides them.
holds_redex(Term) :-
    \+ \+ catch(clause(is_redex(Term), _), error(permission_error(_, _, _), _), true),
    unmetered(call_with_inference_limit(is_redex(Term), 1_000_000, Result)),
    Result \== inference_limit_exceeded.
holds_redex(Term) :-
    compound(Term),
    Term \= '@constant'(_),
    arg(_, Term, Part),
    holds_redex(Part).

%!  unmetered(+Goal) is semidet.
%   Calls Goal once, and does not let a fair search interrupt it.
unmetered(Goal) :-
    b_getval(meter, Meter),
    b_setval(meter, unmetered),
    once(Goal),
    b_setval(meter, Meter).

%!  print_bindings(+Notation, +Print, +Answer) is semidet.
%   Notation is bindings(Names), or `canonical` for a term that needs no operators.
print_bindings(Notation, Print, Answer) :-
    copy_term_nat(Answer, Copy),
    Copy =.. [_|Tagged],
    map_each(Tagged, untagged, Values),
    term_variables(Values, Variables),
    letter_names(Variables, 0, Letters),
    Options = [quoted(true), variable_names(Letters), module(answers)],
    values_line(Notation, Values, Options, Line),
    call(Print, Line).

%!  values_line(+Notation, +Values, +Options, -Line) is det.
%   The versions of Prolog write floats differently. So each is written as an
%   integer of its sign, whose digits are nowhere else, and these are replaced.
values_line(Notation, Values, Options, Line) :-
    with_output_to(string(Plain), write_values(Notation, Values, Options)),
    (   sub_string(Plain, _, _, _, '.')
    ->  once(( between(1_000_000_007, inf, Mark),
               \+ sub_string(Plain, _, _, _, Mark)
             )),
        marked_floats(Values, Mark, Marked, Floats, []),
        with_output_to(string(Text), write_values(Notation, Marked, Options)),
        atomic_list_concat([First|Pieces], Mark, Text),
        with_output_to(string(Line), ( write(First), write_floats(Floats, Pieces) ))
    ;   Line = Plain
    ).

%!  marked_floats(?Terms, +Mark, -Marked, -Floats, ?End) is det.
%   Floats are the magnitudes of those in Terms, from left to right.
marked_floats([], _, [], End, End).
marked_floats([Term|Terms], Mark, [Marked|Later], Floats, End) :-
    (   float(Term),
        abs(Term) < inf
    ->  Marked is Mark * truncate(copysign(1, Term)),
        Magnitude is abs(Term),
        Floats = [Magnitude|Rest]
    ;   compound(Term)
    ->  compound_name_arguments(Term, Name, Parts),
        marked_floats(Parts, Mark, MarkedParts, Floats, Rest),
        compound_name_arguments(Marked, Name, MarkedParts)
    ;   Marked = Term,
        Floats = Rest
    ),
    marked_floats(Terms, Mark, Later, Rest, End).

%!  write_floats(+Floats, +Pieces) is det.
%   Each piece of text follows its float.
write_floats([], []).
write_floats([Float|Floats], [Piece|Pieces]) :-
    float_numeral(Float, +, Numeral),
    format('~w~w', [Numeral, Piece]),
    write_floats(Floats, Pieces).

%!  write_values(+Notation, +Values, +Options) is det.
write_values(canonical, Values, Options) :-
    write_term(Values, [ignore_ops(true)|Options]).
write_values(bindings(Names), Values, Options) :-
    write('{'),
    write_named_values(Names, Values, '', Options),
    write('}').

%!  write_named_values(+Names, +Values, +Separator, +Options) is det.
write_named_values([], [], _, _).
write_named_values([Name|Names], [Value|Values], Separator, Options) :-
    format('~w~w=', [Separator, Name]),
    write_term(Value, Options),
    write_named_values(Names, Values, ', ', Options).

%!  letter_names(+Variables, +Number, -Letters) is det.
letter_names([], _, []).
letter_names([Variable|Variables], Number, [Name = Variable|Letters]) :-
    name_variables(['@variable'(Name)], Number),
    Next is Number + 1,
    letter_names(Variables, Next, Letters).

%!  untagged(?Term, -Plain) is det.
%   Gives its own spelling back to each symbol that the compiler has tagged.
untagged(Term, Plain) :-
    (   callable(Term)
    ->  Term =.. [Tagged|Parts],
        own_spelling(Tagged, Name),
        (   Parts == []
        ->  Plain = Name
        ;   map_each(Parts, untagged, PlainParts),
            compound_name_arguments(Plain, Name, PlainParts)
        )
    ;   Plain = Term
    ).

%!  own_spelling(+Tagged, -Name) is det.
own_spelling(Tagged, Name) :-
    (   \+ sub_atom(Tagged, 0, 1, _, @)
    ->  Name = Tagged
    ;   atom_concat('@float ', Text, Tagged)
    ->  atom_number(Text, Name)
    ;   atom_concat('@string ', Text, Tagged)
    ->  atom_string(Text, Name)
    ;   atom_concat('@atom ', Name, Tagged)
    ).

%!  map_arguments(?Term, +Goal, -Mapped) is det.
map_arguments(Term, Goal, Mapped) :-
    (   compound(Term)
    ->  compound_name_arguments(Term, Name, Parts),
        map_each(Parts, Goal, MappedParts),
        compound_name_arguments(Mapped, Name, MappedParts)
    ;   Mapped = Term
    ).

%!  map_each(+Terms, +Goal, -Mapped) is det.
%   As maplist/3, whose library takes longer to load than most programs to run.
map_each([], _, []).
map_each([Term|Terms], Goal, [Mapped|More]) :-
    call(Goal, Term, Mapped),
    map_each(Terms, Goal, More).

%!  report_effort_at_exit is det.
%   The last line on standard error is then `effort(Steps, Seconds).`
report_effort_at_exit :-
    statistics(cputime, Start),
    at_halt(( statistics(cputime, End),
              Seconds is End - Start,
              get_flag(steps_taken, Steps),
              report('effort(~d, ~6f).', [Steps, Seconds])
            )).
