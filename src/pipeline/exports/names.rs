//! The names of a library's predicates. A function keeps its own unless Prolog has a claim on it.

use crate::support::name::{Name, Set};

/// What a module cannot define: control, clause syntax, the built-ins that SWI-Prolog protects, and the
/// tests that it compiles in place. Then the hooks, which would change a host that imported them.
const TAKEN: &str = "\
    !/0 ,/2 ;/2 |/2 ->/2 *->/2 \\+/1 :/2 :-/1 :-/2 ?-/1 -->/2 =>/2 ?=>/2 ./2 ./3 [|]/2 {}/1 $/0 $/1 @/2 \
    true/0 fail/0 false/0 repeat/0 halt/0 halt/1 once/1 catch/3 throw/1 end_of_file/0 \
    call/1 call/2 call/3 call/4 call/5 call/6 call/7 call/8 findall/3 bagof/3 setof/3 phrase/2 phrase/3 \
    =/2 \\=/2 ==/2 \\==/2 @</2 @=</2 @>/2 @>=/2 compare/3 unify_with_occurs_check/2 subsumes_term/2 \
    is/2 =:=/2 =\\=/2 </2 =</2 >/2 >=/2 \
    var/1 nonvar/1 atom/1 atomic/1 number/1 integer/1 float/1 rational/1 string/1 compound/1 callable/1 \
    ground/1 acyclic_term/1 functor/3 arg/3 =../2 copy_term/2 term_variables/2 numbervars/3 \
    length/2 sort/2 keysort/2 atom_length/2 atom_concat/3 sub_atom/5 atom_chars/2 atom_codes/2 \
    char_code/2 number_chars/2 number_codes/2 \
    clause/2 asserta/1 assertz/1 retract/1 retractall/1 abolish/1 current_predicate/1 predicate_property/2 \
    dynamic/1 discontiguous/1 multifile/1 initialization/1 op/3 current_op/3 \
    set_prolog_flag/2 current_prolog_flag/2 char_conversion/2 current_char_conversion/2 \
    open/3 open/4 close/1 close/2 current_input/1 current_output/1 set_input/1 set_output/1 \
    flush_output/0 flush_output/1 stream_property/2 set_stream_position/2 \
    at_end_of_stream/0 at_end_of_stream/1 nl/0 nl/1 \
    get_char/1 get_char/2 get_code/1 get_code/2 get_byte/1 get_byte/2 \
    peek_char/1 peek_char/2 peek_code/1 peek_code/2 peek_byte/1 peek_byte/2 \
    put_char/1 put_char/2 put_code/1 put_code/2 put_byte/1 put_byte/2 \
    read/1 read/2 read_term/2 read_term/3 write/1 write/2 writeq/1 writeq/2 \
    write_canonical/1 write_canonical/2 write_term/2 write_term/3 \
    thread_create/3 thread_self/1 thread_detach/1 thread_signal/2 thread_property/2 thread_send_message/2 \
    thread_get_message/1 thread_get_message/2 thread_get_message/3 \
    thread_peek_message/1 thread_peek_message/2 \
    message_queue_create/2 message_queue_destroy/1 message_queue_property/2 with_mutex/2 \
    mutex_create/2 mutex_destroy/1 mutex_lock/1 mutex_trylock/1 mutex_unlock/1 mutex_property/2 \
    term_expansion/2 term_expansion/4 goal_expansion/2 goal_expansion/4 expand_query/4 expand_answer/2 \
    portray/1 exception/3 message_hook/3 thread_message_hook/3 message_property/2 resource/2 resource/3 \
    file_search_path/2 library_directory/1 prolog_file_type/2 prolog_load_file/2 prolog_list_goal/1";

pub(super) struct PredicateNames {
    wished: Set<(Name, usize)>,
    /// As `name/arity`.
    taken: Set<String>,
}

impl PredicateNames {
    pub fn new(wished: impl Iterator<Item = (Name, usize)>) -> Self {
        PredicateNames { wished: wished.collect(), taken: TAKEN.split(' ').map(String::from).collect() }
    }

    /// The wish, or else that with as many underscores after it as make it new.
    pub fn claim(&mut self, wish: Name, arity: usize) -> Name {
        let mut name = wish;
        while name != wish && self.wished.contains(&(name, arity))
            || !self.taken.insert(format!("{name}/{arity}"))
        {
            name = format!("{name}_").into();
        }
        name
    }
}
