//! The speed table as an SVG: a panel of bars for each work.

use crate::speed::{BY_HAND, Row, is_ours};
use crate::table::figure;

const PANEL_WIDTH: usize = 440;
const LABEL_WIDTH: usize = 118;
const LONGEST_BAR: f64 = 250.0;
const LINE: usize = 19;

const OURS: &str = "#d9480f";
const GENERATOR: &str = "#4c78a8";
const OTHER: &str = "#adb5bd";

pub fn draw(rows: &[Row]) -> String {
    let panels: Vec<&[Row]> = rows
        .chunk_by(|a, b| a.work == b.work && a.unit == b.unit)
        .collect();
    let mut body = legend();
    let mut bottoms = [3 * LINE; 2];
    for panel in panels {
        let column = usize::from(bottoms[1] < bottoms[0]);
        body += &draw_panel(panel, column * PANEL_WIDTH, bottoms[column]);
        bottoms[column] += (panel[0].times.len() + 2) * LINE;
    }
    let (width, height) = (2 * PANEL_WIDTH, bottoms[0].max(bottoms[1]));
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" width="{width}" font-family="sans-serif" font-size="12" fill="#212529">
<title>Parsing speed of lr and its peers</title>
<rect width="100%" height="100%" fill="white"/>
{body}</svg>
"##
    )
}

fn legend() -> String {
    let mut svg = r#"<text x="12" y="24">Longer is faster. Figures are times.</text>"#.to_owned();
    let entries = [
        (OURS, "lr", 450),
        (GENERATOR, "other generators", 500),
        (OTHER, "by hand or with combinators", 640),
    ];
    for (colour, label, x) in entries {
        svg += &format!(
            r#"
<rect x="{x}" y="14" width="12" height="12" fill="{colour}"/><text x="{}" y="24">{label}</text>"#,
            x + 18
        );
    }
    svg + "\n"
}

/// A bar shows the geometric mean over the work's inputs.
fn draw_panel(rows: &[Row], left: usize, top: usize) -> String {
    let mean = |name| {
        let logarithms = rows.iter().filter_map(|row| row.time(name)).map(f64::ln);
        (logarithms.sum::<f64>() / rows.len() as f64).exp()
    };
    let mut bars: Vec<_> = rows[0].times.iter().map(|it| (it.0, mean(it.0))).collect();
    bars.sort_by(|a, b| a.1.total_cmp(&b.1));
    let Row {
        work, unit, input, ..
    } = &rows[0];
    let detail = if *unit == "parse" {
        format!(", {input}")
    } else {
        String::new()
    };
    let mut svg = format!(
        r#"<g transform="translate({left} {top})">
<text x="12"><tspan font-weight="bold">{work}{detail}</tspan> (ns per {unit})</text>
"#
    );
    for (index, &(name, time)) in bars.iter().enumerate() {
        let colour = match name {
            _ if is_ours(name) => OURS,
            _ if BY_HAND.contains(&name) => OTHER,
            _ => GENERATOR,
        };
        let (y, length) = ((index + 1) * LINE, LONGEST_BAR * bars[0].1 / time);
        svg += &format!(
            r#"<text x="{}" y="{y}" text-anchor="end">{name}</text><rect x="{LABEL_WIDTH}" y="{}" width="{length:.1}" height="14" fill="{colour}"/><text x="{:.1}" y="{y}">{}</text>
"#,
            LABEL_WIDTH - 6,
            y - 11,
            LABEL_WIDTH as f64 + length + 6.0,
            figure(time),
        );
    }
    svg + "</g>\n"
}
