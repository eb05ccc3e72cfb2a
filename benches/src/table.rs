//! Markdown tables that also read well in a terminal.

use std::fmt;

pub struct Table {
    /// So many columns at the left hold text, and the others figures.
    labels: usize,
    rows: Vec<Vec<String>>,
}

impl Table {
    pub fn new<'a>(labels: &[&'a str], figures: impl IntoIterator<Item = &'a str>) -> Self {
        let header = labels.iter().copied().chain(figures).map(String::from);
        Self {
            labels: labels.len(),
            rows: vec![header.collect()],
        }
    }

    pub fn row(&mut self, labels: &[&str], figures: impl IntoIterator<Item = String>) {
        let labels = labels.iter().map(|&label| label.to_owned());
        self.rows.push(labels.chain(figures).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            let widths = self.rows.iter().map(|row| row[column].chars().count());
            widths.fold(3, usize::max)
        };
        for (index, row) in self.rows.iter().enumerate() {
            let mut rule = String::new();
            for (column, cell) in row.iter().enumerate() {
                let width = width(column);
                if column < self.labels {
                    write!(formatter, "| {cell:width$} ")?;
                    rule += &format!("| {:-<width$} ", "");
                } else {
                    write!(formatter, "| {cell:>width$} ")?;
                    rule += &format!("| {:->width$} ", ":");
                }
            }
            writeln!(formatter, "|")?;
            if index == 0 {
                writeln!(formatter, "{rule}|")?;
            }
        }
        Ok(())
    }
}

/// About three significant digits.
pub fn figure(value: f64) -> String {
    let decimals = [100.0, 10.0, 0.1]
        .iter()
        .filter(|&&bound| value < bound)
        .count();
    format!("{value:.decimals$}")
}
