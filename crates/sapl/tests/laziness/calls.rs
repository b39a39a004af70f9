//! From the catalogue to Haskell: instances of `Value`, and each export at types without variables.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

use crate::catalogue::{Catalogue, unqualified};
use crate::types::{Scheme, Substitution, Type, parse};

pub const VALUE: &str = "Partial.Value";
const TERM: &str = "Partial.Term";

/// What a constrained variable may stand for, by the number of arguments that it takes. Some of
/// each row are strict and some lazy. A variable that `Term` can stand for always gets `Term`.
const CANDIDATES: [&[&str]; 4] = [
    &[
        "[Partial.Term]",
        "Data.Semigroup.Internal.Sum GHC.Types.Int",
        "Data.Semigroup.Internal.Dual [Partial.Term]",
        "[GHC.Types.Char]",
        "GHC.Types.Int",
        "GHC.Num.Integer.Integer",
        "GHC.Types.Double",
        "GHC.Exception.Type.ArithException",
        "GHC.Real.Ratio GHC.Num.Integer.Integer",
        "GHC.Types.Char",
        "Data.Fixed.E2",
    ],
    &[
        "[]",
        "GHC.Maybe.Maybe",
        "Data.Functor.Identity.Identity",
        "(,) [Partial.Term]",
        "Data.Either.Either Partial.Term",
        "Partial.Derived",
        "Data.Functor.Const.Const [Partial.Term]",
        "Control.Monad.Trans.State.Lazy.StateT Partial.Term Data.Functor.Identity.Identity",
        "Control.Monad.Trans.RWS.Lazy.RWST Partial.Term [Partial.Term] Partial.Term []",
        "Control.Monad.Trans.Cont.ContT Partial.Term Data.Functor.Identity.Identity",
        "GHC.Types.IO",
    ],
    &[
        "(->)",
        "(,)",
        "Data.Either.Either",
        "Partial.ByBifoldr",
        "Control.Arrow.Kleisli []",
        "Control.Arrow.Kleisli Data.Functor.Identity.Identity",
        "GHC.Arr.Array",
        "Data.Array.Base.UArray",
        "GHC.IOArray.IOArray",
    ],
    &["Control.Monad.Trans.Identity.IdentityT"],
];

/// Constraints are met by trial, and the rarest take some hundreds of tries.
const TRIES: usize = 1000;

#[derive(Clone)]
pub struct Call {
    /// The export; for a method, with its instance: `foldr' in Foldable []`.
    pub title: String,
    pub expression: String,
    pub parameters: usize,
}

/// The same on every machine and with every compiler, as a seed must be (FNV-1a).
pub fn hash(text: &str) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    text.bytes().fold(0xcbf2_9ce4_8422_2325, step)
}

/// An instance, with its source on one line, for each type that has constructors and lacks one.
pub fn value_instances(catalogue: &Catalogue) -> Vec<(Scheme, String)> {
    let mut types: BTreeMap<String, Vec<(String, Type)>> = BTreeMap::new();
    for (name, scheme) in &catalogue.values {
        let is_constructor = unqualified(name).starts_with(|c: char| c.is_uppercase() || c == ':');
        if let Some(scheme) = scheme.as_ref().filter(|it| is_constructor && it.context.is_empty()) {
            let constructors = types.entry(scheme.body.arrows().1.spine().0.into()).or_default();
            constructors.push((catalogue.spell(name), scheme.body.clone()));
        }
    }
    for width in 3..=7 {
        let parts: Vec<_> = (0..width).map(|n| Type::Variable(format!("t{n}"))).collect();
        let tuple = Type::tuple(parts.clone());
        let name = tuple.spine().0.to_string();
        let constructor =
            parts.into_iter().rfold(tuple, |rest, part| Type::named("->", [part, rest]));
        types.insert(name.clone(), vec![(name, constructor)]);
    }
    for instance in &catalogue.instances[VALUE] {
        types.remove(instance.body.spine().1[0].spine().0);
    }
    let instance = |(name, constructors): (&String, &Vec<_>)| {
        value_instance(catalogue, catalogue.newtypes.contains(name), constructors)
    };
    types.iter().map(instance).collect()
}

fn value_instance(
    catalogue: &Catalogue,
    is_newtype: bool,
    constructors: &[(String, Type)],
) -> (Scheme, String) {
    let value = |of: &Type| Type::named(VALUE, [of.clone()]);
    let (mut context, mut makers, mut viewers) = (Vec::new(), Vec::new(), Vec::new());
    for (name, signature) in constructors {
        let fields = signature.arrows().0;
        context.extend(fields.iter().filter(|field| !field.is_ground()).map(|field| value(field)));
        let each = |text: fn(usize) -> String| (0..fields.len()).map(text).collect::<Vec<_>>();
        makers.push(format!("{name}{}", each(|n| format!(" (make (part {n} s))")).concat()));
        viewers.push(format!(
            "view s ({name}{}) = Shape {:?} [{}]",
            each(|n| format!(" x{n}")).concat(),
            unqualified(name.trim_matches(['(', ')'])),
            each(|n| format!("view (part {n} s) x{n}")).join(", ")
        ));
    }
    context.dedup();
    let methods = if is_newtype {
        format!("make = {0} . make; view s ({0} x) = view s x", constructors[0].0)
    } else {
        let choice = format!("[{}] !! roll {} s", makers.join(", "), makers.len());
        format!("make = node (\\s -> {choice}); {}", viewers.join("; "))
    };
    let body = value(constructors[0].1.arrows().1);
    let needs: Vec<_> = context.iter().map(|constraint| catalogue.source(constraint)).collect();
    let head = format!("({}) => {}", needs.join(", "), catalogue.source(&body));
    let source = format!("instance {} where {{ {methods} }}", head.trim_start_matches("() => "));
    (Scheme { context, body }, source)
}

/// The calls of every function, and of every method in every instance; and the titles that have none.
pub fn calls(catalogue: &Catalogue) -> (Vec<Call>, BTreeSet<String>) {
    let (mut calls, mut uncovered) = (Vec::new(), BTreeSet::new());
    for (name, scheme) in &catalogue.values {
        let spelling = catalogue.spell(name);
        let Some(scheme) = scheme else {
            uncovered.insert(spelling);
            continue;
        };
        let (uses, variants) = match catalogue.methods.get(name) {
            Some(class) => (in_each_instance(catalogue, &spelling, scheme, class), 2),
            None => (vec![(spelling.clone(), scheme.clone())], 3),
        };
        for (title, scheme) in uses {
            let types = instantiate(catalogue, &scheme, variants, Rng::with_seed(hash(&title)));
            if types.is_empty() {
                uncovered.insert(title.clone());
            }
            calls.extend(types.iter().map(|chosen| Call {
                title: title.clone(),
                expression: format!("({spelling} :: {})", catalogue.source(chosen)),
                parameters: chosen.arrows().0.len(),
            }));
        }
    }
    (calls, uncovered)
}

fn in_each_instance(
    catalogue: &Catalogue,
    method: &str,
    scheme: &Scheme,
    class: &str,
) -> Vec<(String, Scheme)> {
    let Some(own) = scheme.context.iter().find(|constraint| constraint.spine().0 == class) else {
        return Vec::new();
    };
    let specialise = |instance: &Scheme| {
        let apart = |name: String| (name.clone(), Type::Variable(name + "_"));
        let renaming = arities(catalogue, instance).into_keys().map(apart).collect();
        let mut substitution = Substitution::new();
        own.matches(&instance.body.substitute(&renaming), &mut substitution);
        let inherited = instance.context.iter().map(|part| part.substitute(&renaming));
        let context = scheme.context.iter().map(|part| part.substitute(&substitution));
        let body = scheme.body.substitute(&substitution);
        let title = format!("{method} in {}", catalogue.source(&instance.body));
        (title, Scheme { context: context.chain(inherited).collect(), body })
    };
    let instances = catalogue.instances.get(class).into_iter().flatten();
    instances.filter(|instance| is_public(catalogue, &instance.body)).map(specialise).collect()
}

/// Whether every name in a type is built in, or exported by one of the modules under test.
fn is_public(catalogue: &Catalogue, whole: &Type) -> bool {
    let (head, arguments) = whole.spine();
    (!head.contains('.') || catalogue.kinds.contains_key(head))
        && arguments.iter().all(|argument| is_public(catalogue, argument))
}

/// Up to so many different types that meet the constraints and whose values can be made up.
fn instantiate(catalogue: &Catalogue, scheme: &Scheme, count: usize, mut rng: Rng) -> Vec<Type> {
    let needs = [&scheme.context[..], &[Type::named(VALUE, [scheme.body.clone()])]].concat();
    let Some(needs) = catalogue.reduce_all(&needs, &Substitution::new()) else { return Vec::new() };
    let meets = |substitution: &Substitution| catalogue.reduce_all(&needs, substitution).is_some();
    let options = |(variable, arity): (String, usize)| {
        let fits = |candidate: &Type| meets(&[(variable.clone(), candidate.clone())].into());
        let term = Type::named(TERM, []);
        // Other variables may rule `Term` out, as `m` may in `MonadWriter w m`.
        let is_free = |need: &Type| {
            let (class, arguments) = need.spine();
            let is_own = arguments.contains(&&Type::Variable(variable.clone()));
            class == VALUE || (arguments.len() == 1 && is_own) || !need.mentions(&variable)
        };
        let mut options = Vec::from_iter((arity == 0 && fits(&term)).then_some(term));
        if options.is_empty() || !needs.iter().all(is_free) {
            options
                .extend(CANDIDATES[arity.min(3)].iter().flat_map(|text| parse(text)).filter(fits));
        }
        (variable, options)
    };
    let options: Vec<_> = arities(catalogue, scheme).into_iter().map(options).collect();
    let choices = options.iter().fold(2 * count, |all, (_, each)| all.saturating_mul(each.len()));
    let mut types = Vec::new();
    for _ in 0..choices.min(TRIES) {
        let choose = |(variable, options): &(String, Vec<Type>)| {
            (variable.clone(), options[rng.usize(..options.len())].clone())
        };
        let substitution = options.iter().map(choose).collect();
        let chosen = scheme.body.substitute(&substitution);
        if !types.contains(&chosen) && meets(&substitution) {
            types.push(chosen);
        }
        if types.len() == count {
            break;
        }
    }
    types
}

/// How many arguments each variable takes.
fn arities(catalogue: &Catalogue, scheme: &Scheme) -> BTreeMap<String, usize> {
    let mut arities = BTreeMap::new();
    let mut pending: Vec<_> =
        scheme.context.iter().chain([&scheme.body]).map(|it| (it, 0)).collect();
    while let Some((part, missing)) = pending.pop() {
        let (head, arguments) = part.spine();
        if head.starts_with(char::is_lowercase) {
            let arity: &mut usize = arities.entry(head.to_string()).or_default();
            *arity = (arguments.len() + missing).max(*arity);
        }
        let kinds = catalogue.kinds.get(head).map_or(Vec::new(), |kind| kind.arrows().0);
        let lacks = |index| kinds.get(index).map_or(0, |kind: &&Type| kind.arrows().0.len());
        pending.extend(arguments.into_iter().enumerate().map(|(index, it)| (it, lacks(index))));
    }
    arities
}
