//! A machine that outlives its runs.

use std::sync::atomic::Ordering;

use sapl_ir::Program;
use sapl_runtime::graph::{Options, Session};
use sapl_runtime::{Capture, Settings};

use crate::{LISTS, captured, lifted, transcript};

struct Prompt {
    program: Program,
    session: Session,
    capture: Capture,
}

impl Prompt {
    fn new(source: &str, adjust: impl FnOnce(&mut Settings)) -> Prompt {
        let (mut settings, capture) = captured();
        settings.heap.stress = true;
        adjust(&mut settings);
        let session = Session::new(settings, Options::default()).unwrap();
        Prompt { program: lifted(&format!("{LISTS}{source}\nmain = 0")), session, capture }
    }

    fn ask(&mut self, name: &str) -> String {
        let entry = self.program.ids().find(|&id| self.program.name(id) == name).unwrap();
        transcript(&self.session.run(&self.program, entry), &self.capture)
    }
}

#[test]
fn constants_persist() {
    let source = "cell = unpack r = #refNew 0 0 in r
bump s = unpack n = #refRead cell s in unpack x = #refWrite cell (n + 1) s in n
one = bump 0\nchurn = length (upto 1 20000)\ntwo = bump 0";
    let mut prompt = Prompt::new(source, |_| {});
    assert_eq!(["one", "churn", "two"].map(|name| prompt.ask(name)), ["0", "20000", "1"]);
}

#[test]
fn an_interrupted_evaluation_resumes() {
    // The host interrupts the program at every hundredth element, deep in a recursion.
    let source = r#"tap n = if (n % 100 == 0) (unpack b = #hostCall "" 0 in n) n
deep xs = select xs 0 (\y ys = let rest = deep ys in let p = Pair y 0 in y + rest + p sub)
total = unpack r = #catch (\s -> let !n = deep (map tap (upto 1 3000)) in values n) (\e s -> values e) 0 in r
pair = Pair (total + 1) 0
answer = pair add"#;
    let mut prompt = Prompt::new(source, |settings| {
        let flag = settings.interrupt.clone();
        settings.host.call = Some(Box::new(move |_| {
            flag.store(true, Ordering::Relaxed);
            Ok(Vec::new())
        }));
    });
    let answers: Vec<_> = (0..32).map(|_| prompt.ask("answer")).collect();
    assert!(answers[..20].iter().all(|answer| answer == "[interrupted]"));
    assert_eq!(answers[31], "9003001");
}

#[test]
fn a_fault_leaves_the_rest_usable() {
    let source = "pair = Pair (length (from 1)) (length (upto 1 5))
left = pair (\\a b -> a)\nright = pair (\\a b -> b)";
    let mut prompt = Prompt::new(source, |settings| settings.limits.stack = 64 << 10);
    let overflow = prompt.ask("left");
    assert!(overflow.starts_with("[stack overflow"));
    assert_eq!((prompt.ask("right"), prompt.ask("left")), ("5".into(), overflow));
}
