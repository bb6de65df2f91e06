:- begin_tests(text).

shown_float(Expression, Atom) :-
    Float is Expression,
    prim_show_float(Float, Chars),
    atom_chars(Atom, Chars).

read_float(Atom, Float) :-
    atom_chars(Atom, Chars),
    prim_read_float(Chars, Float).

test(code_survives_chr_and_ord,
     [forall(member(Code, [0, 0'7, 233, 0xD800, 0xDFFF, 0x10FFFF])),
      true(Back == Code)]) :-
    prim_chr(Code, Char),
    assertion(atom(Char)),
    prim_ord(Char, Back).

test(characters_sort_by_their_codes, Sorted == Chars) :-
    maplist(prim_chr, [0xD7FE, 0xD7FF, 0xD800, 0xDBFF, 0xDFFF, 0xE000], Chars),
    maplist(is_char, Chars),
    sort(Chars, Sorted).

test(chr_clamps, Low-High == '\x0\'-'\x10FFFF\') :-
    prim_chr(-1, Low),
    prim_chr(100000000000000000000, High).

test(show_int, Chars == ['-', '4', '2']) :-
    prim_show_int(-42, Chars).

test(show_float,
     [forall(member(Expression-Expected,
                    [ 100.0-'100.0',
                      0.1 + 0.2-'0.30000000000000004',
                      -0.0-'-0.0',
                      0.0001-'0.0001',
                      1.0e-5-'1.0e-5',
                      1.0e14-'100000000000000.0',
                      1.2e5-'120000.0',
                      1.0e15-'1.0e15',
                      -1234567890123456.0-'-1.234567890123456e15',
                      1234567890123456.5-'1234567890123456.5',
                      1.0e22-'1.0e22',
                      5.0e-324-'5.0e-324',
                      inf-'Infinity',
                      -inf-'-Infinity',
                      nan-'NaN'
                    ])),
      true(Shown == Expected)]) :-
    shown_float(Expression, Shown).

test(read_float,
     [forall(member(Numeral-Expected,
                    ['3'-3.0, '007.5'-7.5, '7E3'-7000.0, '1.5e-1'-0.15,
                     '1e+2'-100.0, '1.0e-999'-0.0])),
      true(Float == Expected)]) :-
    read_float(Numeral, Float).

test(read_float_overflows_to_infinity, Classes == [infinite, infinite]) :-
    Huge is 10 ** 400,
    findall(Class,
            ( member(Numeral, ['1.0e999', Huge]),
              read_float(Numeral, Float),
              float_class(Float, Class)
            ),
            Classes).

:- end_tests(text).
