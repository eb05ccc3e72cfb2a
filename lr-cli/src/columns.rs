//! Text in aligned columns.

use unicode_width::UnicodeWidthStr;

/// A wider cell sticks out, rather than pushing all other rows apart.
const MAX_COLUMN_WIDTH: usize = 72;

/// The widths of the columns of the rows seen so far.
#[derive(Default)]
pub struct Columns(Vec<usize>);

impl Columns {
    pub fn fit(&mut self, row: &[String]) {
        self.0.resize(self.0.len().max(row.len()), 0);
        for (width, cell) in self.0.iter_mut().zip(row) {
            *width = cell.width().clamp(*width, MAX_COLUMN_WIDTH);
        }
    }

    pub fn line(&self, row: &[String], separator: &str) -> String {
        let mut line = String::new();
        for (index, (cell, width)) in row.iter().zip(&self.0).enumerate() {
            line += if index > 0 { separator } else { "" };
            line += cell;
            line.extend(std::iter::repeat_n(' ', width.saturating_sub(cell.width())));
        }
        line.truncate(line.trim_end().len());
        line
    }
}

/// A line for each row.
pub fn align<Row: AsRef<[String]>>(rows: &[Row]) -> Vec<String> {
    let mut columns = Columns::default();
    rows.iter().for_each(|row| columns.fit(row.as_ref()));
    rows.iter()
        .map(|row| columns.line(row.as_ref(), "  "))
        .collect()
}
