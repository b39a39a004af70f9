//! What to say of a well-known module that the libraries lack, which is no spelling mistake.

/// A module, which stands for those below it too, its package, and the nearest thing here.
const PACKAGES: &[(&str, &str, Option<&str>)] = &[
    ("Control.Concurrent.STM", "stm", Some("Data.IORef")),
    ("Control.Lens", "lens", None),
    ("Control.Monad.Random", "MonadRandom", Some("System.Random")),
    ("Control.Parallel", "parallel", None),
    ("Data.Attoparsec", "attoparsec", Some("Text.ParserCombinators.ReadP")),
    ("Data.ByteString", "bytestring", Some("Data.List")),
    ("Data.Generics", "syb", None),
    ("Data.HashMap", "unordered-containers", Some("Data.Map")),
    ("Data.HashSet", "unordered-containers", Some("Data.Set")),
    ("Data.List.Split", "split", None),
    ("Data.Text", "text", Some("Data.List")),
    ("Data.Time", "time", Some("System.CPUTime")),
    ("Data.Vector", "vector", Some("Data.Array")),
    ("System.Directory", "directory", None),
    ("System.FilePath", "filepath", None),
    ("System.Process", "process", None),
    ("Test.HUnit", "HUnit", None),
    ("Test.Hspec", "hspec", None),
    ("Test.QuickCheck", "QuickCheck", None),
    ("Text.Megaparsec", "megaparsec", Some("Text.ParserCombinators.ReadP")),
    ("Text.Parsec", "parsec", Some("Text.ParserCombinators.ReadP")),
    ("Text.ParserCombinators.Parsec", "parsec", Some("Text.ParserCombinators.ReadP")),
];

pub(super) fn advice(module: &str) -> Option<String> {
    let advice = match module {
        "System" => "What it held is now in `System.Environment` and `System.Exit`.",
        "Control.Monad.Instances" => "Its instances are now in the Prelude: remove this import.",
        "Data.Data" => "sapl has `Data.Typeable`, but no class `Data`.",
        "Control.Concurrent" => "sapl has no threads. `Control.Concurrent.MVar` is there.",
        _ => return from_package(module),
    };
    Some(advice.into())
}

fn from_package(module: &str) -> Option<String> {
    let is_within = |top: &str| {
        module.strip_prefix(top).is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    let (_, package, nearest) = PACKAGES.iter().find(|it| is_within(it.0))?;
    let nearest = nearest.map(|it| format!(" The nearest module is `{it}`.")).unwrap_or_default();
    Some(format!("It is in the package `{package}`, which sapl does not have.{nearest}"))
}
