//! Checks a program against Definition 8: flat linear patterns, no overlap, and constructors at the
//! same positions in all rules of a function.

use super::{Function, Program, Scheme};
use crate::ir::core::{Expr, Head};
use crate::support::name::Set;

pub fn check(program: &Program, scheme: Scheme) -> Result<(), String> {
    program.iter().try_for_each(|(name, function)| {
        check_function(function, scheme).map_err(|fault| format!("in {name}, {fault}"))
    })
}

fn check_function(function: &Function, scheme: Scheme) -> Result<(), &'static str> {
    let is_demanded = |position| function.demands.iter().any(|demand| demand.0 == position);
    if scheme == Scheme::SimpleUniform && function.demands.len() > 1 {
        return Err("there is more than one inductive position");
    }
    let mut seen = Set::default();
    for rule in &function.rules {
        let (mut vars, mut heads) = (Vec::new(), Vec::new());
        for (position, pattern) in rule.patterns.iter().enumerate() {
            match pattern {
                Expr::Con(name, args) if is_demanded(position) => {
                    heads.push(Head::Con(*name));
                    vars.extend(args);
                }
                Expr::Literal(literal) if is_demanded(position) => heads.push(Head::Literal(literal.clone())),
                Expr::Var(_) if !is_demanded(position) => vars.push(pattern),
                _ => return Err("the rules have constructors at different positions"),
            }
        }
        let mut bound = Set::default();
        if !vars.into_iter().all(|it| matches!(it, Expr::Var(var) if bound.insert(*var))) {
            return Err("a left side is not flat and linear");
        }
        if !seen.insert(heads) {
            return Err("two rules overlap");
        }
        let mut has_case = false;
        rule.body.walk(&mut |node| has_case |= matches!(node, Expr::Case(_)));
        if has_case || rule.body.free_vars().iter().any(|var| !bound.contains(var)) {
            return Err("a right side holds a case or an unbound variable");
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::super::{Rule, from_core};
    use super::*;
    use crate::pipeline::FrontEnd;
    use crate::support::name::Global;

    fn verdict(scheme: Scheme, spoil: impl FnOnce(&mut Vec<Rule>)) -> Result<(), &'static str> {
        let mut front_end = FrontEnd::of_text("M", "data N = Z | S N\nf Z Z = Z\nf (S m) (S _) = m");
        let mut whole = front_end.program_with(&[]);
        let core = whole.core(Default::default());
        let roots: Vec<_> = core.functions.keys().copied().collect();
        let mut program = from_core(&core, &roots, Scheme::Uniform, whole.supply);
        let function = &mut program[&Global::new("M".into(), "f")];
        spoil(&mut function.rules);
        check_function(function, scheme)
    }

    #[test]
    fn each_condition_of_the_definition_is_checked() {
        let uniform = |spoil: fn(&mut Vec<Rule>)| verdict(Scheme::Uniform, spoil);
        assert_eq!(uniform(|_| {}), Ok(()));
        assert_eq!(verdict(Scheme::SimpleUniform, |_| {}), Err("there is more than one inductive position"));
        assert_eq!(uniform(|rules| rules[0].patterns = rules[1].patterns.clone()), Err("two rules overlap"));
        assert_eq!(
            uniform(|rules| rules[1].patterns[1] = rules[1].patterns[0].clone()),
            Err("a left side is not flat and linear")
        );
        assert_eq!(
            uniform(|rules| rules[0].patterns[0] = rules[1].body.clone()),
            Err("the rules have constructors at different positions")
        );
    }
}
