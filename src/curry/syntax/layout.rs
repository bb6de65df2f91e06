//! The layout rule, applied while parsing instead of by inserting braces and semicolons.
//!
//! The input carries the column of the enclosing block and hides a token that starts a line at or
//! left of it, so an item simply runs out of tokens. A block goes on while a semicolon or an aligned
//! line follows, and ends at anything else. That is also the parse-error rule of the Haskell report
//! (section 10.3), by which the `in` of `let x = 1 in x` ends the block.

use super::error::Expected;
use super::stream::Tokens;
use super::stuck::Parsed;
use super::token::Token;

/// The items after `where`, `let`, `do` or `of`, in braces or laid out.
pub fn block<'a, T>(
    mut item: impl FnMut(Tokens<'a>) -> Parsed<'a, T>,
) -> impl FnMut(Tokens<'a>) -> Parsed<'a, Vec<T>> {
    move |input| match input.peek() {
        _ if opens_brace(input) => braces(input, |inside| items(inside, &mut item)),
        Some(first) if first.column > input.indent => {
            let (rest, items) = items(Tokens { indent: first.column, at_item: true, ..input }, &mut item)?;
            Ok((Tokens { indent: input.indent, at_item: false, ..rest }, items))
        }
        _ => Ok((input, Vec::new())),
    }
}

/// Reads the `{` that comes next, the content without layout, and the `}`.
pub fn braces<'a, T>(input: Tokens<'a>, content: impl FnOnce(Tokens<'a>) -> Parsed<'a, T>) -> Parsed<'a, T> {
    let (rest, content) = content(Tokens { indent: 0, ..input.skip(1) })?;
    if !rest.sees("}") {
        return rest.expected(Expected::Partner { wanted: "}", opener: "{", opened: input.span() });
    }
    Ok((Tokens { indent: input.indent, ..rest.skip(1) }, content))
}

/// Lets a `then`, `else`, `in` or `where` stand where the next item would.
pub fn admit<'a>(keyword: &str, input: Tokens<'a>) -> Tokens<'a> {
    match input.rest {
        [next, ..] if next.is(keyword) && next.column == input.indent => Tokens { at_item: true, ..input },
        [_, next, ..] if input.sees(";") && next.is(keyword) && matches!(keyword, "then" | "else") => {
            admit(keyword, input.skip(1))
        }
        _ => input,
    }
}

/// Reads the `where` block of a rule. The keyword may be level with the rule, or even left of it if no
/// rule further out could own it: none awaits a `where`, or the one that does goes on after the block.
pub fn rule_locals<'a, T>(
    input: Tokens<'a>,
    locals: impl FnOnce(Tokens<'a>) -> Parsed<'a, Vec<T>>,
) -> Parsed<'a, Vec<T>> {
    let Some(keyword) = input.rest.first().filter(|next| next.is("where") && next.column < input.indent)
    else {
        return locals(admit("where", input));
    };
    let start = Tokens { indent: keyword.column, at_item: true, ..input };
    let resume =
        |(rest, items)| (Tokens { indent: input.indent, is_tentative: input.is_tentative, ..rest }, items);
    let Some(outer) = input.awaits_where else { return locals(start).map(resume) };
    let outer_goes_on = |(rest, items): &(Tokens, Vec<T>)| {
        let is_inside = |next: &Token| next.starts_line && next.column > outer && starts_item(next);
        !items.is_empty() && rest.rest.first().is_some_and(is_inside)
    };
    // One attempt within another would take exponential time.
    let attempt = (!input.is_tentative).then(|| locals(Tokens { is_tentative: true, ..start }).ok());
    Ok(attempt.flatten().filter(outer_goes_on).map_or((input, Vec::new()), resume))
}

/// Whether a token starts an alternative, a statement or a declaration, and can do nothing else.
fn starts_item(token: &Token) -> bool {
    token.starts_atom() || token.is_any(&["let", "if", "case", "fcase", "do"])
}

/// Runs a parser where the rule in this column, or none, awaits a `where`.
pub fn awaiting_where<'a, T>(
    awaits_where: Option<u32>,
    input: Tokens<'a>,
    parser: impl FnOnce(Tokens<'a>) -> Parsed<'a, T>,
) -> Parsed<'a, T> {
    let (rest, parsed) = parser(Tokens { awaits_where, ..input })?;
    Ok((Tokens { awaits_where: input.awaits_where, ..rest }, parsed))
}

/// After an error at `stuck` in the item at `start`: the next line that can begin an item.
pub fn next_item<'a>(start: Tokens<'a>, stuck: Tokens<'a>) -> Tokens<'a> {
    let from = start.skip((start.rest.len() - stuck.rest.len()).max(1));
    let begins_item = |token: &Token| {
        let continues = token.is_any(&["where", "then", "else", "in", "of", "deriving"]);
        let can_begin = token.starts_atom() || (token.keyword().is_some() && !continues);
        token.starts_line && token.column <= start.indent && can_begin
    };
    from.skip(from.rest.iter().position(begins_item).unwrap_or(from.rest.len()))
}

/// A block's brace may stand in the column of the enclosing block.
fn opens_brace(input: Tokens) -> bool {
    input.rest.first().is_some_and(|token| token.is("{"))
}

fn items<'a, T>(
    mut input: Tokens<'a>,
    item: &mut impl FnMut(Tokens<'a>) -> Parsed<'a, T>,
) -> Parsed<'a, Vec<T>> {
    let mut items = Vec::new();
    let mut line = input.rest.first();
    let mut separated = true;
    while let Some(next) = input.rest.first() {
        if next.starts_line && next.column < input.indent {
            return Ok((Tokens { ended_block: line, ..input }, items));
        }
        if next.is(";") {
            (input, separated) = (input.skip(1), true);
            continue;
        }
        let aligned = next.starts_line && next.column == input.indent;
        if !separated && !aligned {
            break;
        }
        match item(Tokens { at_item: true, ended_block: None, ..input }) {
            Ok((rest, parsed)) => {
                items.push(parsed);
                rest.limit_length(items.len())?;
                (input, separated) = (rest, false);
            }
            Err(nom::Err::Error(stuck)) if stuck.at.is_at(input) => break,
            Err(error) => return Err(error),
        }
        if aligned {
            line = Some(next);
        }
    }
    let ended_block = input.ended_block.or(line.filter(|_| input.indent > 0));
    Ok((Tokens { ended_block, ..input }, items))
}
