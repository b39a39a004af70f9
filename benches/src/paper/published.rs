//! The programs of the SAPL and FAST papers, and the figures that they report.

/// The paper's heading, the case in `corpus/programs/sapl`, and arguments at which it does about a
/// tenth of the work that it does in the paper, or less.
pub const PROGRAMS: [(&str, &str, &str); 12] = [
    ("Pri", "primes", "1500"),
    ("Sym", "symbolic-primes", "120"),
    ("Inter", "interpreter", "40"),
    ("Fib", "fib", "30"),
    ("Match", "match", "200000"),
    ("Ham", "hamming", "400"),
    ("Twi", "twice", "40"),
    ("Sort", "sorting", "2000 2000 10000 2000"),
    ("Qns", "queens", "9"),
    ("Kns", "knights", "5 1"),
    ("Parse", "parser", "1700"),
    ("Plog", "prolog", "50"),
];

/// A figure for each of [`PROGRAMS`].
pub type Row = [f64; 12];

const NONE: f64 = f64::NAN;

// Table 1.1, in seconds.
pub const WITH_SELECT: Row = [11.4, 6.0, 2.2, 11.6, 14.7, NONE, 11.0, 1.0, 10.5, 4.0, 8.0, 0.2];
pub const WITHOUT_SELECT: Row =
    [21.5, 107.0, 53.0, 19.2, 23.0, NONE, 10.9, 17.8, 16.0, 6.1, 16.0, 106.0];

// Table 1.2, in seconds.
pub const FULL: Row = [6.1, 17.6, 7.8, 7.3, 8.5, 6.4, 7.9, 5.9, 6.5, 2.0, 4.4, 4.7];
pub const SELECT: Row = [11.4, 37.6, 14.3, 11.6, 14.7, 11.3, 11.0, 9.4, 10.6, 4.0, 8.0, 10.4];
pub const MEM: Row = [6.2, 28.0, 9.3, 7.5, 9.0, 8.0, 7.9, 6.4, 7.0, 2.7, 4.9, 6.7];
pub const INLINE: Row = [11.4, 24.4, 12.9, 11.5, 14.4, 9.2, 11.0, 8.7, 10.0, 3.3, 7.5, 7.8];

/// Table 1.3: megabytes of heap, and the percentage of time spent collecting it.
pub const COLLECTING: [(&str, Row); 3] = [
    ("10.8", [15., 12., 46., 13., 18., 14., 18., 21., 17., 14., 76., 17.]),
    ("24", [13., 10., 24., 13., 18., 15., 15., 15., 14., 14., 38., 16.]),
    ("60", [13., 10., 18., 13., 16., 15., 13., 16., 14., 14., 24., 16.]),
];
pub const STACK_KB: Row = [270., 35., 1100., 1., 1., 1., 1., 200., 1., 1., 200., 4.];

/// Table 1.4, in seconds, by the name of the nearest contestant. SAPL's row is [`FULL`].
pub const PEERS: [(&str, Row); 4] = [
    ("runghc", [18.0, 19.5, 25.0, 38.6, 35.3, 23.5, 19.3, 13.8, 24.0, 7.0, 8.7, 11.9]),
    ("hugs", [44.0, 26.0, NONE, 120.0, 66.0, 36.0, NONE, 54.0, 42.0, 13.0, 10.4, 16.2]),
    ("ghc-O0", [1.8, 1.5, 8.2, 4.0, 4.1, 3.8, 6.6, 1.6, 3.7, 0.9, 2.3, 1.3]),
    ("ghc", [0.9, 1.5, 1.8, 0.2, 1.0, 1.4, 0.1, 1.1, 0.4, 0.2, 1.6, 0.4]),
];

// Table 1.5.
pub const SAPL_HEAP_KB: Row =
    [223., 47., 2344., 12., 101., 107., 762., 2344., 43., 17., 9700., 150.];
pub const GHC_HEAP_KB: Row = [140., 21., 1800., 6., 46., 50., 800., 1600., 7., 6., 7000., 50.];
pub const GHC_COLLECTING: Row = [18., 1., 87., 1., 22., 16., 67., 5., 1., 45., 70., 25.];

/// The FAST paper's table 1: a case under `corpus/programs`, its arguments, and the cells claimed by
/// the G-machine and by the flow graph compiler.
pub const CELL_CLAIMS: [(&str, &str, f64, f64); 8] = [
    ("sapl/fib", "7", 109., 0.),
    ("sapl/hamming", "1 100", 2484., 2468.),
    ("fast/em", "", 245008., 125101.),
    ("fast/gcode", "", 144709., 57571.),
    ("fast/lambda", "", 18058., 9110.),
    ("fast/qsort", "", 162199., 66856.),
    ("fast/sched", "", 42246., 25485.),
    ("fast/wave", "", 403645., 16078.),
];

pub fn figures(row: Row) -> Vec<Option<f64>> {
    row.map(|figure| Some(figure).filter(|figure| figure.is_finite())).into()
}
