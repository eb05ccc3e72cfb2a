//! The runtime's imports against the layers in `docs/architecture.md`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// From the top down.
fn layers() -> Vec<String> {
    let page = fs::read_to_string(in_checkout("docs/architecture.md")).unwrap();
    let table = page
        .split_once("| layer | job |")
        .unwrap()
        .1
        .lines()
        .skip(2);
    let names = table.map_while(|row| Some(row.strip_prefix("| `")?.split_once('`')?.0));
    names.map(str::to_owned).collect()
}

/// The files of a folder as one text, in which `super::` is the layer.
fn folder_text(folder: &Path) -> String {
    let paths = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path());
    let inner = paths.filter(|it| !it.ends_with("mod.rs") && !it.ends_with("tests.rs"));
    let inner = inner.map(|path| {
        let text = fs::read_to_string(path).unwrap();
        let code = text.split("#[cfg(test)]").next().unwrap();
        (code.replace("super::", "self::")).replace("self::self::", "super::")
    });
    inner
        .chain(fs::read_to_string(folder.join("mod.rs")))
        .collect()
}

/// The code of each module in a layer, without its comments and unit tests. A folder is one module.
fn modules(layer: &str) -> BTreeMap<String, String> {
    let mut modules = BTreeMap::<_, String>::new();
    for entry in fs::read_dir(in_checkout("lr-runtime/src").join(layer)).unwrap() {
        let path = entry.unwrap().path();
        let text = match path.is_dir() {
            true => folder_text(&path),
            false => fs::read_to_string(&path).unwrap(),
        };
        let lines = text.lines().take_while(|line| *line != "#[cfg(test)]");
        // An indented import is that of an inner module, from its own file.
        let code = lines
            .filter(|line| !line.trim_start().starts_with("//") && !line.starts_with("    use "));
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        modules
            .entry(name)
            .or_default()
            .extend(code.flat_map(|line| [line, "\n"]));
    }
    modules
}

/// The names that follow `prefix`, such as `crate::`. Those in exported macros are for other crates.
fn names_after(prefix: &str, code: &str) -> BTreeSet<String> {
    let code = code.replace("$crate::", "");
    let paths = code.split(prefix).skip(1);
    let names = paths.map(|path| {
        path.split(|it: char| !it.is_alphanumeric() && it != '_')
            .next()
    });
    names.map(|name| name.unwrap().to_owned()).collect()
}

#[test]
fn every_folder_is_a_layer() {
    let entries = fs::read_dir(in_checkout("lr-runtime/src")).unwrap();
    let names: BTreeSet<_> = entries
        .map(|it| it.unwrap().file_name().into_string().unwrap())
        .collect();
    let others = ["lib.rs", "private.rs"].map(String::from);
    assert_eq!(names, layers().into_iter().chain(others).collect());
}

#[test]
fn a_layer_imports_only_those_below_it() {
    let (layers, mut imports) = (layers(), 0);
    for (index, layer) in layers.iter().enumerate() {
        for (module, code) in modules(layer) {
            for name in names_after("crate::", &code) {
                assert!(
                    layers[index + 1..].contains(&name),
                    "{layer}/{module} imports `{name}`"
                );
                imports += 1;
            }
        }
    }
    assert!(imports > 100);
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for layer in layers() {
        let modules = modules(&layer).into_iter();
        let mut left: BTreeMap<_, _> = modules
            .map(|(name, code)| (name, names_after("super::", &code)))
            .collect();
        for import in left.values().flatten() {
            assert!(
                left.contains_key(import),
                "in {layer}, `super::{import}` names no file"
            );
        }
        while let Some((leaf, _)) =
            (left.iter()).find(|(_, imports)| imports.iter().all(|it| !left.contains_key(it)))
        {
            left.remove(&leaf.clone());
        }
        assert_eq!(left, BTreeMap::new(), "in {layer}");
    }
}
