//! Refuses a program that SWI-Prolog could not load.

use crate::ir::core::Program;
use crate::support::diagnostic::Diagnostic;

/// A predicate has at most 1,024 arguments, and the back ends add a few to a function's own.
const MAX_PARAMETERS: usize = 1000;

/// The parser limits the parameters that are written. Lambda lifting adds the variables in use.
pub(super) fn check_arities(program: &Program) -> Result<(), Box<Diagnostic>> {
    let Some(function) = program.functions.values().find(|it| it.params.len() > MAX_PARAMETERS) else {
        return Ok(());
    };
    let message = format!("this code needs more than {MAX_PARAMETERS} local variables at once");
    Err(Diagnostic::error(function.origin.span, message)
        .note("Keep the values in a list or a record.")
        .into())
}
