//! Lays out a small automaton. The page's script does the drawing.

use std::collections::VecDeque;

use layout::core::base::Orientation;
use layout::core::format::{ClipHandle, RenderBackend};
use layout::core::geometry::{Point, Position};
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use lr_core::{StateId, Symbol, Table};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::symbol_number;
use crate::notation::{Notation, transitions};

/// Of a larger automaton the page shows one state's neighbourhood at a time.
const MAX_STATES: usize = 48;

/// With more transitions the arrows tangle, so only those of a spanning tree are drawn.
const MAX_ARROWS: usize = 14;

/// A box grows to this many characters for its transitions without arrows.
const JUMP_LINE: usize = 30;

// In pixels, as in style.css.
const CHARACTER: f64 = 7.3;
const LINE: f64 = 18.0;
const FRAME: Point = Point { x: 20.0, y: 28.0 };

/// Around a box: along the arrows, and across them.
const SPACING: Point = Point { x: 28.0, y: 16.0 };

/// A wider drawing is turned to run from top to bottom, if that makes it narrower.
const SCREEN_WIDTH: f64 = 1200.0;

/// Layout takes a character to be as wide as the font is high.
const LABEL_FONT: usize = 7;

pub fn lay_out(notation: &Notation<'_>, table: &Table) -> Option<Value> {
    if table.state_count() > MAX_STATES {
        return None;
    }
    let (width, across) = arrange(notation, table, Orientation::LeftToRight, SPACING);
    let (narrower, down) = arrange(
        notation,
        table,
        Orientation::TopToBottom,
        SPACING.transpose(),
    );
    Some(if width > SCREEN_WIDTH && narrower < width {
        down
    } else {
        across
    })
}

/// The drawing, and before it its width.
fn arrange(
    notation: &Notation<'_>,
    table: &Table,
    orientation: Orientation,
    spacing: Point,
) -> (f64, Value) {
    let parents = spanning_tree(notation, table);
    let total: usize = table
        .states()
        .map(|state| transitions(table, state).count())
        .sum();
    let has_arrow = |source: StateId, target: StateId| {
        parents[target.index()] == Some(source) || (total <= MAX_ARROWS && source != target)
    };

    let mut graph = VisualGraph::new(orientation);
    let (mut handles, mut jumps) = (Vec::new(), Vec::new());
    for state in table.states() {
        let others = transitions(table, state).filter(|&(_, target)| !has_arrow(state, target));
        let (size, lines) = measure(notation, table, state, others);
        let mut element = Element::create(
            ShapeKind::new_box(""),
            StyleAttr::simple(),
            orientation,
            size,
        );
        element.pos = Position::new(Point::zero(), size, Point::zero(), spacing);
        handles.push(graph.add_node(element));
        jumps.push(lines);
    }
    for state in table.states() {
        for (symbol, target) in
            transitions(table, state).filter(|&(_, target)| has_arrow(state, target))
        {
            // The label comes back from the layout as text, so it is the symbol's number, padded
            // to take the room of its name.
            let number = symbol_number(notation.grammar, symbol);
            let mut arrow = Arrow::simple(&format!("{number:>0$}", notation.name(symbol).width()));
            arrow.look.font_size = LABEL_FONT;
            graph.add_edge(arrow, handles[state.index()], handles[target.index()]);
        }
    }
    let mut canvas = Canvas::default();
    graph.do_it(false, false, false, &mut canvas);

    let boxes = table.states().zip(jumps).map(|(state, jumps)| {
        let (corner, far) = graph.pos(handles[state.index()]).bbox(false);
        canvas.reach(far);
        json!({
            "state": state.index(), "items": table.kernel(state).len(), "jumps": jumps,
            "x": corner.x.round(), "y": corner.y.round(),
            "width": (far.x - corner.x).round(), "height": (far.y - corner.y).round(),
        })
    });
    let boxes: Value = boxes.collect();
    (
        canvas.width,
        json!({
            "width": canvas.width.ceil(), "height": canvas.height.ceil(),
            "boxes": boxes, "arrows": canvas.arrows, "labels": canvas.labels,
        }),
    )
}

/// By state: the one before it on a shortest way from a start.
fn spanning_tree(notation: &Notation<'_>, table: &Table) -> Vec<Option<StateId>> {
    let mut parents = vec![None; table.state_count()];
    let mut queue: VecDeque<_> = notation
        .grammar
        .entries()
        .map(|entry| table.start(entry))
        .collect();
    while let Some(state) = queue.pop_front() {
        for (_, target) in transitions(table, state) {
            if parents[target.index()].is_none() {
                parents[target.index()] = Some(state);
                queue.push_back(target);
            }
        }
    }
    parents
}

/// The size of a state's box, and the targets of `jumps` broken into lines.
fn measure(
    notation: &Notation<'_>,
    table: &Table,
    state: StateId,
    jumps: impl Iterator<Item = (Symbol, StateId)>,
) -> (Point, Vec<Vec<usize>>) {
    let kernel = table.kernel(state);
    let items = kernel.iter().map(|&item| notation.item(item).width());
    let mut widest = items.fold("00 conflict".len(), usize::max);
    let (mut lines, mut used) = (Vec::<Vec<_>>::new(), 0);
    for (symbol, target) in jumps {
        let width = format!("{}⇢{}", notation.name(symbol), target.index()).width();
        used += "  ".len() + width;
        match lines.last_mut().filter(|_| used <= widest.max(JUMP_LINE)) {
            Some(line) => line.push(target.index()),
            None => {
                lines.push(vec![target.index()]);
                used = width;
            }
        }
        widest = widest.max(used);
    }
    let text = Point::new(
        widest as f64 * CHARACTER,
        (kernel.len() + lines.len()) as f64 * LINE,
    );
    (text.add(FRAME), lines)
}

/// Keeps the arrows and labels. The boxes are read from the graph.
#[derive(Default)]
struct Canvas {
    width: f64,
    height: f64,
    arrows: Vec<Value>,
    labels: Vec<Value>,
}

impl Canvas {
    fn reach(&mut self, point: Point) {
        self.width = self.width.max(point.x + SPACING.x);
        self.height = self.height.max(point.y + SPACING.y);
    }
}

impl RenderBackend for Canvas {
    fn draw_text(&mut self, middle: Point, text: &str, _: &StyleAttr) {
        if let Ok(symbol) = text.trim().parse::<usize>() {
            self.labels
                .push(json!({ "symbol": symbol, "x": middle.x.round(), "y": middle.y.round() }));
        }
    }

    /// The first pair is a point and its handle; each later one is a handle and its point.
    fn draw_arrow(
        &mut self,
        curve: &[(Point, Point)],
        _: bool,
        (backward, _): (bool, bool),
        _: &StyleAttr,
        _: Option<String>,
        _: &str,
    ) {
        let mut path = String::new();
        for (index, &(first, second)) in curve.iter().enumerate() {
            let (before, between) = [("M", "C"), (" ", " "), ("S", " ")][index.min(2)];
            path += &format!(
                "{before}{:.0} {:.0}{between}{:.0} {:.0}",
                first.x, first.y, second.x, second.y
            );
            self.reach(second);
        }
        self.arrows
            .push(json!({ "path": path, "backward": backward }));
    }

    fn draw_rect(
        &mut self,
        _: Point,
        _: Point,
        _: &StyleAttr,
        _: Option<String>,
        _: Option<ClipHandle>,
    ) {
    }

    fn draw_line(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn draw_circle(&mut self, _: Point, _: Point, _: &StyleAttr, _: Option<String>) {}

    fn create_clip(&mut self, _: Point, _: Point, _: usize) -> ClipHandle {
        0
    }
}
