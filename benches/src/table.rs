//! Markdown tables, and the figures in them.

use std::fmt;

pub struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new(corner: &str, headings: impl IntoIterator<Item: Into<String>>) -> Table {
        let mut table = Table { rows: Vec::new() };
        table.row(corner, headings);
        table
    }

    pub fn row(&mut self, name: &str, cells: impl IntoIterator<Item: Into<String>>) {
        let cells = cells.into_iter().map(Into::into);
        self.rows.push(std::iter::once(name.to_string()).chain(cells).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let cells = self.rows.iter().filter_map(|row| row.get(column));
            cells.map(|cell| cell.chars().count()).fold(3, usize::max)
        };
        let widths: Vec<_> = (0..self.rows[0].len()).map(width).collect();
        for (index, row) in self.rows.iter().enumerate() {
            write!(out, "| {:1$} |", row[0], widths[0])?;
            for (column, width) in widths.iter().enumerate().skip(1) {
                write!(out, " {:>width$} |", row.get(column).map_or("", String::as_str))?;
            }
            if index == 0 {
                write!(out, "\n|-{}-|", "-".repeat(widths[0]))?;
                widths[1..]
                    .iter()
                    .try_for_each(|&width| write!(out, "-{}:|", "-".repeat(width)))?;
            }
            writeln!(out)?;
        }
        Ok(())
    }
}

/// Three significant digits, or a dash for a figure that is missing.
pub fn figure(value: Option<f64>) -> String {
    match value {
        Some(value) if value.fract() == 0.0 => format!("{value:.0}"),
        Some(value) if value.is_finite() => {
            format!("{value:.*}", (2.0 - value.log10().floor()).clamp(0.0, 3.0) as usize)
        }
        _ => "-".to_string(),
    }
}

pub fn ratio(over: Option<f64>, under: Option<f64>) -> Option<f64> {
    Some(over? / under?).filter(|ratio| ratio.is_finite())
}

/// The geometric mean of the figures that are there.
pub fn geometric_mean(values: impl IntoIterator<Item = Option<f64>>) -> Option<f64> {
    let logarithms: Vec<_> = values.into_iter().flatten().map(f64::ln).collect();
    (!logarithms.is_empty())
        .then(|| (logarithms.iter().sum::<f64>() / logarithms.len() as f64).exp())
}

/// The greatest of the ratios that are there.
pub fn worst(ratios: &[Option<f64>]) -> Option<f64> {
    ratios.iter().copied().flatten().reduce(f64::max)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_mean_skips_missing_figures() {
        assert_eq!(figure(geometric_mean([Some(2.0), None, Some(9.0)])), "4.24");
        assert_eq!(figure(geometric_mean([None])), "-");
    }

    #[test]
    fn the_worst_ratio_is_the_greatest() {
        assert_eq!(worst(&[Some(0.5), None, Some(1.25), Some(1.0)]), Some(1.25));
        assert_eq!(worst(&[None]), None);
    }
}
