:- begin_tests(decode).

:- use_module(library(utf8)).

%   Path names a new file that holds Bytes. It is deleted when Prolog halts.
file_with(Bytes, Path) :-
    tmp_file_stream(binary, Name, Stream),
    maplist(put_byte(Stream), Bytes),
    close(Stream),
    atom_chars(Name, Path).

encoded(Codes, Encoding, Bytes) :-
    foldl(encoded_code_of(Encoding), Codes, Bytes, []).

encoded_code_of(utf8, Code, Bytes, End) :-
    phrase(utf8_codes([Code]), Bytes, End).
encoded_code_of(utf16(Order), Code, Bytes, End) :-
    (   Code < 0x10000
    ->  Units = [Code]
    ;   High is 0xD800 + (Code - 0x10000) // 0x400,
        Low is 0xDC00 + Code mod 0x400,
        Units = [High, Low]
    ),
    foldl(unit_bytes(2, Order), Units, Bytes, End).
encoded_code_of(utf32(Order), Code, Bytes, End) :-
    unit_bytes(4, Order, Code, Bytes, End).

unit_bytes(Size, Order, Unit, Bytes, End) :-
    findall(Byte, ( between(1, Size, Place), Byte is Unit >> (8 * Place - 8) /\ 255 ), Little),
    (   Order == little
    ->  Ordered = Little
    ;   reverse(Little, Ordered)
    ),
    append(Ordered, End, Bytes).

encoding(Encoding) :-
    member(Encoding, [utf8, utf16(little), utf16(big), utf32(little), utf32(big)]).

%   Each way to read all of a file.
read_by(file, Path, Chars) :-
    prim_read_file(Path, Text),
    normalise(Text, open, Chars).
read_by(copy, Path, Chars) :-
    prim_read_file(Path, Text),
    duplicate_term(Text, Copy),
    normalise(Text, open, _),
    normalise(Copy, open, Chars).
read_by(contents, Path, Chars) :-
    prim_open_file(Path, 0, Handle),
    prim_read_contents(Handle, Text),
    normalise(Text, open, Chars).
read_by(line, Path, Chars) :-
    prim_open_file(Path, 0, Handle),
    (   prim_is_eof(Handle, true)
    ->  Chars = []
    ;   prim_read_line(Handle, Chars)
    ),
    prim_close(Handle, unit).

%   Every way gives Codes, and they print Messages between them.
reading(Bytes, Codes, Messages) :-
    file_with(Bytes, Path),
    stream_property(Error, alias(user_error)),
    with_output_to(string(Messages),
                   setup_call_cleanup(
                       ( current_output(Capture), set_stream(Capture, alias(user_error)) ),
                       findall(Chars, read_by(_, Path, Chars), Results),
                       set_stream(Error, alias(user_error)))),
    length(Results, 4),
    sort(Results, [Same]),
    maplist(char_code, Same, Codes).

%   The group has an odd length in bytes or units, so chunks end at all its places.
test(a_mark_gives_the_encoding, [forall(encoding(Encoding)), Read-Messages == Codes-""]) :-
    findall(Code, ( between(1, 4200, _), member(Code, [0'a, 0xE9, 0x1F600, 0, 0xFEFF]) ), Codes),
    encoded([0xFEFF|Codes], Encoding, Bytes),
    reading(Bytes, Read, Messages).

test(a_mark_alone_is_no_text, [forall(encoding(Encoding)), Read == []]) :-
    encoded([0xFEFF], Encoding, Bytes),
    reading(Bytes, Read, _).

test(the_ends_of_the_ranges, Read-Messages == Codes-"") :-
    Codes = [0, 0x7F, 0x80, 0x7FF, 0x800, 0x1000, 0xCFFF, 0xD7FF, 0xE000, 0x10000, 0x10FFFF],
    encoded(Codes, utf8, Bytes),
    reading(Bytes, Read, Messages).

test(what_is_malformed_gets_one_warning,
     [forall(member(Bytes-Codes,
                    [ [0xE9, 0'a, 0xE9]-[0xFFFD, 0'a, 0xFFFD],
                      [0x80, 0xC3, 0xC3, 0xA9]-[0xFFFD, 0xFFFD, 0xE9],
                      [0xEF, 0xBB]-[0xFFFD],
                      [0xC0, 0x80, 0'a]-[0xFFFD, 0'a],
                      [0xED, 0xA0, 0x80, 0'a]-[0xFFFD, 0'a],
                      [0xF4, 0x90, 0x80, 0x80, 0'a]-[0xFFFD, 0'a],
                      [0xFF, 0xFE, 0'a, 0, 0'b]-[0'a, 0xFFFD],
                      [0xFE, 0xFF, 0xDC, 0, 0, 0'a, 0xD8, 0]-[0xFFFD, 0'a, 0xFFFD]
                    ])),
      Read == Codes]) :-
    reading(Bytes, Read, Messages),
    split_string(Messages, "\n", "", [Warning, ""]),
    once(sub_string(Warning, _, _, _, "has bytes that are not UTF-")).

test(offsets_count_the_mark, Chars == [c, a, b]) :-
    encoded([0xFEFF|`abc`], utf16(big), Bytes),
    file_with(Bytes, Path),
    prim_open_file(Path, 0, Handle),
    findall(Char,
            ( member(Origin-Offset, [0-6, 0-0, 2-(-4)]),
              prim_seek(Handle, Origin, Offset, unit),
              prim_read_char(Handle, Char)
            ),
            Chars),
    prim_close(Handle, unit).

:- end_tests(decode).
