//! `korma install`, from a server on the loopback address, from folders and from git repositories.

use crate::support::{Outcome, Project};
use std::io::{BufRead, BufReader, Write};
use std::net::TcpListener;
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, Receiver};

const MANIFEST: &str = "{\n  \"name\": \"app\",\n  \"dependencies\": {\n    \"text\": \">= 1.0.0\"\n  }\n}\n";

/// Serves a folder over HTTP. For `NAME.stall` beside a file, it sends half of that and then waits.
fn serve(folder: PathBuf) -> (String, Receiver<()>) {
    let listener = TcpListener::bind("127.0.0.1:0").expect("a port");
    let (url, (sender, stalls)) =
        (format!("http://{}", listener.local_addr().expect("an address")), mpsc::channel());
    std::thread::spawn(move || {
        let mut stalled = Vec::new();
        for mut client in listener.incoming().flatten() {
            let request: Vec<String> = BufReader::new(&client)
                .lines()
                .map_while(Result::ok)
                .take_while(|line| !line.is_empty())
                .collect();
            let path = folder.join(&request[0].split(' ').nth(1).expect("a path")[1..]);
            let (status, body) =
                std::fs::read(&path).map_or(("404 Not Found", Vec::new()), |body| ("200 OK", body));
            let stalls = path.with_added_extension("stall").exists();
            let head =
                format!("HTTP/1.1 {status}\r\nContent-Length: {}\r\nConnection: close\r\n\r\n", body.len());
            let _ = client.write_all(&[head.as_bytes(), &body[..body.len() >> usize::from(stalls)]].concat());
            if stalls {
                stalled.push(client);
                let _ = sender.send(());
            }
        }
    });
    (url, stalls)
}

/// The package `app`, and a site with an index.
struct World(Project);

impl World {
    fn new() -> World {
        let world = World(Project::new(&[
            ("app/package.json", MANIFEST),
            ("app/src/Main.curry", "import Text\nmain = text\n"),
        ]));
        world.publish("deep", "1.0.0", r#""compilerCompatibility": {"pakcs": ">= 3.0.0, < 3.5.0"}"#, "");
        world.publish("deep", "2.0.0", r#""compilerCompatibility": {"kics2": ">= 3.0.0"}"#, "");
        world.publish(
            "text",
            "1.0.0",
            r#""dependencies": {"deep": ">= 1.0.0", "base": "^3.0.0"}"#,
            "import Deep\n",
        );
        world.publish("text", "1.1.0", r#""dependencies": {"deep": ">= 1.0.0"}"#, "import Deep\n");
        world.publish("text", "2.0.0-rc", r#""dependencies": {}"#, "");
        world.publish("old", "0.3.0", r#""dependencies": {"text": "< 1.1.0"}"#, "");
        world
    }

    /// Its one module has a function of the package's name, which gives its version.
    fn publish(&self, name: &str, version: &str, fields: &str, imports: &str) {
        let (manifest, id) = (
            format!(r#"{{"name": "{name}", "version": "{version}", {fields}}}"#),
            format!("{name}-{version}"),
        );
        self.0.write(&format!("index/{name}/{version}/package.json"), &manifest);
        self.0.write(&format!("work/{id}/package.json"), &manifest);
        let module = name[..1].to_uppercase() + &name[1..];
        self.0.write(&format!("work/{id}/src/{module}.curry"), format!("{imports}{name} = \"{version}\"\n"));
        self.sh(&format!("mkdir -p site tmp && tar czf site/{id}.tar.gz -C work/{id} . && tar czf site/INDEX.tar.gz -C index ."));
    }

    fn sh(&self, script: &str) {
        self.0.shell(script).gives("");
    }

    fn korma(&self, args: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_korma"));
        command
            .args(args)
            .current_dir(self.0.path("app"))
            .env_clear()
            .env("HOME", self.0.path(""))
            .env("TMPDIR", self.0.path("tmp"));
        command.envs(std::env::vars().filter(|(name, _)| name == "PATH" || name == "KORMA_SWIPL"));
        command
    }

    fn run(&self, args: &[&str]) -> Outcome {
        crate::support::outcome(&mut self.korma(args).into())
    }

    /// All that is in the package's folder and the temporary one.
    fn state(&self) -> String {
        self.0.shell("find app tmp | sort; find app -type f | sort | xargs cat").stdout
    }

    fn store(&self) -> String {
        self.0.shell("ls -A app/.cpm/packages | xargs").stdout
    }

    #[track_caller]
    fn refuses(&self, args: &[&str], status: i32, message: &str) {
        let before = self.state();
        self.run(args).ends(status, "", message);
        assert_eq!(self.state(), before);
    }
}

#[test]
fn dependencies_come_from_a_server() {
    let world = World::new();
    let (url, _) = serve(world.0.path("site"));
    world.run(&["install", "--index", &url]).ends(0, "", "[1/2] deep 1.0.0\n[2/2] text 1.1.0\n");
    assert_eq!(world.store(), "deep-1.0.0 text-1.1.0\n");
    world.run(&["run"]).gives("\"1.1.0\"\n");
    world.run(&["install", "--index", "nowhere"]).ends(0, "", "nothing to fetch");

    // A further package makes another give way.
    world.0.write(".cpmrc", format!("PACKAGE_INDEX_URL = {url}/none.tar.gz|{url}/INDEX.tar.gz\n"));
    world.run(&["install", "old"]).ends(0, "", "fetched 2 of 3 packages");
    assert_eq!(world.store(), "deep-1.0.0 old-0.3.0 text-1.0.0\n");
    assert_eq!(
        world.0.read("app/package.json"),
        MANIFEST.replace("1.0.0\"", "1.0.0\",\n    \"old\": \">= 0.3.0, < 1.0.0\"")
    );
    world.run(&["run"]).gives("\"1.0.0\"\n");
}

#[test]
fn an_installed_version_stays_until_an_update() {
    let world = World::new();
    world.run(&["install", "--index", "../site"]).ends(0, "", "fetched 2");
    world.publish("text", "1.2.0", r#""dependencies": {}"#, "");
    world.run(&["install", "--index", "../site", "deep"]).ends(0, "", "fetched 0");
    world.run(&["install", "--index", "../site", "--update"]).ends(0, "", "text 1.2.0");
    world.run(&["run"]).gives("\"1.2.0\"\n");
    world.run(&["install", "--index", "../site", "text@2.0.0-rc"]).ends(0, "", "text 2.0.0-rc");
    world.run(&["run"]).gives("\"2.0.0-rc\"\n");
}

#[test]
fn an_index_and_its_packages_may_be_git_repositories() {
    let world = World::new();
    let source =
        format!(r#""source": {{"git": "{}", "tag": "$version"}}"#, world.0.path("work/text-3.0.0").display());
    world.publish("text", "3.0.0", &source, "");
    let commit = "git add -A && git -c user.name=t -c user.email=t@example.org commit -qm m";
    world.sh(&format!("cd work/text-3.0.0 && git init -qb main && {commit} && git tag v3.0.0 && echo 'text = 0' > src/Text.curry && {commit}"));
    world.sh(&format!("mv index index.git && cd index.git && git init -qb main && {commit}"));
    world.run(&["install", "--index", "../index.git"]).ends(0, "", "text 3.0.0");
    world.run(&["run"]).gives("\"3.0.0\"\n");
    assert!(!world.0.path("app/.cpm/packages/text-3.0.0/.git").exists());
    world.refuses(
        &["install", "--index", "../index.git", "deep"],
        2,
        "cannot fetch deep 1.0.0: the index names no source for it",
    );
}

#[test]
fn a_conflict_is_explained() {
    let world = World::new();
    for fact in ["this package needs text >= 1.1.0\n", "old 0.3.0 needs text < 1.1.0\n"] {
        world.refuses(&["install", "--index", "../site", "text@>= 1.1.0", "old"], 1, fact);
    }
    world.refuses(
        &["install", "--index", "../site", "deep@2.0.0"],
        1,
        "deep 2.0.0 is only for kics2 >= 3.0.0",
    );
    world.refuses(
        &["install", "--index", "../site", "old@^2.0.0"],
        1,
        "needs old ^2.0.0, and there is only 0.3.0",
    );
    world.refuses(&["install", "--index", "../site", "olf"], 1, "did you mean `old`?");
    world.refuses(&["install", "--index", "../site", "../x"], 2, "is not the name of a package");
}

#[test]
fn a_failed_install_leaves_the_folder_as_it_was() {
    let world = World::new();
    let (url, _) = serve(world.0.path("site"));
    let install = ["install", "--index", &url, "old"];
    world.refuses(&["install", "--index", &format!("{url}/none")], 2, "404");
    world.sh("cp site/text-1.0.0.tar.gz whole && truncate -s -6 site/text-1.0.0.tar.gz");
    world.refuses(&install, 2, "cannot fetch text 1.0.0");
    world.sh("rm site/text-1.0.0.tar.gz");
    world.refuses(&install, 2, "text-1.0.0.tar.gz: http status: 404");
    world.sh("mv whole site/text-1.0.0.tar.gz && mkdir app/.cpm && touch app/.cpm/packages");
    world.refuses(&install, 2, "cannot install into .cpm/packages");
}

#[test]
fn so_does_an_interrupted_one() {
    let world = World::new();
    world.sh("touch site/text-1.1.0.tar.gz.stall");
    let ((url, stalls), before) = (serve(world.0.path("site")), world.state());
    let mut child = world.korma(&["install", "--index", &url]).stderr(Stdio::null()).spawn().unwrap();
    stalls.recv_timeout(std::time::Duration::from_secs(60)).unwrap();
    rustix::process::kill_process(rustix::process::Pid::from_child(&child), rustix::process::Signal::INT)
        .unwrap();
    assert_eq!((child.wait().unwrap().code(), world.state()), (Some(130), before));
}

#[test]
fn no_archive_writes_outside_its_folder() {
    let world = World::new();
    let outside = world.0.path("escaped").display().to_string();
    let (file, link) = (tar::EntryType::Regular, tar::EntryType::Symlink);
    let archives: [&[(&str, tar::EntryType, &str)]; 6] = [
        &[("../../../escaped", file, "")],
        &[(&outside, file, "")],
        &[("up", link, "../../.."), ("up/escaped", file, "")],
        &[("src/all", link, "/")],
        &[("here", link, "."), ("up", link, "here/..")],
        &[("twin", tar::EntryType::Link, "../../../app/package.json")],
    ];
    for entries in archives {
        let mut archive = tar::Builder::new(Vec::new());
        archive.append_dir_all(".", world.0.path("work/deep-1.0.0")).unwrap();
        for (name, kind, target) in entries {
            let mut header = tar::Header::new_old();
            header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
            header.as_old_mut().linkname[..target.len()].copy_from_slice(target.as_bytes());
            header.set_entry_type(*kind);
            header.set_size(0);
            header.set_mode(0o644);
            header.set_cksum();
            archive.append(&header, std::io::empty()).unwrap();
        }
        world.0.write("site/deep-1.0.0.tar.gz", archive.into_inner().unwrap());
        world.refuses(&["install", "--index", "../site"], 2, "leads out of its folder");
        assert!(!world.0.path("escaped").exists());
    }
}

#[test]
fn a_source_may_be_a_zip_file_with_one_folder() {
    let world = World::new();
    world.publish(
        "text",
        "3.0.0",
        &format!(r#""source": {{"http": "{}"}}"#, world.0.path("text.zip").display()),
        "",
    );
    let zip = |names: &[&str]| {
        let mut zip = zip::ZipWriter::new(std::fs::File::create(world.0.path("text.zip")).unwrap());
        for (name, text) in names.iter().zip(["{}", "text = 3\n"]) {
            zip.start_file(*name, zip::write::SimpleFileOptions::default()).unwrap();
            zip.write_all(text.as_bytes()).unwrap();
        }
        zip.finish().unwrap();
    };
    zip(&["package.json", "../Text.curry"]);
    world.refuses(&["install", "--index", "../index"], 2, "leads out of its folder");
    zip(&["text/package.json", "text/src/Text.curry"]);
    world.run(&["install", "--index", "../index"]).ends(0, "", "fetched 1");
    world.run(&["run"]).gives("3\n");
}

#[test]
fn a_folder_that_makes_way_is_kept_and_so_are_line_ends() {
    let world = World::new();
    world.publish("text", "1.2.0", r#""dependencies": {}"#, "");
    world.run(&["install", "--index", "../site"]).ends(0, "", "text 1.2.0");
    world.0.write("app/.cpm/packages/text-1.2.0/notes.txt", "mine");
    world.0.write("app/package.json", world.0.read("app/package.json").replacen('{', "{\r\n", 1));
    world.run(&["install", "--index", "../site", "text@< 1.2.0"]).ends(0, "", "moved text-1.2.0 to");
    assert_eq!(world.0.read("app/.cpm/replaced/text-1.2.0/notes.txt"), "mine");
    assert!(world.0.read("app/package.json").starts_with("{\r\n"));
}
