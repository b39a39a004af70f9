//! The constructors that a running program knows.

use rustc_hash::FxHashMap;
use sapl_ir::Shape;

use crate::{ConstructorInfo, Fault};

/// Gives each name and shape one [`ConstructorInfo`], so that values keep their meaning when more
/// definitions are loaded.
pub struct Constructors {
    by_tag: Vec<Vec<(Box<str>, Shape)>>,
    known: FxHashMap<(Box<str>, Shape), ConstructorInfo>,
}

impl Default for Constructors {
    fn default() -> Constructors {
        let mut table = Constructors { by_tag: Vec::new(), known: FxHashMap::default() };
        for (tag, name) in [(0, "True"), (1, "False")] {
            let interned = table.intern(name, Shape { tag, alternatives: 2, fields: 0 });
            debug_assert_eq!(interned, Ok(ConstructorInfo(tag)));
        }
        table
    }
}

impl Constructors {
    pub fn intern(&mut self, name: &str, shape: Shape) -> Result<ConstructorInfo, Fault> {
        let key = (Box::from(name), shape);
        if let Some(&info) = self.known.get(&key) {
            return Ok(info);
        }
        let refusal =
            |what| Err(Fault::TooLarge(format!("`{name}` is beyond the limit of {what}")));
        if shape.alternatives > 0xffff || shape.tag >= 0xffff {
            return refusal("65,535 constructors in a type");
        }
        if shape.fields > 0x7fff {
            return refusal("32,767 fields in a constructor");
        }
        let tag = shape.tag as usize;
        if self.by_tag.len() <= tag {
            self.by_tag.resize_with(tag + 1, Vec::new);
        }
        let Ok(number) = u16::try_from(self.by_tag[tag].len()) else {
            return refusal("65,536 types in a program");
        };
        let info = ConstructorInfo(u32::from(number) << 16 | shape.tag);
        self.by_tag[tag].push(key.clone());
        self.known.insert(key, info);
        Ok(info)
    }

    pub fn name(&self, info: ConstructorInfo) -> &str {
        &self.entry(info).0
    }

    #[inline]
    pub fn shape(&self, info: ConstructorInfo) -> Shape {
        self.entry(info).1
    }

    #[inline]
    fn entry(&self, info: ConstructorInfo) -> &(Box<str>, Shape) {
        &self.by_tag[info.tag() as usize][(info.0 >> 16) as usize]
    }
}
