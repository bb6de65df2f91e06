% Writes the terms of rule files so that korma reads them back.
%
% The layout is that of writeq/1. That predicate will not do itself: it has other
% operators than a rule file, it gives '.'/2 and '$VAR'/1 a meaning, and a deep
% term overflows its C stack.
%
% Syntax is a list of Name-Role, from the compiler. A role is one of
%
%   - prefix(Priority, Right), infix(Priority, Left, Right), postfix(Priority, Left)
%   - `sign` or `quoted`, for a name outside ASCII that is no word
%   - `clings`: directly after `=` it would be read as the rest of an operator
%
% Last and Next say what has been written last, before and after a call: a class
% of character_class/4, `equals` at the start of a value, prefix(Class) after a
% prefix operator, or `minus` after the prefix operator `-`.

%!  write_within(+Term, +Limit, +Syntax, +Last, -Next) is det.
%   In brackets if its priority is above Limit. A variable is '@variable'(Name).
write_within(Term, Limit, Syntax, Last, Next) :-
    (   atomic(Term)
    ->  put_symbol(Term, Syntax, Last, Next)
    ;   Term = '@variable'(Name)
    ->  put_token(Name, letter, Syntax, Last),
        Next = letter
    ;   Term = [First|Rest]
    ->  put_char('['),
        Next = mark,
        write_elements(Rest, First, Syntax)
    ;   Term = {Inside}
    ->  put_token('{', opening, Syntax, Last),
        write_within(Inside, 1200, Syntax, mark, _),
        put_char('}'),
        Next = mark
    ;   operator_form(Term, Syntax, Priority, Form)
    ->  (   Priority > Limit
        ->  write_bracketed(Term, Syntax, Last, Next)
        ;   write_operation(Form, Syntax, Last, Next)
        )
    ;   compound_name_arguments(Term, Tagged, [First|Rest]),
        (   Last == mark
        ->  put_after_mark(Tagged, Syntax)
        ;   put_symbol(Tagged, Syntax, Last, _)
        ),
        put_char('('),
        Next = mark,
        write_arguments(Rest, First, Syntax)
    ).

%!  write_bracketed(+Term, +Syntax, +Last, -Next) is det.
write_bracketed(Term, Syntax, Last, mark) :-
    put_token('(', opening, Syntax, Last),
    write_within(Term, 1200, Syntax, mark, _),
    put_char(')').

%!  write_argument(+Term, +Syntax) is det.
write_argument(Term, Syntax) :-
    (   atomic(Term)
    ->  put_after_mark(Term, Syntax)
    ;   write_within(Term, 999, Syntax, mark, _)
    ).

%!  write_arguments(+Rest, +First, +Syntax) is det.
write_arguments(Rest, First, Syntax) :-
    write_argument(First, Syntax),
    (   Rest = [Second|More]
    ->  put_char(','),
        write_arguments(More, Second, Syntax)
    ;   put_char(')')
    ).

%!  write_elements(+Rest, +First, +Syntax) is det.
write_elements(Rest, First, Syntax) :-
    write_argument(First, Syntax),
    (   Rest = [Second|More]
    ->  put_char(','),
        write_elements(More, Second, Syntax)
    ;   Rest == []
    ->  put_char(']')
    ;   put_char('|'),
        write_argument(Rest, Syntax),
        put_char(']')
    ).

%!  operator_form(+Term, +Syntax, -Priority, -Form) is semidet.
%   A name in quotes is never read as a prefix operator, and one that is both
%   postfix and infix may be taken for the latter.
operator_form(Term, Syntax, Priority, Form) :-
    compound(Term),
    compound_name_arguments(Term, Tagged, Operands),
    own_spelling(Tagged, Name),
    (   Operands = [Left, Right]
    ->  memberchk(Name-infix(Priority, OnLeft, OnRight), Syntax),
        Form = infix(Tagged, Left-OnLeft, Right-OnRight, Priority)
    ;   Operands = [Operand],
        (   memberchk(Name-prefix(Priority, OnRight), Syntax),
            symbol_token(Tagged, Syntax, _, First, _),
            First \== quote
        ->  Form = prefix(Tagged, Operand-OnRight)
        ;   memberchk(Name-postfix(Priority, OnLeft), Syntax),
            \+ memberchk(Name-infix(_, _, _), Syntax),
            Form = postfix(Tagged, Operand-OnLeft, Priority)
        )
    ).

%!  write_operation(+Form, +Syntax, +Last, -Next) is det.
write_operation(prefix(Tagged, Operand), Syntax, Last, Next) :-
    put_symbol(Tagged, Syntax, Last, Class),
    (   Tagged == (-)
    ->  write_operand(Operand, Syntax, minus, Next)
    ;   write_operand(Operand, Syntax, prefix(Class), Next)
    ).
write_operation(postfix(Tagged, Operand, Priority), Syntax, Last, Next) :-
    write_left_operand(Operand, Priority, Syntax, Last, Before),
    put_symbol(Tagged, Syntax, Before, Next).
write_operation(infix(Tagged, Left, Right, Priority), Syntax, Last, Next) :-
    write_left_operand(Left, Priority, Syntax, Last, Before),
    put_infix(Tagged, Syntax, Before, After),
    write_operand(Right, Syntax, After, Next).

%!  put_infix(+Tagged, +Syntax, +Last, -Next) is det.
%   An operator that needs a space before it gets one after it too.
put_infix(Tagged, Syntax, Last, Next) :-
    symbol_token(Tagged, Syntax, Text, First, Class),
    (   memberchk(Tagged, [',', '|'])
    ->  put_char(Tagged),
        Next = mark
    ;   needs_space(Last, First)
    ->  format(' ~w ', [Text]),
        Next = mark
    ;   write(Text),
        Next = Class
    ).

%!  write_left_operand(+Operand, +Priority, +Syntax, +Last, -Next) is det.
%   In brackets too if its own right operand would take in the operator after it.
write_left_operand(Term-Limit, Priority, Syntax, Last, Next) :-
    (   operator_form(Term, Syntax, _, Form),
        memberchk(Form, [prefix(_, _-Priority), infix(_, _, _-Priority, _)])
    ->  write_bracketed(Term, Syntax, Last, Next)
    ;   write_operand(Term-Limit, Syntax, Last, Next)
    ).

%!  write_operand(+Operand, +Syntax, +Last, -Next) is det.
%   Operand is Term-Limit. A constant that is an operator is put in brackets.
write_operand(Term-Limit, Syntax, Last, Next) :-
    (   atom(Term),
        own_spelling(Term, Name),
        (   memberchk(Name-prefix(_, _), Syntax)
        ;   memberchk(Name-infix(_, _, _), Syntax)
        ;   memberchk(Name-postfix(_, _), Syntax)
        )
    ->  write_bracketed(Term, Syntax, Last, Next)
    ;   write_within(Term, Limit, Syntax, Last, Next)
    ).

%!  put_symbol(+Tagged, +Syntax, +Last, -Next) is det.
put_symbol(Tagged, Syntax, Last, Next) :-
    symbol_token(Tagged, Syntax, Text, First, Next),
    put_token(Text, First, Syntax, Last).

%!  put_after_mark(+Tagged, +Syntax) is det.
%   Most symbols stand between marks, where no space depends on their characters.
put_after_mark(Tagged, Syntax) :-
    untagged(Tagged, Name),
    (   memberchk(Name-quoted, Syntax)
    ->  put_symbol(Tagged, Syntax, mark, _)
    ;   write_constant(Name)
    ).

%!  write_constant(+Name) is det.
%   The versions of Prolog write floats differently.
write_constant(Name) :-
    (   float(Name),
        abs(Name) < inf
    ->  float_numeral(Name, +, Numeral),
        write(Numeral)
    ;   write_term(Name, [quoted(true), module(system)])
    ).

%!  symbol_token(+Tagged, +Syntax, -Text, -First, -Final) is det.
%   First and Final are the classes of the characters at the ends of Text.
symbol_token(Tagged, Syntax, Text, First, Final) :-
    untagged(Tagged, Name),
    with_output_to(atom(Written), write_constant(Name)),
    (   Written == Name,
        memberchk(Name-quoted, Syntax)
    ->  atomic_list_concat(Pieces, \, Name),
        atomic_list_concat(Pieces, \\, Escaped),
        atomic_list_concat(['\'', Escaped, '\''], Text)
    ;   Text = Written
    ),
    sub_atom(Text, 0, 1, _, Start),
    sub_atom(Text, _, 1, 0, End),
    character_class(Start, Name, Syntax, First),
    character_class(End, Name, Syntax, Final).

%!  character_class(+Character, +Name, +Syntax, -Class) is det.
%   Class is `letter`, `digit`, `sign`, `quote`, `opening` or `mark`.
character_class(Character, Name, Syntax, Class) :-
    (   Character @> '\x7f\'
    ->  (   memberchk(Name-sign, Syntax)
        ->  Class = sign
        ;   Class = letter
        )
    ;   char_type(Character, csymf)
    ->  Class = letter
    ;   char_type(Character, digit)
    ->  Class = digit
    ;   char_type(Character, prolog_symbol)
    ->  Class = sign
    ;   Character == '\''
    ->  Class = quote
    ;   Character == '{'
    ->  Class = opening
    ;   Class = mark
    ).

%!  put_token(+Text, +First, +Syntax, +Last) is det.
put_token(Text, First, Syntax, Last) :-
    (   (   Last == equals
        ->  clings_to_equals(Text, Syntax)
        ;   needs_space(Last, First)
        )
    ->  put_char(' ')
    ;   true
    ),
    write(Text).

%!  clings_to_equals(+Text, +Syntax) is semidet.
%   Text may be a negative number.
clings_to_equals(Text, Syntax) :-
    (   memberchk(Text-clings, Syntax)
    ->  true
    ;   sub_atom(Text, 0, 1, _, -),
        memberchk((-)-clings, Syntax)
    ).

%!  needs_space(+Last, +First) is semidet.
needs_space(letter, First) :-
    memberchk(First, [letter, digit]).
needs_space(digit, First) :-
    memberchk(First, [letter, digit, quote]).
needs_space(sign, sign).
needs_space(quote, quote).
needs_space(minus, First) :-
    memberchk(First, [sign, digit, opening]).
needs_space(prefix(Class), First) :-
    (   First == opening
    ->  true
    ;   needs_space(Class, First)
    ).
