//! `korma install`: resolves a package's dependencies in an index, and fetches those that are missing.
//!
//! All is gathered in a temporary folder first. The package's own is changed only then, by [`commit`].

mod archive;
mod commit;
mod fetch;
mod index;

use crate::driver::files::read_source;
use crate::driver::package::Package;
use crate::driver::package::manifest::{BASE, MANIFEST, Manifest, is_package_name, with_dependency};
use crate::driver::package::resolve::{Catalogue, Solution, obstacle, resolve};
use crate::driver::package::version::{Version, admitted};
use crate::driver::stop::{REFUSED, Stop};
use crate::driver::terminal::{say, warn};
use crate::support::diagnostic::{count, near_miss};
use clap::Args;
use commit::Scratch;
use index::Index;
use std::path::Path;

#[derive(Args)]
pub struct Flags {
    /// Packages to add to the dependencies, each as NAME or as NAME@VERSIONS
    #[arg(value_name = "PACKAGE")]
    packages: Vec<String>,
    /// The index: a folder, a git repository, an archive, or a URL with INDEX.tar.gz under it [default: that of ~/.cpmrc, or the public one]
    #[arg(long, env = "KORMA_INDEX", value_name = "URL")]
    index: Option<String>,
    /// Take the highest versions that fit, where those that are installed would do too
    #[arg(long)]
    update: bool,
}

/// A package that is to be added, with the versions that were asked for.
type Addition<'a> = (&'a str, Option<&'a str>);

pub fn execute(flags: &Flags) -> Result<(), Stop> {
    let package = Package::required(Path::new("."))?;
    let additions = flags.packages.iter().map(|it| addition(it)).collect::<Result<Vec<_>, _>>()?;
    obstacle(&package.manifest).inspect(|reason| warn(&format!("this package {reason}")));
    let (installed, problems) = package.installed();
    problems.iter().for_each(|problem| warn(problem));
    if additions.is_empty()
        && !flags.update
        && let Ok(solution) = resolve(&package.manifest, &installed, &Solution::new())
    {
        say(&format!("nothing to fetch: {} in place\n", count(solution.len(), "package")));
        return Ok(());
    }
    let scratch = Scratch::open()?;
    let index = Index::fetch(flags.index.as_deref(), &scratch.path("index")).map_err(Stop::usage)?;
    let mut catalogue = index.catalogue.clone();
    installed
        .iter()
        .for_each(|(name, versions)| catalogue.entry(name.clone()).or_default().extend(versions.clone()));
    let kept = installed.iter().filter(|(name, _)| !flags.update && additions.iter().all(|it| it.0 != *name));
    let preferred: Solution = kept
        .filter_map(|(name, versions)| Some((name.clone(), versions.keys().next_back()?.clone())))
        .collect();
    let solution = choose(&package.manifest, &additions, &catalogue, &preferred)?;

    let is_new = |(name, version): &(&String, &Version)| {
        installed.get(*name).is_none_or(|all| !all.contains_key(version))
    };
    let (new, mut fetched): (Vec<_>, _) = (solution.iter().filter(is_new).collect(), Vec::new());
    for (at, (name, version)) in new.iter().enumerate() {
        say(&format!("[{}/{}] {name} {version}\n", at + 1, new.len()));
        let id = format!("{name}-{version}");
        let folder = index.fetch_package(&id, &catalogue[*name][version], &scratch.path(&id));
        fetched.push((
            id,
            folder.map_err(|reason| Stop::usage(format!("cannot fetch {name} {version}: {reason}")))?,
        ));
    }
    // Only a higher version must make way, as it could be chosen. Any other folder may be the user's own work.
    let others = |(name, chosen): (&String, &Version)| {
        let versions = installed.get(name).into_iter().flat_map(|all| all.keys());
        versions.filter(|it| *it > chosen).map(|version| format!("{name}-{version}")).collect::<Vec<_>>()
    };
    let manifest = edited_manifest(&package, &additions, &solution)?;
    scratch.commit(
        &package,
        &fetched,
        &solution.iter().flat_map(others).collect::<Vec<_>>(),
        manifest.as_deref(),
    )?;
    say(&format!("fetched {} of {}\n", fetched.len(), count(solution.len(), "package")));
    Ok(())
}

fn addition(argument: &str) -> Result<Addition<'_>, Stop> {
    let (name, versions) =
        argument.split_once('@').map_or((argument, None), |(name, versions)| (name, Some(versions)));
    match versions {
        _ if name == BASE => Err(Stop::usage("`base` is built into korma")),
        _ if !is_package_name(name) => Err(Stop::usage(format!("`{name}` is not the name of a package"))),
        Some(text) if admitted(text).is_none() => Err(Stop::usage(format!(
            "`{text}` names no versions; expected the like of 1.2.3, ^1.2.3 or '>= 1.0.0, < 2.0.0'"
        ))),
        _ => Ok((name, versions)),
    }
}

fn choose(
    manifest: &Manifest,
    additions: &[Addition],
    catalogue: &Catalogue,
    preferred: &Solution,
) -> Result<Solution, Stop> {
    let mut manifest = manifest.clone();
    for &(name, versions) in additions {
        let Some(known) = catalogue.get(name) else {
            let near = near_miss(name.into(), catalogue.keys().map(Into::into));
            return Err(Stop::new(REFUSED, format!("the index has no package `{name}`{near}")));
        };
        let any = if known.keys().any(Version::is_release) { ">= 0.0.0" } else { ">= 0.0.0-0" };
        let constraint = versions.or(manifest.needs.get(name).map(String::as_str)).unwrap_or(any).to_owned();
        manifest.needs.insert(name.into(), constraint);
    }
    resolve(&manifest, catalogue, preferred).map_err(|facts| {
        Stop::new(REFUSED, format!("no versions of the dependencies fit together\n{}", facts.join("\n")))
    })
}

/// Nothing, if it stays as it is.
fn edited_manifest(
    package: &Package,
    additions: &[Addition],
    solution: &Solution,
) -> Result<Option<String>, Stop> {
    let file = read_source(&package.root.join(MANIFEST)).map_err(Stop::usage)?;
    // The line ends and a byte-order mark stay as they are, if the file is UTF-8.
    let written =
        std::fs::read_to_string(&file.path).ok().filter(|it| !it.contains('\0')).unwrap_or(file.text);
    let (mark, before) = written.split_at(written.len() - written.trim_start_matches('\u{feff}').len());
    let mut text = before.to_owned();
    for &(name, versions) in additions
        .iter()
        .filter(|(name, versions)| versions.is_some() || !package.manifest.needs.contains_key(*name))
    {
        let constraint = versions.map(str::to_owned).or_else(|| solution.get(name).map(Version::compatible));
        let constraint = constraint.ok_or_else(|| Stop::usage(format!("`{name}` is this package itself")))?;
        text = with_dependency(&text, name, &constraint)
            .ok_or_else(|| Stop::usage(format!("{} must hold an object", file.path)))?;
    }
    Ok((text != before).then(|| mark.to_owned() + &text))
}
