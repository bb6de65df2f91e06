% Asks the user before the search goes on to the next answer.

%!  offer_answers(+Search, +Goal, +Print, +Max) is semidet.
%   As print_answers/4. A reply is read without a buffer, since what follows it
%   on standard input belongs to the interactive loop.
offer_answers(Search, Goal, Print, Max) :-
    set_stream(user_input, buffer(false)),
    nb_setval(wants_all, false),
    print_answers(offered(Search), Goal, Print, Max).

%!  offered(+Search, +Goal, -Answer) is nondet.
%   Asks on backtracking, unless the search has left no choice.
offered(Search, Goal, Answer) :-
    call_cleanup(call(Search, Goal, Answer), Finished = true),
    (   Finished == true
    ->  true
    ;   nb_getval(answer_count, Before),
        (   true
        ;   \+ nb_getval(answer_count, Before),
            \+ wants_more,
            !,
            fail
        )
    ).

%!  wants_more is semidet.
wants_more :-
    (   nb_getval(wants_all, true)
    ->  true
    ;   format(user_error, 'More values? [Y(es)/n(o)/a(ll)] ', []),
        flush_output(user_error),
        read_reply(Chars),
        (   stream_property(user_input, tty(true)),
            Chars \== end_of_file
        ->  true
        ;   nl(user_error)
        ),
        Chars \== end_of_file,
        atom_chars(Line, Chars),
        normalize_space(atom(Word), Line),
        downcase_atom(Word, Reply),
        obey_reply(Reply)
    ).

%!  obey_reply(+Reply) is semidet.
obey_reply(Reply) :-
    (   memberchk(Reply, ['', y, yes, ;])
    ->  true
    ;   memberchk(Reply, [a, all])
    ->  nb_setval(wants_all, true)
    ;   \+ memberchk(Reply, [n, no]),
        wants_more
    ).

%!  read_reply(-Chars) is det.
%   Chars is a line, or `end_of_file`.
read_reply(Chars) :-
    get_char(user_input, Char),
    (   Char == end_of_file
    ->  Chars = end_of_file
    ;   Char == '\n'
    ->  Chars = []
    ;   read_reply(Rest),
        (   Rest == end_of_file
        ->  Chars = [Char]
        ;   Chars = [Char|Rest]
        )
    ).
