//! Search trees as SVG. Each subtree is moved as near to its left neighbours as its levels allow.

use super::{Kind, Tree, visible};
use unicode_width::UnicodeWidthStr;

// In pixels.
const CHARACTER: f64 = 7.3;
const BOX_HEIGHT: f64 = 22.0;
const LEVEL_HEIGHT: f64 = 62.0;
const GAP: f64 = 12.0;
const MARGIN: f64 = 20.0;
const TITLE_HEIGHT: f64 = 30.0;

/// Where the nodes of a tree are, from the middle of its root.
struct Layout {
    children: Vec<(f64, Layout)>,
    /// The left and the right end of each level.
    outline: Vec<(f64, f64)>,
}

fn width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER + GAP
}

impl Layout {
    fn of(tree: &Tree) -> Layout {
        let (mut children, mut below) = (Vec::new(), Vec::<(f64, f64)>::new());
        for child in tree.children.iter().map(Layout::of) {
            let clearance = below.iter().zip(&child.outline).map(|(taken, own)| taken.1 - own.0 + GAP);
            let offset = clearance.fold(0.0, f64::max);
            for (level, &(left, right)) in child.outline.iter().enumerate() {
                match below.get_mut(level) {
                    Some(taken) => taken.1 = right + offset,
                    None => below.push((left + offset, right + offset)),
                }
            }
            children.push((offset, child));
        }
        let middle = children.last().map_or(0.0, |last| last.0 / 2.0);
        children.iter_mut().for_each(|child| child.0 -= middle);
        let half = width(&tree.text()).max(width(&tree.edge())) / 2.0;
        let below = below.into_iter().map(|(left, right)| (left - middle, right - middle));
        Layout { children, outline: [(-half, half)].into_iter().chain(below).collect() }
    }
}

/// The trees beside each other, each under its title.
pub fn svg(trees: &[(String, Tree)]) -> String {
    let (mut body, mut left, mut levels) = (String::new(), MARGIN, 1);
    for (title, tree) in trees {
        let (layout, title) = (Layout::of(tree), visible(title));
        let half = width(&title) * 0.6;
        let (least, most) =
            layout.outline.iter().fold((-half, half), |all, it| (all.0.min(it.0), all.1.max(it.1)));
        let root = left - least;
        body += &label(root, MARGIN + 10.0, &title, " font-size=\"14\" font-weight=\"bold\"");
        draw(tree, &layout, root, MARGIN + TITLE_HEIGHT, &mut body);
        (left, levels) = (root + most + 2.0 * MARGIN, levels.max(layout.outline.len()));
    }
    let (width, height) =
        (left - MARGIN, 2.0 * MARGIN + TITLE_HEIGHT + BOX_HEIGHT + (levels - 1) as f64 * LEVEL_HEIGHT);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
         viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"monospace\" font-size=\"12\" text-anchor=\"middle\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n{body}</svg>\n"
    )
}

/// `x` is the middle of the node's box, and `y` its top.
fn draw(tree: &Tree, layout: &Layout, x: f64, y: f64, body: &mut String) {
    let (text, (fill, border)) = (tree.text(), tree.kind.colours());
    let (class, shape) = match tree.kind {
        Kind::Step { .. } => ("step", "rx=\"2\""),
        Kind::Answer(_) => ("answer", "rx=\"11\" stroke-width=\"2\""),
        Kind::Failure => ("failure", "rx=\"11\""),
        Kind::Error(_) => ("error", "rx=\"11\" stroke-width=\"2\""),
        Kind::Suspension => ("suspension", "rx=\"11\""),
        Kind::CutOff => ("cut-off", "rx=\"11\" stroke-dasharray=\"4 3\""),
    };
    *body += &format!(
        "<g class=\"{class}\"><title>{}</title><rect x=\"{:.1}\" y=\"{y}\" width=\"{:.1}\" height=\"{BOX_HEIGHT}\" \
         {shape} fill=\"{fill}\" stroke=\"{border}\"/>{}</g>\n",
        escaped(&tree.details()),
        x - width(&text) / 2.0,
        width(&text),
        label(x, y + 15.0, &text, "").trim_end(),
    );
    for (child, (offset, below)) in tree.children.iter().zip(&layout.children) {
        let (to, top, edge) = (x + offset, y + LEVEL_HEIGHT, child.edge());
        let (bend, end) = (y + BOX_HEIGHT + 12.0, if edge.is_empty() { top } else { top - 18.0 });
        *body += &format!(
            "<path d=\"M{x:.1} {} V{bend} H{to:.1} V{end}\" fill=\"none\" stroke=\"#8c959f\"/>\n",
            y + BOX_HEIGHT
        );
        if !edge.is_empty() {
            *body += &label(to, top - 6.0, &edge, " fill=\"#0550ae\"");
        }
        draw(child, below, to, top, body);
    }
}

fn label(x: f64, y: f64, text: &str, attributes: &str) -> String {
    format!("<text x=\"{x:.1}\" y=\"{y}\"{attributes}>{}</text>\n", escaped(text))
}

fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
