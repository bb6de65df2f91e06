//! Prolog terms from tokens, by operator precedence.

use super::Scope;
use super::limits::{check_depth, check_length};
use super::tokens::Token;
use crate::ir::prolog::CONS;
use crate::rule_file::error::{Error, Problem};
use crate::rule_file::operators::{ARGUMENT, Fixity, HIGHEST};
use crate::rule_file::{Kind, Operators, Term};
use crate::support::name::{Name, Supply};
use crate::support::source::Span;

/// The only term of a text, with or without a full stop.
pub(super) fn read_one(
    mut tokens: Vec<(Token, Span)>,
    operators: &Operators,
    supply: &mut Supply,
) -> Result<(Term, Span), Error> {
    if let [.., (Token::Stop, _), _] = tokens[..] {
        tokens.pop();
    }
    match tokens.iter().position(|token| token.0 == Token::Stop) {
        Some(at) if at + 1 < tokens.len() => {
            Err(Error(tokens[at].1, Problem::Expected("a comma between goals")))
        }
        _ => read_clause(&tokens, operators, supply),
    }
}

/// The term of all tokens but the last, which is `Stop` or `End`.
pub(super) fn read_clause(
    tokens: &[(Token, Span)],
    operators: &Operators,
    supply: &mut Supply,
) -> Result<(Term, Span), Error> {
    let mut reader =
        TermParser { tokens, next: 0, operators, scope: Scope::new(supply), depth: 0, deepest: 0 };
    let term = reader.term(HIGHEST, "")?;
    if reader.next + 1 < tokens.len() {
        return Err(reader.stuck("an operator or a full stop"));
    }
    Ok((term, tokens[0].1.to(tokens[reader.next - 1].1)))
}

struct TermParser<'a> {
    tokens: &'a [(Token, Span)],
    next: usize,
    operators: &'a Operators,
    scope: Scope<'a>,
    /// The level of the term that is being read.
    depth: usize,
    /// The deepest level within what has been read of that term.
    deepest: usize,
}

impl<'a> TermParser<'a> {
    fn peek(&self, ahead: usize) -> &'a Token {
        self.tokens.get(self.next + ahead).map_or(&Token::End, |token| &token.0)
    }

    /// Whether no layout comes before the token that is so far ahead.
    fn is_adjacent(&self, ahead: usize) -> bool {
        let pair = self.tokens.get(self.next + ahead - 1..=self.next + ahead);
        pair.is_some_and(|pair| pair[0].1.end == pair[1].1.start)
    }

    fn opens_arguments(&self, ahead: usize) -> bool {
        *self.peek(ahead) == Token::Mark('(') && self.is_adjacent(ahead)
    }

    fn accept(&mut self, mark: char) -> bool {
        let is_there = *self.peek(0) == Token::Mark(mark);
        self.next += usize::from(is_there);
        is_there
    }

    fn close(&mut self, mark: char, expected: &'static str) -> Result<(), Error> {
        if self.accept(mark) { Ok(()) } else { Err(self.stuck(expected)) }
    }

    /// The error for a token that cannot follow a term.
    fn stuck(&self, expected: &'static str) -> Error {
        let problem = match self.peek(0) {
            Token::Atom(name) if self.operators.get(*name, Fixity::Infix).is_some() => {
                Problem::PriorityClash(*name)
            }
            _ => Problem::Expected(expected),
        };
        Error(self.tokens[self.next].1, problem)
    }

    /// A term of at most this priority. The marks in `separators` end it instead of being operators.
    fn term(&mut self, limit: u32, separators: &str) -> Result<Term, Error> {
        self.depth += 1;
        check_depth(self.depth, self.tokens[self.next].1)?;
        let beside = std::mem::replace(&mut self.deepest, self.depth);
        let term = self.operations(limit, separators)?;
        (self.depth, self.deepest) = (self.depth - 1, self.deepest.max(beside));
        Ok(term)
    }

    fn operations(&mut self, limit: u32, separators: &str) -> Result<Term, Error> {
        let (mut left, mut priority) = self.operand(limit, separators)?;
        loop {
            let name: Name = match self.peek(0) {
                Token::Atom(name) | Token::Quoted(name) => *name,
                Token::Mark(mark @ (',' | '|')) if !separators.contains(*mark) => mark.to_string().into(),
                _ => return Ok(left),
            };
            let fitting = |fixity| {
                self.operators.get(name, fixity).filter(|it| it.priority <= limit && priority <= it.left)
            };
            let postfix = fitting(Fixity::Postfix);
            let infix = fitting(Fixity::Infix).filter(|_| postfix.is_none() || self.starts_operand(1));
            let Some(operator) = infix.or(postfix) else { return Ok(left) };
            // All that has been read becomes an operand, and so lies one level deeper.
            self.deepest += 1;
            check_depth(self.deepest, self.tokens[self.next].1)?;
            self.next += 1;
            let mut args = vec![left];
            if infix.is_some() {
                args.push(self.term(operator.right, separators)?);
            }
            (left, priority) = (Term::compound(name, args), operator.priority);
        }
    }

    fn starts_operand(&self, ahead: usize) -> bool {
        match self.peek(ahead) {
            Token::Mark(mark) => "([{".contains(*mark),
            Token::Stop | Token::End => false,
            Token::Atom(name) => {
                let is = |fixity| self.operators.get(*name, fixity).is_some();
                !is(Fixity::Infix) || is(Fixity::Prefix) || self.opens_arguments(ahead + 1)
            }
            _ => true,
        }
    }

    /// A term with no infix or postfix operator at its root, and its priority.
    fn operand(&mut self, limit: u32, separators: &str) -> Result<(Term, u32), Error> {
        let (token, span) = &self.tokens[self.next];
        self.next += 1;
        let term = match token {
            Token::Variable(name) if *name == "_" => Term::Var(self.scope.supply.var("_")),
            Token::Variable(name) => self.scope.variable(*name),
            Token::Integer(value) => Term::integer(value),
            Token::Float(value) => Term::constant(Kind::Float, value.to_string()),
            Token::String(text) => Term::constant(Kind::String, *text),
            Token::Atom(name) | Token::Quoted(name) if self.opens_arguments(0) => self.application(*name)?,
            Token::Atom(name) => return self.after_atom(*name, limit, separators),
            Token::Quoted(name) => Term::constant(Kind::Atom, *name),
            Token::Mark('(') => {
                let term = self.term(HIGHEST, "")?;
                self.close(')', "an operator or `)`")?;
                term
            }
            Token::Mark('[') => self.list()?,
            Token::Mark('{') => self.braces()?,
            Token::Mark(_) | Token::Stop | Token::End => {
                return Err(Error(*span, Problem::Expected("a term")));
            }
        };
        Ok((term, 0))
    }

    /// A negative number, a prefix operator with its operand, or the atom alone.
    fn after_atom(&mut self, name: Name, limit: u32, separators: &str) -> Result<(Term, u32), Error> {
        let negative = match self.peek(0) {
            _ if name != "-" || !self.is_adjacent(0) => None,
            Token::Integer(value) => Some(Term::integer(&-value)),
            Token::Float(value) => Some(Term::constant(Kind::Float, value.negated().to_string())),
            _ => None,
        };
        if let Some(number) = negative {
            self.next += 1;
            return Ok((number, 0));
        }
        let Some(operator) = self.operators.get(name, Fixity::Prefix).filter(|_| self.starts_operand(0))
        else {
            return Ok((Term::constant(Kind::Atom, name), 0));
        };
        let limit = if limit < ARGUMENT { limit } else { HIGHEST };
        let operand = self.term(operator.right.min(limit), separators)?;
        Ok((Term::compound(name, vec![operand]), operator.priority.min(limit)))
    }

    fn application(&mut self, name: Name) -> Result<Term, Error> {
        self.next += 1;
        let args = self.sequence(",")?;
        self.close(')', "an operator, `,` or `)`")?;
        Ok(Term::compound(name, args))
    }

    /// As in SWI-Prolog, an argument may have any priority.
    fn sequence(&mut self, separators: &str) -> Result<Vec<Term>, Error> {
        let mut terms = vec![self.term(HIGHEST, separators)?];
        while self.accept(',') {
            check_length(terms.len() + 1, self.tokens[self.next].1)?;
            terms.push(self.term(HIGHEST, separators)?);
        }
        Ok(terms)
    }

    fn list(&mut self) -> Result<Term, Error> {
        if self.accept(']') {
            return Ok(Term::nil());
        }
        let elements = self.sequence(",|")?;
        let tail = if self.accept('|') { self.term(HIGHEST, ",|")? } else { Term::nil() };
        self.close(']', "an operator, `,`, `|` or `]`")?;
        Ok(elements.into_iter().rfold(tail, |tail, head| Term::compound(CONS, vec![head, tail])))
    }

    fn braces(&mut self) -> Result<Term, Error> {
        if self.accept('}') {
            return if self.opens_arguments(0) {
                self.application("{}".into())
            } else {
                Ok(Term::compound("{}", Vec::new()))
            };
        }
        let term = self.term(HIGHEST, "")?;
        self.close('}', "an operator or `}`")?;
        Ok(Term::compound("{}", vec![term]))
    }
}
