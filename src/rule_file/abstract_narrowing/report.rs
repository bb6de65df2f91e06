//! What `korma analyze` prints.

use super::graph::{AbstractRule, Dependency};
use super::{Analysis, Answer};
use crate::support::name::Supply;
use crate::support::source::Sources;

impl Analysis<'_> {
    pub fn report(&self, sources: &Sources, supply: &mut Supply) -> String {
        let dependencies =
            self.rules.iter().flat_map(|rule| rule.dependencies.iter().map(move |it| (rule, it)));
        let mut sections = vec![
            section(
                "Dependency graph",
                dependencies.map(|(rule, it)| self.arrow(rule, it, sources)).collect(),
            ),
            section(
                "Abstract rules",
                self.rules.iter().map(|rule| self.system.show_rule(&rule.shell)).collect(),
            ),
        ];
        let mut lines =
            |answers: &[Answer]| answers.iter().map(|answer| self.answer(answer, supply)).collect();
        if self.stages.len() > 1 {
            for (equation, [own, _]) in self.query.equations.iter().zip(&self.stages) {
                sections.push(section(
                    &format!("Alone, {} has", self.system.show_equation(equation)),
                    lines(own),
                ));
            }
        }
        sections.extend([section("Abstract answers", lines(self.answers())), self.conclusions()]);
        sections.join("\n")
    }

    fn arrow(&self, rule: &AbstractRule, dependency: &Dependency, sources: &Sources) -> String {
        let left = |rule: &AbstractRule| self.system.show(&rule.original.left());
        let targets: Vec<String> = dependency.targets.iter().map(|&at| left(&self.rules[at])).collect();
        format!(
            "{}: {} calls {}, which unifies with {}{}",
            sources.cite(rule.original.span),
            left(rule),
            self.system.show(&dependency.call),
            if targets.is_empty() { "no left side".into() } else { targets.join(", ") },
            if dependency.is_cyclic { " (on a cycle)" } else { "" },
        )
    }

    /// A variable is `_` unless it occurs again.
    fn answer(&self, answer: &Answer, supply: &mut Supply) -> String {
        let mut names = (0..).map(|number: usize| {
            let round =
                Some(number / 26).filter(|&round| round > 0).map_or(String::new(), |round| round.to_string());
            format!("_{}{round}", char::from(b'a' + (number % 26) as u8))
        });
        let values = answer.renamed(|is_repeated| {
            supply.var(is_repeated.then(|| names.next()).flatten().unwrap_or("_".into()))
        });
        self.system.show_answer(&self.query.unknowns, &values)
    }

    fn conclusions(&self) -> String {
        if self.answers().is_empty() {
            return "The goal is unsatisfiable.\n".into();
        }
        let listed = |items: Vec<String>| if items.is_empty() { "none".into() } else { items.join(", ") };
        let ground = listed(self.ground().iter().map(|var| var.name.to_string()).collect());
        let pairs = listed(
            self.independent()
                .iter()
                .map(|[first, second]| format!("({}, {})", first.name, second.name))
                .collect(),
        );
        let widened =
            if self.is_widened { "Some calls were taken for ⊥ to keep the analysis small.\n" } else { "" };
        format!("Ground variables: {ground}\nIndependent variables: {pairs}\n{widened}")
    }
}

fn section(title: &str, lines: Vec<String>) -> String {
    let lines = if lines.is_empty() { vec!["none".into()] } else { lines };
    lines.iter().fold(format!("{title}:\n"), |text, line| format!("{text}  {line}\n"))
}
