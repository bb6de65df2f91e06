//! The stages for a rule file.
//!
//! ```text
//! text - system - needed: rules, and on as for Curry -+- link - OUT.pl
//!        system - the clauses of any other strategy --'
//! ```

mod offer;

use super::{Checked, Level, Stage, Text, generate};
use crate::analysis::analyse;
use crate::backend::{Code, Target};
use crate::diagnostic::{Diagnostic, near_miss, render_all};
use crate::link::{
    Reader, RuleFileGoal, RuleFileParts, Search, Settings, Shortcuts, fit_to_prolog, link_rule_file,
};
use crate::name::{Global, Name, Supply};
use crate::prolog::{Clause, Goal, Predicate, Term, print_predicate};
use crate::rewrite::{Format, Property, Query, Symbol, System, read_goal, read_system};
use crate::source::Sources;
use crate::strategies::{self, Method, Request, Strategy, Translation, needed};
use crate::trees::Counting;
use std::mem::{replace, take};

/// A rule file that has been read without an error.
pub struct RuleFile {
    pub system: System,
    pub sources: Sources,
    pub supply: Supply,
    module: Name,
}

/// A goal with its text.
pub struct Posed {
    pub query: Query,
    pub text: String,
}

/// How a rule file is to be compiled and run.
#[derive(Clone, Copy)]
pub struct Plan {
    pub method: Method,
    /// This matters for `needed` alone.
    pub level: Level,
    pub settings: Settings,
    pub reader: Reader,
}

/// Clauses that are ready to be linked.
struct Compiled {
    code: Code,
    shortcuts: Shortcuts,
    entry: Option<Name>,
}

impl RuleFile {
    /// Gives its messages too.
    pub fn read(text: Text, stem: &str, format: Format) -> (Option<RuleFile>, String) {
        let (mut sources, mut supply) = (Sources::default(), Supply::default());
        let file = sources.add(text.path, text.text);
        let (system, diagnostics) = read_system(format, file, &sources.file(file).text, &mut supply);
        let file = RuleFile { system, sources, supply, module: stem.into() };
        let messages = file.render(&diagnostics);
        ((!diagnostics.iter().any(Diagnostic::is_error)).then_some(file), messages)
    }

    pub fn render<'d>(&self, diagnostics: impl IntoIterator<Item = &'d Diagnostic>) -> String {
        render_all(diagnostics, &self.sources)
    }

    /// Gives its messages too.
    pub fn pose(&mut self, text: &str) -> (Option<Posed>, String) {
        let file = self.sources.add("<goal>".into(), text.into());
        let (query, diagnostics) = read_goal(&self.system, file, text, &mut self.supply);
        (query.map(|query| Posed { query, text: text.into() }), self.render(&diagnostics))
    }

    /// The goal that runs `main/0`, if there is such a function.
    pub fn main_goal(&self) -> Option<&'static str> {
        let main = Symbol::atom("main", 0);
        self.system
            .functions
            .get(&main)
            .map(|_| if self.system.is_predicate(main) { "main" } else { "main = Value" })
    }

    /// A line for each property, with the rule that breaks it, and one for the strategies that apply.
    pub fn classification(&mut self) -> String {
        let line = |property: Property| {
            let verdict = self.system.breach_of(property, &mut self.supply).map_or("yes".into(), |breach| {
                let other =
                    breach.other.map_or(String::new(), |it| format!(" (see {})", self.sources.cite(it)));
                let word = if property.is_decided() { "no" } else { "not proved" };
                format!("{word}, at {}: {}{other}", self.sources.locate(breach.rule), breach.reason)
            });
            format!("  {:<24}{verdict}\n", format!("{}:", property.name()))
        };
        let lines = Property::REPORTED.map(line).concat();
        let fitting =
            Strategy::ALL.into_iter().filter(|it| it.refusal(&self.system, &mut self.supply).is_none());
        let strategies = fitting.map(Strategy::name).collect::<Vec<_>>().join(", ");
        let asked = self.system.innermost.map_or(String::new(), |span| {
            format!("  {:<24}innermost, at {}\n", "default strategy:", self.sources.locate(span))
        });
        format!("{lines}  {:<24}{strategies}\n{asked}", "strategies:")
    }

    pub fn analysis(&mut self, query: &Query) -> String {
        analyse(&self.system, query, &mut self.supply).report(&self.sources, &mut self.supply)
    }

    /// One self-contained Prolog file. The strategy must not refuse the rules.
    pub fn build(&mut self, goal: Option<&Posed>, plan: &Plan) -> String {
        let Plan { method, settings, reader, .. } = plan;
        let query = goal.map(|goal| &goal.query);
        // The verifier drops repeated answers too, but it is the strategy's own search that it checks.
        let rewritten =
            query.filter(|_| settings.distinct && *reader != Reader::Verifier).and_then(|query| {
                strategies::with_ground_copies(&self.system, query, method.strategy, &mut self.supply)
            });
        let Compiled { mut code, shortcuts, entry } = match rewritten {
            Some((system, query)) => {
                let written = replace(&mut self.system, system);
                let compiled = self.compile(Some(&query), plan);
                self.system = written;
                compiled
            }
            None => self.compile(query, plan),
        };
        fit_to_prolog(&mut code, &mut self.supply);
        let takes_step = method.strategy == Strategy::Needed;
        let goal = goal.zip(entry).map(|(Posed { query, text }, predicate)| RuleFileGoal {
            query,
            text,
            predicate,
            takes_step,
            settings,
            reader: *reader,
        });
        let subject = format!("The rules of {} under the strategy {}", self.module, method.strategy.name());
        link_rule_file(RuleFileParts { subject, system: &self.system, goal, code, shortcuts })
    }

    fn compile(&mut self, query: Option<&Query>, Plan { method, level, settings, .. }: &Plan) -> Compiled {
        let counting = super::counting(settings.search != Search::DepthFirst, settings);
        let functions =
            self.system.reachable(query.map_or(self.functions(), |query| query.symbols().collect()));
        match self.translate(&functions, query, *method, counting) {
            Some(translation) => self.compiled(translation),
            None => self.compile_needed(query, *level, counting),
        }
    }

    fn functions(&self) -> Vec<Symbol> {
        self.system.functions.keys().copied().collect()
    }

    fn translate(
        &mut self,
        functions: &[Symbol],
        query: Option<&Query>,
        method: Method,
        counting: Counting,
    ) -> Option<Translation> {
        let RuleFile { system, sources, supply, module } = self;
        let abstract_answers =
            query.filter(|_| method.refine).map(|query| analyse(system, query, supply).patterns(supply));
        let request = Request {
            system,
            module: *module,
            sources,
            method,
            counting,
            functions,
            query,
            abstract_answers,
        };
        strategies::translate(&request, supply)
    }

    /// Such an answer holds nothing that is still to be evaluated.
    fn compiled(&mut self, Translation { predicates, entry }: Translation) -> Compiled {
        let owner = |function: Option<Symbol>| {
            Global::new(self.module, function.map_or("@goal".into(), |it| it.name))
        };
        let predicates =
            predicates.into_iter().map(|(function, predicate)| (owner(function), predicate)).collect();
        let args = ["goal", "answer"].map(|name| Term::Var(self.supply.var(name)));
        let answer = Clause {
            head: Term::compound("complete_answer", args.clone()),
            body: vec![Goal::call("call", args)],
        };
        Compiled {
            code: Code { predicates, ..Code::default() },
            shortcuts: vec![("complete_answer", vec![answer])],
            entry,
        }
    }

    /// Lends the program of `needed` to the stages of Curry, with the function for the goal.
    fn as_checked<T>(
        &mut self,
        query: Option<&Query>,
        work: impl FnOnce(&mut Checked, Option<Global>) -> T,
    ) -> T {
        let needed::Needed { program, functions, goal } =
            needed::program(&self.system, query, self.module, &mut self.supply);
        let mut checked = Checked {
            module: self.module,
            rules: program,
            goal_text: None,
            definitions: functions,
            externals: Default::default(),
            sources: take(&mut self.sources),
            supply: take(&mut self.supply),
        };
        let result = work(&mut checked, goal);
        (self.sources, self.supply) = (checked.sources, checked.supply);
        result
    }

    fn compile_needed(&mut self, query: Option<&Query>, level: Level, counting: Counting) -> Compiled {
        self.as_checked(query, |checked, goal| {
            let roots = goal.map_or(checked.definitions.clone(), |goal| vec![goal]);
            let program = checked.core(&roots, level, counting);
            let mut features = program.features();
            if goal.is_none() {
                features.admit_any_argument();
            }
            let mut target = Target::new(&program.catalog, features, &checked.sources, &mut checked.supply);
            let code = generate(&program, &roots, level, &mut target);
            Compiled { code, shortcuts: target.shortcuts(), entry: goal.map(|goal| target.predicate(goal)) }
        })
    }

    /// With no names, it shows all functions and the goal. The stages before `flat` are those of `needed`.
    pub fn explain(
        &mut self,
        names: &[String],
        goal: Option<&Posed>,
        stage: Stage,
        method: Method,
        level: Level,
    ) -> Result<String, String> {
        let named = names.iter().map(|name| self.find(name)).collect::<Result<Vec<_>, _>>()?.concat();
        let (shown, query) =
            (if names.is_empty() { self.functions() } else { named }, goal.map(|goal| &goal.query));
        let predicates: Vec<Predicate> = match stage {
            _ if stage.strategy_for(method.strategy) == Strategy::Needed => {
                let places: Vec<usize> =
                    shown.iter().filter_map(|it| self.system.functions.get_index_of(it)).collect();
                return self.as_checked(query, |checked, goal| {
                    let shown = places.iter().map(|&at| checked.definitions[at]);
                    checked.definitions = shown.chain(goal.filter(|_| names.is_empty())).collect();
                    checked.explain(&[], stage, level)
                });
            }
            Stage::Flat => {
                let style = method.strategy.flattening();
                shown
                    .iter()
                    .map(|&it| strategies::flattened(&self.system, it, style, &mut self.supply).into())
                    .collect()
            }
            _ => {
                let translation = self.translate(&self.functions(), query, method, Counting::default());
                let is_shown =
                    |owner: &Option<Symbol>| owner.map_or(names.is_empty(), |it| shown.contains(&it));
                translation
                    .into_iter()
                    .flat_map(|it| it.predicates)
                    .filter(|it| is_shown(&it.0))
                    .map(|it| it.1)
                    .collect()
            }
        };
        Ok(predicates.iter().map(print_predicate).collect::<Vec<_>>().join("\n"))
    }

    /// The functions that are called `name`, `(name)` or `name/arity`.
    fn find(&self, name: &str) -> Result<Vec<Symbol>, String> {
        let spellings = |it: &Symbol| {
            [
                it.name.to_string(),
                format!("({})", it.name),
                format!("{}/{}", it.name, it.arity),
                it.to_string(),
            ]
        };
        let found: Vec<Symbol> =
            self.functions().into_iter().filter(|it| spellings(it).contains(&name.into())).collect();
        if !found.is_empty() {
            return Ok(found);
        }
        let advice = near_miss(name.into(), self.system.functions.keys().map(|function| function.name));
        Err(format!("no rule defines `{name}`{advice}"))
    }
}

impl Stage {
    /// The strategy whose translation this stage shows, where `asked` is asked for.
    pub fn strategy_for(self, asked: Strategy) -> Strategy {
        if matches!(self, Stage::Flat | Stage::Prolog) { asked } else { Strategy::Needed }
    }
}
