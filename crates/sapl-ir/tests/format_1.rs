//! What format 1 has promised. Nothing here may be changed or taken away.

use std::fs;

use sapl_ir::{Expr, parse};

/// The primitives of the first release, by their number of operands.
const PRIMITIVES: &[(usize, &str)] = &[
    (
        1,
        "popCount leadingZeros trailingZeros charCategory charUpper charLower charTitle \
         integerPopCount integerBitLength integerToInt intToInteger wordToInteger integerShow \
         doubleNegate doubleAbs doubleSqrt doubleFloor doubleCeiling doubleRound doubleToFloat \
         doubleToInt intToDouble doubleToBits doubleFromBits floatToBits floatFromBits tag cast \
         ready fence cacheNew arrayLength bytesLength raise failureText arguments environment",
    ),
    (
        2,
        "add sub mult div mod quot rem eq neq lt le gt ge and or xor shiftLeft shiftRight \
         wordQuot wordRem wordLt wordLe wordShiftRight wordMultHigh integerAdd integerSub \
         integerMult integerDiv integerMod integerQuot integerRem integerGcd integerEq integerLt \
         integerLe integerAnd integerOr integerXor integerShiftLeft integerShiftRight integerRead \
         doubleAdd doubleSub doubleMult doubleDiv doubleEq doubleLt doubleLe doubleMath floatMath \
         doublePower floatPower doubleEncode floatEncode doubleShortest same refNew refRead \
         arrayIndex bytesNew index8 index16 index32 index64 raiseAction exit handlePath \
         handleClose handleFlush handleCommit handleGet handlePeek clock hostCall",
    ),
    (
        3,
        "refWrite arrayNew arrayRead read8 read16 read32 read64 catch fileOpen fileOpenTemporary \
         handlePut handlePutText handleGetText handleProperty",
    ),
    (4, "arrayWrite write8 write16 write32 write64 handleSeek handleSetProperty"),
    (6, "arrayCopy bytesCopy"),
];

fn primitives() -> impl Iterator<Item = (&'static str, usize)> {
    PRIMITIVES.iter().flat_map(|&(arity, names)| names.split(' ').map(move |name| (name, arity)))
}

#[test]
fn every_primitive_is_read_with_its_arity() {
    for (name, arity) in primitives() {
        let operands: String = (0..arity).map(|index| format!(" x{index}")).collect();
        let text = format!("-- SAPL format 1\nf{operands} = #{name}{operands}\n");
        let program = parse("test.sapl", &text).unwrap_or_else(|errors| panic!("{errors:?}"));
        let function = program.ids().find(|&id| program.name(id) == "f").unwrap();
        let body = &program[function].function().unwrap().body;
        let Expr::Primitive(primitive, operands) = body else { panic!("{name} is {body:?}") };
        assert_eq!((primitive.signature().name, operands.len()), (name, arity));
    }
}

#[test]
fn the_frozen_programs_use_every_primitive() {
    fn collect(expr: &Expr, used: &mut Vec<&'static str>) {
        if let Expr::Primitive(primitive, _) = expr {
            used.push(primitive.signature().name);
        }
        expr.for_each_child(|child| collect(child, used));
    }
    let mut used = Vec::new();
    for entry in
        fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../corpus/format-1")).unwrap()
    {
        let path = entry.unwrap().path();
        if path.extension().is_some_and(|extension| extension == "sapl") {
            let program = parse("frozen.sapl", &fs::read_to_string(path).unwrap()).unwrap();
            let functions =
                program.definitions.iter().filter_map(|definition| definition.function());
            functions.for_each(|function| collect(&function.body, &mut used));
        }
    }
    let unused: Vec<_> = primitives().filter(|(name, _)| !used.contains(name)).collect();
    assert_eq!(unused, []);
}
