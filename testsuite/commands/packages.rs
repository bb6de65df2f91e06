//! Curry packages: their source folders and their installed dependencies.

use crate::support::{Project, outcome};

fn install(project: &Project, folder: &str, manifest: &str, module: &str, text: &str) {
    project.write(&format!(".cpm/packages/{folder}/package.json"), manifest);
    project.write(&format!(".cpm/packages/{folder}/{module}.curry"), text);
}

#[test]
fn sources_and_dependencies_are_found_from_any_folder() {
    let manifest = r#"{"name": "app", "sourceDirs": ["src", "more"],
        "dependencies": {"base": ">= 3.0.0, < 4.0.0", "wl-text": "< 1.0.0 || >= 2.0.0, < 3.0.0"}}"#;
    let project = Project::new(&[
        ("package.json", manifest),
        ("src/App/Name.curry", "name = \"app\"\n"),
        ("more/Extra.curry", "extra = \"!\"\n"),
        (
            "test/Main.curry",
            "import App.Name\nimport Extra\nimport Text\nmain = putStrLn (text ++ name ++ extra)\n",
        ),
    ]);
    for version in ["2.9.0", "2.10.0", "3.0.0"] {
        let text = format!("import Deep\ntext = deep ++ \"{version} \"\nCareless x = 1\n");
        install(
            &project,
            &format!("wl-text-{version}"),
            r#"{"dependencies": {"deep": "^0.1.0"}}"#,
            "src/Text",
            &text,
        );
    }
    let deep = r#"{"sourceDirs": ["lib"], "dependencies": {"wl-text": ">= 0.0.1"}}"#;
    install(&project, "deep-0.4.0", deep, "lib/Deep", "deep = \"deep \"\n");
    project.korma(&["run", "test/Main.curry"]).gives("deep 2.10.0 app!\n");
    outcome(project.command(&["run", "Main.curry"]).current_dir(project.path("test")))
        .gives("deep 2.10.0 app!\n");
    assert_eq!(project.korma(&["check", "test/Main.curry"]).stderr, "");
    project.korma(&["run", ".cpm/packages/wl-text-2.9.0/src/Text.curry", "-e", "deep"]).gives("\"deep \"\n");
}

#[test]
fn the_library_comes_before_a_dependency() {
    let project = Project::new(&[
        ("package.json", r#"{"dependencies": {"old": "~1.0.0"}}"#),
        ("Main.curry", "import Data.Maybe\nmain = fromJust (Just 1)\n"),
    ]);
    install(&project, "old-1.0.2", "{}", "src/Data/Maybe", "fromJust _ = 2\n");
    project.korma(&["run", "Main.curry"]).gives("1\n");
}

#[test]
fn a_missing_dependency_is_named_once_a_module_is_missing() {
    let project =
        Project::new(&[("package.json", r#"{"dependencies": {"json": ">= 3.0.0"}}"#), ("src/A.curry", "")]);
    assert_eq!(project.korma(&["check", "src/A.curry"]).stderr, "");
    project.write("src/A.curry", "import JSON.Data\n");
    let words = "The dependency `json` (>= 3.0.0) is not in .cpm/packages: run `cypm install`.";
    project.korma(&["check", "src/A.curry"]).ends(1, "", words);
}

#[test]
fn a_faulty_manifest_is_reported_and_left_aside() {
    let project = Project::new(&[("package.json", "{\n  \"name\": \"a\",\n}"), ("Main.curry", "main = 1\n")]);
    project.korma(&["run", "Main.curry"]).ends(0, "1\n", "package.json:3:1: this is not JSON");
    project.write("package.json", r#"{"sourceDirs": "src"}"#);
    project.korma(&["run", "Main.curry"]).ends(0, "1\n", "`sourceDirs` must be a list of folders");
}
