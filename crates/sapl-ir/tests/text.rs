//! SAPL text: what it means, how it is printed, and how mistakes are reported.

use insta::assert_snapshot;
use sapl_ir::{Expr, NESTING_LIMIT, Program, Shape, parse, print, verify, verify_lifted};

fn read(text: &str) -> Program {
    parse("test.sapl", text).unwrap_or_else(|errors| panic!("{errors:?} in\n{text:.2000}"))
}

/// Prints `text`, and checks that the result is a fixed point.
fn reprint(text: &str) -> String {
    let program = read(text);
    verify(&program).unwrap();
    let printed = print(&program);
    assert_eq!(print(&read(&printed)), printed);
    printed
}

fn mistakes(text: &str) -> String {
    let errors = parse("test.sapl", text).expect_err(text);
    let lines = errors.iter().map(|e| format!("at `{}`: {}", &text[e.span.clone()], e.message));
    lines.collect::<Vec<_>>().join("\n")
}

/// As much stack as the compiler has.
fn on_big_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(512 << 20).spawn(test).unwrap().join().unwrap();
}

#[test]
fn selectors_are_known_by_shape() {
    let shape = |text: &str| read(text).definitions[2].shape();
    let cons = Some(Shape { tag: 1, alternatives: 2, fields: 2 });
    assert_eq!(shape(r"Cons x xs = \f g -> g x xs"), cons);
    assert_eq!(shape("Cons x xs f g = g x xs"), cons);
    assert_eq!(shape("Cons x xs = f -> g -> g x xs"), cons);
    assert_eq!(shape("swap x xs f g = g xs x"), None);
    assert_eq!(shape("apply f x = f x"), None);
    assert_eq!(shape("strict !x f = f x"), None);
}

#[test]
fn the_papers_forms() {
    assert_snapshot!(reprint(
        r"
Nil = f -> g -> f
Cons x xs f g = g x xs
mappair f as zs = select as Nil (\x xs = select zs Nil (\y ys = Cons (f x y) (mappair f xs ys)))
fac n = if (n == 0) 1 (n * fac (n - 1))  -- a comment
arithmetic a b = (a - (b - 1) - -2) * (a + b) % 3 <= add a (mult b 2)
main = mappair sub (if Nil) (select)
"
    ));
}

#[test]
fn the_compilers_forms() {
    assert_snapshot!(reprint(
        r#"
Nil f g = f
Cons x xs f g = g x xs
sum [noinline] !xs =
  join loop !total ys = match ys { Cons y rest -> jump loop (total + y) rest; Nil -> total } in
  jump loop 0 xs
whole [entry] xs = match xs { Nil -> \x = x; Cons y ys -> join j = y in jump j }
named f = let !v = f 1 in match v { Cons _ _ -> v }
digit c = match c { '0' -> 0; -1 -> 1; _ -> let a = Cons 1 b; b = Cons 2 a in let d = a in d }
literals f = f 12345678901234567890123n (-1n) 1.5 (-2e-7) '\'' "a\"\n\u{D800}é" (-9223372036854775808)
main = unpack r = #handlePut 1 'x' 0 in let !_ = r in values r
"#
    ));
}

#[test]
fn names_stay_apart() {
    assert_snapshot!(reprint(
        r"
(++) x = \x -> (++) x
`two words` größe = größe 1
select join match = join (match unpack)
unpack = #select True 1 2
True = 3
add x = #add x
main = \values -> if (1 < 2) #True (`two words` values)
"
    ));
}

#[test]
fn labels_float_to_their_innermost_variable() {
    assert_snapshot!(reprint(
        r"
ones c = xs@(c 1 xs)
mixed g x = g a (\y -> g a@(g x) b@(g y c) c@(g b))
nested g = outer@(\y -> g inner@(g y outer) inner)
"
    ));
}

#[test]
fn a_strict_let_and_a_match_on_its_variable_are_one_case() {
    let program = read("f g = let !v = g 1 in match v { 0 -> v }");
    let Expr::Case(case) = &program.definitions[2].function().unwrap().body else { panic!() };
    assert!(case.binder.is_some() && case.alternatives.len() == 1);
}

#[test]
fn mistakes_are_located() {
    let cases = [
        "main = (1 + 2",
        "main = 1 +\nf = )",
        "  main = 1",
        "main 1",
        "main = f x",
        "main = 1\nmain = 2",
        "f x x = x",
        "main = 1 < 2 < 3",
        "main = 9223372036854775808",
        "main = 12x",
        "main = \"open",
        "main = “a”",
        "main = #launch",
        "main = let x = 1",
        "main = 1 { }",
        "main = match 1 { main -> 1 }",
        "main = match 1 { True x -> 1 }",
        "main = match 1 { 1 -> 1; 1 -> 2 }",
        "main = match 1 { 1 -> 1; True -> 2 }",
        "main = join j = 1 in 1 + jump j",
        "main = join j x = 1 in jump j",
        "main = join j = 1 in j",
        r"f g = g a (\y -> a@(g y))",
        "f [fast] = 1",
        "-- SAPL format 2\nmain = 1",
    ];
    assert_snapshot!(cases.map(|text| format!("{text}\n=> {}\n", mistakes(text))).join("\n"));
}

#[test]
fn lifted_form_is_checked() {
    let lifted = |text: &str| verify_lifted(&read(text)).is_ok();
    assert!(lifted("f g x = let y = g (g x) in if (x < 1 + 2) (g y) 0"));
    assert!(!lifted("f g x = g (x + 1)"));
    assert!(!lifted(r"f x = \y -> x + y"));
    assert!(!lifted("f x = select x 1 2"));
    assert!(!lifted("f x = #refNew (x + 1) 0"));
}

#[test]
fn a_variable_cannot_be_bound_twice() {
    let mut program = read(r"f g = g (\x -> x) 1");
    let Expr::Apply(_, arguments) = &mut program.definitions[2].function_mut().unwrap().body else {
        panic!()
    };
    arguments[1] = arguments[0].clone();
    assert_eq!(verify(&program).unwrap_err().message, "in `f`, `x` is bound twice");
}

#[test]
fn deep_terms_print_in_linear_space() {
    on_big_stack(|| {
        let depth = NESTING_LIMIT - 10;
        let text = format!("f c = {}0{}", "c 1 (".repeat(depth), ")".repeat(depth));
        assert!(reprint(&text).len() < 60 * depth);
    });
}

#[test]
fn deeper_terms_are_refused() {
    on_big_stack(|| {
        for (open, close) in [("(", ")"), ("let x = ", " in x"), ("1 + ", ""), (r"\x -> ", "")] {
            let depth = NESTING_LIMIT + 10;
            let text = format!("main = {}1{}", open.repeat(depth), close.repeat(depth));
            let message = mistakes(&text);
            assert!(message.contains("levels deep"), "{open}: {message:.200}");
        }
    });
}
