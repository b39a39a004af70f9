//! Each pass, text in and text out. The verifier checks every result.

use sapl_ir::{Program, Typing, parse, print, verify, verify_lifted};

use super::*;

const DATA: &str = "
Nil = \\f g -> f
Cons x xs = \\f g -> g x xs
Pair a b = \\f -> f a b
Nothing = \\f g -> f
Just x = \\f g -> g x
";

fn snapshot(name: &str, typing: Typing, source: &str, pass: impl FnOnce(&mut Program)) {
    let mut program = parse("test.sapl", &format!("{source}\n{DATA}")).unwrap();
    if typing != Typing::Untyped {
        select::expand_selects(&mut program);
    }
    program.typing = typing;
    pass(&mut program);
    prune(&mut program);
    verify(&program).unwrap();
    let text = print(&program);
    let lines: Vec<_> = text.lines().skip(1).filter(|line| !line.is_empty()).collect();
    insta::assert_snapshot!(name, format!("{}\n\n=====>\n\n{}", source.trim(), lines.join("\n")));
}

/// Declares a test that shows what `pass` makes of a program.
macro_rules! shows {
    ($($name:ident, $typing:ident, $pass:expr, $source:literal;)*) => {$(
        #[test]
        fn $name() {
            let test = || snapshot(stringify!($name), Typing::$typing, $source, $pass);
            std::thread::Builder::new().stack_size(64 << 20).spawn(test).unwrap().join().unwrap();
        }
    )*};
}

fn simplify(program: &mut Program) {
    each_function(program, groups::split_groups);
    let (reach, mut knowledge) = (prune::Reach::of(program), simplify::Knowledge::default());
    simplify::round(program, &reach, &mut knowledge, None, simplify::Phase::Specialise);
}

fn strictness(program: &mut Program) {
    strictness::analyse(program, &all(program));
}

fn split(program: &mut Program) {
    strictness(program);
    split::split(program, &all(program));
    verify(program).unwrap();
    simplify(program);
}

/// The passes as far as the first one of this name.
fn through(last: &'static str) -> impl FnOnce(&mut Program) {
    let count = 1 + LAZY_PASSES.iter().position(|pass| pass.name == last).unwrap();
    move |program| {
        passes::run(program, &LAZY_PASSES[..count], &mut |_, program| verify(program).unwrap())
    }
}

fn whole(program: &mut Program) {
    optimise_observed(program, &mut |pass, program| {
        verify(program).unwrap_or_else(|error| panic!("{pass}: {error:?}"))
    });
}

fn lifted(lift: fn(&mut Program)) -> impl FnOnce(&mut Program) {
    move |program| {
        lift(program);
        verify_lifted(program).unwrap();
    }
}

shows! {
    lift_keeps_graphs, Untyped, lifted(lift), r"
main k = let go = \n -> Cons (k * n) (go (n + 1)) in Pair (go 0) (\y -> k + y)";

    lift_flat_suspends_one_call, Untyped, lifted(lift_flat), r"
twice f x = f (f x)
main k = Cons (twice (twice k) (k + 1)) Nil";

    select_keeps_a_fallback, Untyped, select::expand_selects, r"
main k xs = select xs k (\y ys = select ys y (\z zs = z + k))";

    select_with_its_own_join_point_keeps_a_fallback, Untyped, select::expand_selects, r"
main f = select f (join j = 1 in jump j) 2";

    select_is_inferred, Untyped, |program| assert_eq!(infer_select(program), 4), r"
map f xs = xs Nil (y -> ys -> Cons (f y) (map f ys))
first p = p sub
count ps = ps 0 (\p rest -> (first p == 0) 1 (count rest))
twice f x = f (f x)
main = twice (add 1) (count (map (Pair 1) (Cons 1 Nil)))";

    select_is_switched_off, Parametric, without_select, r"
main xs s = match xs { Nil -> values 0; Cons y ys -> match y { 1 -> #handlePut 1 y s; _ -> values y } }";

    inline_is_switched_off, Parametric, without_inline, r"
main k xs = join j = k in match xs { Nil -> jump j; Cons y ys -> y + k }";

    overloading_is_resolved, Parametric, resolve_overloading, r"
Size size = \f -> f size
size d = match d { Size size -> size }
sizeInt x = 1
sizePair d e p = match p { Pair a b -> size d a + size e b }
int [dictionary] = Size sizeInt
pair [dictionary] d e = Size (sizePair d e)
double d x = let both = \e y -> size e y * 2 in both d x
main = double (pair int int) (Pair 1 2)";

    groups_are_split, Parametric, |program| each_function(program, groups::split_groups), r"
main n = join a = jump b; b = n in let xs = Cons 1 ys; ys = Cons 2 xs; z = Pair xs n in match z { Pair p q -> jump a }";

    known_constructors_cancel, Parametric, simplify, r"
safeDiv a b = if (b == 0) Nothing (Just (a / b))
orElse d m = match m { Nothing -> d; Just x -> x }
main a b = orElse (6 * 7) (safeDiv a b)";

    branches_share_a_join_point, Parametric, simplify, r"
and a b = match a { True -> b; False -> False }
main f x y = match (and (x < y) (0 < x)) { True -> 1; False -> f (f x y) (f y x) }";

    work_is_not_moved_into_a_lambda, Parametric, simplify, r"
slow n = if (n == 0) 0 (slow (n - 1))
main n = let table = slow n in Just (\x -> x + table)";

    selections_stay_suspended, Parametric, simplify, r"
main f g = let p = f 0 in let a = match p { Pair x y -> x } in let b = match p { Pair x y -> y } in
  let !r = g a in b";

    functions_are_specialised, Parametric, simplify, r"
map f xs = match xs { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys) }
main k xs = map (\y -> k * y) xs";

    actions_become_loops, Parametric, simplify, r"
then a b s = unpack r = a s in b s
done s = values 0
count n = if (n == 0) done (then (#handlePut 1 n) (count (n - 1)))
main n s = count n s";

    self_application_ends, Untyped, whole, r"
main = (\x -> x x) (\x -> x x)";

    printed_functions_keep_their_names, Untyped, whole, r"
Zero f g = f
Suc n f g = g (n f g)
main = Suc (Suc Zero)";

    strictness_crosses_recursion, Parametric, strictness, r"
f x y = if (x == 0) y (f (x - 1) y)
main a b c = let t = f a b in if (a == 0) t (t + c)";

    strictness_stops_at_output, Parametric, strictness, r"
main a b s = unpack r = #handlePut 1 a s in let !c = b in values c";

    records_are_passed_as_fields, Parametric, split, r"
fibs n p unused = match p { Pair a b -> if (n == 0) p (fibs (n - 1) (Pair b (a + b)) unused) }
main n = match (fibs n (Pair 0 1) n) { Pair a b -> a }";

    cheap_values_are_computed_early, Parametric, |program| eager::speculate(program, &all(program)), r"
from n = Cons n (from (n + 1))
halves xs = match xs { Nil -> Nil; Cons y ys -> Cons (y / 2) (Cons (2 / y) (halves ys)) }
main = halves (from 1)";

    invariants_go_through_caches, Parametric, through("share"), r"
slow n = if (n == 0) Nil (Cons n (slow (n - 1)))
main n xs = let go = \ys -> match ys { Nil -> slow 9; Cons y zs -> Cons (Pair (slow n) (slow y)) (go zs) } in
  Pair (go xs) (go Nil)";

    only_the_largest_invariant_is_cached, Parametric, through("share"), r"
slow n = if (n == 0) 0 (slow (n - 1))
main n = Just (\x -> Just (\y -> y + slow (slow n) + slow (x + slow n)))";

    a_callee_is_inlined_for_its_invariant_part, Parametric, through("share"), r"
slow n = if (n == 0) 0 (slow (n - 1))
map f xs = match xs { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys) }
price limit i = i * slow limit
main n xs = Pair (map (price n) xs) (map (\x -> price x n) xs)";

    a_table_is_shared_with_its_knot, Parametric, through("share"), r"
map f xs = match xs { Nil -> Nil; Cons y ys -> Cons (f y) (map f ys) }
at xs n = match xs { Cons y ys -> if (n == 0) y (at ys (n - 1)) }
main k = let table = Cons 1 (map next table); next = \i -> at table i + 1 in next k";

    steps_and_what_they_give_are_not_shared, Parametric, through("share"), r"
slow n = if (n == 0) 0 (slow (n - 1))
bump r n s = if (n == 0) (#refRead r s) (unpack _ = #refWrite r n s in bump r (n - 1) s)
peek r = unpack _ = #perform 0 in unpack x = bump r 3 0 in x
main r = let go = \i s -> unpack x = bump r 9 s in unpack y = bump r 9 s in
  unpack _ = #handlePut (slow x) (peek r + peek r) s in go (i + y) s in Just go";

    a_call_moves_to_the_constants_that_are_chosen_for_it, Parametric, through("share"), r"
slow n = if (n == 0) 0 (slow (n - 1))
main x = join j n = let !m = slow n in Pair x m in if (x < 0) (jump j 1000) (jump j 2000)";

    a_tail_call_stays_one, Parametric, through("share"), r"
main n = let inner = \j -> if (j == 0) (main (n - 1)) (if (j == 1) (inner 0) (inner (j - 2))) in inner n";

    repeated_numbers_are_named, Parametric, through("share"), r"
main n = if (n == 0) 1 (main (n / 2) * main (n / 2))";

    repeated_structures_go_through_a_cache, Parametric, through("share"), r"
main n = if (n == 0) Nil (Cons (main (n - 1)) (main (n - 1)))";

    caches_are_expanded, Parametric, through("caches"), r"
slow n = if (n == 0) 0 (slow (n - 1))
main n = Just (\x -> Pair x (slow (n + 1)))";

    a_cheap_action_is_made_again, Parametric, through("caches"), r"
done s = values 0
count n = let rest = if (n == 0) done (count (n - 1)) in \s -> unpack _ = #handlePut 1 n s in rest s
main n = Just (count n)";

    a_costly_action_is_kept_weakly, Parametric, through("actions"), r"
done s = values 0
count n = if (n == 0) done (if (n % 1000 == 0) (let rest = count (n - 1) in \s -> unpack _ = #handlePut 1 n s in rest s) (count (n - 1)))
main n = Just (count n)";

    array_writes_stop_strictness_under_a_handler, Parametric, strictness, r"
watched a x s = unpack _ = #write64 a 0 1 s in let !y = x in values y
unwatched a x s = unpack _ = #write64 a 0 1 s in let !y = x in values y
attempt action handler s = #catch action handler s
main a x h s = unpack y = attempt (watched a x) h s in unwatched a x s";

    large_integers_are_not_computed_early, Parametric, |program| eager::speculate(program, &all(program)), r"
main !a !b = Pair (#integerAdd a b) (#integerLt a 0n)";

    a_use_in_tail_position_excludes_a_join_point, Parametric, simplify, r"
main f x y = let rest = f x in join j = Cons x rest in if (x < 0) (jump j) (if (y < 0) (jump j) rest)";

    base_cases_are_tested_before_a_call, Parametric, whole, r"
fib n = if (n < 2) n (fib (n - 1) + fib (n - 2))
main n = Just (fib n)";

    constant_arguments_are_bound, Parametric, |program| arguments::propagate(program, &all(program)), r"
go n m = if (n == 0) 0 (n % m + go (n - 1) m)
main = go 100 10";

    short_calls_on_literals_are_run, Parametric, simplify, r"
power x n = if (n == 0) 1 (x * power x (n - 1))
main = Pair (power 10 9 + 7) (power 1 100000)";

    repeated_tests_are_dropped, Parametric, simplify, r"
main x y = if (x < y) (if (x < y) (x * y + x * y) 1) 2";

    lets_sink_into_branches, Parametric, |program| each_function(program, sink::sink), r"
main f n = let a = f n in let b = f a a in if (n == 0) 0 (f b b)";

    actions_that_run_once_take_the_token, Parametric, |program| drop(once::expand_constants(program, &prune::Reach::of(program).mentions)), r"
then a b s = unpack r = a s in b s
greet = then (#handlePut 1 'h') (#handlePut 1 'i')
again = then (#handlePut 1 '!') (#handlePut 1 '?')
main = unpack a = greet 0 in unpack b = again 0 in unpack c = again 0 in #exit 0 0";
}

#[test]
fn flow_graphs_mark_strict_edges() {
    let source = "f x y z = if (x == 0) y (f (x - 1) y (z + 1))\nmain = f 1 2 3";
    let graphs = FlowGraphs::of(parse("test.sapl", source).unwrap(), Some("f"));
    insta::assert_snapshot!(format!("{source}\n\n{}\n{}", graphs.text(), graphs.dot()));
}

#[test]
fn an_oversized_function_is_left_as_it_is() {
    let test = || {
        let steps: String =
            (0..11_000).map(|n| format!("let !x{} = scale 3 x{n} in ", n + 1)).collect();
        let source = format!(
            "scale k x = k * x + (1 + 1)\nhuge x0 = {steps}x11000\nmain = huge (scale 3 4)"
        );
        let mut program = parse("test.sapl", &source).unwrap();
        program.typing = Typing::Parametric;
        let body = |program: &Program, name: &str| {
            let id = program.ids().find(|&id| program.name(id) == name).unwrap();
            sapl_ir::print_definitions(program, &[id])
        };
        let before = body(&program, "huge");
        whole(&mut program);
        assert_eq!(body(&program, "huge"), before);
        assert_eq!(body(&program, "scale"), "scale !k !x = let !v1 = k * x in v1 + 2\n");
        assert_eq!(body(&program, "main"), "main = huge 14\n");
        assert_eq!(program.entries.len(), 1);
    };
    std::thread::Builder::new().stack_size(256 << 20).spawn(test).unwrap().join().unwrap();
}
