//! `korma analyze`.

use crate::driver::flags::RuleGoalFlags;
use crate::driver::stop::Stop;
use crate::driver::{files, rule_files};

pub type Flags = RuleGoalFlags;

pub fn execute(flags: &Flags) -> Result<(), Stop> {
    let mut file = rule_files::load(&flags.file)?;
    let goal = rule_files::parse_goal(&mut file, &flags.eval)?;
    files::print(&file.analysis(&goal.query))
}
