//! The stages for a rule file.
//!
//! ```text
//! text - system - needed: rules, and on as for Curry -+- link - OUT.pl
//!        system - the clauses of any other strategy --'
//! ```

mod interface;

use super::compile::{Compiled, Level, Request, unobserved};
use super::explain::Stage;
use super::front_end::Text;
use super::program::{Program, counting};
use crate::backend::Code;
use crate::backend::link::{
    Audience, RuleFileGoal, RuleFileParts, Search, Settings, Shortcuts, fit_to_prolog, link_rule_file,
};
use crate::ir::prolog::{Clause, Goal, Predicate, Term, print_predicate};
use crate::middle::uniform::Scheme;
use crate::rule_file::abstract_narrowing::analyse;
use crate::rule_file::strategies::{self, Method, Strategy, Translation, needed};
use crate::rule_file::{Format, Property, Query, Symbol, System, read_goal, read_system};
use crate::support::diagnostic::{Diagnostic, near_miss, render_all};
use crate::support::name::{Global, Name, Supply};
use crate::support::source::Sources;
use std::mem::replace;

/// The steps of a breadth-first turn while no other branch waits.
const LONE_TURN: usize = 100_000;

/// A rule file that has been read without an error.
pub struct RuleFile {
    pub system: System,
    pub sources: Sources,
    pub supply: Supply,
    module: Name,
}

/// A goal with its text.
pub struct ParsedGoal {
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
    pub audience: Audience,
}

impl Plan {
    fn adjusted(mut self) -> Plan {
        // Each round of deepening would commit to a rule anew, and perhaps to another.
        if self.method.dynamic_cut && self.settings.search == Search::IterativeDeepening {
            self.settings.search = Search::BreadthFirst;
        }
        if self.audience.observes() {
            self.level = Level::Textbook(Scheme::default());
            self.settings = Settings { distinct: false, ..self.settings.sequential() };
        }
        self
    }

    /// Whether each equation of the goal has a search of its own.
    fn splits_goal(&self, query: Option<&Query>) -> bool {
        self.method.strategy == Strategy::Compositional && query.is_some_and(|it| it.equations.len() > 1)
    }
}

/// Clauses that are ready to be linked.
struct Clauses {
    code: Code,
    shortcuts: Shortcuts,
    entry: Option<Name>,
}

impl RuleFile {
    /// Gives its messages too.
    pub fn read(text: Text, stem: &str, format: Format) -> (Option<RuleFile>, String) {
        let (file, diagnostics) = RuleFile::inspect(text, stem, format);
        let messages = file.render(&diagnostics);
        ((!diagnostics.iter().any(Diagnostic::is_error)).then_some(file), messages)
    }

    /// As much as can be read, which is not to be compiled if there are errors.
    pub fn inspect(text: Text, stem: &str, format: Format) -> (RuleFile, Vec<Diagnostic>) {
        let (mut sources, mut supply) = (Sources::default(), Supply::default());
        let file = sources.add(text.path, text.text);
        let (system, diagnostics) = read_system(format, file, &sources.file(file).text, &mut supply);
        (RuleFile { system, sources, supply, module: stem.into() }, diagnostics)
    }

    pub fn render<'d>(&self, diagnostics: impl IntoIterator<Item = &'d Diagnostic>) -> String {
        render_all(diagnostics, &self.sources)
    }

    /// Gives its messages too.
    pub fn parse_goal(&mut self, text: &str) -> (Option<ParsedGoal>, String) {
        let file = self.sources.add("<goal>".into(), text.into());
        let (query, diagnostics) = read_goal(&self.system, file, text, &mut self.supply);
        (query.map(|query| ParsedGoal { query, text: text.into() }), self.render(&diagnostics))
    }

    /// The goal that runs `main/0`, if there is such a function.
    pub fn main_goal(&self) -> Option<&'static str> {
        let main = Symbol::atom("main", 0);
        self.system
            .functions
            .get(&main)
            .map(|_| if self.system.is_predicate(main) { "main" } else { "main = Value" })
    }

    /// A line for each property, with the rule that breaks it, and one each for the strategies that
    /// apply and for those that are complete.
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
        let mut fitting = Strategy::ALL.to_vec();
        fitting.retain(|it| it.refusal(&self.system, &mut self.supply).is_none());
        let complete = Strategy::complete_for(&self.system, &mut self.supply);
        let [strategies, complete] = [fitting, complete].map(|all| match &all[..] {
            [] => "none".into(),
            all => all.iter().map(|it| it.name()).collect::<Vec<_>>().join(", "),
        });
        let asked = self.system.innermost.map_or(String::new(), |span| {
            format!("  {:<24}innermost, at {}\n", "default strategy:", self.sources.locate(span))
        });
        format!("{lines}  {:<24}{strategies}\n  {:<24}{complete}\n{asked}", "strategies:", "proved complete:")
    }

    pub fn analysis(&mut self, query: &Query) -> String {
        analyse(&self.system, query, &mut self.supply).report(&self.sources, &mut self.supply)
    }

    /// One self-contained Prolog file. The strategy must not refuse the rules.
    pub fn build(&mut self, goal: Option<&ParsedGoal>, plan: &Plan) -> String {
        let query = goal.map(|goal| &goal.query);
        let plan = &plan.adjusted();
        let Plan { method, settings, audience, .. } = plan;
        // The verifier drops repeated answers too, but it is the strategy's own search that it checks.
        let rewritten =
            query.filter(|_| settings.distinct && *audience != Audience::Verifier).and_then(|query| {
                strategies::with_ground_copies(&self.system, query, method.strategy, &mut self.supply)
            });
        let Clauses { mut code, mut shortcuts, entry } = match rewritten {
            Some((system, query)) => {
                let written = replace(&mut self.system, system);
                let compiled = self.compile(Some(&query), plan);
                self.system = written;
                compiled
            }
            None => self.compile(query, plan),
        };
        let mut settings = *settings;
        if let Some(threads) = settings.threads.filter(|_| plan.splits_goal(query)) {
            let args = ["parts", "answer"].map(|name| Term::Var(self.supply.var(name)));
            let options = [Term::int(threads.into()), Settings { threads: None, ..settings }.search_goal()];
            let body = vec![Goal::call("joined_on_threads", options.into_iter().chain(args.clone()))];
            shortcuts.push((
                "joined_answers",
                vec![Clause { head: Term::compound("joined_answers", args), body }],
            ));
            settings = settings.sequential();
        }
        if audience.observes() {
            let table = strategies::rule_instances(&self.system, &self.sources);
            code.predicates
                .extend((!table.clauses.is_empty()).then(|| (Global::new(self.module, "@goal"), table)));
            let body = vec![Goal::call("observe_suspension", [])];
            shortcuts.push(("branch_suspends", vec![Clause { head: Term::atom("branch_suspends"), body }]));
        }
        shortcuts
            .push(("lone_turn", vec![Clause::fact(Term::compound("lone_turn", [Term::int(LONE_TURN)]))]));
        fit_to_prolog(&mut code, &mut self.supply);
        let takes_step = method.strategy == Strategy::Needed;
        let goal = goal.zip(entry).map(|(ParsedGoal { query, text }, predicate)| RuleFileGoal {
            query,
            text,
            predicate,
            takes_step,
            settings: &settings,
            audience: *audience,
        });
        let subject = format!("The rules of {} under the strategy {}", self.module, method.strategy.name());
        link_rule_file(RuleFileParts { subject, system: &self.system, goal, code, shortcuts })
    }

    fn compile(&mut self, query: Option<&Query>, plan: &Plan) -> Clauses {
        let functions =
            self.system.reachable(query.map_or(self.functions(), |query| query.symbols().collect()));
        match self.translate(&functions, query, plan) {
            Some(translation) => self.clauses(translation),
            None => self.compile_needed(query, plan),
        }
    }

    fn functions(&self) -> Vec<Symbol> {
        self.system.functions.keys().copied().collect()
    }

    fn translate(&mut self, functions: &[Symbol], query: Option<&Query>, plan: &Plan) -> Option<Translation> {
        let Plan { method, settings, audience, .. } = *plan;
        let RuleFile { system, sources, supply, module } = self;
        let abstract_answers =
            query.filter(|_| method.refine).map(|query| analyse(system, query, supply).patterns(supply));
        let request = strategies::Request {
            system,
            module: *module,
            sources,
            method,
            counting: counting(settings.search != Search::DepthFirst, &settings),
            is_shared: settings.is_shared() && !plan.splits_goal(query),
            is_observed: audience.observes(),
            functions,
            query,
            abstract_answers,
        };
        strategies::translate(&request, supply)
    }

    /// Such an answer holds nothing that is still to be evaluated.
    fn clauses(&mut self, Translation { predicates, entry }: Translation) -> Clauses {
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
        Clauses {
            code: Code { predicates, ..Code::default() },
            shortcuts: vec![("complete_answer", vec![answer])],
            entry,
        }
    }

    /// The program of `needed`, with the function for the goal.
    fn needed_program(&mut self, query: Option<&Query>, is_observed: bool) -> (Program<'_>, Option<Global>) {
        let needed::Needed { program, functions, goal } =
            needed::program(&self.system, query, self.module, is_observed, &mut self.supply);
        (Program::new(self.module, program, functions, &self.sources, &mut self.supply), goal)
    }

    fn compile_needed(
        &mut self,
        query: Option<&Query>,
        Plan { level, settings, audience, .. }: &Plan,
    ) -> Clauses {
        let symbols = self.functions();
        let (mut program, goal) = self.needed_program(query, audience.observes());
        let functions = program.definitions.clone();
        let roots = goal.map_or(program.definitions.clone(), |goal| vec![goal]);
        let request = Request {
            is_open: goal.is_none(),
            limits_arity: false,
            ..program.request(&roots, *level, settings)
        };
        let Compiled { code, mut target, .. } =
            program.compile(&request, unobserved).expect("only the limit on arity refuses a program");
        let mut shortcuts = target.shortcuts();
        if audience.observes() && !symbols.is_empty() {
            let named: Vec<_> =
                symbols.into_iter().zip(functions.into_iter().map(|it| target.predicate(it))).collect();
            shortcuts.push(("suspended_call", strategies::symbols_of_thunks(&named, target.supply)));
        }
        Clauses { code, shortcuts, entry: goal.map(|goal| target.predicate(goal)) }
    }

    /// With no names, it shows all functions and the goal. The stages before `flat` are those of `needed`.
    pub fn explain(
        &mut self,
        names: &[String],
        goal: Option<&ParsedGoal>,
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
                let (mut program, goal) = self.needed_program(query, false);
                let named: Vec<Global> = places.iter().map(|&at| program.definitions[at]).collect();
                return program.explain_functions(
                    if names.is_empty() { &[] } else { &named },
                    goal,
                    stage,
                    level,
                );
            }
            Stage::Flat => {
                let style = method.strategy.flattening();
                shown
                    .iter()
                    .map(|&it| strategies::flattened(&self.system, it, style, &mut self.supply).into())
                    .collect()
            }
            _ => {
                let plan = Plan { method, level, settings: Settings::default(), audience: Audience::User };
                let translation = self.translate(&self.functions(), query, &plan);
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
