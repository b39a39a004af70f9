//! Calls, cells, matching and exceptions.

use sapl_ir::Typing;

use crate::{prints, prints_under, run};

#[test]
fn data_is_printed() {
    prints("main = Pair (Cons 1 (Cons (0 - 2) Nil)) 2.5", "Pair (Cons 1 (Cons (-2) Nil)) 2.5");
    prints("f a b c = a + c\nmain = f 1 (Cons (1 + 1) Nil)", "f 1 (Cons 2 Nil)");
}

#[test]
fn strict_arithmetic_claims_no_cell() {
    let source = "fib !n = if (n < 2) 1 (fib (n - 1) + fib (n - 2))\nmain = let !r = fib 20 in r";
    let (output, outcome) = run(source, Typing::Parametric, |_| {});
    assert_eq!((output.as_str(), outcome.statistics.cells), ("10946\n", Some(0)));
}

#[test]
fn an_unrolled_recursion_keeps_each_copy_apart() {
    let source = "
tak !x !y !z = match (y < x) { True -> tak (tak (x - 1) y z) (tak (y - 1) z x) (tak (z - 1) x y); False -> z }
leaves !n rest = join done = Cons n rest in match (n < 2) { True -> jump done; False -> let !r = leaves (n - 2) rest in leaves (n - 1) r }
main = Pair (tak 18 12 6) (sum 0 (leaves 15 Nil))";
    prints(source, "Pair 7 610");
}

#[test]
fn streams_are_lazy() {
    prints("main = sum 0 (map (mult 2) (upto 1 5000))", "25005000");
    prints("first a b = a + 0\nloop = loop\nmain = first 1 loop", "1");
}

#[test]
fn recursive_bindings_are_shared() {
    let source = "
take !n xs = if (n == 0) Nil (match xs { Nil -> Nil; Cons y ys -> Cons y (take (n - 1) ys) })
cycle a b = let x = Cons a y; y = Cons b z; z = w; w = map (add 1) x in x
main = sum 0 (take 2000 (cycle 1 2))";
    prints(source, "1002000");
    prints(
        "ones = Cons 1 twos\ntwos = Cons 2 ones\nsecond xs = match xs { Cons a b -> match b { Cons c d -> c } }\nmain = second twos",
        "1",
    );
}

#[test]
fn unknown_calls_take_any_number_of_arguments() {
    let source = "
nine a !b c !d e f !g h i = a + b * 2 + c * 3 + d * 4 + e * 5 + f * 6 + g * 7 + h * 8 + i * 9
all f = f 1 2 3 4 5 6 7 8 9
each f = let !g = f 1 in let !h = g 2 3 in let !k = h 4 in k 5 6 7 8 9
choose c = if c nine nine
main = Pair (Pair (all nine) (each nine)) (choose True 1 2 3 4 5 6 7 8 9)";
    prints(source, "Pair (Pair 285 285) 285");
}

#[test]
fn arguments_and_results_overflow_the_registers() {
    let source = "
turn !n a b c d e f g h i j = match n {
  0 -> values a b c d e f g h i j;
  _ -> turn2 (n - 1) (Cons n b) c d e f g h i j a }
turn2 !n a b c d e f g h i j = turn n a b c d e f g h i j
main = unpack a b c d e f g h i j = turn 3000 Nil Nil Nil Nil Nil Nil Nil Nil Nil Nil in
  sum 0 a + sum 0 b + sum 0 c + sum 0 d + sum 0 e + sum 0 f + sum 0 g + sum 0 h + sum 0 i + sum 0 j";
    prints(source, "4501500");
}

#[test]
fn join_points_loop_in_any_order() {
    let source = "
count xs = join
    even !n ys = match ys { Nil -> n; Cons z zs -> jump odd (n + z) zs };
    odd !n ys = match ys { Nil -> jump done (0 - n); Cons z zs -> jump even n zs };
    done !n = n + sum 0 xs
  in match xs { Nil -> jump odd 0 xs; _ -> jump even 0 xs }
main = Pair (count (upto 1 1000)) (1 + count (upto 1 999))";
    prints(source, "Pair 250000 249501");
}

#[test]
fn wide_types_dispatch_on_the_tag() {
    let continuations: String = (0..20).map(|tag| format!(" k{tag}")).collect();
    let has_field = |tag: usize| tag.is_multiple_of(3) || tag > 16;
    let mut source = String::new();
    for tag in 0..20 {
        let field = if has_field(tag) { " x" } else { "" };
        source += &format!("C{tag}{field}{continuations} = k{tag}{field}\n");
    }
    let arm = |tag| match has_field(tag) {
        true => format!("C{tag} x -> x + {tag}"),
        false => format!("C{tag} -> {tag}"),
    };
    let all: Vec<String> = (0..20).map(arm).collect();
    source += &format!("all v = match v {{ {} }}\n", all.join("; "));
    source += &format!("some v = match v {{ {}; _ -> 1000 }}\n", all[3..15].join("; "));
    let value = |tag| if has_field(tag) { format!("(C{tag} 100)") } else { format!("C{tag}") };
    let list =
        (0..20).rev().fold("Nil".into(), |rest, tag| format!("(Cons {} {rest})", value(tag)));
    source += &format!("tagOf v = #tag v\nlist = {list}\n");
    source += "main = Pair (sum 0 (map all list)) (Pair (sum 0 (map some list)) (sum 0 (map tagOf list)))";
    prints(&source, "Pair 1090 (Pair 8502 190)");
}

#[test]
fn numbers_dispatch_densely_and_sparsely() {
    let source = "
dense n = match n { -1 -> 1; 0 -> 2; 1 -> 3; 2 -> 4; 3 -> 5; 5 -> 6; 6 -> 7; 7 -> 8; _ -> 100 }
sparse n = match n { -9223372036854775808 -> 1; -5 -> 2; 0 -> 3; 1000 -> 4; 9223372036854775807 -> 5; _ -> 100 }
main = Pair (sum 0 (map dense (Cons 4294967296 (upto (0 - 2) 8))))
  (sum 0 (map sparse (Cons (9223372036854775807 + 1) (Cons 9223372036854775807 (Cons 1000 (Cons 7 Nil))))))";
    prints(source, "Pair 436 110");
}

#[test]
fn fields_may_be_bare_numbers() {
    let source = "
Body x name v = \\f -> f x name v
step !b = match b { Body x name v -> let !y = #doubleAdd x 0.5 in let !w = v * 3 in Body y (Cons w name) w }
repeat !n !b = if (n == 0) b (repeat (n - 1) (step b))
main = match repeat 1000 (Body 0.0 Nil 1) { Body x name v -> Pair x (Pair v (sum 0 name)) }";
    let powers = || (1..=1000).map(|exponent| 3i64.wrapping_pow(exponent));
    let total = powers().fold(0, i64::wrapping_add);
    let show = |number: i64| if number < 0 { format!("({number})") } else { number.to_string() };
    let last = powers().next_back().expect("there are powers");
    prints(source, &format!("Pair 500.0 (Pair {} {})", show(last), show(total)));
}

#[test]
fn constructors_are_functions_in_untyped_programs() {
    let source = "
Nothing = \\f g -> f
length xs = xs 0 (\\y ys -> 1 + length ys)
main = Pair (length (upto 1 500)) (Pair (sum 7 Nothing) (Cons 1 Nil 2))";
    prints_under(Typing::Untyped, source, "Pair 500 (Pair 7 (Cons 1 Nil 2))");
}

#[test]
fn work_on_what_is_ready_needs_no_thunk() {
    let source = "
count !n total = match n { 0 -> total; _ -> match #ready total {
  True -> let !next = total + n in count (n - 1) next;
  False -> count (n - 1) (total + n) } }
";
    prints(&format!("{source}main = count 100 (sum 0 Nil)"), "5050");
    let (output, outcome) =
        run(&format!("{source}main = let !n = count 100 1 in n"), Typing::Parametric, |_| {});
    assert_eq!((output.as_str(), outcome.statistics.cells), ("5051\n", Some(0)));
}

#[test]
fn old_cells_can_hold_young_values() {
    let source = "
fill array cell !n s = match n {
  0 -> values 0;
  _ -> unpack a = #arrayWrite array (n % 10) (upto n (n + 1)) s in
       unpack old = #refRead cell s in
       unpack b = #refWrite cell (Cons n old) s in fill array cell (n - 1) s }
main = unpack array = #arrayNew 10 Nil 0 in unpack cell = #refNew Nil 0 in
  unpack r = fill array cell 3000 0 in unpack all = #refRead cell 0 in
  Pair (sum 0 all) (sum 0 (#arrayIndex array 3))";
    prints(source, "Pair 4501500 7");
}

#[test]
fn a_thunk_that_an_exception_passed_through_raises_it_again() {
    let source = "
down !n = match n { 0 -> #raise (upto 1 100); _ -> let t = down (n - 1) in let !r = keep t in r + 1 }
keep t = t + 0
try t = #catch (\\s -> let !v = t in values v) (\\e s -> let !v = sum 0 e in values v) 0
main = let t = down 3000 in unpack a = try t in unpack b = try t in unpack c = try 1 in Pair a (Pair b c)";
    prints(source, "Pair 5050 (Pair 5050 1)");
}

#[test]
fn a_known_action_is_caught_however_it_takes_and_returns_its_values() {
    let source = "
half !x s = if (#doubleLt x 0.0) (#raiseAction 7 s) (let !y = #doubleDiv x 2.0 in values y)
never x s = #raiseAction x s
nothing s = values 0
nest !n s = if (n == 0) (#raiseAction 0 s) (#catch (nest (n - 1)) (again 1) s)
again k e s = #raiseAction (e + k) s
give e s = values e
main = unpack a = #catch (half 3.0) give 0 in unpack b = #catch (half (-1.0)) give 0 in
  unpack c = #catch (half (#raise 8)) give 0 in unpack d = #catch (never 9) give 0 in
  unpack e = #catch nothing give 0 in unpack f = #catch (nest 500) give 0 in
  Pair (Pair a b) (Pair (Pair c d) (Pair e f))";
    prints(source, "Pair (Pair 1.5 7) (Pair (Pair 8 9) (Pair 0 500))");
}

#[test]
fn a_handler_may_raise_to_an_outer_one() {
    let source = "
inner s = #catch (#raise 1) (\\e t -> #raiseAction (e + 10) t) s
main = unpack r = #catch inner (\\e s -> values (e + 100)) 0 in r";
    prints(source, "111");
}
