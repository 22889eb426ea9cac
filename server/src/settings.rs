//! What a user can choose, whether by flags, in an editor or in a `redarg.toml`.
//!
//! ```toml
//! assume = ["termination"]
//! include = ["library"]
//! missing-cases = "on"
//! ```
//!
//! For each setting, a flag or the editor replaces what the file says, which replaces the default.

use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use ide::{Assumptions, Settings};
use serde::de::Error as _;
use serde::{Deserialize, Deserializer};
use serde_json::Value;

use crate::settings_file::{self, BadFile};

// `None` is a choice that was not made. A doc comment here would become the help of each command.
#[derive(Args, Clone, Debug, Default, PartialEq, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
#[command(next_help_heading = "Settings")]
pub struct Choices {
    /// Also report what holds if these do, where they cannot be proved
    #[arg(long, value_delimiter = ',', value_name = "PROPERTY")]
    assume: Option<Vec<Property>>,
    /// What counts as a result: values (the default), normal forms, head-normal forms or all reducts
    #[arg(long, value_parser = Settings::SEMANTICS)]
    #[serde(deserialize_with = "semantics")]
    semantics: Option<String>,
    /// A further folder to look for included files in
    #[arg(long, value_name = "FOLDER")]
    include: Option<Vec<PathBuf>>,
    /// The folder of Maude's prelude, if it is neither in MAUDE_LIB nor near the `maude` binary
    #[arg(long, value_name = "FOLDER")]
    maude_library: Option<PathBuf>,
    #[arg(skip)]
    missing_cases: Option<Switch>,
    #[arg(skip)]
    overlaps: Option<Switch>,
    /// Read no redarg.toml
    #[arg(long)]
    #[serde(skip)]
    isolated: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, ValueEnum)]
enum Property {
    Confluence,
    Termination,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Switch {
    Auto,
    On,
    Off,
}

/// An editor's name for each setting, and the file's.
const KEYS: [(&str, &str); 6] = [
    ("assume", "assume"),
    ("semantics", "semantics"),
    ("include", "include"),
    ("maudeLibrary", "maude-library"),
    ("missingCases", "missing-cases"),
    ("overlaps", "overlaps"),
];

/// The index of a name. A derived reader would not list the names for a value such as `true`.
fn one_of<'de, D: Deserializer<'de>>(deserializer: D, names: &[&str]) -> Result<usize, D::Error> {
    let value = Value::deserialize(deserializer)?;
    names.iter().position(|name| value == *name).ok_or_else(|| {
        let shown = value.as_str().map_or_else(|| value.to_string(), str::to_owned);
        D::Error::custom(format!("`{shown}` is not one of \"{}\"", names.join("\", \"")))
    })
}

fn semantics<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Option<String>, D::Error> {
    Ok(Some(Settings::SEMANTICS[one_of(deserializer, &Settings::SEMANTICS)?].to_owned()))
}

impl<'de> Deserialize<'de> for Property {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Property, D::Error> {
        let index = one_of(deserializer, &["confluence", "termination"])?;
        Ok([Property::Confluence, Property::Termination][index])
    }
}

impl<'de> Deserialize<'de> for Switch {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Switch, D::Error> {
        Ok([Switch::Auto, Switch::On, Switch::Off][one_of(deserializer, &["auto", "on", "off"])?])
    }
}

impl Choices {
    /// Reads an editor's settings, with or without the section `redarg` around them. `None` if
    /// they say nothing of redarg. Other keys are the editor's own, and `null` or `""` is no choice.
    pub fn from_client(settings: &Value) -> Result<Option<Choices>, String> {
        let mut keys = KEYS.iter().map(|(key, _)| *key).chain(["isolated"]);
        let section = match settings.get("redarg") {
            Some(Value::Null) => return Ok(None),
            Some(section @ Value::Object(_)) => section,
            // Lua cannot tell an empty object from an empty list.
            Some(Value::Array(list)) if list.is_empty() => &Value::Null,
            Some(other) => return Err(format!("`redarg` should be an object, not {other}")),
            None if keys.any(|key| settings.get(key).is_some()) => settings,
            None => return Ok(None),
        };
        let chosen = |key| section.get(key).filter(|value| !value.is_null() && *value != "");
        let mut choices = Choices::default();
        for (key, name) in KEYS {
            let Some(value) = chosen(key) else { continue };
            let one = Choices::deserialize(serde_json::json!({ name: value }));
            choices = one.map_err(|error| format!("`{key}`: {error}"))?.over(choices);
        }
        let isolated = chosen("isolated").map_or(Ok(false), bool::deserialize);
        choices.isolated = isolated.map_err(|error| format!("`isolated`: {error}"))?;
        Ok(Some(choices))
    }

    /// Fills in what the `redarg.toml` of these files and folders chooses. It reads the disk.
    pub fn with_file(&self, paths: &[PathBuf]) -> Result<Choices, BadFile> {
        match settings_file::find(paths).filter(|_| !self.isolated) {
            Some(path) => Ok(self.clone().over(settings_file::read(&path)?)),
            None => Ok(self.clone()),
        }
    }

    fn over(self, weaker: Choices) -> Choices {
        Choices {
            assume: self.assume.or(weaker.assume),
            semantics: self.semantics.or(weaker.semantics),
            include: self.include.or(weaker.include),
            maude_library: self.maude_library.or(weaker.maude_library),
            missing_cases: self.missing_cases.or(weaker.missing_cases),
            overlaps: self.overlaps.or(weaker.overlaps),
            isolated: self.isolated,
        }
    }

    /// Makes relative folders count from `base`.
    pub fn anchored(mut self, base: &Path) -> Choices {
        let folders = self.include.iter_mut().flatten().chain(&mut self.maude_library);
        folders.for_each(|folder| *folder = base.join(&folder));
        self
    }

    /// A folder that is still relative counts from each of `bases`. A fix may change `scope`.
    pub fn settings(&self, bases: &[PathBuf], scope: &[PathBuf]) -> Settings {
        let resolve = |path: &PathBuf| match path.is_absolute() {
            true => vec![path.clone()],
            false => bases.iter().map(|base| base.join(path)).collect(),
        };
        let assumes = |property| self.assume.iter().flatten().any(|&chosen| chosen == property);
        let forced = |switch: Option<Switch>| {
            switch.filter(|&switch| switch != Switch::Auto).map(|switch| switch == Switch::On)
        };
        let semantics = self.semantics.as_deref().and_then(|name| name.parse().ok());
        Settings {
            assume: Assumptions {
                confluence: assumes(Property::Confluence),
                termination: assumes(Property::Termination),
            },
            semantics: semantics.unwrap_or_default(),
            missing_cases: forced(self.missing_cases),
            overlaps: forced(self.overlaps),
            include: self.include.iter().flatten().flat_map(resolve).collect(),
            maude_library: crate::maude_library::folders(
                self.maude_library.iter().flat_map(resolve),
            ),
            scope: scope.to_vec(),
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    fn client(settings: Value) -> Choices {
        Choices::from_client(&settings).unwrap().unwrap()
    }

    #[test]
    fn the_editor_replaces_the_file_one_setting_at_a_time() {
        let folder = tempfile::tempdir().unwrap();
        let file = "assume = ['termination']\nmissing-cases = 'on'\noverlaps = 'off'\n";
        std::fs::write(folder.path().join(settings_file::NAME), file).unwrap();
        let decide = |settings| {
            let choices = client(settings).with_file(&[folder.path().to_owned()]).unwrap();
            let Settings { assume, missing_cases, overlaps, .. } = choices.settings(&[], &[]);
            (assume.termination, missing_cases, overlaps)
        };
        let as_in_the_file = (true, Some(true), Some(false));
        assert_eq!(decide(json!({ "redarg": { "trace": "off" } })), as_in_the_file);
        assert_eq!(decide(json!({ "assume": null, "overlaps": "" })), as_in_the_file);
        assert_eq!(
            decide(json!({ "assume": [], "missingCases": "auto" })),
            (false, None, Some(false))
        );
        assert_eq!(
            decide(json!({ "isolated": true, "overlaps": "on" })),
            (false, None, Some(true))
        );
    }

    #[test]
    fn a_wrong_setting_is_named_as_the_editor_spells_it() {
        let error = Choices::from_client(&json!({ "missingCases": "yes" })).unwrap_err();
        assert_eq!(error, r#"`missingCases`: `yes` is not one of "auto", "on", "off""#);
    }
}
